import { OuterApproximation } from '../../cones/outer-approximation'
import type { Box, Solvers } from '../../cones/program'
import { countOf } from '../../text'
import { BoxSet } from '../box'
import { isEquality, type Conditions, type Row } from '../conditions/conditions'
import { narrowByRow } from '../conditions/propagation'
import { CutBox } from '../cut-box'
import type { Hull } from '../feasible-set'
import { copyBox, isFiniteBox, narrowBox } from '../hull'
import { factorOf, productOf, type Factor } from '../product'
import { unlessEmpty, type Outline, type SimpleSet } from '../simple-set'
import { constraintsOf } from './programs'
import { relaxationsOf } from './relaxation'

const PROPAGATION_PASSES = 8
/** The time for coordinate ranges when they must prove the set bounded, and when they can only improve a bound. */
const SECONDS = { open: 4, bounded: 0.5 }
const MOST_SUPERSETS = 4

/** Bounds for an intersection: the best that any of a few simple supersets gives. */
export class Enclosure implements Outline {
  readonly dimension: number
  readonly hull: Hull
  readonly diameter: number
  readonly warnings: string[] = []
  private readonly supersets: SimpleSet[]

  /** `member` is a point of the set. */
  constructor(conditions: Conditions, member: Float64Array, solvers: Solvers) {
    this.dimension = conditions.dimension
    const box = copyBox(conditions)
    propagate(box, conditions.rows)
    const parts = conditions.curves.flatMap((curve) => unlessEmpty(() => relaxationsOf(curve, box)) ?? [])
    for (const { selection, set } of parts) narrowBox(box, set.hull, selection.columns)
    if (parts.length > 0) propagate(box, conditions.rows)

    const rows = conditions.rows.toSorted((a, b) => promiseOf(b) - promiseOf(a)).slice(0, MOST_SUPERSETS)
    rows.push(...this.narrowByPrograms(conditions, box, member, solvers))
    const cutBoxes = rows.flatMap(
      (row) => unlessEmpty(() => factorOf(row.columns, new CutBox(boxAt(box, row.columns), row))) ?? [],
    )
    this.supersets = [new BoxSet(box), ...[parts, cutBoxes].flatMap((factors) => completions(factors, box))]

    const { center, radius } = this.supersets.reduce((a, b) => (b.hull.radius < a.hull.radius ? b : a)).hull
    this.hull = { ...box, center, radius, norm1: this.least((set) => set.hull.norm1) }
    this.diameter = this.least((set) => set.diameter)
  }

  farthest(from: Float64Array): number {
    return this.least((set) => set.farthest(from))
  }

  linearMinimum(slope: Float64Array): number {
    return -this.least((set) => -set.linearMinimum(slope))
  }

  private least(bound: (set: SimpleSet) => number): number {
    return Math.min(...this.supersets.map(bound))
  }

  /** Narrows the box by linear programs. Returns a bound on the total distance from the limits, if it finds one. */
  private narrowByPrograms(conditions: Conditions, box: Box, member: Float64Array, solvers: Solvers): Row[] {
    const outward = conditions.lower.map((low, j) => (low > -Infinity ? 1 : conditions.upper[j] < Infinity ? -1 : 0))
    const outer = new OuterApproximation(this.dimension, constraintsOf(conditions), solvers, box)
    try {
      outer.aimAt(member)
      const totals: Row[] = []
      const inward = outward.map((sign) => -sign)
      const total = outward.includes(0) ? Infinity : -outer.minimum(inward, SECONDS.bounded, { accuracy: 1e-3 })
      if (total < Infinity) {
        totals.push({ columns: Int32Array.from(outward.keys()), values: outward, lower: -Infinity, upper: total })
        narrowByRow(box, totals[0])
      }
      narrowBox(box, outer.ranges(isFiniteBox(box) ? SECONDS.bounded : SECONDS.open))
      if (!isFiniteBox(box) && !outer.foundRay)
        this.warnings.push(
          `The search for bounds on ${countOf(this.dimension, 'variable')} ran out of time, so the set is treated as ` +
            'unbounded. If it is bounded, add limits on the variables, such as -100 <= x <= 100.',
        )
      return totals
    } finally {
      outer.close()
    }
  }
}

function propagate(box: Box, rows: Row[]): void {
  for (let pass = 0; pass < PROPAGATION_PASSES; pass++)
    if (rows.filter((row) => narrowByRow(box, row)).length === 0) break
}

/** Long rows cut the most from a box, and equalities more than inequalities. */
const promiseOf = (row: Row): number => row.columns.length * (isEquality(row) ? 2 : 1)

const boxAt = ({ lower, upper }: Box, columns: Int32Array): Box => ({
  lower: Float64Array.from(columns, (j) => lower[j]),
  upper: Float64Array.from(columns, (j) => upper[j]),
})

/** Products that each start from one of the widest bounded factors, take others where they fit, and then the box. */
function completions(factors: Factor[], box: Box): SimpleSet[] {
  const bounded = factors.filter(({ set }) => set.diameter < Infinity)
  bounded.sort((a, b) => b.set.dimension - a.set.dimension || a.set.diameter - b.set.diameter)
  return bounded.slice(0, MOST_SUPERSETS).map((first) => {
    const free = new Set(box.lower.keys())
    const chosen = [first, ...bounded].filter(
      ({ selection: { columns } }) => columns.every((j) => free.has(j)) && columns.every((j) => free.delete(j)),
    )
    const rest = Int32Array.from(free)
    return productOf(rest.length ? [...chosen, factorOf(rest, new BoxSet(boxAt(box, rest)))] : chosen)
  })
}
