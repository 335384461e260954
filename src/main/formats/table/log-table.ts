import { flagHint } from '@shared/base/hints'
import type { LogRow } from '@shared/experiment/reports'
import type { Refusal } from '@shared/base/refusal'
import { countOf } from '@shared/base/text'
import { fileRefusal, listOf, quote } from '@shared/table/messages'
import { isMissing, otherMark, readNumber, type DecimalMark } from '@shared/table/numbers'
import type { Row } from '@shared/table/rows'
import { folded } from '../data/columns'
import { entryNames } from '../log-columns'

const STEP_NAMES = ['alpha', 'α']

/** MATLAB's w(1) is w[1]. */
const spelling = (name: string): string => name.replace(/\s/g, '').replace(/\((\d+)\)$/, '[$1]')

export const namesStep = (cells: string[]): boolean => cells.some((cell) => STEP_NAMES.includes(folded(cell)))

/** The columns of a solver's log, which turn its rows into steps. */
export class LogTable {
  private readonly time: number
  private readonly alpha: number
  private readonly point: number[]
  private readonly slope: number[]
  private lastTime = NaN
  private endLine = 0

  constructor(
    private readonly file: string,
    private readonly header: Row<string>,
    variables: Record<string, number>,
    private readonly mark: DecimalMark,
  ) {
    const { cells, line } = header
    const exact = Map.groupBy(cells.keys(), (j) => spelling(cells[j]))
    const names = entryNames(variables)
    const known = new Set(names.flatMap((name) => [name, `g_${name}`]))
    const others = [...cells.keys()].filter((j) => !known.has(spelling(cells[j])))
    const loose = Map.groupBy(others, (j) => folded(spelling(cells[j])))
    const find = (...spellings: string[]): number => {
      const [found = [-1]] = spellings.flatMap((name) => [exact.get(name), loose.get(folded(name))]).filter(Boolean)
      if (found.length > 1) throw fileRefusal({ file, line }, `Two columns are named ${quote(cells[found[0]])}.`)
      return found[0]
    }
    this.time = find('t')
    this.alpha = find(...STEP_NAMES)
    // A variable of length 1 needs no index, unless its name is that of another column.
    const isBare = (name: string): boolean => variables[name] === 1 && !['t', ...STEP_NAMES].includes(folded(name))
    const columnsOf = (prefix: string): number[] =>
      names.map((name) => {
        const bare = name.replace(/\[1\]$/, '')
        return isBare(bare) ? find(prefix + name, prefix + bare) : find(prefix + name)
      })
    this.point = columnsOf('')
    this.slope = columnsOf('g_')
    const absent = [
      ...names.filter((_, k) => this.point[k] < 0),
      ...names.filter((_, k) => this.slope[k] < 0).map((name) => `g_${name}`),
    ]
    if (absent.length > 0)
      throw fileRefusal(
        { file, line },
        `The log has no column ${listOf(absent, 6)}. Its columns are: ${listOf(cells)}.`,
      )
    this.refuseOtherVariables(variables)
  }

  /** Other columns are ignored, but not a further entry of a variable, nor one that has a subgradient beside it. */
  private refuseOtherVariables(variables: Record<string, number>): void {
    const { cells, line } = this.header
    const used = new Set([this.time, this.alpha, ...this.point, ...this.slope])
    const unused = cells.filter((_, j) => !used.has(j))
    const names = new Set(unused.map((cell) => folded(spelling(cell))))
    const declared = new Set(Object.keys(variables).map(folded))
    const strangers = unused.filter((cell) => {
      const [, variable] = /^(.+)\[\d+\]$/.exec(spelling(cell)) ?? []
      return (variable && declared.has(folded(variable))) || names.has(folded(`g_${spelling(cell)}`))
    })
    if (strangers.length === 0) return
    const sizes = Object.entries(variables).map(
      ([name, length]) => `${name} with ${countOf(length, 'entry', 'entries')}`,
    )
    throw fileRefusal(
      { file: this.file, line },
      `The log has ${listOf(strangers, 6)}, and the problem has only ${listOf(sizes, 6)}. Give the problem that the ` +
        'solver solved, or remove the columns if they are no variables.',
    )
  }

  /** Whether it is text after the last row, such as a solver's closing message. */
  isFooter({ cells }: Row<string>): boolean {
    return this.endLine > 0 && !this.point.every((j) => Number.isFinite(readNumber(cells[j] ?? '', this.mark)))
  }

  read(row: Row<string>): LogRow {
    const { line, cells } = row
    const width = this.header.cells.length
    if (this.endLine)
      throw this.refusal(
        this.endLine,
        this.alpha,
        'A value is missing. Only the last row has no step and no subgradient.',
      )
    if (cells.slice(width).some(Boolean))
      throw this.refusal(line, width, `This row has ${countOf(cells.length, 'cell')}, and the header has ${width}.`)
    if (this.time >= 0) this.checkTime(row)
    const x = this.vector(row, this.point)
    if (isMissing(cells[this.alpha] ?? '')) {
      this.endLine = line
      return { line, alpha: null, x, g: null }
    }
    return { line, alpha: this.number(row, this.alpha), x, g: this.vector(row, this.slope) }
  }

  private checkTime(row: Row<string>): void {
    const [t, last] = [this.number(row, this.time), this.lastTime]
    if (!Number.isNaN(last) && t !== last + 1)
      throw this.refusal(row.line, this.time, `t goes from ${last} to ${t}. An audit needs every step, in order.`)
    this.lastTime = t
  }

  private vector(row: Row<string>, columns: number[]): Float64Array {
    const values = new Float64Array(columns.length)
    for (let k = 0; k < columns.length; k++) values[k] = this.number(row, columns[k])
    return values
  }

  private number({ line, cells }: Row<string>, column: number): number {
    const text = cells[column] ?? ''
    const value = readNumber(text, this.mark)
    if (Number.isFinite(value)) return value
    const hint = /[.,]/.test(text)
      ? ` The decimal mark is "${this.mark}"; choose the other if that is wrong${flagHint('decimal', otherMark(this.mark))}.`
      : ''
    throw this.refusal(
      line,
      column,
      text === '' ? 'A value is missing.' : `${quote(text)} is not a finite number.${hint}`,
    )
  }

  private refusal(line: number, column: number, reason: string): Refusal {
    return fileRefusal({ file: this.file, line, column: column + 1, columnName: this.header.cells[column] }, reason)
  }
}
