import { Refusal } from '../base/refusal'
import { countOf } from '../base/text'
import { Auditor } from '../evidence/auditor'
import { Recorder } from '../evidence/recorder'
import type { Study } from '../evidence/study'
import { Tally } from '../evidence/tally'
import type { Input } from '../experiment/input'
import type { LogRow } from '../experiment/reports'
import type { Snapshot, Status } from '../experiment/result'
import { compileProblem, type CompiledProblem } from '../formula/compile'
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

/** An audit in progress. A row is taken as a step once the next one shows where it led. */
class Audit {
  private readonly tally: Tally
  private readonly recorder: Recorder
  private readonly auditor: Auditor
  private readonly reporter: Reporter
  private readonly pace = new Pace()

  constructor(
    private readonly study: Study,
    private previous: LogRow,
    private readonly hooks: RunHooks,
  ) {
    // Any row may be the last, so cuts are kept from the first.
    this.tally = new Tally(startsOf(study.problem), firstCutOf({ ...study, iterations: 0 }))
    this.auditor = new Auditor(study.problem, this.tally)
    this.recorder = new Recorder(study, this.tally, this.auditor, this.auditor.meters)
    this.reporter = new Reporter(study, { hypotheses: [], plannedSteps: () => null, isOutOfRange: () => false })
    this.showProgress()
  }

  /** Returns false if it was told to stop. */
  take(rows: LogRow[]): boolean {
    const { recorder, tally, hooks } = this
    for (const row of rows) {
      if (tally.count === recorder.due) this.reporter.note(recorder.checkpoint())
      this.auditor.step(this.previous, row)
      this.previous = row
      if (hooks.shouldStop?.()) return false
      if (tally.count % 16 === 0) this.pace.report(() => this.showProgress())
    }
    // The reader may reuse its arrays for the next batch.
    this.previous = { ...this.previous, x: this.previous.x.slice(), g: this.previous.g?.slice() ?? null }
    return true
  }

  conclude(status: Status): Snapshot {
    const { count, sum } = this.tally.steps
    if (status === 'finished' && count === 0)
      throw new Refusal('The log has one row. A step needs two: where it began, and where it led.')
    if (status === 'finished' && sum === 0)
      throw new Refusal('Every step in the log is 0. A guarantee needs a positive one.')
    const account = this.account(status)
    if (status === 'finished' && this.previous.alpha !== null)
      account.warnings.push('The step in the last row was left out, since the log does not say where it led.')
    return withOracleVerdict(
      this.study.problem,
      this.reporter.snapshot(this.recorder.conclude(status !== 'finished'), account),
    )
  }

  private showProgress(): void {
    this.hooks.onProgress?.(this.reporter.snapshot(this.recorder.peek(), this.account('running')))
  }

  private account(status: Status): Account {
    const { count, least, greatest } = this.tally.steps
    const { findings } = this.auditor
    const atKinks =
      `${countOf(findings.kinks, 'step')} of the log fell on a kink of f. There the solver may have taken another ` +
      'true subgradient than Subgrad does, so δ_f may be an overestimate.'
    return {
      status,
      plannedIterations: count,
      seconds: this.pace.seconds,
      method: { kind: 'subgradient' },
      step: { rule: 'log', ...(least === greatest && { alpha: least }) },
      retraction: { kind: 'projection' },
      audit: structuredClone(findings),
      warnings: findings.kinks > 0 ? [atKinks] : [],
    }
  }
}

/** A log is judged as steps of the subgradient method, which proximal steps on a smooth function are too. */
function asSubgradientSteps(input: Input, problem: CompiledProblem): Input {
  const { kind = 'subgradient', ...method } = input.experiment.method ?? {}
  if (METHODS[kind].isAuditable?.(problem)) return { ...input, experiment: { ...input.experiment, method } }
  throw new Refusal(
    `An audit cannot judge the method "${kind}": it measures each step against P(x − αg), which is the subgradient ` +
      "method's. Its runs measure their own errors.",
    { field: 'method.kind' },
  )
}

/** Measures the errors in another solver's log, which comes in batches of rows, and gives its guarantees. */
export async function auditExperiment(
  input: Input,
  host: Host,
  batches: AsyncIterable<LogRow[]>,
  hooks: RunHooks = {},
): Promise<Snapshot> {
  const problem = compileProblem(input)
  const judged = asSubgradientSteps(input, problem)
  let audit: Audit | undefined
  for await (const batch of batches) {
    let rows = batch
    if (!audit && batch.length > 0) {
      const start = zeroVectors(problem)
      splitJoint(problem, batch[0].x, start)
      const study = await prepareStudy(judged, host, { purpose: 'run', startOf: () => start })
      requireOptimum(study)
      audit = new Audit({ ...study, bounds: study.bounds.filter(isCertain) }, batch[0], hooks)
      rows = batch.slice(1)
    }
    if (audit && !audit.take(rows)) return audit.conclude('stopped')
  }
  if (!audit) throw new Refusal('The log has no rows.')
  return audit.conclude('finished')
}
