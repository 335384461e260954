import type { DataValue } from '@shared/experiment/input'
import type { DataSpec, FileData } from '@shared/experiment/schema'
import { forEachInRow, fromRows, fromTriplets, toDense, toRows, type Matrix } from '@shared/numeric/matrix'

export type InlineData = Exclude<DataSpec, FileData>

/** One column is a vector. */
export const vectorOrMatrix = (matrix: Matrix): DataValue => (matrix.columns === 1 ? toDense(matrix).values : matrix)

export function fromInline(spec: InlineData): DataValue {
  if (typeof spec !== 'object') return Number(spec)
  if (Array.isArray(spec))
    return Array.isArray(spec[0])
      ? vectorOrMatrix(fromRows(spec as number[][]))
      : Float64Array.from(spec as number[], Number)
  const fromZero = (indices: number[]): number[] => indices.map((index) => index - 1)
  return vectorOrMatrix(fromTriplets(...spec.shape, fromZero(spec.row), fromZero(spec.column), spec.value))
}

export function toCell(value: number): number | 'Infinity' | '-Infinity' {
  if (Number.isFinite(value)) return value
  return value > 0 ? 'Infinity' : '-Infinity'
}

export function toInline(value: DataValue): InlineData {
  if (typeof value === 'number') return toCell(value)
  if (value instanceof Float64Array) return Array.from(value, toCell)
  if (value.kind === 'dense') return toRows(value)
  const entries: Record<'row' | 'column' | 'value', number[]> = { row: [], column: [], value: [] }
  for (let i = 0; i < value.rows; i++) {
    forEachInRow(value, i, (j, entry) => {
      entries.row.push(i + 1)
      entries.column.push(j + 1)
      entries.value.push(entry)
    })
  }
  return { shape: [value.rows, value.columns], ...entries }
}
