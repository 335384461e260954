import { Refusal } from '../base/refusal'
import { countOf, formatCount } from '../base/text'
import { ProjectedReplay } from '../evidence/audit/projected-replay'
import { ProximalReplay } from '../evidence/audit/proximal-replay'
import { requireStep, type Replay } from '../evidence/audit/replay'
import { WorstSteps } from '../evidence/audit/worst-steps'
import { ErrorLedger } from '../evidence/error-ledger'
import { Recorder } from '../evidence/recorder'
import type { Study } from '../evidence/study'
import { Tally } from '../evidence/tally'
import type { Input } from '../experiment/input'
import type { LogRow } from '../experiment/reports'
import type { Snapshot, Status } from '../experiment/result'
import { compileProblem } from '../formula/compile'
import { isCertain } from '../guarantees/table'
import { METHODS } from '../methods/table'
import { startsOf } from '../problem/iterate'
import { splitJoint, zeroVectors } from '../problem/points'
import { firstCutOf } from './execution'
import type { Host, RunHooks } from './host'
import { withOracleVerdict } from './outcome/oracle-verdict'
import { Reporter, type Account } from './outcome/reporter'
import { Pace } from './pace'
import { prepareStudy } from './prepare'
import { requireOptimum } from './study'

function replayFor({ problem, method, experiment, stated }: Study, tally: Tally): Replay {
  if (method.loggedSteps === 'projected') return new ProjectedReplay(problem, tally)
  const extrapolation = method.extrapolation?.(problem.players[0].start, experiment.method?.restart ?? false)
  return new ProximalReplay(problem, tally, stated[0].projection > 0, extrapolation)
}

/** An audit in progress. A row is taken as a step once the next one shows where it led. */
class Audit {
  private readonly tally: Tally
  private readonly replay: Replay
  private readonly recorder: Recorder
  private readonly reporter: Reporter
  private readonly enterErrors: (alpha: number) => void
  private readonly worst = new WorstSteps()
  private readonly pace = new Pace()

  constructor(
    private readonly study: Study,
    private previous: LogRow,
    private readonly hooks: RunHooks,
  ) {
    // Any row may be the last, so cuts are kept from the first.
    this.tally = new Tally(startsOf(study.problem), firstCutOf({ ...study, iterations: 0 }))
    this.replay = replayFor(study, this.tally)
    this.recorder = new Recorder(study, this.tally, this.replay, this.replay.meters)
    const ledger = new ErrorLedger(study)
    this.enterErrors = ledger.recorderOf(this.replay.meters)
    this.reporter = new Reporter(study, { hypotheses: [], plannedSteps: () => null, isOutOfRange: () => false, ledger })
    this.showProgress()
  }

  /** Whether it has seen a step that a guarantee can rest on. */
  get hasMoved(): boolean {
    return this.tally.steps.sum > 0
  }

  /** Returns false if it was told to stop. */
  take(rows: LogRow[]): boolean {
    const { recorder, tally, hooks } = this
    for (const next of rows) {
      const { previous: row } = this
      const t = tally.count
      requireStep(row)
      if (t === recorder.due) this.reporter.note(recorder.checkpoint())
      this.worst.note(t, row.line, this.replay.step(row, next.x))
      this.enterErrors(row.alpha)
      this.previous = next
      if (hooks.shouldStop?.()) return false
      if (tally.count % 16 === 0) this.pace.report(() => this.showProgress())
    }
    // The reader may reuse its arrays for the next batch.
    this.previous = { ...this.previous, x: this.previous.x.slice(), g: this.previous.g?.slice() ?? null }
    return true
  }

  finish(): Snapshot {
    if (this.tally.count === 0)
      throw new Refusal('The log has one row. A step needs two: where it began, and where it led.')
    if (!this.hasMoved) throw new Refusal('Every step in the log is 0. A guarantee needs a positive one.')
    const account = this.account('finished')
    if (this.previous.alpha !== null)
      account.warnings.push('The step in the last row was left out, since the log does not say where it led.')
    return this.conclude(account)
  }

  stop(): Snapshot {
    return this.conclude(this.account('stopped'))
  }

  /** What the rows before a faulty one show. */
  breakOff({ message }: Refusal): Snapshot {
    const [steps, line] = [countOf(this.tally.count, 'step'), formatCount(this.previous.line)]
    const account = this.account('failed')
    return this.conclude({
      ...account,
      message: `${message} The findings are those of the ${steps} up to line ${line}.`,
    })
  }

  private conclude(account: Account): Snapshot {
    const reading = this.recorder.conclude(account.status === 'stopped')
    return withOracleVerdict(this.study.problem, this.reporter.snapshot(reading, account))
  }

  private showProgress(): void {
    this.hooks.onProgress?.(this.reporter.snapshot(this.recorder.peek(), this.account('running')))
  }

  private account(status: Status): Account {
    const { method, experiment } = this.study
    const { count, least, greatest } = this.tally.steps
    const { findings } = this.worst
    const atKinks =
      `At ${countOf(findings.kinks, 'step')} the solver took the other side of a kink of f than Subgrad does. That is ` +
      'no fault, but it counts in δ_f, which is therefore an overestimate.'
    return {
      status,
      plannedIterations: count,
      seconds: this.pace.seconds,
      method: { kind: method.kind, ...(method.restarts && { restart: experiment.method?.restart ?? false }) },
      step: { rule: 'log', ...(least === greatest && { alpha: least }) },
      retraction: { kind: 'projection' },
      audit: findings,
      warnings: findings.kinks > 0 ? [atKinks] : [],
    }
  }
}

function requireAuditable({ experiment }: Input): void {
  const { kind = 'subgradient' } = experiment.method ?? {}
  if (METHODS[kind].loggedSteps) return
  const kinds = Object.values(METHODS).flatMap((method) => (method.loggedSteps ? [`"${method.kind}"`] : []))
  throw new Refusal(
    `An audit cannot judge the method "${kind}", since a log does not show all that its steps do. ` +
      `It judges ${new Intl.ListFormat('en-GB').format(kinds)}.`,
    { field: 'method.kind' },
  )
}

async function beginAudit(input: Input, host: Host, first: LogRow, hooks: RunHooks): Promise<Audit> {
  const problem = compileProblem(input)
  const start = zeroVectors(problem)
  splitJoint(problem, first.x, start)
  const study = await prepareStudy(input, host, { purpose: 'run', startOf: () => start })
  requireOptimum(study)
  return new Audit({ ...study, bounds: study.bounds.filter(isCertain) }, first, hooks)
}

/**
 * Measures the errors in another solver's log, which comes in batches of rows, and gives its guarantees. A faulty row
 * fails the audit, which keeps what the rows before it show.
 */
export async function auditExperiment(
  input: Input,
  host: Host,
  batches: AsyncIterable<LogRow[]>,
  hooks: RunHooks = {},
): Promise<Snapshot> {
  requireAuditable(input)
  let audit: Audit | undefined
  try {
    for await (const batch of batches) {
      const isFirst = !audit && batch.length > 0
      if (isFirst) audit = await beginAudit(input, host, batch[0], hooks)
      if (audit && !audit.take(isFirst ? batch.slice(1) : batch)) return audit.stop()
    }
  } catch (error) {
    if (error instanceof Refusal && audit?.hasMoved) return audit.breakOff(error)
    throw error
  }
  if (!audit) throw new Refusal('The log has no rows.')
  return audit.finish()
}
