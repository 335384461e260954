import { randomBytes } from 'node:crypto'
import { existsSync, rmSync } from 'node:fs'
import Database from 'better-sqlite3'
import { explain, sqliteCode } from './failures'

const OWNER_NAME = /^[0-9a-f]{16}$/

/**
 * Tells whether the process behind a run is alive. While it has runs, a process holds the operating system's lock on
 * an empty file beside the library. The lock ends with the process however that ends, lasts through a suspension, and
 * does not travel with a copy; a process id has none of these properties. SQLite is the portable way to take it.
 */
export class Ownership {
  private lock?: { owner: string; file: Database.Database; holders: number }

  /** `path` is the library's real path, the same for every process. */
  constructor(private readonly path: string) {}

  /** Gives the owner's name, which is alive until every `acquire` has had its `release`. */
  acquire(): string {
    this.lock ??= this.takeLock()
    this.lock.holders++
    return this.lock.owner
  }

  release(): void {
    if (!this.lock || --this.lock.holders > 0) return
    this.lock.file.close()
    this.forget(this.lock.owner)
    this.lock = undefined
  }

  isAlive(owner: string): boolean {
    if (owner === this.lock?.owner) return true
    if (!OWNER_NAME.test(owner) || !existsSync(this.lockPath(owner))) return false
    let file: Database.Database | undefined
    try {
      file = new Database(this.lockPath(owner), { readonly: true, timeout: 0 })
      file.pragma('user_version')
      return false
    } catch (error) {
      // A lock file that we may not open belongs to another user, and says nothing against its owner.
      return sqliteCode(error) === 'BUSY' || existsSync(this.lockPath(owner))
    } finally {
      file?.close()
    }
  }

  /** Removes the lock file of an owner that has ended. */
  forget(owner: string): void {
    try {
      if (OWNER_NAME.test(owner)) rmSync(this.lockPath(owner), { force: true })
    } catch {
      // Windows keeps a file that another process is probing. Unlocked, it means nothing.
    }
  }

  private takeLock(): NonNullable<Ownership['lock']> {
    const owner = randomBytes(8).toString('hex')
    try {
      const file = new Database(this.lockPath(owner))
      file.pragma('journal_mode = MEMORY')
      file.exec('BEGIN EXCLUSIVE')
      return { owner, file, holders: 0 }
    } catch (error) {
      throw explain(error, this.path)
    }
  }

  private lockPath(owner: string): string {
    return `${this.path}-lock-${owner}`
  }
}
