import type { Box, Solvers } from '../../conic/program'
import { countOf } from '../../base/text'
import { BallSet } from '../ball'
import { BoxSet } from '../box'
import { isEquality, limitRow, type Conditions, type Row } from '../conditions/conditions'
import { narrowByRow } from '../conditions/propagation'
import { halfSpacesOf, type UnitRows } from '../conditions/unit-rows'
import { CutBox } from '../cut-box'
import { copyBox, isFiniteBox, narrowBox, type OuterBounds } from '../outer-bounds'
import { factorOf, productOf, type Factor } from '../product'
import { withRoundingMargin } from '../rounding-margin'
import { unlessEmpty, type Outline, type SimpleSet } from '../simple-set'
import { analyticBall } from './analytic-ball'
import { narrowBySearch, type SetQueries } from './ranges'
import { relaxationsOf } from './relaxation'

const PROPAGATION_PASSES = 8
const MOST_SUPERSETS = 4

/** Bounds for an intersection: the best that any of a few simple supersets gives. */
export class Supersets implements Outline {
  readonly dimension: number
  readonly outerBounds: OuterBounds
  readonly diameter: number
  readonly warnings: string[] = []
  private readonly supersets: SimpleSet[]

  constructor(conditions: Conditions, solvers: Solvers, queries: SetQueries) {
    this.dimension = conditions.dimension
    const box = copyBox(conditions)
    propagate(box, conditions.rows)
    const parts = conditions.nonlinear.flatMap((constraint) => unlessEmpty(() => relaxationsOf(constraint, box)) ?? [])
    for (const { selection, set } of parts) narrowBox(box, set.outerBounds, selection.columns)
    if (parts.length > 0) propagate(box, conditions.rows)

    const rows = conditions.rows.toSorted((a, b) => promiseOf(b) - promiseOf(a)).slice(0, MOST_SUPERSETS)
    const { totals, ranOut } = narrowBySearch(conditions, box, solvers, queries)
    rows.push(...totals)
    const slaterPoint = ranOut && !isFiniteBox(box) && !queries.frame.isExtreme && queries.slaterPoint()
    const ball = slaterPoint && analyticBall(halfSpacesAround(conditions, slaterPoint), slaterPoint)
    if (ball) {
      const set = new BallSet(ball.center, ball.radius)
      parts.push(factorOf(Int32Array.from(box.lower.keys()), set))
      narrowBox(box, set.outerBounds)
    }
    if (ranOut && !isFiniteBox(box))
      this.warnings.push(
        `The search for bounds on ${countOf(this.dimension, 'variable')} ran out of time, so the set is treated as ` +
          'unbounded. If it is bounded, add limits on the variables, such as -100 <= x <= 100.',
      )
    const cutBoxes = rows.flatMap(
      (row) => unlessEmpty(() => factorOf(row.columns, new CutBox(boxAt(box, row.columns), row))) ?? [],
    )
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

function propagate(box: Box, rows: Row[]): void {
  for (let pass = 0; pass < PROPAGATION_PASSES; pass++)
    if (rows.filter((row) => narrowByRow(box, row)).length === 0) break
}

/** The half-spaces, with the limits that the point is strictly inside. */
function halfSpacesAround(conditions: Conditions, slaterPoint: Float64Array): UnitRows {
  const limits = Array.from(slaterPoint, (_, j) => limitRow(conditions, j))
  const cleared = limits.filter(({ lower, upper }, j) => lower < slaterPoint[j] && slaterPoint[j] < upper)
  return halfSpacesOf([...conditions.rows, ...cleared], conditions.dimension)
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
