import { Refusal } from '../../base/refusal'
import { formatCount } from '../../base/text'
import { multiply, transpose } from '../../numeric/arithmetic'
import { Cholesky, envelopeSize } from '../../numeric/cholesky'
import { createProduct } from '../../numeric/kernels'
import { forEachInRow } from '../../numeric/matrix'
import type { Product } from '../../numeric/operators'
import { CLEARLY_INDEPENDENT, DEPENDENT_PIVOT, SETTLED_CORRECTION } from '../../numeric/tolerances/sets'
import { distance, norm } from '../../numeric/vector'
import { compact } from '../conditions/scalar'
import type { UnitRows } from '../conditions/unit-rows'

const MOST_PASSES = 12
const MOST_MULTIPLICATIONS = 3e10

export const refuseEqualities = ({ normals: { rows, columns } }: UnitRows, cause: string): Refusal =>
  new Refusal(`${formatCount(rows)} equalities in ${formatCount(columns)} variables are ${cause} to project onto.`, {
    field: 'problem.subjectTo',
  })

/** The span of some rows A with levels b, through a Cholesky factor of A Aᵀ and iterative refinement. */
export class RowSpace {
  rank = 0
  /** Whether each row has a good part of its length outside the span of those before it. */
  isClear = true
  /** The passes that a correction needs to reach rounding; 0 if it never does. */
  readonly passes: number = 1
  /** The multiplications in one correction. */
  readonly work: number
  private readonly product: Product
  private readonly residuals: Float64Array
  private readonly cholesky: Cholesky

  constructor(private readonly rows: UnitRows) {
    const [{ normals }, firstInColumn] = [rows, new Int32Array(rows.normals.columns).fill(rows.normals.rows)]
    // Row i of A Aᵀ begins at the first row that shares a column with it.
    const firsts = new Int32Array(normals.rows).map((_, i) => {
      let first = i
      forEachInRow(normals, i, (j) => (first = Math.min(first, (firstInColumn[j] = Math.min(firstInColumn[j], i)))))
      return first
    })
    if (firsts.reduce((sum, first, i) => sum + (i - first) ** 2 / 2, 0) > MOST_MULTIPLICATIONS)
      throw refuseEqualities(rows, 'linked too densely')
    const matrix = compact(normals)
    const [gram, { entries, origins }] = [multiply(matrix, transpose(matrix)), (this.cholesky = new Cholesky(firsts))]
    for (let i = 0; i < normals.rows; i++) {
      forEachInRow(gram, i, (j, value) => j < i && (entries[origins[i] + j] = value))
      if (this.cholesky.factoriseRow(i, 1, DEPENDENT_PIVOT)) this.rank++
      this.isClear &&= this.rank > i && entries[origins[i] + i] > CLEARLY_INDEPENDENT
    }
    this.product = createProduct(matrix)
    this.residuals = new Float64Array(normals.rows)
    // An irregular vector is corrected until it moves no more.
    const trial = new Float64Array(normals.columns).map((_, j) => Math.sin(1 + j * j))
    let passes = 0
    for (const noise = SETTLED_CORRECTION * norm(trial); passes < MOST_PASSES; passes++) {
      const before = trial.slice()
      this.correct(trial, 0)
      if (distance(before, trial) <= noise) break
    }
    this.passes = passes < MOST_PASSES ? Math.max(passes, 1) : 0
    this.work = 2 * this.passes * (envelopeSize(firsts) + normals.values.length)
  }

  /** x −= A⁺(A x − share · b): with share 1 the projection onto A x = b, and with 0 onto A x = 0. Allocates nothing. */
  correct(x: Float64Array, share: 0 | 1): void {
    const { residuals: y, cholesky } = this
    const { levels } = this.rows
    for (let pass = 0; pass < this.passes; pass++) {
      this.product.multiply(x, y)
      for (let i = 0; i < y.length; i++) y[i] = share * levels[i] - y[i]
      this.product.addTransposed(cholesky.solveUpper(cholesky.solveLower(y)), x)
    }
  }
}
