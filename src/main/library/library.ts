import { mkdirSync, realpathSync } from 'node:fs'
import { dirname } from 'node:path'
import type { HistoryPage, RunQuery } from '@shared/api/contract'
import type { Reference } from '@shared/experiment/result'
import { Refusal } from '@shared/base/refusal'
import { Connection, timestamp } from './connection'
import { Dictionary } from './dictionary'
import { ifWritable } from './failures'
import { Files } from './files'
import { hasWords, queryRows } from './history'
import { openDatabase } from './open'
import { Ownership } from './ownership'
import { Problems } from './problems'
import { Runs } from './runs'
import { Sweeps } from './sweeps'

const UNDO_DAYS = 30
const INTERRUPTED = 'Subgrad was ended before this run was. What it had saved by then is kept.'

/** One SQLite file with runs, sweeps, saved problems and their data. Any number of processes may have it open. */
export class Library {
  readonly connection: Connection
  readonly ownership: Ownership
  readonly files: Files
  readonly runs: Runs
  readonly sweeps: Sweeps
  readonly problems: Problems
  readonly preferences: Dictionary<unknown>
  /** Reference optima, by the fingerprint of their problems. */
  readonly references: Dictionary<Reference>
  private seenVersion: unknown

  /** `label` names the library in messages. */
  constructor(
    readonly path: string,
    label = path,
  ) {
    createFolderOf(path)
    const database = openDatabase(path, label)
    database.function('has_words', { deterministic: true }, hasWords)
    this.connection = new Connection(database, label)
    this.ownership = new Ownership(realpathSync(path))
    this.files = new Files(this.connection)
    this.runs = new Runs(this.connection)
    this.sweeps = new Sweeps(this.connection)
    this.problems = new Problems(this.connection)
    this.preferences = new Dictionary(this.connection, 'preferences')
    this.references = new Dictionary(this.connection, 'known_references')
    this.refresh()
    ifWritable(() => this.purge())
  }

  /** Marks the runs of ended processes as interrupted. Tells whether that, or another process, changed anything. */
  refresh(): boolean {
    this.runs.saveLateEndings()
    const owners = this.connection.column<string>(
      'SELECT owner FROM runs WHERE owner IS NOT NULL UNION SELECT owner FROM sweeps WHERE owner IS NOT NULL',
    )
    const ended = owners.filter((owner) => !this.ownership.isAlive(owner))
    const marked = ended.length > 0 && ifWritable(() => ended.forEach((owner) => this.markInterrupted(owner)))
    const before = this.seenVersion
    this.seenVersion = this.connection.value('PRAGMA data_version')
    return marked || this.seenVersion !== before
  }

  history(query: RunQuery): HistoryPage {
    return queryRows(this.connection, this, query)
  }

  close(): void {
    this.connection.close()
  }

  private markInterrupted(owner: string): void {
    this.connection.transaction(() => {
      const interrupt = "UPDATE runs SET status = 'interrupted', message = ?, owner = NULL WHERE owner = ?"
      this.connection.run(interrupt, INTERRUPTED, owner)
      this.connection.run('UPDATE sweeps SET owner = NULL WHERE owner = ?', owner)
    })
    this.ownership.forget(owner)
  }

  /** Removes for good the runs whose deletion can no longer be undone, with the data that only they used. */
  private purge(): void {
    const expiry = timestamp(UNDO_DAYS)
    if (!this.connection.value('SELECT 1 FROM runs WHERE deleted_at < ? LIMIT 1', expiry)) return
    this.connection.transaction(() => {
      this.connection.run('DELETE FROM runs WHERE deleted_at < ?', expiry)
      this.files.removeUnused()
    })
  }
}

function createFolderOf(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
  } catch (error) {
    throw new Refusal(`The folder of the library ${path} cannot be created (${(error as NodeJS.ErrnoException).code}).`)
  }
}
