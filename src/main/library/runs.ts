import type { Draft, RunDetail, RunQuery, RunSummary } from '@shared/api/contract'
import type { Outcome, RunResult, Status } from '@shared/experiment/result'
import { encodeJson } from '@shared/base/json'
import { Refusal } from '@shared/base/refusal'
import { VERSION } from '../paths'
import { timestamp, type Connection } from './connection'
import { ifWritable } from './failures'
import { figureColumns, figuresBeforeStart, figuresOf, readRunRow, RUN_COLUMNS, type RunRow } from './figures'
import { findId } from './find-id'
import { queryHistory, type History } from './history'
import { decodeOutcome, unpackCurves, type PackedSnapshot } from './snapshots'
import { draftColumns, draftFrom, nameOf, type DraftColumns } from './stored-draft'
import { tagsColumn } from './tags'

export interface Annotation {
  name?: string
  tags?: string[]
  notes?: string
}

export interface NewRun extends Omit<Annotation, 'name'> {
  id: string
  kind: RunSummary['kind']
  /** Its files must be in the library already. */
  draft: Draft
  fingerprint: string
  owner: string
  /** Whether a sweep makes it. */
  swept?: boolean
}

export interface Ending {
  status: Status
  message?: string
  /** The method itself ended the run, so that running it again would give the same. */
  settled: boolean
}

type BareResult = Pick<RunResult, 'id' | 'name' | 'status' | 'message'>

/** A run that has had no snapshot has only an id, a name, a status and perhaps a message. */
export type StoredResult = RunResult | BareResult

/** The last snapshot of a run that was cut off still says `running`; the ending has the last word. */
export function resultFrom(run: BareResult, outcome: Outcome): RunResult {
  const { id, name, status, message = outcome.message } = run
  return { id, name, ...outcome, status, ...(message === undefined ? {} : { message }) }
}

export class Runs {
  /** Endings that a full disk kept out of the library. This process shows them all the same. */
  private readonly unsaved = new Map<string, Ending>()

  constructor(private readonly connection: Connection) {}

  create({ id, kind, draft, fingerprint, owner, swept = false, tags = [], notes = '' }: NewRun): void {
    const { problem } = draft.experiment
    this.connection.transaction(() => {
      this.connection.insert('runs', {
        id,
        name: nameOf(draft),
        kind,
        created_at: timestamp(),
        made_by: VERSION,
        status: 'running',
        formula: (problem.minimize ?? problem.maximize ?? '').slice(0, 1000),
        tags: tagsColumn(tags),
        notes,
        fingerprint,
        swept: Number(swept),
        owner,
        ...figureColumns(figuresBeforeStart(draft.experiment, kind)),
      })
      this.connection.insert('run_details', { id, ...draftColumns(draft) })
    })
  }

  /** Saves a snapshot, the ending, or both at once. */
  save(id: string, snapshot: PackedSnapshot | null, ending?: Ending): void {
    this.connection.transaction(() => {
      if (snapshot) {
        this.connection.update('runs', id, figureColumns(figuresOf(snapshot.outcome)))
        this.connection.update('run_details', id, { outcome: encodeJson(snapshot.outcome), curves: snapshot.curves })
      }
      if (ending) this.connection.update('runs', id, { ...ending, settled: Number(ending.settled), owner: null })
    })
  }

  /** Ends a run whose snapshots could not be written. The ending itself is saved as soon as it can be. */
  fail(id: string, ending: Ending): void {
    this.unsaved.set(id, ending)
    this.saveLateEndings()
  }

  saveLateEndings(): void {
    for (const [id, ending] of this.unsaved) if (ifWritable(() => this.save(id, null, ending))) this.unsaved.delete(id)
  }

  /** Whichever process has the run sees this at its next save. */
  requestStop(id: string): void {
    this.connection.run("UPDATE runs SET stop_requested = 1 WHERE id = ? AND status = 'running'", id)
  }

  isStopRequested(id: string): boolean {
    return this.connection.value('SELECT stop_requested OR deleted_at IS NOT NULL FROM runs WHERE id = ?', id) === 1
  }

  list(query: RunQuery = {}): History {
    const history = queryHistory(this.connection, query)
    return { ...history, runs: history.runs.map((run) => (this.unsaved.has(run.id) ? this.summary(run.id) : run)) }
  }

  has(id: string): boolean {
    return this.connection.value('SELECT 1 FROM runs WHERE id = ?', id) === 1
  }

  /** The id that `start` is, or is the beginning of. */
  find(start: string): string {
    return findId(this.connection, start, { kinds: ['run'] }).id
  }

  summary(id: string): RunSummary {
    return readRunRow(this.row(id))
  }

  result(id: string): StoredResult {
    const { name, status, message } = this.row(id)
    const run = { id, name, status, message: message ?? undefined }
    const outcome = this.connection.value<string | null>('SELECT outcome FROM run_details WHERE id = ?', id)
    return outcome ? resultFrom(run, decodeOutcome(outcome)) : run
  }

  detail(id: string): RunDetail {
    const row = this.row(id)
    const result = this.result(id)
    const details = this.connection.get<DraftColumns & { curves: Uint8Array | null }>(
      'SELECT experiment, files, curves FROM run_details WHERE id = ?',
      id,
    )!
    return {
      summary: readRunRow(row),
      draft: draftFrom(details),
      result: 'observed' in result ? result : null,
      message: result.message,
      checkpoints: unpackCurves(details.curves),
      madeBy: row.made_by,
    }
  }

  annotate(id: string, { name, tags, notes }: Annotation): RunSummary {
    this.connection.update('runs', id, { name: name?.trim() || undefined, tags: tags && tagsColumn(tags), notes })
    return this.summary(id)
  }

  /** Takes back a run that was refused after it had been stored. */
  erase(id: string): void {
    this.connection.run('DELETE FROM runs WHERE id = ?', id)
  }

  private row(id: string): RunRow {
    const row = this.connection.get<RunRow>(`SELECT ${RUN_COLUMNS} FROM runs r WHERE id = ?`, id)
    if (!row) throw new Refusal(`There is no run "${id}" in the library ${this.connection.label}.`)
    return { ...row, ...this.unsaved.get(id) }
  }
}
