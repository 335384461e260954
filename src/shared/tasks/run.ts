import type { Input } from '../experiment/input'
import type { Hypothesis } from '../experiment/bounds'
import type { Snapshot, Status } from '../experiment/result'
import { compileProblem } from '../formula/compile'
import { parseNumberFormat } from '../inexact/number-formats'
import { Loop } from '../methods/loop'
import { atStart, type Iterate } from '../problem/iterate'
import { Recorder } from '../evidence/recorder'
import { Refusal } from '../base/refusal'
import { countOf, formatNumber } from '../base/text'
import type { Host, RunHooks } from './host'
import { Pace } from './pace'
import { measureByProjection } from './pilot'
import { jointSigns, mergeJoint } from '../problem/points'
import { Reporter, type Account } from './reporter'
import { chooseStepping } from './stepping'
import { prepareStudy, requireOptimum, type Study } from './study'
import { createTeam, machineryOf, type Team } from './team'

const UNVERIFIED_SWEEPS: Hypothesis = {
  statement: 'δ_C is measured at every step',
  holds: false,
  detail: 'unverified: no point lies strictly inside the set, so δ_C was measured at checkpoints only',
  remedy: 'Set method.retraction.kind to "projection", or write the inequalities that always bind as equalities.',
}

/** Gives the hook each step, and with a null step the last point. */
function stepLogger(
  { problem }: Study,
  iterates: Iterate[],
  onStep: NonNullable<RunHooks['onStep']>,
): (alpha: number | null) => void {
  const signs = jointSigns(problem)
  const [x, g] = [signs.slice(), signs.slice()]
  const [points, directions] = [iterates.map((each) => each.x), iterates.map((each) => each.direction)]
  let line = 0
  return (alpha) => {
    mergeJoint(problem, points, x)
    mergeJoint(problem, directions, g)
    for (let i = 0; i < g.length; i++) g[i] = signs[i] * g[i] + 0
    onStep({ line: line++, alpha, x, g: alpha === null ? null : g })
  }
}

/** What the sweeps and the number format met. */
function accountOfMachinery(
  { players, format }: Team,
  steps: number,
): Pick<Account, 'retraction' | 'arithmetic' | 'warnings'> {
  const sweeping = players.map(({ retraction }) => retraction).filter(({ exact }) => !exact)
  const sum = (key: 'sweeps' | 'missedTolerance'): number => sweeping.reduce((total, each) => total + each[key], 0)
  const [missedTolerance, held] = [sum('missedTolerance'), format?.outOfRange ?? 0]
  const warnings = []
  if (missedTolerance > 0)
    warnings.push(
      `The sweeps missed their tolerance ${countOf(missedTolerance, 'time')}. The bounds use the δ_C that was measured.`,
    )
  if (held > 0)
    warnings.push(
      `${format!.name} was too narrow for ${countOf(held, 'value')}; each was held at the end of its range.`,
    )
  return {
    retraction: {
      kind: (sweeping[0] ?? players[0].retraction).kind,
      ...(sweeping.length > 0 && { meanSweeps: sum('sweeps') / Math.max(1, steps * sweeping.length), missedTolerance }),
    },
    ...(format && {
      arithmetic: {
        format: format.name,
        overflows: format.kind === 'float' ? held : 0,
        saturations: format.kind === 'fixed' ? held : 0,
      },
    }),
    warnings,
  }
}

function runStudy(study: Study, hooks: RunHooks): Snapshot {
  const { problem, iterations, experiment, derivation, optimum } = study
  const { value, iterates } = atStart(problem)
  if (!iterates.every(({ subgradientSquares }) => Number.isFinite(value + subgradientSquares)))
    throw new Refusal('The objective overflows at the start. Give a start nearer the optimum, or rescale the data.', {
      field: 'problem.start',
    })
  const stepping = chooseStepping(study)
  const accuracy = experiment.method?.accuracy
  const recorder = new Recorder(problem, iterates, derivation.minimizerBall, accuracy !== undefined)
  const { tally } = recorder
  const team = createTeam(study, machineryOf(study), iterates, tally.recentErrors, optimum?.points)
  const isVerified = team.players.every(({ retraction }) => retraction.measures)
  const reporter = new Reporter(study, isVerified ? [] : [UNVERIFIED_SWEEPS])
  const log = hooks.onStep && stepLogger(study, iterates, hooks.onStep)
  const loop = new Loop(problem, team.players, stepping.createRule(), tally, log)
  const account = (status: Status, seconds: number, message?: string): Account => {
    const { warnings, ...machinery } = accountOfMachinery(team, tally.count)
    const facts = { status, message, seconds, plannedIterations: iterations, step: stepping.step }
    return { ...facts, ...machinery, warnings: [...stepping.warnings, ...warnings] }
  }

  hooks.onProgress?.(reporter.snapshot(recorder.peek(), account('running', 0)))
  const pace = new Pace()
  let [status, message]: [Status, string?] = ['running']
  while (status === 'running') {
    pace.time(Math.min(recorder.due, iterations) - tally.count, (steps) => loop.advance(steps))
    if (loop.failure) [status, message] = ['failed', loop.failure]
    else if (tally.count === iterations) status = 'finished'
    else if (hooks.shouldStop?.()) status = 'stopped'
    else if (tally.count === recorder.due) {
      if (recorder.isAtPowerOfTwo) measureByProjection(study, team.players, tally.recentErrors)
      if (reporter.note(recorder.checkpoint()) <= (accuracy ?? -1))
        [status, message] = [
          'finished',
          `The run ended early: the certificate is no wider than ${formatNumber(accuracy)}.`,
        ]
    }
    if (status === 'running' && hooks.onProgress)
      pace.report(() => hooks.onProgress!(reporter.snapshot(recorder.peek(), account('running', pace.seconds))))
  }
  const { seconds } = pace
  log?.(null)
  if (status !== 'failed') measureByProjection(study, team.players, tally.recentErrors)
  return reporter.snapshot(recorder.conclude(status !== 'finished'), account(status, seconds, message))
}

/** Runs the method, and says what the theory guarantees of the run and what it achieved. */
export async function runExperiment(input: Input, host: Host, hooks: RunHooks = {}): Promise<Snapshot> {
  parseNumberFormat(input.experiment.errors?.arithmetic)
  const study = await prepareStudy(compileProblem(input), input, host, { wantsReference: true })
  requireOptimum(study)
  return runStudy(study, hooks)
}
