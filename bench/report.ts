import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { root } from '../scripts/tools.ts'

const FIGURES = /(?<=<!-- figures -->)[^]*(?=<!-- end of figures -->)/

export const HARDWARE = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform}`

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

/** Puts these paragraphs between the marks on a page of the manual. */
export async function writeFigures(page: string, ...paragraphs: string[]): Promise<void> {
  const filepath = join(root, 'docs', page)
  const text = readFileSync(filepath, 'utf8').replace(FIGURES, ['', ...paragraphs, ''].join('\n\n'))
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }))
}
