import { accessSync, constants, existsSync, statSync } from 'node:fs'
import Database from 'better-sqlite3'
import { Refusal } from '@shared/base/refusal'
import { damaged, explain, notALibrary, sqliteCode } from './failures'
import { APPLICATION_ID, MIGRATIONS } from './schema'

const BUSY_MILLISECONDS = 60_000
/** A larger library is not read through at every start; damage in it is refused when it is met. */
const CHECKED_BYTES = 32e6

/**
 * Opens a library, creating or migrating it if need be. `label` names it in messages.
 * A file that this release must not write to is refused before anything is written.
 */
export function openDatabase(path: string, label = path, migrations = MIGRATIONS): Database.Database {
  let database: Database.Database | undefined
  try {
    const format = existsSync(path) ? inspect(path, label, migrations.length) : 0
    const isOlder = format > 0 && format < migrations.length
    if (isOlder && !isWritable(path)) return migrateInMemory(path, migrations)
    database = new Database(path, { timeout: BUSY_MILLISECONDS })
    if (isOlder) backUp(database, format)
    useWriteAheadLog(database)
    // What is deleted for good is overwritten, so that no copy of the file passes it on.
    database.pragma('secure_delete = ON')
    if (format < migrations.length) migrate(database, migrations)
    return database
  } catch (error) {
    database?.close()
    throw explain(error, label)
  }
}

/** A writable connection would move an unfinished log into the file; a read-only one would leave a new log behind. */
export function openToRead(path: string): Database.Database {
  return new Database(path, { readonly: existsSync(`${path}-wal`), fileMustExist: true, timeout: BUSY_MILLISECONDS })
}

/** The library's format; 0 for an empty file. */
export function inspect(path: string, label: string, newest = MIGRATIONS.length): number {
  const database = openToRead(path)
  try {
    const [application, format, tables] = database
      .prepare('SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version')
      .raw()
      .get() as number[]
    const { size } = statSync(path)
    // SQLite takes a file of one byte for an empty database.
    if (application === 0 && format === 0 && tables === 0 && size !== 1) return 0
    if (application !== APPLICATION_ID || format < 1) throw notALibrary(label)
    if (format > newest)
      throw new Refusal(
        `The library ${label} was made by a newer version of Subgrad (format ${format}; this one reads up to ${newest}), ` +
          'and was left untouched. Update Subgrad.',
        { file: label },
      )
    if (size <= CHECKED_BYTES && database.pragma('quick_check(1)', { simple: true }) !== 'ok') throw damaged(label)
    return format
  } finally {
    database.close()
  }
}

/** With a write-ahead log, readers and the writer never wait for each other. */
function useWriteAheadLog(database: Database.Database): void {
  const deadline = Date.now() + BUSY_MILLISECONDS
  for (;;) {
    try {
      database.pragma('journal_mode = WAL')
      return
    } catch (error) {
      // When two processes create a library at once, this statement fails without waiting.
      if (sqliteCode(error) !== 'BUSY' || Date.now() > deadline) throw error
    }
  }
}

function backUp(database: Database.Database, format: number): void {
  database.prepare('VACUUM INTO ?').run(`${database.name}.format-${format}.${Date.now()}-${process.pid}.backup`)
}

function migrate(database: Database.Database, migrations: readonly string[]): void {
  const applyAll = database.transaction(() => {
    // Read again under the lock, since another process may have got here first.
    const format = database.pragma('user_version', { simple: true }) as number
    if (format >= migrations.length) return
    for (const migration of migrations.slice(format)) database.exec(migration)
    database.pragma(`application_id = ${APPLICATION_ID}`)
    database.pragma(`user_version = ${migrations.length}`)
  })
  applyAll.immediate()
}

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK)
    return true
  } catch {
    return false
  }
}

/** An older library that may only be read, such as a colleague's, is migrated in memory and then refuses every write. */
function migrateInMemory(path: string, migrations: readonly string[]): Database.Database {
  const file = openToRead(path)
  try {
    // Bytes 18 and 19 of the header ask for a write-ahead log, which a database in memory cannot have.
    const database = new Database(file.serialize().fill(1, 18, 20))
    migrate(database, migrations)
    database.pragma('query_only = ON')
    return database
  } finally {
    file.close()
  }
}
