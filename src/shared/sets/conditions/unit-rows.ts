import { balancedUnits } from '../../conic/balance'
import { SparseBuilder, type SparseMatrix } from '../../numeric/matrix'
import { EVEN_UNITS } from '../../numeric/tolerances/sets'
import { largestMagnitude, norm } from '../../numeric/vector'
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

export const inequalitiesIn = (rows: Row[]): RowSide[] => rows.flatMap((row) => (isEquality(row) ? [] : sidesOf(row)))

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

/** Of each equality only one side counts. */
const firstSide = (row: Row): RowSide => sidesOf(row)[0]

export const hyperplanesOf = (rows: Row[], dimension: number): UnitRows =>
  unitRows(rows.filter(isEquality).map(firstSide), dimension)

export const halfSpacesOf = (rows: Row[], dimension: number): UnitRows => unitRows(inequalitiesIn(rows), dimension)

/** The variables' sizes in the rows. They are all 1, unless they are so far apart that rows look parallel in the user's units. */
export function unitsOf({ rows, dimension }: Conditions): Float64Array {
  const { normals, levels } = unitRows(rows.map(firstSide), dimension)
  const units = balancedUnits(normals, levels.fill(0))
  return largestMagnitude(units) * largestMagnitude(units.map((unit) => 1 / unit)) > EVEN_UNITS ? units : units.fill(1)
}

/** The length of a row in those units. */
export function lengthIn(units: Float64Array, columns: Int32Array, values: Float64Array): number {
  let squares = 0
  for (let k = 0; k < columns.length; k++) squares += (values[k] * units[columns[k]]) ** 2
  return Math.sqrt(squares)
}
