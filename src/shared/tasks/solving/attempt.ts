import { LIMITS } from '../../base/limits'
import type { CheckedBracket } from '../../certificates/evidence'
import type { KnownProblem, Optimum, Study } from '../../evidence/study'
import type { Experiment } from '../../experiment/schema'
import { startingAt } from '../execution'
import type { RunHooks } from '../host'
import { runStudy, type RunOptions } from '../run-study'
import { constantStepping } from '../stepping'
import { studyOf } from '../study'
import { AccuracyTest, type Goal } from './accuracy-test'
import { workPerStep, type OwnChoice } from './choice'
import { steppingFor } from './estimated-step'
import { fitByScreening } from './screening'
import { unitsFor } from './units'

const FEWEST_STEPS = 20

export type Attempt = ReturnType<typeof runStudy>

export interface AttemptOptions {
  goal: Goal
  /** The most multiplications to spend. */
  work: number
  /** What an earlier attempt has proved. This one starts from its point. */
  proved?: CheckedBracket
  hooks?: RunHooks
  /** The user's own step, if there is one. */
  step?: NonNullable<Experiment['method']>['step']
  /** Variables that dilation is to leave where they start. */
  held?: Set<number>
}

/** The problem with no errors and no bounds, under this method. */
function exactStudy(known: KnownProblem, method: Experiment['method'], from?: (Float64Array | null)[]): Study {
  const study = {
    ...studyOf(known, { problem: known.experiment.problem, method }),
    optimum: null,
    anchor: null,
    bounds: [],
  }
  return from?.every((point) => point !== null) ? startingAt(study, from) : study
}

/** Runs one of Subgrad's own methods, with restarts, until the goal is met or its work is spent. */
export function attemptByMethod(known: KnownProblem, choice: OwnChoice, options: AttemptOptions): Attempt {
  const { kind, reason, sweeps, turn = Infinity } = choice
  const { goal, work, proved, held, hooks = {}, step = kind === 'subgradient' ? 'adaptive' : undefined } = options
  const iterations = Math.min(
    LIMITS.iterations,
    Math.max(FEWEST_STEPS, Math.floor(Math.min(work, turn) / workPerStep(known.problem, kind, sweeps))),
  )
  const plain = exactStudy(
    known,
    { kind, restart: true, iterations, step, retraction: { kind: sweeps ? 'cyclic' : 'projection' } },
    proved?.points,
  )
  // A step that the user gave, or will read in a log, is one in the user's units.
  const balanced = step === undefined && !hooks.onStep ? unitsFor(plain) : undefined
  const [{ start }] = plain.problem.players
  const study = { ...plain, units: held ? start.map((_, j) => (held.has(j) ? 0 : (balanced?.[j] ?? 1))) : balanced }
  const method = { kind, ...(study.method.restarts && { restart: true }), reason }
  const [test, isFollowed] = [new AccuracyTest(study, goal), turn < work]
  return runStudy(study, () => steppingFor(study), hooks, { task: 'solve', test, proved, method, isFollowed })
}

/** Checks a point like any other: as a run of no steps that starts there. */
function checkPoint(
  study: Study,
  { value, cuts, method }: { value: number } & Pick<RunOptions, 'cuts' | 'method'>,
  { goal, proved }: Pick<AttemptOptions, 'goal' | 'proved'>,
): Attempt {
  const still = { ...study, iterations: 0 }
  const stepping = { ...constantStepping('none', 1, still), step: { rule: 'none' } }
  const test = new AccuracyTest(still, goal)
  if (!study.problem.bilinear) test.expect(value, study.problem.players[0].start)
  return runStudy(still, () => stepping, {}, { task: 'solve', test, proved, method, cuts })
}

/** Checks an outside solver's point. */
export function attemptByPoint(
  known: KnownProblem,
  { solver, points, value }: Optimum,
  reason: string,
  options: Pick<AttemptOptions, 'goal' | 'proved'>,
): Attempt {
  const study = exactStudy(known, { retraction: { kind: 'projection' } }, points)
  return checkPoint(study, { value, method: { kind: solver, reason } }, options)
}

/** Runs a method on some of the rows of a tall sum, and checks what it finds on them all. */
export function attemptByScreening(
  known: KnownProblem,
  { kind, reason, tallSum }: OwnChoice,
  { goal, hooks = {} }: Pick<AttemptOptions, 'goal' | 'hooks'>,
): Attempt {
  const study = exactStudy(known, { kind })
  const widthAt = (value: number): number => goal.widthFor({ lower: value, upper: value, points: [null] })
  const { point, value, cuts, steps } = fitByScreening(study, tallSum!, widthAt, hooks)
  const found = { value, cuts, method: { kind, reason } }
  const { bracket, snapshot } = checkPoint(startingAt(study, [point]), found, { goal })
  const outcome = {
    ...snapshot.outcome,
    iterations: steps,
    ...(hooks.shouldStop?.() && { status: 'stopped' as const }),
  }
  return { bracket, snapshot: { ...snapshot, outcome } }
}
