import type Database from 'better-sqlite3'
import { explain } from './failures'

const CHECKPOINT_MILLISECONDS = 200

export type Row = Record<string, unknown>

/** A database with cached statements and errors in plain words. Values are always bound, never spliced into SQL. */
export class Connection {
  private readonly statements = new Map<string, Database.Statement>()
  private checkpoint?: NodeJS.Timeout

  constructor(
    readonly database: Database.Database,
    readonly label: string,
  ) {}

  get<T>(sql: string, ...values: unknown[]): T | undefined {
    return this.explained(() => this.prepare(sql).get(...values) as T | undefined)
  }

  all<T>(sql: string, ...values: unknown[]): T[] {
    return this.explained(() => this.prepare(sql).all(...values) as T[])
  }

  /** The first column of each row. */
  column<T>(sql: string, ...values: unknown[]): T[] {
    return this.all<Row>(sql, ...values).map((row) => Object.values(row)[0] as T)
  }

  value<T>(sql: string, ...values: unknown[]): T | undefined {
    return this.column<T>(sql, ...values)[0]
  }

  /** Gives the number of rows changed. */
  run(sql: string, ...values: unknown[]): number {
    this.checkpointSoon()
    return this.explained(() => this.prepare(sql).run(...values).changes)
  }

  /** The keys of `row` are column names, and come from our own code. */
  insert(table: string, row: Row, onConflict: 'ABORT' | 'IGNORE' | 'REPLACE' = 'ABORT'): number {
    const columns = Object.keys(row)
    const places = columns.map((column) => `@${column}`)
    return this.run(`INSERT OR ${onConflict} INTO ${table} (${columns.join()}) VALUES (${places.join()})`, row)
  }

  /** Sets the columns of `row` that are not undefined. */
  update(table: string, id: string, row: Row): void {
    const columns = Object.keys(row).filter((column) => row[column] !== undefined)
    if (columns.length === 0) return
    const assignments = columns.map((column) => `${column} = ?`)
    this.run(`UPDATE ${table} SET ${assignments.join()} WHERE id = ?`, ...columns.map((column) => row[column]), id)
  }

  /** Takes the write lock at the start: a transaction that asks for it later fails where this one waits. */
  transaction<T>(work: () => T): T {
    this.checkpointSoon()
    return this.explained(() => this.database.transaction(work).immediate())
  }

  close(): void {
    clearTimeout(this.checkpoint)
    this.database.close()
  }

  /** Keeps the file itself current, so that a copy made without the log, even after a crash, lacks next to nothing. */
  private checkpointSoon(): void {
    this.checkpoint ??= setTimeout(() => {
      this.checkpoint = undefined
      try {
        this.database.pragma('wal_checkpoint(PASSIVE)')
      } catch {
        // The data is safe in the log, and the next write reports what is wrong with the disk.
      }
    }, CHECKPOINT_MILLISECONDS).unref()
  }

  private prepare(sql: string): Database.Statement {
    if (!this.statements.has(sql)) this.statements.set(sql, this.database.prepare(sql))
    return this.statements.get(sql)!
  }

  private explained<T>(work: () => T): T {
    try {
      return work()
    } catch (error) {
      throw explain(error, this.label)
    }
  }
}

/** ISO 8601, which sorts as text. */
export const timestamp = (daysAgo = 0): string => new Date(Date.now() - daysAgo * 86_400_000).toISOString()
