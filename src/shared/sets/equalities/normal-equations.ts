import { transpose } from '../../numeric/arithmetic'
import { partialDot } from '../../numeric/gram'
import { createProduct } from '../../numeric/kernels'
import { forEachInRow, type SparseMatrix } from '../../numeric/matrix'
import type { Product } from '../../numeric/operators'
import { largestMagnitude } from '../../numeric/vector'
import type { UnitRows } from '../conditions/unit-rows'
import type { RowSpace } from './row-space'

/** A pivot of A Aᵀ below this marks a row that depends on the others. */
const DEPENDENT = 1e-11
/** What a projection may leave of the rows of a vector with entries of size 1. */
const RESIDUAL = 1e-13
const MOST_PASSES = 3
const MOST_MULTIPLICATIONS = 1e10

/** Projects through a Cholesky factor L of A Aᵀ, whose rows are stored from their first entry on. For sparse rows. */
export class NormalEquations implements RowSpace {
  rank = 0
  work = 0
  private passes = 1
  private readonly product: Product
  private readonly residuals: Float64Array
  /** L_ij is at origins[i] + j. The diagonal holds 1 / L_ii, or 0 for a dependent row. */
  private readonly factor: Float64Array
  private readonly origins: Int32Array

  /** Null if a dense basis would be about as quick, or if this way, which squares the condition, proves inaccurate. */
  static attempt(rows: UnitRows): NormalEquations | null {
    const { normals } = rows
    const firsts = firstNeighbours(normals)
    const stored = firsts.reduce((sum, first, i) => sum + i - first + 1, 0)
    const factoring = firsts.reduce((sum, first, i) => sum + (i - first) ** 2 / 2, 0)
    const work = 2 * (stored + normals.values.length)
    if (2 * work > normals.rows * normals.columns || factoring > MOST_MULTIPLICATIONS) return null
    const equations = new NormalEquations(rows, firsts, stored)
    if (!equations.choosePasses()) return null
    equations.work = equations.passes * work
    return equations
  }

  private constructor(
    private readonly rows: UnitRows,
    private readonly firsts: Int32Array,
    stored: number,
  ) {
    this.product = createProduct(rows.normals)
    this.residuals = new Float64Array(firsts.length)
    this.factor = new Float64Array(stored)
    let end = 0
    this.origins = firsts.map((first, i) => (end += i - first + 1) - i - 1)
    this.factorise()
  }

  correct(x: Float64Array, share: 0 | 1): void {
    const { residuals: y, factor, origins, firsts } = this
    const { levels } = this.rows
    for (let pass = 0; pass < this.passes; pass++) {
      this.product.multiply(x, y)
      for (let i = 0; i < y.length; i++) {
        let value = share * levels[i] - y[i]
        for (let j = firsts[i]; j < i; j++) value -= factor[origins[i] + j] * y[j]
        y[i] = value * factor[origins[i] + i]
      }
      for (let i = y.length - 1; i >= 0; i--) {
        const value = (y[i] *= factor[origins[i] + i])
        for (let j = firsts[i]; j < i; j++) y[j] -= factor[origins[i] + j] * value
      }
      this.product.addTransposed(y, x)
    }
  }

  private factorise(): void {
    const { factor, origins, firsts } = this
    const { normals } = this.rows
    const byColumn = transpose(normals)
    for (let i = 0; i < normals.rows; i++) {
      forEachInRow(normals, i, (column, value) =>
        forEachInRow(byColumn, column, (j, other) => j < i && (factor[origins[i] + j] += value * other)),
      )
      for (let j = firsts[i]; j < i; j++) {
        const from = Math.max(firsts[i], firsts[j])
        const known = partialDot(factor, origins[i] + from, origins[j] + from, j - from)
        factor[origins[i] + j] = (factor[origins[i] + j] - known) * factor[origins[j] + j]
      }
      const start = origins[i] + firsts[i]
      const pivot = 1 - partialDot(factor, start, start, i - firsts[i])
      if (pivot < DEPENDENT) continue
      factor[origins[i] + i] = 1 / Math.sqrt(pivot)
      this.rank++
    }
  }

  /** Counts the passes that bring an irregular vector onto every row, the dependent ones too. */
  private choosePasses(): boolean {
    const trial = new Float64Array(this.rows.normals.columns).map((_, j) => Math.sin(1 + j * j))
    for (let passes = 1; passes <= MOST_PASSES; passes++) {
      this.correct(trial, 0)
      this.product.multiply(trial, this.residuals)
      if (!(largestMagnitude(this.residuals) <= RESIDUAL)) continue
      this.passes = passes
      return true
    }
    return false
  }
}

/** For each row, the first that shares a column with it. */
function firstNeighbours(matrix: SparseMatrix): Int32Array {
  const firstInColumn = new Int32Array(matrix.columns).fill(matrix.rows)
  return new Int32Array(matrix.rows).map((_, i) => {
    let first = i
    forEachInRow(matrix, i, (j) => (first = Math.min(first, (firstInColumn[j] = Math.min(firstInColumn[j], i)))))
    return first
  })
}
