import { createHash } from 'node:crypto'
import { closeSync, openSync, readSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { Refusal } from '@shared/base/refusal'
import { timestamp, type Connection } from './connection'

/** Each chunk is a transaction of its own, so that a large file keeps no other writer waiting. */
const CHUNK_BYTES = 1 << 20

export function* chunksOnDisk(path: string): Generator<Uint8Array> {
  const file = openSync(path, 'r')
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES)
      const length = readSync(file, chunk)
      if (length === 0) return
      yield chunk.subarray(0, length)
    }
  } finally {
    closeSync(file)
  }
}

export const changedMeanwhile = (name: string): Refusal =>
  new Refusal(`${name} changed while Subgrad was using it. Try again.`, { file: name })

/** The contents of data files, each once, by SHA-256. */
export class Files {
  constructor(private readonly connection: Connection) {}

  has(hash: string): boolean {
    return this.connection.value('SELECT complete FROM files WHERE hash = ?', hash) === 1
  }

  /** `chunks` is read only if the content is new. `name` is for a message. */
  async store(hash: string, name: string, chunks: () => Iterable<Uint8Array>): Promise<void> {
    // The date keeps the file from being cleared away before whatever needs it has been stored.
    const isFresh = 'SELECT 1 FROM files WHERE hash = ? AND complete AND used_at > ?'
    if (this.connection.value(isFresh, hash, timestamp(0.5))) return
    const touch = 'INSERT INTO files VALUES (?, 0, ?) ON CONFLICT DO UPDATE SET used_at = excluded.used_at'
    this.connection.run(touch, hash, timestamp())
    if (this.has(hash)) return

    const digest = createHash('sha256')
    let position = 0
    for (const bytes of chunks()) {
      // Another process may be storing the same file, and what it has completed is not to be touched.
      this.connection.run(
        'REPLACE INTO file_chunks SELECT hash, ?, ? FROM files WHERE hash = ? AND NOT complete',
        ...[position++, bytes, hash],
      )
      digest.update(bytes)
      await setImmediate()
    }
    if (digest.digest('hex') !== hash) throw changedMeanwhile(name)
    this.connection.transaction(() => {
      this.connection.run('DELETE FROM file_chunks WHERE hash = ? AND position >= ?', hash, position)
      this.connection.run('UPDATE files SET complete = 1 WHERE hash = ?', hash)
    })
  }

  *chunks(hash: string): Generator<Uint8Array> {
    const select = 'SELECT bytes FROM file_chunks WHERE hash = ? AND position = ?'
    for (let position = 0; ; position++) {
      const bytes = this.connection.value<Uint8Array>(select, hash, position)
      if (!bytes) return
      yield bytes
    }
  }

  /** Clears away the files that nothing names: those of `released` at once, and others a day after they were stored. */
  removeUnused(released: string[] = []): void {
    const unused = `
      SELECT hash FROM files WHERE (used_at < ? OR hash IN (SELECT value FROM json_each(?)))
      AND hash NOT IN (
        SELECT each.value FROM (
          SELECT files FROM run_details UNION SELECT files FROM sweeps UNION SELECT files FROM problems
          UNION SELECT files FROM drafts
        ) AS holder, json_each(holder.files) AS each)`
    this.connection.run(`DELETE FROM files WHERE hash IN (${unused})`, timestamp(1), JSON.stringify(released))
  }
}
