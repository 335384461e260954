import type { Box, Solvers } from '../../conic/program'
import type { Domain } from '../../duals/domain'
import { boundingBox, narrowToRanges } from '../../duals/ranges'
import { radiusByGrowth } from '../../formula/growth'
import { BallSet } from '../ball'
import { BoxSet } from '../box'
import { Collector } from '../conditions/collector'
import { isEquality, type NonlinearConstraint, type Row } from '../conditions/conditions'
import { constantScalar, entryOf } from '../conditions/scalar'
import { CutBox } from '../cut-box'
import { factorise, type Factorisation } from '../factorise'
import { boxAt, copyBox, isFiniteBox, narrowBox } from '../outer-bounds'
import { factorOf, outlineOf, type Factor } from '../product'
import { unlessEmpty, type Outline } from '../simple-set'
import { recogniseNonlinear } from '../table'

const MOST_SUPERSETS = 4
/** Multiplications for the coordinates' ranges: where the first box is one that a program gave, and so far too wide, and otherwise. */
const RANGE_WORK = { wide: 4e9, usual: 5e8 }

/** What is known of a set's extent before any range is sought. */
interface Extent {
  domain: Domain
  /** It is finite exactly if the set is proved bounded. */
  box: Box
  /** Supersets with closed forms, each in some of the variables. */
  parts: Factor[]
  isWide: boolean
}

const placed = (columns: Int32Array, factors: Factor[]): Factor[] =>
  factors.map(({ selection, set }) =>
    factorOf(
      selection.columns.map((k) => columns[k]),
      set,
    ),
  )

/** Supersets of g ≤ 0 within the box: its own set, or else a ball from g's growth and the set with g's affine part at its least. */
function relaxationsOf(constraint: NonlinearConstraint, box: Box): Factor[] {
  const { columns, expression } = constraint
  const own = recogniseNonlinear(constraint)
  if (own && own.diameter < Infinity) return [factorOf(columns, own)]
  const { indices, coefficients, constant, terms } = entryOf(expression, 0)
  const least = coefficients.reduce(
    (sum, a, k) => sum + a * (a > 0 ? box.lower : box.upper)[columns[indices[k]]],
    constant,
  )
  const collector = new Collector(columns.length)
  collector.addInequality({ ...constantScalar(least), terms })
  const radius = own ? Infinity : radiusByGrowth(expression, columns.length, 0)
  const balls = radius < Infinity ? [factorOf(columns, new BallSet(new Float64Array(columns.length), radius))] : []
  return [...balls, ...placed(columns, factorise(collector.finish()).factors)]
}

/** By bound tightening and by closed forms, and where those leave a side open, by at most one program. */
export function extentOf(
  stated: Domain,
  { factors, intersection }: Factorisation,
  solvers: Solvers,
  member?: Float64Array,
): Extent {
  const { columns, conditions } = intersection!
  const all = Int32Array.from({ length: stated.dimension }, (_, j) => j)
  const box = boxAt(stated.limits, all)
  narrowBox(box, conditions, columns)
  const own = boxAt(box, columns)
  const parts = placed(
    columns,
    conditions.nonlinear.flatMap((each) => unlessEmpty(() => relaxationsOf(each, own)) ?? []),
  )
  for (const { selection, set } of [...factors, ...parts]) narrowBox(box, set.outerBounds, selection.columns)
  const domain = stated.within(box)
  narrowBox(box, boxAt(domain.limits, all))
  const found = isFiniteBox(box) ? null : boundingBox(domain, solvers, member)
  if (found) narrowBox(box, found)
  if (found && found.radius < Infinity)
    parts.push(factorOf(all, new BallSet(member ?? new Float64Array(all.length), found.radius)))
  return { domain, box, parts, isWide: found !== null }
}

/** Long rows cut the most from a box, and equalities more than inequalities. */
const promiseOf = (row: Row): number => row.columns.length * (isEquality(row) ? 2 : 1)

/** The best bounds of a few products. Each starts from one of the widest supersets, takes others where they fit, and then the box. */
export function outlineOfSupersets(
  extent: Extent,
  { factors, intersection }: Factorisation,
  member: Float64Array,
  solvers: Solvers,
): Outline {
  const [{ columns, conditions }, box] = [intersection!, copyBox(extent.box)]
  if (isFiniteBox(box))
    narrowToRanges(extent.domain, box, member, solvers, RANGE_WORK[extent.isWide ? 'wide' : 'usual'], columns)
  const own = boxAt(box, columns)
  const cutBoxes = conditions.rows
    .toSorted((a, b) => promiseOf(b) - promiseOf(a))
    .slice(0, MOST_SUPERSETS)
    .flatMap((row) => unlessEmpty(() => factorOf(row.columns, new CutBox(boxAt(own, row.columns), row))) ?? [])
  const orders = [extent.parts, placed(columns, cutBoxes)].flatMap((parts) => {
    const bounded = parts.filter(({ set }) => set.diameter < Infinity)
    bounded.sort((a, b) => b.set.dimension - a.set.dimension || a.set.diameter - b.set.diameter)
    return bounded.slice(0, MOST_SUPERSETS).map((first) => [first, ...bounded])
  })
  const outlines = [[], ...orders].map((order) => {
    const free = new Set(box.lower.keys())
    const chosen = [...order, ...factors].filter(
      ({ selection }) => selection.columns.every((j) => free.has(j)) && selection.columns.every((j) => free.delete(j)),
    )
    const rest = Int32Array.from(free)
    return outlineOf([...chosen, factorOf(rest, new BoxSet(boxAt(box, rest)))])
  })
  const least = (bound: (outline: Outline) => number): number => Math.min(...outlines.map(bound))
  const { center, radius } = outlines.reduce((a, b) =>
    b.outerBounds.radius < a.outerBounds.radius ? b : a,
  ).outerBounds
  return {
    outerBounds: { ...box, center, radius, norm1: least(({ outerBounds }) => outerBounds.norm1) },
    diameter: least(({ diameter }) => diameter),
    farthest: (from) => least((outline) => outline.farthest(from)),
    linearMinimum: (slope) => -least((outline) => -outline.linearMinimum(slope)),
  }
}
