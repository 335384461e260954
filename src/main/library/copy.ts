import { closeSync, createReadStream, createWriteStream } from 'node:fs'
import { existsSync, openSync, readSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type Database from 'better-sqlite3'
import { Failure } from '../failure'
import { explain, notALibrary, sqliteCode } from './failures'
import { inspect, isWritable, openToRead } from './open'

const SIGNATURE = 'SQLite format 3'

/** Whether the file is meant as a database, by its first bytes or by its name. */
export function isDatabase(path: string): boolean {
  const start = Buffer.alloc(SIGNATURE.length)
  try {
    if (!statSync(path).isFile()) return false
    const file = openSync(path, 'r')
    readSync(file, start)
    closeSync(file)
  } catch {
    // Whoever reads it next says why it cannot be read.
    return false
  }
  return start.toString() === SIGNATURE || /\.(sqlite3?|db)$/i.test(path)
}

/** Copies a library as it is at one moment, with whatever its log holds. Refuses what `openDatabase` refuses. */
export async function copyDatabase(path: string, label: string, destination: string): Promise<void> {
  // SQLite cannot read a library without making a log beside it. With no log, nobody has it open.
  const isCopiedPlainly = !existsSync(`${path}-wal`) && !(isWritable(path) && isWritable(dirname(path)))
  if (isCopiedPlainly) await pipeline(createReadStream(path), createWriteStream(destination))
  let database: Database.Database | undefined
  try {
    if (inspect(isCopiedPlainly ? destination : path, label) === 0) throw notALibrary(label)
    if (isCopiedPlainly) return
    database = openToRead(path)
    // Outside a transaction, the copy would start again at each write of another process.
    database.exec('BEGIN; SELECT count(*) FROM sqlite_schema')
    await database.backup(destination)
  } catch (error) {
    // Once the source is open, it is the copy that cannot be written.
    if (database && ['FULL', 'IOERR'].includes(sqliteCode(error))) {
      const place = dirname(dirname(destination))
      throw new Failure(`A working copy of ${label} could not be written in ${place}. That disk may be full.`)
    }
    throw explain(error, label)
  } finally {
    database?.close()
  }
}
