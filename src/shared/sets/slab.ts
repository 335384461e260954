import { addScaled, dot } from '../numeric/vector'
import { onlyRow, type Row } from './conditions/conditions'
import { isOpenBox } from './outer-bounds'
import type { SetKind, SimpleSet } from './simple-set'
import { UnboundedSet } from './unbounded-set'

/** lower ≤ a·x ≤ upper: also a half-space and a hyperplane. */
class Slab extends UnboundedSet implements SimpleSet {
  readonly description: string
  private readonly squares: number

  constructor(private readonly row: Row) {
    super(row.values.length)
    this.squares = dot(row.values, row.values)
    const width = row.upper - row.lower
    this.description = width === 0 ? 'a hyperplane' : width < Infinity ? 'a slab' : 'a half-space'
  }

  project(x: Float64Array): void {
    const { values, lower, upper } = this.row
    const level = dot(values, x)
    if (level > upper) addScaled(x, (upper - level) / this.squares, values)
    else if (level < lower) addScaled(x, (lower - level) / this.squares, values)
  }
}

export const slab: SetKind = {
  name: 'Half-space, slab, hyperplane',
  spellings: [
    ['-1 <= dot([1, 2, 3], x) <= 4'],
    ['sum(x) >= 1'],
    ['mean(x) == 2'],
    ['abs(x[1] - 2*x[2] + x[3] - 1) <= 0.5'],
    ['sum(x)^2 <= 4', '0.3*sum(x) <= 0.1'],
  ],
  recognise(conditions) {
    const row = onlyRow(conditions)
    return row && isOpenBox(conditions) ? new Slab(row) : null
  },
}
