import { typicalLimit } from '../../conic/sizes'
import { SparseBuilder, type SparseMatrix } from '../../numeric/matrix'
import { norm } from '../../numeric/vector'
import { isEquality, type Conditions, type Row } from './conditions'

/** normals · x = levels, or ≤ levels. Every row of `normals` has length 1. */
export interface UnitRows {
  normals: SparseMatrix
  levels: Float64Array
}

/** sign · (a·x − level) ≤ 0: one finite side of a row. */
export interface RowSide {
  row: Row
  sign: 1 | -1
  level: number
}

export function sidesOf(row: Row): RowSide[] {
  const sides: RowSide[] = [
    { row, sign: 1, level: row.upper },
    { row, sign: -1, level: row.lower },
  ]
  return sides.filter(({ level }) => Number.isFinite(level))
}

export const isLimit = ({ row }: RowSide): boolean => row.columns.length === 1

/** The signed distances of the sides from the origin. */
export const levelsOf = ({ lower, upper, rows }: Conditions): number[] => [
  ...rows.flatMap(sidesOf).map(({ row, level }) => level / norm(row.values)),
  ...lower,
  ...upper,
]

/** A guess at the size of the set. */
export const scaleOf = (conditions: Conditions): number => typicalLimit(levelsOf(conditions)) || 1

function unitRows(sides: RowSide[], dimension: number): UnitRows {
  const builder = new SparseBuilder(dimension)
  const levels = Float64Array.from(sides, ({ row, sign, level }) => {
    const factor = sign / norm(row.values)
    row.columns.forEach((j, k) => builder.add(j, factor * row.values[k]))
    builder.endRow()
    return factor * level
  })
  return { normals: builder.build(), levels }
}

export const hyperplanesOf = (rows: Row[], dimension: number): UnitRows =>
  unitRows(
    rows.filter(isEquality).map((row) => sidesOf(row)[0]),
    dimension,
  )

export const halfSpacesOf = (rows: Row[], dimension: number): UnitRows =>
  unitRows(
    rows.flatMap((row) => (isEquality(row) ? [] : sidesOf(row))),
    dimension,
  )
