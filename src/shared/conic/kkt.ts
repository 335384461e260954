import { oncePer } from '../base/once'
import { applyTo, transpose } from '../numeric/arithmetic'
import { forEachInRow, SparseBuilder, type SparseMatrix } from '../numeric/matrix'
import { minimumDegreeOrder } from '../numeric/minimum-degree'
import { SparseLdl } from '../numeric/sparse-ldl'
import { addScaled, largestMagnitude } from '../numeric/vector'
import type { StandardForm } from './program'
import { combinedRows } from './sums'

type Solve = (side: Float64Array) => Float64Array

/** What a step costs for each entry of its matrix, beside the factorisation, in multiplications. */
const WORK_PER_ENTRY = 100
const REFINEMENTS = 2

const transposed = oncePer((rows: SparseMatrix) => transpose(rows))

/** The matrix [diag(above), rowsᵀ; rows, −diag(below)]. A row with an infinite `below` is left out. */
function kktMatrix(rows: SparseMatrix, above: Float64Array, below: Float64Array): SparseMatrix {
  const { columns } = rows
  const builder = new SparseBuilder(columns + rows.rows, 2 * rows.values.length + columns + rows.rows)
  const byColumn = transposed(rows)
  for (let j = 0; j < columns; j++) {
    builder.add(j, above[j])
    forEachInRow(byColumn, j, (i, value) => below[i] < Infinity && builder.add(columns + i, value))
    builder.endRow()
  }
  for (let i = 0; i < rows.rows; i++) {
    if (below[i] < Infinity) forEachInRow(rows, i, (j, value) => builder.add(j, value))
    builder.add(columns + i, below[i] < Infinity ? -below[i] : -1)
    builder.endRow()
  }
  return builder.build()
}

const patternOf = (rows: SparseMatrix): SparseMatrix =>
  kktMatrix(rows, new Float64Array(rows.columns), new Float64Array(rows.rows))

/** The multiplications for one factorisation with all these rows; ∞ if they are more than `mostWork`. */
export function factorisationWork(rows: SparseMatrix, mostWork: number): number {
  const pattern = patternOf(rows)
  const order = minimumDegreeOrder(pattern, mostWork)
  return (order && SparseLdl.analyse(pattern, order, mostWork))?.work ?? Infinity
}

/** Newton's equations for a program. One order of elimination serves every step, and a factor serves until its matrix changes. */
export class NewtonSystem {
  private rows?: SparseMatrix
  private order?: Int32Array | null
  private factored?: { below: Float64Array; regularisation: number; matrix: SparseMatrix; solve: Solve }

  constructor(
    private readonly form: StandardForm,
    private workLeft: number,
  ) {}

  /** The move of the variables, and the shifts of the multipliers of these combinations of rows. Null once the work is spent. */
  solve(
    combinations: SparseMatrix,
    below: Float64Array,
    regularisation: number,
    slopes: Float64Array,
    misses: Float64Array,
  ): { move: Float64Array; shifts: Float64Array; isStable: boolean } | null {
    const { form, factored: last } = this
    const isCurved = form.cones.length > 0
    if (!this.rows || isCurved) this.rows = combinedRows(combinations, form.matrix)
    if (isCurved || last?.regularisation !== regularisation || below.some((value, i) => value !== last.below[i])) {
      const above = form.squares.map((weight) => 2 * weight + regularisation)
      const matrix = kktMatrix(this.rows, above, below)
      this.order ??= minimumDegreeOrder(patternOf(this.rows), this.workLeft)
      const factors = this.order && SparseLdl.analyse(matrix, this.order, this.workLeft)
      if (!factors) return null
      this.workLeft -= factors.work + WORK_PER_ENTRY * matrix.values.length
      this.factored = { below, regularisation, matrix, solve: factors.factorise() }
    }
    const { matrix, solve } = this.factored!
    const side = new Float64Array(matrix.rows)
    addScaled(side.subarray(0, slopes.length), -1, slopes)
    side.set(misses, slopes.length)
    const step = solve(side)
    let left: Float64Array = side
    for (let pass = 0; pass < REFINEMENTS; pass++)
      addScaled(step, 1, solve((left = applyTo(matrix, step).map((value, i) => side[i] - value))))
    const isStable = largestMagnitude(left) <= largestMagnitude(side)
    return { move: step.subarray(0, slopes.length), shifts: step.subarray(slopes.length), isStable }
  }
}
