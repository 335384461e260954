import { constantForm, scaleForm, subtractForms } from '../../conic/forms'
import type { Solvers } from '../../conic/program'
import { sizesOf } from '../../conic/sizes'
import { solveProgram } from '../../conic/solve'
import { LEAST_SLACK, ROUNDING_SLACK } from '../../numeric/tolerances/sets'
import { norm } from '../../numeric/vector'
import type { Conditions } from '../conditions/conditions'
import { isLimit, levelsOf, scaleOf } from '../conditions/unit-rows'
import type { Frame } from '../frame'
import type { SimpleSet } from '../simple-set'
import type { Inequalities } from './inequalities'
import { SetProgram } from './programs'
import { deepByPasses } from './shrunken-passes'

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

/** The point must lie in `last`, and clear every inequality and, with `clearsLimits`, every limit. */
interface SlaterGoal {
  inequalities: Inequalities
  last: SimpleSet
  clearsLimits: boolean
  /** About a point of the set. */
  frame: Frame
}

/** The deepest point, in the user's distance where the units are even and else in the frame's. A curve's depth is by its slope. */
function deepByProgram(
  conditions: Conditions,
  solvers: Solvers,
  { inequalities, clearsLimits, frame }: SlaterGoal,
): Float64Array | null {
  const unit = sizesOf(levelsOf(conditions)).at(-1) ?? 1
  const lengthOf = (columns: Int32Array, slope: Float64Array): number =>
    norm(slope.map((value, k) => value * (frame.isEven ? unit : frame.units[columns[k]])))
  const program = new SetProgram(conditions)
  const depth = program.variable()
  program.atMostZero(subtractForms(depth, constantForm(REACH)))
  program.hold(
    (side) =>
      clearsLimits || !isLimit(side)
        ? scaleForm(depth, lengthOf(side.row.columns, side.row.values) / norm(side.row.values))
        : undefined,
    (k) => {
      const piece = inequalities.nonlinear[k]
      return scaleForm(
        depth,
        Math.abs(piece.value(frame.origin)) / REACH + lengthOf(piece.columns, piece.subgradient) || 1,
      )
    },
  )
  const answer = solveProgram(program.maximize(depth), solvers, { center: frame.origin, isRough: true })
  return answer.status === 'optimal' ? answer.point.slice(0, conditions.dimension) : null
}

/** The slacks at a point of `last`, if each is more than the noise in the variables. */
function slacksAt(point: Float64Array, { inequalities, clearsLimits, frame }: SlaterGoal): SlaterPoint | null {
  const noise = point.map((value, j) => ROUNDING_SLACK * Math.abs(value) + LEAST_SLACK * frame.units[j])
  const { lower, upper } = inequalities.box.outerBounds
  const halfSpaces = inequalities.violations(point).map((violation) => -violation)
  const nonlinear = Float64Array.from(inequalities.nonlinear, (piece) => -piece.value(point))
  const clearsLimit = (value: number, j: number): boolean =>
    lower[j] === upper[j] || Math.min(value - lower[j], upper[j] - value) > noise[j]
  const isInside =
    halfSpaces.every((slack, i) => slack > inequalities.sizeOfRow(i, noise)) &&
    inequalities.nonlinear.every((piece, k) => nonlinear[k] > piece.sizeOfCut(noise)) &&
    (!clearsLimits || point.every(clearsLimit))
  return isInside ? { point, halfSpaces, nonlinear } : null
}

/** Null if none is found. */
export function findSlaterPoint(conditions: Conditions, solvers: Solvers, goal: SlaterGoal): SlaterPoint | null {
  const { inequalities, last, clearsLimits } = goal
  const isTrivial = inequalities.levels.length + inequalities.nonlinear.length === 0 && !clearsLimits
  const point =
    ((isTrivial || inequalities.work > LARGE) &&
      deepByPasses(inequalities, last, clearsLimits, REACH * scaleOf(conditions))) ||
    deepByProgram(conditions, solvers, goal)
  if (point) last.project(point)
  return point && slacksAt(point, goal)
}
