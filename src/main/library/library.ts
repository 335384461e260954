import { mkdirSync, realpathSync } from 'node:fs'
import { dirname } from 'node:path'
import type { HistoryPage, RunQuery } from '@shared/api/contract'
import type { Reference } from '@shared/experiment/result'
import { Refusal } from '@shared/base/refusal'
import { Connection } from './connection'
import { Dictionary } from './dictionary'
import { Drafts } from './drafts'
import { ifWritable } from './failures'
import { Files } from './files'
import { hasWords, queryRows } from './history'
import { openDatabase } from './open'
import { Ownership } from './ownership'
import { Problems } from './problems'
import { Runs } from './runs'
import { SavedFigures } from './saved-figures'
import { Sweeps } from './sweeps'
import { retagged } from './tags'
import { Trash } from './trash'

const INTERRUPTED = 'Subgrad was ended before this run was. What it had saved by then is kept.'

/** One SQLite file with runs, sweeps, saved problems and their data. Any number of processes may have it open. */
export class Library {
  readonly connection: Connection
  readonly ownership: Ownership
  readonly files: Files
  readonly runs: Runs
  readonly sweeps: Sweeps
  readonly trash: Trash
  readonly problems: Problems
  readonly figures: SavedFigures
  readonly drafts: Drafts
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
    this.trash = new Trash(this.connection, this.files)
    this.sweeps = new Sweeps(this.connection, this.trash)
    this.figures = new SavedFigures(this.connection)
    this.drafts = new Drafts(this.connection)
    this.problems = new Problems(this.connection)
    this.preferences = new Dictionary(this.connection, 'preferences')
    this.references = new Dictionary(this.connection, 'known_references')
    this.refresh()
    ifWritable(() => this.trash.purge())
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

  /** Adds and removes tags of runs and sweeps. A sweep gives its own to the runs that it has yet to make. */
  tag(ids: string[], add: string[] = [], remove: string[] = []): void {
    this.connection.transaction(() => {
      for (const table of ['runs', 'sweeps']) {
        const select = `SELECT id, tags FROM ${table} WHERE id IN (SELECT value FROM json_each(?))`
        for (const { id, tags } of this.connection.all<{ id: string; tags: string }>(select, JSON.stringify(ids)))
          this.connection.update(table, id, { tags: retagged(tags, add, remove) })
      }
    })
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
}

function createFolderOf(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
  } catch (error) {
    throw new Refusal(`The folder of the library ${path} cannot be created (${(error as NodeJS.ErrnoException).code}).`)
  }
}
