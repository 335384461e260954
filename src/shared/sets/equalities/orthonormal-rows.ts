import { createProduct } from '../../numeric/kernels'
import { dense, forEachInRow, rowValues } from '../../numeric/matrix'
import type { Product } from '../../numeric/operators'
import { addScaled, dot, norm } from '../../numeric/vector'
import { Refusal } from '../../base/refusal'
import { formatCount } from '../../base/text'
import type { UnitRows } from '../conditions/unit-rows'
import type { RowSpace } from './row-space'

/** A unit row with less than this outside the span of the others depends on them. */
const DEPENDENT = 1e-11
const MOST_MULTIPLICATIONS = 3e10

/** An orthonormal basis by Gram–Schmidt, with a second pass wherever the first cancels much. Dense, and stable. */
export class OrthonormalRows implements RowSpace {
  readonly rank: number
  readonly work: number
  private readonly basis: Product
  private readonly levels: Float64Array
  private readonly residuals: Float64Array

  constructor({ normals, levels }: UnitRows) {
    const { rows, columns } = normals
    const most = Math.min(rows, columns)
    if (rows * most * columns > MOST_MULTIPLICATIONS)
      throw new Refusal(
        `${formatCount(rows)} equalities that link ${formatCount(columns)} variables this densely are too many to project onto.`,
        { field: 'problem.subjectTo' },
      )
    const basis = dense(most, columns)
    const found: Float64Array[] = []
    const foundLevels: number[] = []
    for (let i = 0; i < rows && found.length < most; i++) {
      const row = rowValues(basis, found.length).fill(0)
      forEachInRow(normals, i, (j, value) => (row[j] = value))
      let level = levels[i]
      for (let pass = 0; pass === 0 || (pass === 1 && norm(row) < 0.5); pass++)
        found.forEach((unit, k) => {
          const share = dot(unit, row)
          if (share !== 0) addScaled(row, -share, unit)
          level -= share * foundLevels[k]
        })
      const length = norm(row)
      if (length < DEPENDENT) continue
      for (let j = 0; j < columns; j++) row[j] /= length
      found.push(row)
      foundLevels.push(level / length)
    }
    this.rank = found.length
    this.work = 2 * this.rank * columns
    this.basis = createProduct(dense(this.rank, columns, basis.values.subarray(0, this.rank * columns)))
    this.levels = Float64Array.from(foundLevels)
    this.residuals = new Float64Array(this.rank)
  }

  correct(x: Float64Array, share: 0 | 1): void {
    const { residuals, levels } = this
    this.basis.multiply(x, residuals)
    for (let k = 0; k < residuals.length; k++) residuals[k] = share * levels[k] - residuals[k]
    this.basis.addTransposed(residuals, x)
  }
}
