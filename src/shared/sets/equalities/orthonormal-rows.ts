import { Refusal } from '../../base/refusal'
import { formatCount } from '../../base/text'
import { createProduct } from '../../numeric/kernels'
import { forEachInRow, fromRows } from '../../numeric/matrix'
import type { Product } from '../../numeric/operators'
import { UpdatableQr } from '../../numeric/qr'
import { CLEARLY_INDEPENDENT, INCONSISTENT_EQUALITY } from '../../numeric/tolerances/sets'
import type { UnitRows } from '../conditions/unit-rows'
import { eliminate, type ReducedRow } from './elimination'
import type { RowSpace } from './row-space'

const MOST_MULTIPLICATIONS = 3e10

/** Null if a row has no more than `least` outside the span of those before it. */
function orthonormalise({ normals }: UnitRows, least: number): UpdatableQr | null {
  if (normals.rows > normals.columns) return null
  const qr = new UpdatableQr(normals.columns, 0.5)
  for (let i = 0; i < normals.rows; i++) {
    const row = qr.outside.fill(0)
    forEachInRow(normals, i, (j, value) => (row[j] = value))
    const length = qr.decompose(row)
    if (length <= least) return null
    qr.append(length)
  }
  return qr
}

/** Projects through an orthonormal basis of the rows. Where their rank is in doubt, elimination comes first. */
export class OrthonormalRows implements RowSpace {
  readonly rank: number
  readonly work: number
  private readonly basis: Product
  private readonly levels: Float64Array
  private readonly residuals: Float64Array
  private readonly dependent: ReducedRow[]

  constructor(equalities: UnitRows) {
    const { rows, columns } = equalities.normals
    if (rows * Math.min(rows, columns) * columns > MOST_MULTIPLICATIONS)
      throw new Refusal(
        `${formatCount(rows)} equalities that link ${formatCount(columns)} variables this densely are too many to project onto.`,
        { field: 'problem.subjectTo' },
      )
    const direct = orthonormalise(equalities, CLEARLY_INDEPENDENT)
    const { independent, dependent } = direct ? { independent: equalities, dependent: [] } : eliminate(equalities)
    // Each row of an echelon form has a column that no later one has.
    const qr = direct ?? orthonormalise(independent, -1)!
    this.dependent = dependent
    this.rank = qr.count
    this.work = 2 * this.rank * columns
    this.basis = createProduct({ ...fromRows(qr.q), columns })
    this.levels = independent.levels.slice()
    qr.solveTransposed(this.levels)
    this.residuals = new Float64Array(this.rank)
  }

  correct(x: Float64Array, share: 0 | 1): void {
    const { residuals, levels } = this
    this.basis.multiply(x, residuals)
    for (let k = 0; k < residuals.length; k++) residuals[k] = share * levels[k] - residuals[k]
    this.basis.addTransposed(residuals, x)
  }

  /** Data whose coefficients cancel to a few digits only get as much room in their levels. */
  isConsistentAt(x: Float64Array): boolean {
    return this.dependent.every(({ values, sizes }) => {
      const terms = x.reduce((sum, value, j) => sum + Math.abs(value) * sizes[j], sizes[x.length])
      const leftOver = x.reduce((most, _, j) => Math.max(most, Math.abs(values[j]) / sizes[j] || 0), 0)
      return Math.abs(values[x.length]) <= (INCONSISTENT_EQUALITY + leftOver) * terms
    })
  }
}
