import type { Plan } from '../experiment/reports'
import type { BoundName } from '../experiment/bounds'
import { LIMITS } from '../base/limits'
import { formatNumber } from '../base/text'
import { type BoundOptions, caveatsOf, evaluateBound } from './evaluate'
import { describeEmptyInterval, isEmpty, standingFailures, stepInterval } from './hypotheses'
import { bestStepOf, fastestStepOf, lowestBoundOf } from './schedules'
import { constantSteps, type ErrorSums, type StepSums } from './steps'
import { theoremFor } from './table'
import { termsOf } from './terms'
import { type Known, knownValues, type Theorem, unknownKeys, type Values } from './theorem'
import { describeErrorsInTheWay, floorOf, tolerancesOf } from './tolerances'

/** An accuracy asks for the fewest iterations; failing that, iterations ask for the best step; neither, for the floor. */
export interface PlanGoal {
  accuracy?: number
  iterations?: number
  /** Leaves out what the errors may be, which takes far longer than the plan. */
  isBrief?: boolean
}

/** The sums of errors that differ from step to step, at a constant step. `known` holds the largest. */
export type VaryingErrors = (known: Known, steps: StepSums) => ErrorSums[]

export interface PlanOptions extends BoundOptions {
  varying?: VaryingErrors
}

/** Such a bound has no closed form in α and T, so it is planned by search. */
const withVaryingErrors = (theorem: Theorem, varying: VaryingErrors): Theorem => ({
  ...theorem,
  coefficients: undefined,
  terms: (known, steps) => termsOf(theorem, known, { ...steps, errors: varying(known, steps) }),
})

/** Whether a plan names a run that can be made. */
export const isRunnable = ({ reachable, alpha, iterations }: Plan): boolean =>
  reachable && Boolean(alpha) && iterations !== null && iterations <= LIMITS.iterations

interface Question {
  theorem: Theorem
  known: Known
  /** The bound as `evaluateBound` gives it, so that a plan never promises more than a run is granted. */
  valueAt(alpha: number, iterations: number): number | null
}

/** With no distance to go or no slope, the best step would be 0 or ∞; 1 then stands in for the constant. */
function withStandIns(known: Known): Known {
  const groups = [['R'], ['G'], ['R1', 'R2'], ['G1', 'G2']]
  const zeros = groups.filter((group) => group.every((name) => known[name] === 0)).flat()
  return { ...known, ...Object.fromEntries(zeros.map((name) => [name, 1])) }
}

function planLength({ theorem, known, valueAt }: Question, iterations: number): Partial<Plan> {
  const alpha = bestStepOf(theorem, theorem.coefficients ? withStandIns(known) : known, iterations)
  const plan = { alpha, iterations, value: valueAt(alpha, iterations) }
  const fewest = theorem.leastIterations ?? 1
  if (iterations < fewest) return { ...plan, obstacle: `${theorem.title} needs at least ${fewest} iterations.` }
  return { ...plan, reachable: plan.value !== null }
}

/**
 * Without projection errors the floor is a limit as α → 0, and its step is given as 0. A bound that rises again has its
 * floor at a length, which is given too.
 */
function planFloor({ theorem, known, valueAt }: Question): Partial<Plan> {
  const { alpha, iterations } = lowestBoundOf(theorem, known)
  const plan = { reachable: true, alpha: alpha < Infinity ? alpha : null }
  return plan.alpha && iterations < Infinity ? { ...plan, iterations, value: valueAt(alpha, iterations) } : plan
}

function planAccuracy(
  { theorem, known, valueAt }: Question,
  accuracy: number,
  floor: number,
  isBrief?: boolean,
): Partial<Plan> {
  if (floor >= accuracy) {
    const verdict = `No run length gets this bound below ${formatNumber(floor)}.`
    return { obstacle: isBrief ? verdict : `${verdict} ${describeErrorsInTheWay(theorem, known, accuracy)}` }
  }
  const { alpha, length } = fastestStepOf(theorem, known, accuracy)
  const fewest = Math.max(theorem.leastIterations ?? 1, Math.ceil(length))
  // Rounding can leave the bound a hair above the accuracy, and a little more length mends that.
  for (let extra = 0; fewest + extra < Infinity; extra = Math.max(1, 2 * extra)) {
    const iterations = fewest + extra
    const value = valueAt(alpha, iterations)
    if (value === null || value > accuracy) continue
    const plan = { reachable: true, alpha, iterations, value }
    if (iterations <= LIMITS.iterations) return plan
    const obstacle = `That takes ${formatNumber(iterations)} iterations, and a run may have at most 10¹².`
    return { ...plan, obstacle: `${obstacle} Ask for less accuracy.` }
  }
  return { obstacle: 'That takes more iterations than can be counted. Ask for less accuracy.' }
}

/** Why no step and no run length can make the bound apply, if so. */
function standingObstacle({ theorem, known }: Question, accuracy = Infinity): string | undefined {
  const [failure] = standingFailures(theorem, known)
  if (failure) return `The hypothesis "${failure.statement}" fails: ${failure.detail}. ${failure.remedy}`
  if (theorem.coefficients?.(known).some(({ givenSum }) => givenSum !== undefined)) {
    return 'The given sums of b_t belong to one choice of steps, so there is nothing to plan. Use Theorem 5 or 6.'
  }
  const interval = stepInterval(theorem, known)
  if (!isEmpty(interval)) return undefined
  const remedy = describeErrorsInTheWay(theorem, known, accuracy)
  return `${describeEmptyInterval(interval)} ${remedy} The sharp bound on the best (sharpBest) takes any constant step.`
}

/** What one bound can promise at a constant step. Failed `options.extra` leave the plan, with `applies` false. */
export function planBound(name: BoundName, given: Values, goal: PlanGoal = {}, options: PlanOptions = {}): Plan {
  // The plan is itself the planned run.
  const values = { ...given, plannedCount: undefined, plannedSquares: undefined }
  const { accuracy, iterations } = goal
  const { varying } = options
  // No one size says how large an error that varies may be.
  const isBrief = goal.isBrief || varying !== undefined
  const stated = theoremFor(name, values, options.asPrinted)
  const theorem = varying ? withVaryingErrors(stated, varying) : stated
  const known = knownValues(theorem, values)
  const question: Question = {
    theorem,
    known,
    valueAt(alpha, count) {
      const steps = constantSteps(alpha, count)
      return evaluateBound(name, values, { ...steps, errors: varying?.(known, steps) }, options).value
    },
  }
  const complete = unknownKeys(theorem, known).length === 0
  const plan: Plan = {
    floor: null,
    reachable: false,
    alpha: null,
    iterations: null,
    value: null,
    interval: complete ? stepInterval(theorem, known) : { lower: 0, upper: Infinity },
    ...caveatsOf(known, options),
  }
  if (complete && accuracy !== undefined && !isBrief) plan.tolerances = tolerancesOf(theorem, known, accuracy)
  const doubts = options.extra?.filter(({ holds, assumed }) => assumed || !holds) ?? []
  if (doubts.length > 0) plan.hypotheses = doubts
  if (doubts.some(({ holds }) => !holds)) plan.applies = false

  const obstacle = standingObstacle(question, accuracy)
  if (obstacle) return { ...plan, obstacle }
  const floor = floorOf(theorem, known)
  if (accuracy !== undefined) return { ...plan, floor, ...planAccuracy(question, accuracy, floor, isBrief) }
  return { ...plan, floor, ...(iterations === undefined ? planFloor(question) : planLength(question, iterations)) }
}
