import { Refusal } from '../base/refusal'
import { applyBound, type Sizes } from '../evidence/apply-bound'
import type { Premises } from '../evidence/premises'
import { strongestBound } from '../evidence/standing'
import type { Study } from '../evidence/study'
import type { Bound, Bounds, Hypothesis } from '../experiment/bounds'
import type { Input } from '../experiment/input'
import type { CheckReport } from '../experiment/reports'
import type { Point } from '../experiment/result'
import { testHypotheses } from '../guarantees/hypotheses'
import { constantSteps, type StepSums } from '../guarantees/steps'
import { theoremFor } from '../guarantees/table'
import { knownValues } from '../guarantees/theorem'
import { METHODS, methodsThatFit } from '../methods/table'
import { distance } from '../numeric/vector'
import { iteratesAt } from '../problem/iterate'
import { toPoint, writePoint, zeroVectors } from '../problem/points'
import { nearestPoint, type Problem } from '../problem/problem'
import { errorsInAdvance, premisesInAdvance, reportedErrors } from './a-priori-errors'
import { autoStep } from './auto-step'
import { ledgerInAdvance } from './errors-by-step'
import type { Host } from './host'
import { secondsPerStep } from './pilot'
import { prepareStudy } from './prepare'
import { workPerStep } from './solving/choice'
import { chooseStepping } from './stepping'

/** A run of so many multiplications may take a second. */
const LONG_RUN = 5e8

const STEPS_UNKNOWN: Hypothesis = {
  statement: 'the steps are known in advance',
  holds: false,
  detail: 'only the run can add them up',
  remedy: 'The run gives this bound as it goes. For a guarantee in advance, take a constant step.',
}

function boundInAdvance(premises: Premises, steps: StepSums | null, sizes: Sizes, iterations: number): Bound {
  if (steps) return applyBound(premises, steps, sizes).bound
  const { name, extra } = premises
  const values = premises.valuesAt(constantSteps(0, iterations))
  const theorem = theoremFor(name, values)
  const testable = testHypotheses(theorem, knownValues(theorem, values), constantSteps(NaN, iterations))
  return { applies: false, value: null, terms: null, hypotheses: [...testable, ...extra, STEPS_UNKNOWN] }
}

function inspectPoint(problem: Problem, at: Point): CheckReport['at'] {
  const { players } = problem
  const points = writePoint(problem, at, zeroVectors(problem), 'The point')
  const missing = problem.variables.find(({ name }) => !Object.hasOwn(at, name))
  if (missing) throw new Refusal(`The point gives no value for "${missing.name}".`)
  const { value, iterates } = iteratesAt(problem, points)
  const slopes = iterates.map(({ direction }, k) => direction.map((entry) => (k === 0 ? problem.sign : -1) * entry))
  const nearest = points.map((point, k) => nearestPoint(players[k].set, point))
  return {
    value: problem.sign * value + 0,
    subgradient: toPoint(problem, slopes),
    projection: toPoint(problem, nearest),
    distance: Math.hypot(...points.map((point, k) => distance(point, nearest[k]))),
  }
}

function obstaclesTo(problem: Problem): CheckReport['method']['obstacles'] {
  const obstacles = Object.values(METHODS).map((method) => [method.kind, method.obstacle(problem)])
  return Object.fromEntries(obstacles.filter(([, obstacle]) => obstacle))
}

/** Timing takes a pilot run, which is not spent on a short run, nor on a user's oracle. */
function expectedSeconds(study: Study, alpha?: number): number | undefined {
  const { problem, method, iterations, stated, noOptimum } = study
  if (noOptimum || !problem.players[0].cost || iterations * workPerStep(problem, method.kind) < LONG_RUN)
    return undefined
  const seconds = iterations * secondsPerStep(study, alpha ?? autoStep(study, stated, iterations).alpha)
  return seconds < Infinity ? seconds : undefined
}

/** The setting, the constants and the hypotheses of an experiment, without running it. */
export async function checkExperiment(input: Input, host: Host, at?: Point): Promise<CheckReport> {
  const study = await prepareStudy(input, host, { purpose: 'check' })
  const { problem, method, iterations, noOptimum } = study
  const stepping = chooseStepping(study)
  const steps = stepping.plannedSums()
  const advance = errorsInAdvance(study, () => steps, steps?.greatest, iterations)
  const { table, premises, sizes } = premisesInAdvance(study, advance, steps)
  const rule = steps && stepping.createRule()
  const ledger = rule && ledgerInAdvance(study, advance, (t) => rule.next(t, 0, 0))
  const bounds: Bounds = Object.fromEntries(
    premises.map((each) => [
      each.name,
      boundInAdvance(each, ledger?.withSums(each.name, steps!) ?? steps, sizes, iterations),
    ]),
  )
  const strongest = strongestBound(bounds)
  return {
    setting: problem.setting,
    sense: problem.sign > 0 ? 'minimize' : 'maximize',
    sets: problem.players.map(({ set }) => set.description),
    closedForm: problem.players.every(({ set }) => Boolean(set.closedForm)),
    method: {
      kind: method.kind,
      fitting: methodsThatFit(problem).map(({ kind }) => kind),
      obstacles: obstaclesTo(problem),
    },
    constants: table.constants,
    missingConstants: table.missing,
    iterations,
    seconds: expectedSeconds(study, stepping.step.alpha),
    step: stepping.step,
    errors: reportedErrors(advance.errors, premises, sizes, steps),
    estimated: advance.estimated,
    bounds,
    guarantee: strongest ? { bound: strongest, value: bounds[strongest]!.value! } : null,
    ...(at && { at: inspectPoint(problem, at) }),
    warnings: [...(noOptimum ? [noOptimum] : stepping.warnings), ...study.warnings],
  }
}
