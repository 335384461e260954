import { Refusal } from '../../base/refusal'
import { formatCount } from '../../base/text'
import { createProduct } from '../../numeric/kernels'
import { forEachInRow, fromRows } from '../../numeric/matrix'
import type { Product } from '../../numeric/operators'
import { UpdatableQr } from '../../numeric/qr'
import { CLEARLY_INDEPENDENT, DEPENDENT_EQUALITY } from '../../numeric/tolerances/sets'
import type { UnitRows } from '../conditions/unit-rows'
import type { RowSpace } from './row-space'

const MOST_MULTIPLICATIONS = 3e10

/** Projects through an orthonormal basis of the rows. */
export class OrthonormalRows implements RowSpace {
  readonly rank: number
  readonly work: number
  isClear = true
  private readonly basis: Product
  private readonly levels: Float64Array
  private readonly residuals: Float64Array

  constructor({ normals, levels }: UnitRows) {
    const { rows, columns } = normals
    if (rows * Math.min(rows, columns) * columns > MOST_MULTIPLICATIONS)
      throw new Refusal(
        `${formatCount(rows)} equalities that link ${formatCount(columns)} variables this densely are too many to project onto.`,
        { field: 'problem.subjectTo' },
      )
    const qr = new UpdatableQr(columns, 0.5)
    this.levels = levels.filter((_, i) => {
      const row = qr.outside.fill(0)
      forEachInRow(normals, i, (j, value) => (row[j] = value))
      const length = qr.decompose(row)
      this.isClear &&= length > CLEARLY_INDEPENDENT
      if (length > DEPENDENT_EQUALITY) qr.append(length)
      return length > DEPENDENT_EQUALITY
    })
    this.rank = qr.count
    this.work = 2 * this.rank * columns
    this.basis = createProduct({ ...fromRows(qr.q), columns })
    qr.solveTransposed(this.levels)
    this.residuals = new Float64Array(this.rank)
  }

  correct(x: Float64Array, share: 0 | 1): void {
    const { residuals, levels } = this
    this.basis.multiply(x, residuals)
    for (let k = 0; k < residuals.length; k++) residuals[k] = share * levels[k] - residuals[k]
    this.basis.addTransposed(residuals, x)
  }
}
