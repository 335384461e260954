import { dot } from '../numeric/vector'
import { onlyRow, type Conditions, type Row } from './conditions/conditions'
import { CutBox } from './cut-box'
import type { SetKind } from './simple-set'
import { Threshold } from './threshold'

/** x_j = corner_j ± v_j with v ≥ 0 and Σ w_j v_j = total: a cut box with a quicker projection. */
class Simplex extends CutBox {
  override readonly description = 'a simplex'
  private readonly threshold: Threshold
  private readonly isStandard: boolean

  constructor(
    conditions: Conditions,
    row: Row,
    private readonly corner: Float64Array,
    private readonly signs: Float64Array,
  ) {
    super(conditions, row)
    const total = signs[0] * Math.sign(row.values[0]) * (row.upper - dot(row.values, corner))
    this.threshold = new Threshold(row.values.map(Math.abs), Math.max(total, 0))
    this.isStandard = corner.every((value, j) => value === 0 && signs[j] > 0)
  }

  override project(x: Float64Array): void {
    if (this.isStandard) return this.threshold.shrink(x)
    const { corner, signs } = this
    for (let j = 0; j < x.length; j++) x[j] = signs[j] * (x[j] - corner[j])
    this.threshold.shrink(x)
    for (let j = 0; j < x.length; j++) x[j] = corner[j] + signs[j] * x[j]
  }
}

export const simplex: SetKind = {
  name: 'Simplex',
  spellings: [
    ['simplex(x)'],
    ['x >= 0', 'sum(x) <= 2', 'mean(x) >= 2/3'],
    ['simplex(1 - 2*x, 4)'],
    ['x[1] >= 1', 'x[2] <= 0', 'x[3] >= -1', 'x[1] - 2*x[2] + 0.5*x[3] == 3'],
    ['0 <= x <= 1', 'sum(x) == 1'],
  ],
  recognise(conditions) {
    const { lower, upper } = conditions
    const row = onlyRow(conditions)
    if (!row || row.lower !== row.upper) return null
    for (const side of [1, -1]) {
      const signs = row.values.map((a) => side * Math.sign(a))
      const corner = signs.map((sign, j) => (sign > 0 ? lower[j] : upper[j]))
      const total = side * (row.upper - dot(row.values, corner))
      const isUncapped = row.values.every((a, j) => Math.abs(a) * (upper[j] - lower[j]) >= total)
      if (Number.isFinite(total) && isUncapped) return new Simplex(conditions, row, corner, signs)
    }
    return null
  },
}
