import { entriesOf, lift, type Lifted, type LiftedRows } from '../checker/lifting'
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
  /** The rows that say more than the stated limits. */
  readonly rows: LiftedRows[]
  private innerLimits?: Box
  private tightened?: Limits

  /** With a cost, its atoms are lifted too. */
  constructor(
    readonly dimension: number,
    readonly constraints: Constraint[],
    private readonly cost: Expression | null = null,
  ) {
    this.lifted = lift(dimension, constraints, cost)
    this.stated = statedLimits(this.lifted)
    this.rows = this.lifted.rows.filter((rows) => !hasOnlyLimits(rows))
  }

  get entries(): number {
    return entriesOf(this.lifted.rows) + this.lifted.columns
  }

  /** The same domain, given a box that is proved to hold its points. */
  within({ lower, upper }: Box): Domain {
    const domain = new Domain(this.dimension, this.constraints, this.cost)
    const known = { ...this.limits, lower: this.limits.lower.slice(), upper: this.limits.upper.slice() }
    known.lower.set(lower.subarray(0, this.dimension))
    known.upper.set(upper.subarray(0, this.dimension))
    domain.tightened = impliedLimits(domain.lifted, known)
    return domain
  }

  /** The limits after bound tightening. */
  get limits(): Limits {
    return (this.tightened ??= this.limitsBelow(Infinity))
  }

  /** The same where the cost is at most `cutoff`. */
  limitsBelow(cutoff: number): Limits {
    const { lifted, stated, rows } = this
    return isFiniteUpTo(stated, lifted.columns) ? stated : impliedLimits({ ...lifted, rows }, stated, cutoff)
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
