import { LIMITS } from '../../base/limits'
import { certify } from '../../certificates/certify'
import type { CheckedBracket } from '../../certificates/evidence'
import { violationsOf } from '../../checker/feasibility'
import { Values } from '../../checker/values'
import type { KnownProblem, Study } from '../../evidence/study'
import type { Outcome, Snapshot } from '../../experiment/result'
import type { Experiment } from '../../experiment/schema'
import { fitByNewton } from '../../newton/fit'
import { exactly } from '../../numeric/enclosed'
import { nearestPoint } from '../../problem/problem'
import { METHODS } from '../../methods/table'
import { startingAt } from '../execution'
import type { RunHooks } from '../host'
import { runStudy } from '../run-study'
import { studyOf } from '../study'
import { AccuracyTest, widthAt, type Goal } from './accuracy-test'
import { workPerStep, type NewtonChoice, type OwnChoice } from './choice'
import { steppingFor } from './estimated-step'
import { unitsFor } from './units'

const FEWEST_STEPS = 20

export interface Attempt {
  bracket: CheckedBracket
  method: NonNullable<Outcome['method']>
  /** The record of a method's steps; or their number alone, where they were not steps on this problem. */
  snapshot?: Snapshot
  steps?: number
}

export interface AttemptOptions {
  goal: Goal
  /** The most multiplications to spend. */
  work: number
  /** What an earlier attempt has proved. This one starts from its point. */
  proved?: CheckedBracket
  hooks?: RunHooks
  /** The user's own step, if there is one. */
  step?: NonNullable<Experiment['method']>['step']
}

/** The problem with no errors and no bounds, under this method. */
export const exactStudy = (known: KnownProblem, method?: Experiment['method']): Study => ({
  ...studyOf(known, { problem: known.experiment.problem, method }),
  optimum: null,
  anchor: null,
  bounds: [],
})

/** Runs one of Subgrad's own methods, with restarts, until the goal is met or its work is spent. */
export function attemptByMethod(known: KnownProblem, choice: OwnChoice, options: AttemptOptions): Attempt {
  const { kind, reason, sweeps } = choice
  const { goal, work, proved, hooks = {}, step = METHODS[kind].steps.inSolve?.(known.problem) } = options
  const iterations = Math.min(
    LIMITS.iterations,
    Math.max(FEWEST_STEPS, Math.floor(work / workPerStep(known.problem, kind, sweeps))),
  )
  const retraction = { kind: sweeps ? 'cyclic' : 'projection' } as const
  // A solve has not yet projected its start onto an intersection.
  const starts = known.problem.players.map(({ set, start }, k) => proved?.points[k] ?? nearestPoint(set, start))
  const plain = startingAt(exactStudy(known, { kind, restart: true, iterations, step, retraction }), starts)
  // A step that the user gave, or will read in a log, is one in the user's units.
  const units = step === undefined && !hooks.onStep ? unitsFor(plain) : undefined
  const study = { ...plain, units }
  const method = { kind, ...(study.method.restarts && { restart: true }), reason }
  const test = new AccuracyTest(study, goal)
  return {
    ...runStudy(study, () => steppingFor(study), hooks, { task: 'solve', test, proved, method }),
    method,
  }
}

/** Null if Newton's method could not begin, or left the set. */
export function attemptByNewton(known: KnownProblem, choice: NewtonChoice, options: AttemptOptions): Attempt | null {
  const [{ problem, solvers }, { reason, sum }, { goal, hooks }] = [known, choice, options]
  const { point, touches, steps, errors } = fitByNewton(sum, hooks?.shouldStop)
  const [{ set, constraints }] = problem.players
  if ((!errors && steps === 0) || (!set.isBox && violationsOf(constraints, new Values(exactly(point))).length > 0))
    return null
  const evidence = { candidates: [[point]], bundles: [], averages: [], touches }
  const enough = (value: number): number => widthAt(goal, value) / 2
  const bracket = certify(problem, evidence, { solvers, minimizerBall: null, effort: 'quick', enough })
  return { bracket: { ...bracket, errors: errors && [errors] }, method: { kind: 'newton', reason }, steps }
}
