import { stripVTControlCharacters, styleText } from 'node:util'
import { publicJson } from '@shared/base/json'

const WIDEST = 110
const NARROWEST_COLUMN = 30

type Style = Parameters<typeof styleText>[0]

/** Text with a style, which is left out when the output is no terminal. */
export interface Styled {
  text: string
  style: Style
}
export type Text = string | Styled
/** Lines. What is false or undefined is left out. */
export type Block = (string | false | undefined | null | Block)[]

export const bold = (text: string): Styled => ({ text, style: 'bold' })
export const dim = (text: string): Styled => ({ text, style: 'dim' })
export const good = (text: string): Styled => ({ text, style: 'green' })
export const caution = (text: string): Styled => ({ text, style: 'yellow' })
export const alarm = (text: string): Styled => ({ text, style: ['red', 'bold'] })

/** A name from someone else's file must not drive the terminal. */
const printable = (text: string): string => stripVTControlCharacters(text).replace(/[^\P{Cc}\n]/gu, ' ')
const plain = (text: Text): string => printable(typeof text === 'string' ? text : text.text)
const styledLike = (text: Text, line: string): string => (typeof text === 'string' ? line : styleText(text.style, line))
/** Accents such as the bar of K̄ take no room. */
const widthOf = (text: string): number => [...text.replace(/\p{M}/gu, '')].length

function wrap(text: string, indent: number): string[] {
  const room = Math.max(Math.min(process.stdout.columns || WIDEST, WIDEST) - indent, NARROWEST_COLUMN)
  return text.split('\n').flatMap((paragraph) => {
    const [first, ...words] = paragraph.split(' ')
    const lines = [first]
    for (const word of words) {
      if (widthOf(lines.at(-1)!) + 1 + widthOf(word) > room) lines.push(word)
      else lines[lines.length - 1] += ` ${word}`
    }
    return lines
  })
}

export function paragraph(text: Text, indent = 0): string[] {
  return wrap(plain(text), indent).map((line) => ' '.repeat(indent) + styledLike(text, line))
}

/** Aligned columns. The last one wraps, unless the rows are records that a script may want on one line each. */
export function table(rows: Text[][], { indent = 2, wraps = true } = {}): string[] {
  const oneLine = (cell: Text): string => plain(cell).replaceAll('\n', ' ')
  const widths: number[] = []
  for (const row of rows)
    row.slice(0, -1).forEach((cell, k) => (widths[k] = Math.max(widths[k] ?? 0, widthOf(oneLine(cell)))))
  return rows.flatMap((row) => {
    const cells = row
      .slice(0, -1)
      .map((cell, k) => styledLike(cell, oneLine(cell)) + ' '.repeat(widths[k] + 2 - widthOf(oneLine(cell))))
    const start = widths.slice(0, cells.length).reduce((sum, width) => sum + width + 2, indent)
    const last = row.at(-1)!
    return (wraps ? wrap(plain(last), start) : [oneLine(last)]).map((line, k) =>
      ((k === 0 ? ' '.repeat(indent) + cells.join('') : ' '.repeat(start)) + styledLike(last, line)).trimEnd(),
    )
  })
}

const linesOf = (block: Block): string[] =>
  block.flatMap((item) => (Array.isArray(item) ? linesOf(item) : typeof item === 'string' ? [item] : []))

/** A titled block after a blank line; nothing if it is empty. */
export const section = (title: string, ...body: Block): Block =>
  linesOf(body).length > 0 ? ['', paragraph(bold(title)), body] : []

export function print(...block: Block): void {
  process.stdout.write(`${linesOf(block).join('\n')}\n`)
}

export function printJson(value: unknown): void {
  print(publicJson(value))
}

/** A list that may be too long for one string. */
export function printJsonList(items: Iterable<unknown>): void {
  let separator = '[\n'
  for (const item of items) {
    process.stdout.write(separator + publicJson(item))
    separator = ',\n'
  }
  print(separator === '[\n' ? '[]' : '\n]')
}

function tell(label: string, style: Style, message: string): void {
  process.stderr.write(`${styleText(style, label, { stream: process.stderr })} ${printable(message)}\n`)
}

export const complain = (message: string): void => tell('subgrad:', 'red', message)
export const warn = (message: string): void => tell('Warning:', 'yellow', message)
export const soundAlarm = (fault: string): void => tell('FAULT IN SUBGRAD:', ['red', 'bold'], fault)
