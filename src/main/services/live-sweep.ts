import { setImmediate } from 'node:timers/promises'
import type { Draft } from '@shared/api/contract'
import { pointName } from '@shared/experiment/point-name'
import type { Status } from '@shared/experiment/result'
import { expandSweep, type Sweep } from '@shared/experiment/sweep'
import { Refusal } from '@shared/base/refusal'
import { ifWritable } from '../library/failures'
import { fingerprintOf, idOf } from '../library/identity'
import type { Library } from '../library/library'
import { nameOf } from '../library/stored-draft'
import type { SweepPlace } from '../library/sweeps'
import type { ProgramRequest } from '../oracle/program'
import type { Pool } from '../runs/pool'
import type { Source } from '../runs/source'
import { keepFiles } from './keep-files'
import { LiveRun, runFingerprint, type RunRequest } from './live-run'

export interface SweepRequest {
  source: Source
  useReference: boolean
  /** Each run starts this program for itself. */
  oracle?: ProgramRequest
  /** Shard K of N, with K from 1, has every Nth point from the Kth on. */
  shard?: [number, number]
  tags?: string[]
  notes?: string
}

/** What became of one point of a sweep. */
export interface PointReport {
  position: number
  /** Field path → value. */
  point: Record<string, unknown>
  name: string
  status: Status
  message?: string
  /** Not given if nothing was stored. */
  runId?: string
  /** The library held the run already. */
  skipped?: boolean
  refusal?: Refusal
}

/** The same on every machine, so that the shards of a sweep merge into one. */
export const sweepIdOf = (draft: Draft, useReference: boolean, oracle?: ProgramRequest): string =>
  idOf(fingerprintOf(draft, useReference, Object.entries(draft.experiment.sweep!), ...(oracle ? [oracle.digest] : [])))

/** The points of a sweep that the library does not hold yet, run on a pool. */
export class LiveSweep {
  readonly id: string
  /** The points of this shard. */
  readonly positions: number[]
  readonly reports: PointReport[] = []
  private readonly running = new Set<LiveRun>()
  private computed = 0
  private readonly sweep: Sweep
  private owner = ''
  private isStopped = false

  /** `onChange` is called for each snapshot of a run, with the run, and for each point that is done. */
  constructor(
    private readonly pool: Pool,
    private readonly library: Library,
    private readonly request: SweepRequest,
    private readonly onChange: (run?: LiveRun) => void = () => {},
  ) {
    const { source, useReference, oracle, shard: [index, count] = [1, 1] } = request
    this.sweep = expandSweep(source.draft.experiment)
    if (this.sweep.fields.length === 0) {
      const example = '"sweep": {"errors.seed": [1, 2, 3]}, or --set "sweep.errors.seed=[1,2,3]"'
      throw new Refusal(`The experiment has no sweep. Give it one, as in ${example}.`, { field: 'sweep' })
    }
    this.id = sweepIdOf(source.draft, useReference, oracle)
    this.positions = [...Array(this.sweep.total).keys()].filter((position) => position % count === index - 1)
  }

  /** The points of all shards. */
  get total(): number {
    return this.sweep.total
  }

  /** The points that are done, and those of them that had to be run. One that is running counts in part. */
  progress(): { done: number; computed: number } {
    const outcomes = [...this.running].flatMap(({ snapshot }) => snapshot?.outcome ?? [])
    const partial = outcomes.reduce((sum, { iterations, plannedIterations }) => sum + iterations / plannedIterations, 0)
    return { done: this.reports.length + partial, computed: this.computed + partial }
  }

  firstSource(): Source {
    const { source } = this.request
    return { ...source, draft: { ...source.draft, experiment: this.sweep.at(0).experiment } }
  }

  /** Stores the sweep, as running. `finish` must follow. */
  async begin(): Promise<void> {
    const { library, sweep } = this
    const { source, tags, notes } = this.request
    await keepFiles(library, source)
    this.owner = library.ownership.acquire()
    try {
      library.sweeps.begin({
        id: this.id,
        draft: source.draft,
        fields: sweep.fields,
        total: sweep.total,
        owner: this.owner,
        tags,
        notes,
      })
    } catch (error) {
      library.ownership.release()
      throw error
    }
  }

  /** Runs the points, and reports on those that it got to, in their order. */
  async finish(): Promise<PointReport[]> {
    const queue = this.positions.values()
    try {
      const lanes = await Promise.allSettled(Array.from({ length: this.pool.size }, () => this.workThrough(queue)))
      for (const lane of lanes) if (lane.status === 'rejected') throw lane.reason
    } finally {
      ifWritable(() => this.library.sweeps.end(this.id, this.owner))
      this.library.ownership.release()
    }
    return this.reports.sort((a, b) => a.position - b.position)
  }

  stop(): void {
    this.isStopped = true
    for (const run of this.running) run.stop()
  }

  private async workThrough(queue: Iterable<number>): Promise<void> {
    for (const position of queue) {
      // Skipping points waits for nothing, and must still let signals and requests through.
      await setImmediate()
      if (this.isStopped) return
      try {
        const annotation = this.library.sweeps.annotationOf(this.id)
        // It was deleted, perhaps by another process.
        if (!annotation) return this.stop()
        this.reports.push(await this.visit(position, annotation))
      } catch (error) {
        this.stop()
        throw error
      }
      this.onChange()
    }
  }

  private async visit(position: number, annotation: Pick<RunRequest, 'tags' | 'notes'>): Promise<PointReport> {
    const { sweeps, connection } = this.library
    const place = { sweepId: this.id, position }
    const { source, useReference, oracle } = this.request
    let point = {}
    let name = `${nameOf(source.draft)} (point ${position + 1})`
    try {
      const { values, experiment } = this.sweep.at(position)
      point = Object.fromEntries(this.sweep.fields.map((field, k) => [field, values[k]]))
      name = pointName(nameOf(source.draft), point)
      const draft = { ...source.draft, experiment: { ...experiment, name } }
      const fingerprint = runFingerprint(draft, useReference, oracle)
      const held = connection.transaction(() => {
        sweeps.savePoint({ ...place, point })
        const settled = sweeps.settledRun(place, fingerprint)
        if (settled) sweeps.assign(place, settled.runId)
        return settled
      })
      if (held) return { position, point, name, ...held, skipped: true }
      const request = { source: { ...source, draft }, useReference, oracle, place, ...annotation }
      return { position, point, name, ...(await this.run(request)) }
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal
      const { message } = refusal
      sweeps.savePoint({ ...place, point, refusal: message })
      return { position, point, name, status: 'failed', message, refusal }
    }
  }

  private async run(
    request: RunRequest & { place: SweepPlace },
  ): Promise<Pick<PointReport, 'runId' | 'status' | 'message'>> {
    const { runs, sweeps } = this.library
    const run = new LiveRun(this.pool, this.library, request, this.onChange)
    this.running.add(run)
    const { id, status, message } = await run.ended.finally(() => this.running.delete(run))
    this.computed++
    if (!runs.has(id)) return { status, message }
    // Another process that runs the same sweep may have begun an attempt of its own since.
    if (status === 'finished') ifWritable(() => sweeps.assign(request.place, id))
    return { runId: id, status, message }
  }
}
