import { transpose } from '../../numeric/arithmetic'
import { Cholesky, envelopeSize } from '../../numeric/cholesky'
import { createProduct } from '../../numeric/kernels'
import { forEachInRow, type SparseMatrix } from '../../numeric/matrix'
import type { Product } from '../../numeric/operators'
import { CLEARLY_INDEPENDENT, DEPENDENT_PIVOT, NORMAL_EQUATIONS_RESIDUAL } from '../../numeric/tolerances/sets'
import { largestMagnitude } from '../../numeric/vector'
import type { UnitRows } from '../conditions/unit-rows'
import type { RowSpace } from './row-space'

const MOST_PASSES = 3
const MOST_MULTIPLICATIONS = 1e10

/** Projects through a Cholesky factor of A Aᵀ. For sparse rows. */
export class NormalEquations implements RowSpace {
  rank = 0
  work = 0
  isClear = true
  private passes = 1
  private readonly product: Product
  private readonly residuals: Float64Array
  private readonly cholesky: Cholesky

  /** Null if a dense basis would be about as quick, or if this way, which squares the condition, proves inaccurate. */
  static attempt(rows: UnitRows): NormalEquations | null {
    const { normals } = rows
    const firsts = firstNeighbours(normals)
    const factoring = firsts.reduce((sum, first, i) => sum + (i - first) ** 2 / 2, 0)
    const work = 2 * (envelopeSize(firsts) + normals.values.length)
    if (2 * work > normals.rows * normals.columns || factoring > MOST_MULTIPLICATIONS) return null
    const equations = new NormalEquations(rows, firsts)
    if (!equations.choosePasses()) return null
    equations.work = equations.passes * work
    return equations
  }

  private constructor(
    private readonly rows: UnitRows,
    firsts: Int32Array,
  ) {
    this.product = createProduct(rows.normals)
    this.residuals = new Float64Array(firsts.length)
    this.cholesky = new Cholesky(firsts)
    this.factorise()
  }

  correct(x: Float64Array, share: 0 | 1): void {
    const { residuals: y, cholesky } = this
    const { levels } = this.rows
    for (let pass = 0; pass < this.passes; pass++) {
      this.product.multiply(x, y)
      for (let i = 0; i < y.length; i++) y[i] = share * levels[i] - y[i]
      this.product.addTransposed(cholesky.solveUpper(cholesky.solveLower(y)), x)
    }
  }

  private factorise(): void {
    const { entries, origins } = this.cholesky
    const { normals } = this.rows
    const byColumn = transpose(normals)
    for (let i = 0; i < normals.rows; i++) {
      forEachInRow(normals, i, (column, value) =>
        forEachInRow(byColumn, column, (j, other) => j < i && (entries[origins[i] + j] += value * other)),
      )
      if (this.cholesky.factoriseRow(i, 1, DEPENDENT_PIVOT)) this.rank++
      this.isClear &&= this.rank > i && entries[origins[i] + i] > CLEARLY_INDEPENDENT
    }
  }

  /** Counts the passes that bring an irregular vector onto every row, the dependent ones too. */
  private choosePasses(): boolean {
    const trial = new Float64Array(this.rows.normals.columns).map((_, j) => Math.sin(1 + j * j))
    for (let passes = 1; passes <= MOST_PASSES; passes++) {
      this.correct(trial, 0)
      this.product.multiply(trial, this.residuals)
      if (!(largestMagnitude(this.residuals) <= NORMAL_EQUATIONS_RESIDUAL)) continue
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
