import { Refusal } from '../base/refusal'
import type { CheckedBracket } from '../certificates/evidence'
import { Recorder, type RecorderOptions } from '../evidence/recorder'
import type { Study } from '../evidence/study'
import type { Hypothesis } from '../experiment/bounds'
import type { Outcome, Snapshot, Status } from '../experiment/result'
import type { StepListener } from '../methods/loop'
import { atStart } from '../problem/iterate'
import { jointSigns, mergeJoint } from '../problem/points'
import type { Problem } from '../problem/problem'
import { requireWorkingOracle } from '../problem/user-oracle/user-oracle'
import { Execution, firstCutOf } from './execution'
import type { RunHooks } from './host'
import { findingsOf } from './outcome/findings'
import { probeLoneReply, withOracleVerdict } from './outcome/oracle-verdict'
import { Reporter, type Account } from './outcome/reporter'
import { Pace } from './pace'
import type { AccuracyTest } from './solving/accuracy-test'
import type { Stepping } from './stepping'

const UNVERIFIED_PASSES: Hypothesis = {
  statement: 'δ_C is measured at every step',
  holds: false,
  detail: 'unverified: no point lies strictly inside the set, so δ_C was measured at checkpoints only',
  remedy: 'Set method.retraction.kind to "projection", or write the inequalities that always bind as equalities.',
}

export interface RunOptions extends Omit<RecorderOptions, 'eager'> {
  /** Ends the run once its certificate is narrow. */
  test?: AccuracyTest
  task?: Outcome['task']
  /** How the result names the method, if not by its kind alone. */
  method?: Outcome['method']
}

/** Gives the hook each step in the user's order and sign, and with a null α the last point. */
function stepLogger(
  problem: Problem,
  onStep: NonNullable<RunHooks['onStep']>,
): (points: Float64Array[], alpha: number | null, directions: Float64Array[]) => void {
  const signs = jointSigns(problem)
  const [x, g] = [signs.slice(), signs.slice()]
  let line = 0
  return (points, alpha, directions) => {
    mergeJoint(problem, points, x)
    mergeJoint(problem, directions, g)
    for (let i = 0; i < g.length; i++) g[i] = signs[i] * g[i] + 0
    onStep({ line: line++, alpha, x, g: alpha === null ? null : g })
  }
}

function requireFiniteStart(problem: Problem): void {
  const { value, iterates } = atStart(problem)
  if (iterates.every(({ subgradientSquares }) => Number.isFinite(value + subgradientSquares))) return
  throw new Refusal('The objective overflows at the start. Give a start nearer the optimum, or rescale the data.', {
    field: 'problem.start',
  })
}

/** Takes the steps of any method, with its errors, its record, its progress reports and its stopping. */
export function runStudy(
  study: Study,
  chooseStepping: () => Stepping,
  hooks: RunHooks,
  options: RunOptions = {},
): { snapshot: Snapshot; bracket: CheckedBracket } {
  const { problem, experiment, iterations } = study
  const { test, task } = options
  requireFiniteStart(problem)
  const stepping = chooseStepping()
  requireWorkingOracle(problem)
  const rule = stepping.createRule()
  const log = hooks.onStep && stepLogger(problem, hooks.onStep)
  const execution = new Execution(study, rule, {
    firstCut: firstCutOf(study),
    onStep: log as StepListener,
    addsUpErrors: true,
  })
  const { tally, stepper, loop } = execution
  const recorder = new Recorder(study, tally, stepper, execution.errors.meters, {
    ...options,
    eager: test?.usesEstimates,
  })
  const reporter = new Reporter(study, {
    hypotheses: execution.retractions.every(({ measures }) => measures) ? [] : [UNVERIFIED_PASSES],
    plannedSteps: stepping.plannedSums,
    isOutOfRange: () => execution.isOutOfRange,
    ledger: execution.ledger,
  })
  const method = options.method ?? {
    kind: study.method.kind,
    ...(study.method.restarts && { restart: experiment.method?.restart ?? false }),
  }
  const account = (status: Status, seconds: number, message?: string): Account => {
    const { warnings, ...findings } = findingsOf(study, execution, rule, status)
    const facts = {
      status,
      message,
      seconds,
      plannedIterations: iterations,
      ...(task && { task }),
      method,
      step: stepping.step,
    }
    return { ...facts, ...findings, warnings: [...stepping.warnings, ...warnings] }
  }

  const report = (seconds: number): void =>
    hooks.onProgress?.(withOracleVerdict(problem, reporter.snapshot(recorder.peek(), account('running', seconds))))

  report(0)
  // A user's oracle may turn slow at any call.
  const pace = new Pace(problem.players[0].cost ? Infinity : 1)
  let [status, message]: [Status, string?] = ['running']
  while (status === 'running') {
    pace.time(Math.min(recorder.due, test?.due ?? Infinity, iterations) - tally.count, (steps) => loop.advance(steps))
    // A stop cuts short a call of the user's oracle, which is no failure.
    if (loop.failure) [status, message] = hooks.shouldStop?.() ? ['stopped'] : ['failed', loop.failure]
    else if (tally.count === iterations) status = 'finished'
    else if (hooks.shouldStop?.()) status = 'stopped'
    else {
      const isCheckpoint = tally.count === recorder.due
      if (isCheckpoint && recorder.isAtPowerOfTwo) execution.measureByProjection()
      const estimate = isCheckpoint ? reporter.note(recorder.checkpoint()) : Infinity
      message = test?.verdict(recorder, tally, estimate)
      if (message) status = 'finished'
    }
    if (status === 'running' && hooks.onProgress) pace.report(() => report(pace.seconds))
  }
  const { seconds } = pace
  log?.(stepper.points, null, stepper.directions)
  if (status !== 'failed') {
    execution.measureByProjection()
    execution.compareWithExactStep()
  }
  if (status === 'finished') probeLoneReply(problem)
  const reading = recorder.conclude(status !== 'finished', test?.enough)
  const [snapshot, checked] = [reporter.snapshot(reading, account(status, seconds, message)), reading.checked!]
  return { snapshot: withOracleVerdict(problem, snapshot, { checked, tally }), bracket: checked }
}
