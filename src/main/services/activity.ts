import { setTimeout as delay } from 'node:timers/promises'
import type { Affected, RunSummary, SweepSummary } from '@shared/api/contract'
import { Refusal } from '@shared/base/refusal'
import type { Library } from '../library/library'
import type { Pool } from '../runs/pool'
import type { Source } from '../runs/source'
import type { Events } from './events'
import { LiveRun, type RunRequest } from './live-run'
import { LiveSweep, type SweepRequest } from './live-sweep'

/** A run that has not begun by now is waiting, or slow to prepare. */
const PATIENCE_MILLISECONDS = 1000

/** The runs and sweeps that the workbench has going. */
export class Activity {
  private readonly runs = new Map<string, LiveRun>()
  private readonly sweeps = new Map<LiveSweep, { library: Library; ended: Promise<unknown> }>()

  /** `check` refuses a bad experiment without waiting for the pool. */
  constructor(
    private readonly pool: Pool,
    private readonly events: Events,
    private readonly check: (source: Source, library: Library) => Promise<unknown>,
  ) {}

  /** Refuses a bad experiment; otherwise answers once the run is stored. */
  async startRun(library: Library, request: RunRequest): Promise<RunSummary> {
    const begun = Promise.withResolvers<'begun'>()
    const run = new LiveRun(this.pool, library, request, ({ id }) => {
      begun.resolve('begun')
      this.events.note(library, 'run', id)
    })
    this.runs.set(run.id, run)
    run.ended.catch(begun.reject).finally(() => this.runs.delete(run.id))
    try {
      const state = await Promise.race([begun.promise, delay(PATIENCE_MILLISECONDS, 'late', { ref: false })])
      if (state === 'late') await Promise.race([begun.promise, this.check(request.source, library)])
      await run.announce()
    } catch (error) {
      run.stop()
      throw error
    }
    this.events.note(library, 'run', run.id)
    return library.runs.summary(run.id)
  }

  /** Whichever process has the run stops it. */
  stopRun(library: Library, id: string): void {
    if (this.runs.has(id)) this.runs.get(id)!.stop()
    else library.runs.requestStop(id)
  }

  /** Stops at once what was deleted, if this process has it. */
  async stopDeleted(library: Library, { runs, sweeps }: Affected): Promise<void> {
    const ownRuns = runs.flatMap((id) => this.runs.get(id) ?? [])
    const ownSweeps = sweeps.flatMap((id) => this.findSweep(library, id) ?? [])
    for (const each of [...ownRuns, ...ownSweeps]) each.stop()
    await Promise.allSettled([
      ...ownRuns.map(({ ended }) => ended),
      ...ownSweeps.map((sweep) => this.sweeps.get(sweep)?.ended),
    ])
  }

  async startSweep(library: Library, request: SweepRequest): Promise<SweepSummary> {
    const sweep: LiveSweep = new LiveSweep(this.pool, library, request, (run) =>
      run ? this.events.note(library, 'run', run.id) : this.events.note(library, 'sweep', sweep.id),
    )
    await this.check(sweep.firstSource(), library)
    if (this.findSweep(library, sweep.id)) return library.sweeps.summary(sweep.id)
    const begun = sweep.begin()
    const ended = begun
      .then(() => sweep.finish())
      .catch((error: Error) => console.error(`A sweep ended early. ${error.message}`))
      .finally(() => {
        this.sweeps.delete(sweep)
        this.events.noteAll()
      })
    this.sweeps.set(sweep, { library, ended })
    await begun
    this.events.note(library, 'sweep', sweep.id)
    return library.sweeps.summary(sweep.id)
  }

  async stopSweep(library: Library, id: string): Promise<void> {
    const sweep = this.findSweep(library, id)
    sweep?.stop()
    if (sweep) await this.sweeps.get(sweep)?.ended
    else if (library.sweeps.summary(id).running)
      throw new Refusal('This sweep is running in another Subgrad, such as a terminal. Stop it there, with Ctrl-C.')
  }

  /** Stops everything, and waits until it is saved. */
  async close(): Promise<void> {
    for (const each of [...this.runs.values(), ...this.sweeps.keys()]) each.stop()
    await Promise.allSettled([...this.runs.values(), ...this.sweeps.values()].map(({ ended }) => ended))
  }

  private findSweep(library: Library, id: string): LiveSweep | undefined {
    return [...this.sweeps].find(([sweep, held]) => sweep.id === id && held.library === library)?.[0]
  }
}
