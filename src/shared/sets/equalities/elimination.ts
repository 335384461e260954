import { dense, forEachInRow, rowValues, SparseBuilder } from '../../numeric/matrix'
import { CANCELLED_COEFFICIENT, DEPENDENT_EQUALITY } from '../../numeric/tolerances/sets'
import { norm } from '../../numeric/vector'
import type { UnitRows } from '../conditions/unit-rows'

/** Coefficients and, last, the level. Beside each is the largest term that went into it: the scale of its rounding. */
export interface ReducedRow {
  values: Float64Array
  sizes: Float64Array
}

export interface Echelon {
  /** Rows with the same solutions as the independent equalities, and far from parallel. */
  independent: UnitRows
  /** What is left of the others. Their levels are rounding too, unless the equalities conflict. */
  dependent: ReducedRow[]
}

/** The column of the largest coefficient; −1 if each has cancelled. */
function pivotOf({ values, sizes }: ReducedRow): number {
  let pivot = 0
  let isDependent = true
  for (let j = 0; j < values.length - 1; j++) {
    const size = Math.abs(values[j])
    if (size > Math.abs(values[pivot])) pivot = j
    if (size > DEPENDENT_EQUALITY * sizes[j]) isDependent = false
  }
  return isDependent ? -1 : pivot
}

function subtract({ values, sizes }: ReducedRow, other: ReducedRow, column: number): void {
  const factor = values[column] / other.values[column]
  const sizeOfFactor = Math.max(sizes[column], Math.abs(factor) * other.sizes[column]) / Math.abs(other.values[column])
  for (let j = 0; j < values.length; j++) {
    values[j] -= factor * other.values[j]
    sizes[j] = Math.max(sizes[j], Math.abs(factor) * other.sizes[j], sizeOfFactor * Math.abs(other.values[j]))
    if (j < values.length - 1 && Math.abs(values[j]) <= CANCELLED_COEFFICIENT * sizes[j]) values[j] = 0
  }
  values[column] = 0
}

/**
 * Gaussian elimination with complete pivoting. A coefficient has cancelled when it is small beside its own terms, not
 * beside the rest of its row, so the rank does not depend on the units of the rows or of the variables.
 */
export function eliminate({ normals, levels }: UnitRows): Echelon {
  const { rows, columns } = normals
  const table = dense(rows, columns + 1)
  let left = Array.from(levels, (level, i) => {
    const values = rowValues(table, i).fill(level, columns)
    forEachInRow(normals, i, (j, value) => (values[j] = value))
    const row = { values, sizes: values.map(Math.abs) }
    return { ...row, pivot: pivotOf(row) }
  })
  const builder = new SparseBuilder(columns)
  const kept: number[] = []
  const dependent: ReducedRow[] = []
  while (left.length > 0) {
    const best = left.reduce((a, b) => (Math.abs(b.values[b.pivot]) > Math.abs(a.values[a.pivot]) ? b : a))
    const length = norm(best.values.subarray(0, columns))
    for (let j = 0; j < columns; j++) builder.add(j, best.values[j] / length)
    builder.endRow()
    kept.push(best.values[columns] / length)
    left = left.filter((row) => {
      if (row === best || row.values[best.pivot] === 0) return row !== best
      subtract(row, best, best.pivot)
      row.pivot = pivotOf(row)
      if (row.pivot < 0) dependent.push(row)
      return row.pivot >= 0
    })
  }
  return { independent: { normals: builder.build(), levels: Float64Array.from(kept) }, dependent }
}
