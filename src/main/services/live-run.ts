import type { Draft } from '@shared/api/contract'
import { Refusal } from '@shared/base/refusal'
import type { Outcome } from '@shared/experiment/result'
import { describeError } from '../failure'
import { fingerprintOf, newId } from '../library/identity'
import type { Library } from '../library/library'
import { resultFrom, type Ending, type StoredResult } from '../library/runs'
import type { PackedSnapshot } from '../library/snapshots'
import { nameOf } from '../library/stored-draft'
import type { SweepPlace } from '../library/sweeps'
import { Program, type ProgramRequest } from '../oracle/program'
import { runWithOracle } from '../oracle/run-task'
import { Cancelled, type Pool } from '../runs/pool'
import type { RunTask } from '../runs/study-tasks'
import { keepFiles } from './keep-files'
import { keepReference, knownReference } from './references'

export interface RunRequest extends Omit<RunTask, 'knownReference' | 'link'> {
  /** Only the command line gives one. */
  oracle?: ProgramRequest
  tags?: string[]
  notes?: string
  /** The point of a sweep that the run is made for. */
  place?: SweepPlace
}

/** Equal for runs that give the same result. The adversary and Polyak's step use the reference, so that counts too. */
export const runFingerprint = (draft: Draft, useReference: boolean, oracle?: ProgramRequest): string =>
  fingerprintOf(draft, useReference, ...(oracle ? [oracle.digest] : []))

/** A snapshot of a million variables is slow to write, and this thread must stay free for most of the time. */
const REST_FACTOR = 4
const LONGEST_SAVE_MILLISECONDS = 500
/** While an oracle thinks there is no snapshot, and so no save that would see another process's request to stop. */
const STOP_POLL_MILLISECONDS = 500

const failure = (error: unknown): Ending => ({ status: 'failed', message: describeError(error), settled: false })

/** A run that is cut off never has its certificate checked, so the estimate of it goes. */
const withoutEstimate = (outcome: Outcome): Outcome => ({
  ...outcome,
  certificate: { lower: null, upper: null },
  summary: 'It ended before its certificate was checked, so nothing is proved of the optimum.',
})

/**
 * A run or an audit, from the queue to its end. It enters the library with its first snapshot, so that refused input
 * leaves nothing there, and later snapshots are saved as they come. With no library nothing is saved.
 */
export class LiveRun {
  readonly id = newId()
  /** Rejects only with a refusal, and only if the run was not announced. */
  readonly ended: Promise<StoredResult>
  snapshot: PackedSnapshot | null = null
  private readonly stopper = new AbortController()
  private storing?: Promise<void>
  private owner?: string
  private restUntil = 0
  private isAnnounced = false
  private libraryFailure?: Ending

  /** `onChange` is called after each snapshot has been saved, and after the ending. */
  constructor(
    pool: Pool,
    private readonly library: Library | null,
    private readonly request: RunRequest,
    private readonly onChange: (run: LiveRun) => void = () => {},
  ) {
    this.ended = this.execute(pool)
  }

  stop(): void {
    this.stopper.abort()
  }

  /** Stores the run now, though it may not have begun, so that its id can be given out. A refusal then fails it. */
  announce(): Promise<void> {
    this.isAnnounced = true
    return this.store()
  }

  private async execute(pool: Pool): Promise<StoredResult> {
    let ending: Ending
    try {
      this.snapshot = await this.compute(pool)
      const { status, message } = this.snapshot.outcome
      ending = { status, message, settled: status !== 'stopped' }
    } catch (error) {
      if (error instanceof Refusal && !this.isAnnounced) {
        await this.withdraw()
        throw error
      }
      if (this.snapshot) this.snapshot = { ...this.snapshot, outcome: withoutEstimate(this.snapshot.outcome) }
      ending = error instanceof Cancelled ? { status: 'stopped', settled: false } : failure(error)
    }
    if (this.storing || ending.status !== 'stopped') await this.save(ending)
    if (this.owner && this.libraryFailure) this.library!.runs.fail(this.id, this.libraryFailure)
    this.release()
    this.onChange(this)
    const { status, message } = this.libraryFailure ?? ending
    const run = { id: this.id, name: nameOf(this.request.source.draft), status, message }
    return this.snapshot ? resultFrom(run, this.snapshot.outcome) : run
  }

  private compute(pool: Pool): Promise<PackedSnapshot> {
    const { source, useReference, log, iterates, solve, oracle } = this.request
    const known = useReference && this.library ? knownReference(this.library, source.draft) : undefined
    const onProgress = (snapshot: PackedSnapshot): void => {
      this.snapshot = snapshot
      if (performance.now() >= this.restUntil) void this.save().then(() => this.onChange(this))
    }
    const task = { source, useReference, knownReference: known, log, iterates, solve }
    const poll = oracle && setInterval(() => this.heedStopRequest(), STOP_POLL_MILLISECONDS)
    const options = { onProgress, signal: this.stopper.signal }
    return runWithOracle(pool, 'run', task, oracle && new Program(oracle), options).finally(() => clearInterval(poll))
  }

  private heedStopRequest(): void {
    try {
      if (this.library?.runs.isStopRequested(this.id)) this.stop()
    } catch {
      // The next save reports a library that cannot be read.
    }
  }

  /** Saves the latest snapshot. A library that cannot be written ends the run. */
  private async save(ending?: Ending): Promise<void> {
    const { library } = this
    if (!library || this.libraryFailure) return
    try {
      await this.store()
      const before = performance.now()
      library.runs.save(this.id, this.snapshot, ending)
      this.restUntil = before + REST_FACTOR * Math.min(performance.now() - before, LONGEST_SAVE_MILLISECONDS)
      const reference = ending && this.snapshot?.outcome.reference
      if (reference) keepReference(library, this.request.source.draft, reference)
      if (!ending && library.runs.isStopRequested(this.id)) this.stop()
    } catch (error) {
      this.libraryFailure ??= failure(error)
      this.stop()
    }
  }

  private store(): Promise<void> {
    const create = async (library: Library): Promise<void> => {
      const { source, useReference, log, solve, tags, notes, place, oracle } = this.request
      await keepFiles(library, source)
      this.owner = library.ownership.acquire()
      // An audit and a solve never stand in for a run of the same experiment.
      const fingerprint = log || solve ? this.id : runFingerprint(source.draft, useReference, oracle)
      const kind = log ? 'audit' : 'run'
      const run = { id: this.id, kind, draft: source.draft, fingerprint, owner: this.owner, tags, notes } as const
      library.connection.transaction(() => {
        library.runs.create({ ...run, swept: Boolean(place) })
        if (place) library.sweeps.assign(place, this.id)
      })
    }
    return (this.storing ??= this.library ? create(this.library) : Promise.resolve())
  }

  /** A log can be refused after the audit was stored, as when all its steps are 0. */
  private async withdraw(): Promise<void> {
    try {
      await this.storing?.catch(() => {})
      if (this.owner) this.library!.runs.erase(this.id)
    } finally {
      this.release()
    }
  }

  private release(): void {
    if (this.owner) this.library!.ownership.release()
  }
}
