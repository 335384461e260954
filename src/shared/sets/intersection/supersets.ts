import type { Box, Solvers } from '../../conic/program'
import { Domain } from '../../duals/domain'
import { boundingBox, narrowToRanges } from '../../duals/ranges'
import { BallSet } from '../ball'
import { BoxSet } from '../box'
import { isEquality, type Conditions, type Row } from '../conditions/conditions'
import { CutBox } from '../cut-box'
import type { Frame } from '../frame'
import { copyBox, isFiniteBox, narrowBox, type OuterBounds } from '../outer-bounds'
import { factorOf, productOf, type Factor } from '../product'
import { withRoundingMargin } from '../rounding-margin'
import { unlessEmpty, type Outline, type SimpleSet } from '../simple-set'
import { constraintsOf } from './programs'
import { relaxationsOf } from './relaxation'

const MOST_SUPERSETS = 4
/** Multiplications for the coordinates' ranges: where the first box is one that a program gave, and so far too wide, and otherwise. */
const RANGE_WORK = { wide: 4e9, usual: 5e8 }

/** What is known of an intersection's extent before any range is sought. */
export interface Extent {
  domain: Domain
  /** It is finite exactly if the set is proved bounded. */
  box: Box
  /** Supersets with closed forms, each in some of the variables. */
  parts: Factor[]
  isWide: boolean
}

/** By bound tightening and by closed forms, and where those leave a side open, by at most one program. */
export function extentOf(conditions: Conditions, solvers: Solvers, frame?: Frame): Extent {
  const { dimension } = conditions
  const box = copyBox(conditions)
  const narrowBy = ({ limits }: Domain): void =>
    narrowBox(box, { lower: limits.lower.subarray(0, dimension), upper: limits.upper })
  let domain = new Domain(dimension, constraintsOf(conditions, frame))
  narrowBy(domain)
  const parts = conditions.nonlinear.flatMap((constraint) => unlessEmpty(() => relaxationsOf(constraint, box)) ?? [])
  for (const { selection, set } of parts) narrowBox(box, set.outerBounds, selection.columns)
  narrowBy((domain = domain.within(box)))
  const found = isFiniteBox(box) ? null : boundingBox(domain, solvers, frame?.origin)
  if (found) narrowBox(box, found)
  if (found && found.radius < Infinity)
    parts.push(
      factorOf(
        Int32Array.from(box.lower.keys()),
        new BallSet(frame?.origin ?? new Float64Array(dimension), found.radius),
      ),
    )
  return { domain, box, parts, isWide: found !== null }
}

/** Bounds for an intersection: the best that any of a few simple supersets gives. */
export class Supersets implements Outline {
  readonly dimension: number
  readonly outerBounds: OuterBounds
  readonly diameter: number
  private readonly supersets: SimpleSet[]

  constructor(
    conditions: Conditions,
    { domain, parts, isWide, ...extent }: Extent,
    member: Float64Array,
    solvers: Solvers,
  ) {
    this.dimension = conditions.dimension
    const [box, ranges] = [copyBox(extent.box), copyBox(extent.box)]
    if (isFiniteBox(box)) narrowToRanges(domain, ranges, member, solvers, RANGE_WORK[isWide ? 'wide' : 'usual'])
    narrowBox(box, ranges)
    const cutBoxes = conditions.rows
      .toSorted((a, b) => promiseOf(b) - promiseOf(a))
      .slice(0, MOST_SUPERSETS)
      .flatMap((row) => unlessEmpty(() => factorOf(row.columns, new CutBox(boxAt(box, row.columns), row))) ?? [])
    this.supersets = [
      withRoundingMargin(new BoxSet(box)),
      ...[parts, cutBoxes].flatMap((factors) => completions(factors, box)),
    ]

    const { center, radius } = this.supersets.reduce((a, b) =>
      b.outerBounds.radius < a.outerBounds.radius ? b : a,
    ).outerBounds
    this.outerBounds = { ...box, center, radius, norm1: this.least((set) => set.outerBounds.norm1) }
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
