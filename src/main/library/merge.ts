import { setImmediate } from 'node:timers/promises'
import type { Connection, Row } from './connection'
import type { Library } from './library'

/** Rows to a transaction: few enough that other writers hardly wait. */
const BATCH = 100

export interface Merged {
  /** Runs that were new, or further along than the copy held. */
  added: number
  skipped: number
}

/**
 * Adds the source's runs, sweeps and saved problems to the target; a second time it changes nothing.
 * Deleted runs and preferences stay behind. The source must be a private copy, in which nothing is running.
 */
export async function mergeLibrary(source: Library, target: Library): Promise<Merged> {
  const [from, into] = [source.connection, target.connection]
  await copyFiles(source, target)
  const ids = from.column<string>('SELECT id FROM runs WHERE deleted_at IS NULL ORDER BY created_at')
  const added = await inBatches(into, ids, (id) => copyRun(from, into, id))
  for (const table of ['problems', 'sweeps', 'sweep_points']) {
    const columns = columnsOf(into, table)
    const rows = from.all<Row>(`SELECT ${columns} FROM ${table}`)
    await inBatches(into, rows, (row) => into.insert(table, row, 'IGNORE') > 0)
  }
  return { added, skipped: ids.length - added }
}

/** Leaves a private copy with these runs, and the sweeps that made them, as all that it has to merge. */
export function keepOnly({ connection }: Library, ids: string[]): void {
  connection.transaction(() => {
    connection.run('DELETE FROM runs WHERE id NOT IN (SELECT value FROM json_each(?))', JSON.stringify(ids))
    connection.run('DELETE FROM sweeps WHERE id NOT IN (SELECT sweep_id FROM runs WHERE sweep_id IS NOT NULL)')
    connection.run('DELETE FROM problems')
  })
}

/** The target's names, so that nothing a foreign file calls a column is ever spliced into SQL. */
const columnsOf = (connection: Connection, table: string): string =>
  connection.column('SELECT name FROM pragma_table_info(?)', table).join()

/** Counts the items for which `copy` says yes. */
async function inBatches<T>(into: Connection, items: T[], copy: (item: T) => boolean): Promise<number> {
  let count = 0
  for (let start = 0; start < items.length; start += BATCH) {
    count += into.transaction(() => items.slice(start, start + BATCH).filter(copy).length)
    await setImmediate()
  }
  return count
}

async function copyFiles(source: Library, target: Library): Promise<void> {
  const hashes = source.connection.column<string>(`
    SELECT DISTINCT each.value FROM (
      SELECT files FROM run_details JOIN runs USING (id) WHERE deleted_at IS NULL
      UNION SELECT files FROM sweeps UNION SELECT files FROM problems
    ) AS holder, json_each(holder.files) AS each`)
  for (const hash of hashes) {
    if (target.files.has(hash)) continue
    await target.files.store(hash, source.connection.label, () => source.files.chunks(hash))
  }
}

function copyRun(from: Connection, into: Connection, id: string): boolean {
  const rowOf = (table: string): Row => from.get(`SELECT ${columnsOf(into, table)} FROM ${table} WHERE id = ?`, id)!
  const run = rowOf('runs')
  const held = into.get<Row>('SELECT status, iterations, name, tags, notes, deleted_at FROM runs WHERE id = ?', id)
  if (held && !hasGoneFurther(run, held)) return false
  into.run('DELETE FROM runs WHERE id = ?', id)
  into.insert('runs', { ...run, ...held, status: run.status, iterations: run.iterations })
  into.insert('run_details', rowOf('run_details'))
  return true
}

/** A run that was imported while it ran arrived as interrupted. A later import brings the rest of it. */
function hasGoneFurther(run: Row, held: Row): boolean {
  return (
    held.status === 'interrupted' && (run.status !== 'interrupted' || Number(run.iterations) > Number(held.iterations))
  )
}
