import { dot } from '../numeric/vector'
import { onlyRow } from './conditions/conditions'
import { CutBox } from './cut-box'
import type { SetKind } from './simple-set'

/** A box cut by a plane, in which only the bounds at one corner can bind. */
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
      const corner = row.values.map((a, j) => (side * a > 0 ? lower[j] : upper[j]))
      const total = side * (row.upper - dot(row.values, corner))
      const isUncapped = row.values.every((a, j) => Math.abs(a) * (upper[j] - lower[j]) >= total)
      if (Number.isFinite(total) && isUncapped) return new CutBox(conditions, row, 'a simplex')
    }
    return null
  },
}
