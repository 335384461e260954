import type { Input } from '../experiment/input'
import type { CheckReport } from '../experiment/reports'
import type { Bound, BoundName, Hypothesis } from '../experiment/bounds'
import type { Point } from '../experiment/result'
import { compileProblem } from '../formula/compile'
import { evaluateBound } from '../guarantees/evaluate'
import { testHypotheses } from '../guarantees/hypotheses'
import { constantSteps, type StepSums } from '../guarantees/steps'
import { theoremFor } from '../guarantees/table'
import { knownValues } from '../guarantees/theorem'
import { toErrorSizes } from '../problem/errors'
import { distance } from '../numeric/vector'
import { nearestPoint, type Problem } from '../problem/problem'
import { iteratesAt } from '../problem/iterate'
import { Refusal } from '../base/refusal'
import { foreseeErrors, premisesInAdvance } from './a-priori-errors'
import type { Host } from './host'
import { toPoint, writePoint, zeroVectors } from '../problem/points'
import type { Premises } from '../evidence/premises'
import { chooseStepping } from './stepping'
import { prepareStudy, warningsOf } from './study'
import { machineryOf } from './team'

const STEPS_UNKNOWN: Hypothesis = {
  statement: 'the steps are known in advance',
  holds: false,
  detail: 'only the run can add them up',
  remedy: 'The run gives this bound as it goes. For a guarantee in advance, take a constant step.',
}

function boundInAdvance({ name, values, extra }: Premises, steps: StepSums | null, iterations: number): Bound {
  if (steps) return evaluateBound(name, values, steps, { extra })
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

/** The setting, the constants and the hypotheses of an experiment, without running it. */
export async function checkExperiment(input: Input, host: Host, at?: Point): Promise<CheckReport> {
  const study = await prepareStudy(compileProblem(input), input, host, { wantsReference: false })
  const { problem, iterations, noOptimum } = study
  const stepping = chooseStepping(study)
  const steps = stepping.foresee()
  const foresight = foreseeErrors(study, machineryOf(study), steps?.greatest)
  const { table, premises } = premisesInAdvance(study, foresight)
  const bounds = premises.map((each): [BoundName, Bound] => [each.name, boundInAdvance(each, steps, iterations)])
  const [least] = bounds.filter(([, { applies }]) => applies).sort(([, a], [, b]) => a.value! - b.value!)
  return {
    setting: problem.setting,
    sense: problem.sign > 0 ? 'minimize' : 'maximize',
    sets: problem.players.map(({ set }) => set.description),
    constants: table.constants,
    missingConstants: table.missing,
    iterations,
    step: stepping.step,
    errors: toErrorSizes(foresight.errors),
    estimated: foresight.estimated,
    bounds: Object.fromEntries(bounds),
    guarantee: least ? { bound: least[0], value: least[1].value! } : null,
    ...(at && { at: inspectPoint(problem, at) }),
    warnings: [...(noOptimum ? [noOptimum] : stepping.warnings), ...warningsOf(study)],
  }
}
