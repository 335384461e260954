import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { root } from '../scripts/tools.ts'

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

/** Puts these paragraphs after that mark on a page of the manual, up to the next end of figures. */
export async function writeSection(page: string, mark: string, paragraphs: string[]): Promise<void> {
  const filepath = join(root, 'docs', page)
  const section = new RegExp(`(?<=<!-- ${mark} -->)[^]*?(?=<!-- end of figures -->)`)
  const before = readFileSync(filepath, 'utf8')
  if (!section.test(before)) throw new Error(`${page} has no mark <!-- ${mark} -->.`)
  const text = before.replace(section, () => ['', ...paragraphs, ''].join('\n\n'))
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }))
}

/** The same on a page that has one set of figures. */
export const writeFigures = (page: string, ...paragraphs: string[]): Promise<void> =>
  writeSection(page, 'figures', paragraphs)
