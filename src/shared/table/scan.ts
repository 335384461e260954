import { optionHint } from '../base/hints'
import { LIMITS } from '../base/limits'
import { dense, type DenseMatrix } from '../numeric/matrix'
import { denseValues } from '../numeric/simd/heap'
import { countOf } from '../base/text'
import { checkEntries, fileRefusal, placed, type FilePlace } from './messages'
import { isMissing, NumberReader, type DecimalMark } from './numbers'
import { isNumeric } from './heading'
import { isFootnote, skipped, type Layout } from './layout'
import type { Row } from './rows'

/** The rows of a text file or of a sheet. */
export interface RowSource {
  place: FilePlace
  /** Starts again from the first row at each call. */
  rows(): Iterable<Row>
  /** No fewer than there are rows. */
  mostRows: number
  /** No fewer than there are cells. */
  mostCells: number
  delimiter?: string
}

const MOST_WARNINGS = 5

/** One pass over a table's rows, which turns cells into numbers and keeps those that are text. */
export class TableScan {
  readonly readers: NumberReader[]
  readonly texts: (string[] | undefined)[] = []
  readonly lines: number[] = []
  /** By column, the rows that hold the letters NA. */
  readonly rowsWithNA = new Map<number, number[]>()
  readonly warnings: string[] = []
  private readonly values: Float64Array
  private readonly width: number

  constructor(
    private readonly source: RowSource,
    layout: Layout,
    markOf: (column: number) => DecimalMark | undefined,
  ) {
    const width = (this.width = layout.width)
    this.readers = Array.from({ length: width }, (_, j) => new NumberReader(markOf(j)))
    const mostCells = Math.min(source.mostRows * width, source.mostCells, LIMITS.matrixEntries)
    // Pages that are never written take no memory.
    this.values = denseValues(Math.ceil(mostCells / width), width)
    const shape = { width, numeric: layout.numeric, spaced: source.delimiter === ' ' }
    // Notes are footnotes only if no data follows them.
    let notes: Row[] = []
    for (const row of source.rows()) {
      if (row.comment) this.checkComment(row)
      if (row.comment || row.line < layout.firstLine) continue
      if (this.lines.length > 0 && isFootnote(row, shape)) {
        notes.push(row)
        continue
      }
      for (const note of notes) this.add(note)
      if (notes.length > 0) notes = []
      this.add(row)
    }
    for (const note of notes) this.warn(skipped(source.place, note, 'a footnote'))
  }

  numbers(): DenseMatrix {
    return dense(this.lines.length, this.width, this.values.subarray(0, this.lines.length * this.width))
  }

  private add({ line, cells }: Row): void {
    const { width, values, readers } = this
    if (cells.length !== width) this.checkLength(line, cells)
    const row = this.lines.push(line) - 1
    if ((row + 1) * width > values.length) checkEntries(this.source.place, (row + 1) * width)
    for (let j = 0; j < width; j++) {
      const cell = cells[j] ?? ''
      const value = typeof cell === 'number' ? cell : readers[j].read(cell, line)
      values[row * width + j] = value
      if (!Number.isNaN(value)) continue
      if (!isMissing(String(cell))) (this.texts[j] ??= [])[row] = String(cell)
      else if (cell === 'NA') (this.rowsWithNA.get(j) ?? this.rowsWithNA.set(j, []).get(j)!).push(row)
    }
  }

  /** Only empty cells at the end of a row may be too many. With too few, no one can tell which was left out. */
  private checkLength(line: number, cells: Row['cells']): void {
    const { width } = this
    if (cells.length > width && cells.slice(width).every((cell) => cell === '')) return
    const counts = `This row has ${countOf(cells.length, 'cell')}, and the table has ${countOf(width, 'column')}.`
    const remedy = this.source.place.file
      ? `Mend the row, or name the character between cells${optionHint('delimiter', ';')}.`
      : 'Mend the row.'
    throw fileRefusal({ ...this.source.place, line, column: Math.min(cells.length, width) + 1 }, `${counts} ${remedy}`)
  }

  private checkComment({ line, cells }: Row): void {
    if (this.width > 1 && cells.length === this.width && cells.slice(1).every(isNumeric))
      this.warn(
        placed({ ...this.source.place, line }, 'This looks like data, but starts as a comment and was skipped.'),
      )
  }

  private warn(warning: string): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push(warning)
  }
}
