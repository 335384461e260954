import type { Matrix } from '../numeric/matrix'
import type { Refusal } from '../base/refusal'
import type { FilePlace } from './messages'

/** What any data file holds, before columns are picked. Rows and columns count from 0. */
export interface Dataset {
  place: FilePlace
  /** NaN where a cell is missing or is text. A sparse matrix has no such cells. */
  numbers: Matrix
  /** By column and row, the cells that are text. */
  texts: (string[] | undefined)[]
  names?: string[]
  /** The line of each row, where that is not simply its number. */
  lines?: number[]
  /** Columns that are read only when asked for. */
  aside: Set<number>
  /** The column that names the rows. */
  rowLabels?: number
  /** The column that the format itself sets apart as the one to predict. */
  target?: number
  /** By column, why its numbers cannot be trusted. */
  faults: (Refusal | undefined)[]
  sheets?: string[]
  warnings: string[]
}

/** How many cells of a column are of each kind. `fractions` are the numbers that are not whole. */
export type Profile = Record<'numbers' | 'fractions' | 'texts' | 'missing', number>

export function matrixDataset(file: string, numbers: Matrix, warnings: string[] = []): Dataset {
  return { place: { file, lineWord: 'row' }, numbers, texts: [], aside: new Set(), faults: [], warnings }
}

export const lineOf = ({ lines }: Dataset, row: number): number => lines?.[row] ?? row + 1

export function columnName({ names, target, place, numbers }: Dataset, column: number): string {
  if (column === target) return 'label'
  return names?.[column] || (numbers.columns === 1 && place.key) || `column ${column + 1}`
}

export function cellPlace(dataset: Dataset, row: number, column: number): FilePlace {
  return { ...dataset.place, line: lineOf(dataset, row), column: column + 1, columnName: dataset.names?.[column] }
}

export function numberAt({ numbers }: Dataset, row: number, column: number): number {
  if (numbers.kind === 'dense') return numbers.values[row * numbers.columns + column]
  const at = numbers.indices.subarray(numbers.starts[row], numbers.starts[row + 1]).indexOf(column)
  return at < 0 ? 0 : numbers.values[numbers.starts[row] + at]
}

/** A cell as text; empty when it is missing. */
export function textAt(dataset: Dataset, row: number, column: number): string {
  const value = numberAt(dataset, row, column)
  return Number.isNaN(value) ? (dataset.texts[column]?.[row] ?? '') : String(value)
}

export function profileOf(dataset: Dataset, column: number): Profile {
  const { rows, kind } = dataset.numbers
  if (kind === 'sparse') return { numbers: rows, fractions: rows, texts: 0, missing: 0 }
  const profile = { numbers: 0, fractions: 0, texts: 0, missing: 0 }
  for (let i = 0; i < rows; i++) {
    const value = numberAt(dataset, i, column)
    if (Number.isNaN(value)) profile[dataset.texts[column]?.[i] ? 'texts' : 'missing']++
    else profile.numbers++
    if (value % 1) profile.fractions++
  }
  return profile
}
