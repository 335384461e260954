export const figure = (value: number): string =>
  Number.isNaN(value) ? '' : value.toLocaleString('en-US', { maximumSignificantDigits: 3 })

/** A Markdown table, printed row by row as it is measured. */
export function table(columns: string[], measures: (() => string[])[]): string {
  const lines = [() => columns, () => columns.map(() => '---'), ...measures].map((cells) => {
    const line = `| ${cells().join(' | ')} |`
    console.log(line)
    return line
  })
  console.log()
  return lines.join('\n')
}
