import { constantForm, subtractForms } from '../../conic/forms'
import type { Solvers } from '../../conic/program'
import { sizesOf } from '../../conic/sizes'
import { LEAST_SLACK } from '../../numeric/tolerances/sets'
import { norm } from '../../numeric/vector'
import type { Conditions } from '../conditions/conditions'
import { valueOfForm } from '../conditions/scalar'
import { isLimit, levelsOf, scaleOf } from '../conditions/unit-rows'
import type { SimpleSet } from '../simple-set'
import type { Inequalities } from './inequalities'
import { SetProgram } from './programs'
import { deepByPasses } from './shrunken-passes'

const SECONDS = 20
/** In an unbounded set, the point is sought up to this many times the set's scale inside. */
const REACH = 4
/** Past this many multiplications a pass, passes are tried before a solver. */
const LARGE = 3e4

/** A point s of C, and how far it is inside each inequality. */
export interface SlaterPoint {
  point: Float64Array
  halfSpaces: Float64Array
  nonlinear: Float64Array
}

function deepInRows(conditions: Conditions, clearsLimits: boolean, solvers: Solvers): Float64Array | null {
  const program = new SetProgram(conditions)
  const depth = program.variable()
  const reach = REACH * (sizesOf(levelsOf(conditions)).at(-1) ?? 1)
  program.atMostZero(subtractForms(depth, constantForm(reach)))
  program.hold((side) => (clearsLimits || !isLimit(side) ? depth : undefined))
  return solvers.estimate(program.maximize(depth), SECONDS)
}

/** A nonlinear constraint may fall forever. The search then keeps to a box, which grows until it holds a Slater point. */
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
 * A point deep inside every row and nonlinear constraint and, with `clearsLimits`, every limit, if there is one. Distances and the
 * values of nonlinear constraints have different units, so each kind has its own program and the two answers are averaged.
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

/** A point of `last` that is clearly inside every inequality and, with `clearsLimits`, every limit; null if none is found. */
export function findSlaterPoint(
  conditions: Conditions,
  inequalities: Inequalities,
  last: SimpleSet,
  clearsLimits: boolean,
  solvers: Solvers,
): SlaterPoint | null {
  const { lower, upper } = conditions
  const searches = [
    () => deepBySolver(conditions, clearsLimits, solvers),
    () => deepByPasses(inequalities, last, clearsLimits, REACH * scaleOf(conditions)),
  ]
  const isTrivial = inequalities.levels.length + inequalities.nonlinear.length === 0 && !clearsLimits
  if (isTrivial || inequalities.work > LARGE) searches.reverse()
  for (const search of searches) {
    const point = search()
    if (!point) continue
    last.project(point)
    const noise = LEAST_SLACK * norm(point)
    const halfSpaces = inequalities.violations(point).map((violation) => -violation)
    const nonlinear = Float64Array.from(inequalities.nonlinear, (piece) => -piece.value(point))
    const clearsLimit = (value: number, j: number): boolean =>
      lower[j] === upper[j] || Math.min(value - lower[j], upper[j] - value) > noise
    const isInside =
      halfSpaces.every((slack) => slack > noise) &&
      nonlinear.every((slack, k) => slack > noise * norm(inequalities.nonlinear[k].subgradient)) &&
      (!clearsLimits || point.every(clearsLimit))
    if (isInside) return { point, halfSpaces, nonlinear }
  }
  return null
}
