import { constantForm, subtractForms } from '../../conic/forms'
import type { Solvers } from '../../conic/program'
import { sizesOf } from '../../conic/sizes'
import { LEAST_SLACK, ROUNDING_SLACK } from '../../numeric/tolerances/sets'
import { largestMagnitude, norm } from '../../numeric/vector'
import type { Conditions, Row } from '../conditions/conditions'
import { valueOfForm } from '../conditions/scalar'
import { isLimit, levelsOf, scaleOf } from '../conditions/unit-rows'
import { Frame } from '../frame'
import type { SimpleSet } from '../simple-set'
import type { Inequalities } from './inequalities'
import type { NonlinearPiece } from './nonlinear-piece'
import { SetProgram } from './programs'
import { deepByPasses } from './shrunken-passes'

const SECONDS = 20
/** In an unbounded set, the point is sought up to this many times the set's scale inside. */
const REACH = 4
/** Past this many multiplications a pass, passes are tried before a solver. */
const LARGE = 3e4
const MOST_HALVINGS = 40
const MOST_CUT_ROUNDS = 20

/** A point s of C, and how far it is inside each inequality. */
export interface SlaterPoint {
  point: Float64Array
  halfSpaces: Float64Array
  nonlinear: Float64Array
}

/** The point must lie in `last`, and clear every inequality and, with `clearsLimits`, every limit. */
interface SlaterGoal {
  inequalities: Inequalities
  last: SimpleSet
  clearsLimits: boolean
  /** About a point of the set. */
  frame: Frame
}

function deepInRows(conditions: Conditions, clearsLimits: boolean, solvers: Solvers): Float64Array | null {
  const program = new SetProgram(conditions)
  const depth = program.variable()
  const reach = REACH * (sizesOf(levelsOf(conditions)).at(-1) ?? 1)
  program.atMostZero(subtractForms(depth, constantForm(reach)))
  program.hold((side) => (clearsLimits || !isLimit(side) ? depth : undefined))
  return solvers.estimate(program.maximize(depth), SECONDS)
}

/** A constraint may fall forever. The search then keeps to a box, which grows until it holds a Slater point. */
function deepInNonlinear(conditions: Conditions, solvers: Solvers): Float64Array | null {
  for (const share of [Infinity, REACH, 1e2, 1e4, 1e6]) {
    const width = share * scaleOf(conditions)
    const lower = conditions.lower.map((low, j) => (low > -Infinity ? low : Math.min(0, conditions.upper[j]) - width))
    const upper = conditions.upper.map((high, j) => (high < Infinity ? high : Math.max(0, lower[j]) + width))
    const program = new SetProgram({ ...conditions, lower, upper })
    const depth = program.variable()
    const point = solvers.estimate(program.hold(undefined, depth).maximize(depth), SECONDS / 4)
    if (point && valueOfForm(depth, point) > 0) return point
    if (point && width === Infinity) break
  }
  return null
}

/**
 * Distances and the values of nonlinear constraints have different units, so each kind has its own program, and the two
 * answers are averaged.
 */
function deepBySolver(conditions: Conditions, clearsLimits: boolean, solvers: Solvers): Float64Array | null {
  const { dimension, rows, nonlinear } = conditions
  const hasSides = clearsLimits || rows.some((row) => row.lower < row.upper)
  const points = [
    hasSides ? deepInRows(conditions, clearsLimits, solvers) : null,
    nonlinear.length > 0 ? deepInNonlinear(conditions, solvers) : null,
  ].filter((point) => point !== null)
  if (points.length === 0) return null
  return new Float64Array(dimension).map((_, j) => points.reduce((sum, point) => sum + point[j], 0) / points.length)
}

/** The slacks at a point of `last`, if each is more than noise. That is a distance, or how far each variable may be off. */
function slacksAt(point: Float64Array, goal: SlaterGoal, noise: number | Float64Array): SlaterPoint | null {
  const [least, sizes] = typeof noise === 'number' ? [noise, null] : [0, noise]
  const { inequalities, clearsLimits } = goal
  const { lower, upper } = inequalities.box.outerBounds
  const halfSpaces = inequalities.violations(point).map((violation) => -violation)
  const nonlinear = Float64Array.from(inequalities.nonlinear, (piece) => -piece.value(point))
  const clearsLimit = (value: number, j: number): boolean =>
    lower[j] === upper[j] || Math.min(value - lower[j], upper[j] - value) > (sizes?.[j] ?? least)
  const isInside =
    halfSpaces.every((slack, i) => slack > (sizes ? inequalities.sizeOfRow(i, sizes) : least)) &&
    inequalities.nonlinear.every(
      (piece, k) => nonlinear[k] > (sizes ? piece.sizeOfCut(sizes) : least * norm(piece.subgradient)),
    ) &&
    (!clearsLimits || point.every(clearsLimit))
  return isInside ? { point, halfSpaces, nonlinear } : null
}

/**
 * In balanced units, with the nonlinear constraints replaced by cuts: first at a point of the set, then at each deepest
 * point that fails. Points on the way back from it are tried too.
 */
function searchInBalance(conditions: Conditions, solvers: Solvers, goal: SlaterGoal): SlaterPoint | null {
  const { origin } = goal.frame
  const { nonlinear } = goal.inequalities
  const linear = {
    ...conditions,
    rows: [...conditions.rows, ...nonlinear.flatMap((piece) => piece.cutAt(origin) ?? [])],
  }
  const frame = goal.frame.isEven ? Frame.of(linear, origin) : goal.frame
  for (let round = 0; round < (goal.inequalities.work > LARGE ? 1 : MOST_CUT_ROUNDS); round++) {
    const deepest = deepInRows(frame.linearPart(linear), goal.clearsLimits, solvers)
    const cuts = new Map<NonlinearPiece, Row | null>()
    for (let halvings = 0; deepest && halvings < MOST_HALVINGS; halvings++) {
      const point = frame.toUser(deepest.map((value) => value / 2 ** halvings))
      goal.last.project(point)
      const noise = point.map((value, j) => ROUNDING_SLACK * Math.abs(value) + LEAST_SLACK * frame.units[j])
      const found = slacksAt(point, goal, noise)
      if (found) return found
      if (halvings > 0 && largestMagnitude(frame.fromUser(point)) < 1) continue
      for (const piece of nonlinear) if (piece.value(point) > 0) cuts.set(piece, piece.cutAt(point))
    }
    if (cuts.size === 0) break
    linear.rows.push(...[...cuts.values()].filter((cut) => cut !== null))
  }
  return null
}

/** Null if none is found. */
export function findSlaterPoint(conditions: Conditions, solvers: Solvers, goal: SlaterGoal): SlaterPoint | null {
  const { inequalities, last, clearsLimits, frame } = goal
  const searches = [
    () => deepBySolver(conditions, clearsLimits, solvers),
    () => deepByPasses(inequalities, last, clearsLimits, REACH * scaleOf(conditions)),
  ]
  const isTrivial = inequalities.levels.length + inequalities.nonlinear.length === 0 && !clearsLimits
  if (isTrivial || inequalities.work > LARGE) searches.reverse()
  for (const search of searches) {
    const point = search()
    if (point) last.project(point)
    const found = point && slacksAt(point, goal, LEAST_SLACK * norm(point))
    if (found) return found
  }
  return frame.isEven && inequalities.nonlinear.length === 0 ? null : searchInBalance(conditions, solvers, goal)
}
