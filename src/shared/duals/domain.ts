import { lift, type Lifted, type LiftedRows } from '../checker/lifting'
import { forEachLimit, impliedLimits, statedLimits, type Limits } from '../checker/limits'
import type { Box } from '../conic/program'
import type { Constraint, Expression } from '../formula/expression'
import { uniformIntervals } from '../numeric/intervals'
import { divideDown, divideUp } from '../numeric/outward'

export const isFiniteUpTo = ({ lower, upper }: Box, count: number): boolean =>
  lower.subarray(0, count).every(Number.isFinite) && upper.subarray(0, count).every(Number.isFinite)

function hasOnlyLimits(rows: LiftedRows): boolean {
  if (rows.constraint !== null && rows.blocks.length > 1) return false
  let limits = 0
  forEachLimit(rows, () => limits++)
  return limits === rows.offset.length
}

function innerLimitsOf({ dimension, rows }: Lifted): Box {
  const { lower, upper } = uniformIntervals(dimension, -Infinity, Infinity)
  for (const each of rows)
    forEachLimit(each, (i, j, coefficient) => {
      if (j >= dimension) return
      const bound = -each.offset[i]
      if (each.relation === '==') lower[j] = upper[j] = bound / coefficient + 0
      else if (coefficient > 0) upper[j] = Math.min(upper[j], divideDown(bound, coefficient))
      else lower[j] = Math.max(lower[j], divideUp(bound, coefficient) + 0)
    })
  return { lower, upper }
}

/** A lifted problem with its limits: all that the finders need to know of it, whatever the center. */
export class Domain {
  readonly lifted: Lifted
  readonly stated: Limits
  readonly limits: Limits
  /** The rows that say more than the stated limits. */
  readonly rows: LiftedRows[]
  private innerLimits?: Box

  /** With a cost, its atoms are lifted too, and the limits hold where it is at most `cutoff`. */
  constructor(
    readonly dimension: number,
    readonly constraints: Constraint[],
    cost: Expression | null = null,
    cutoff = Infinity,
  ) {
    this.lifted = lift(dimension, constraints, cost)
    this.stated = statedLimits(this.lifted)
    this.rows = this.lifted.rows.filter((rows) => !hasOnlyLimits(rows))
    this.limits = isFiniteUpTo(this.stated, this.lifted.columns)
      ? this.stated
      : impliedLimits({ ...this.lifted, rows: this.rows }, this.stated, cutoff)
  }

  /** The stated limits of the problem's own variables, rounded inward. */
  get inner(): Box {
    return (this.innerLimits ??= innerLimitsOf(this.lifted))
  }

  /**
   * The box of a finder, as distances from the center. Implied limits keep its programs bounded, and are moved so far
   * out that the multipliers stay those of the rows.
   */
  boxAround(center: Float64Array, limits = this.limits): Box {
    const box = { lower: center.slice(), upper: center.slice() }
    for (let j = 0; j < center.length; j++) {
      const [below, above] = [Math.min(limits.lower[j] - center[j], 0), Math.max(limits.upper[j] - center[j], 0)]
      const [lower, upper] = [this.stated.lower[j] - center[j], this.stated.upper[j] - center[j]]
      box.lower[j] = Math.min(lower > -Infinity ? lower : 2 * below - above, 0)
      box.upper[j] = Math.max(upper < Infinity ? upper : 2 * above - below, 0)
    }
    return box
  }
}

/** The nearest point within the limits. */
export function clamped(x: Float64Array, { lower, upper }: Box): Float64Array {
  const point = x.slice()
  for (let j = 0; j < x.length; j++) point[j] = Math.min(Math.max(x[j], lower[j]), upper[j])
  return point
}
