import { setImmediate } from 'node:timers/promises'
import type { Connection, Row } from './connection'
import type { Library } from './library'
import type { SweepPlace } from './sweeps'

/** Rows to a transaction: few enough that other writers hardly wait. */
const BATCH = 100

export interface Merged {
  /** Runs that were new, deleted in the target, or further along than the copy that it held. */
  added: number
  /** Those of `added` that were deleted in the target. */
  restored: number
  skipped: number
}

interface PointRow extends SweepPlace {
  point: string
  refusal: string | null
  /** Null if the run is deleted. */
  runId: string | null
}

const POINTS = `
  SELECT sweep_id AS sweepId, position, point, refusal, r.id AS runId
  FROM sweep_points JOIN sweeps s ON s.id = sweep_id LEFT JOIN runs r ON r.id = run_id AND r.deleted_at IS NULL
  WHERE s.deleted_at IS NULL`

/**
 * Adds the source's runs, sweeps, saved problems and figures to the target, and restores those that the target has
 * deleted; a second time it changes nothing. What the source has deleted stays behind, as do its drafts and preferences.
 * The source must be a private copy, in which nothing is running.
 */
export async function mergeLibrary(source: Library, target: Library): Promise<Merged> {
  const [from, into] = [source.connection, target.connection]
  await copyFiles(source, target)
  const [runs, sweeps] = ['runs', 'sweeps'].map((table) =>
    from.column<string>(`SELECT id FROM ${table} WHERE deleted_at IS NULL ORDER BY created_at`),
  )
  const restored = new Set(target.trash.restore(runs).runs)
  target.trash.restore(sweeps)
  const added = await inBatches(into, runs, (id) => copyRun(from, into, id) || restored.has(id))
  for (const table of ['problems', 'saved_figures', 'sweeps WHERE deleted_at IS NULL']) {
    const [name] = table.split(' ')
    const rows = from.all<Row>(`SELECT ${columnsOf(into, name)} FROM ${table}`)
    await inBatches(into, rows, (row) => into.insert(name, row, 'IGNORE') > 0)
  }
  await inBatches(into, from.all<PointRow>(POINTS), (row) => copyPoint(row, target))
  return { added, restored: restored.size, skipped: runs.length - added }
}

/** Leaves a private copy with these runs and sweeps as all that it has to merge. */
export function keepOnly({ connection }: Library, ids: string[]): void {
  connection.transaction(() => {
    for (const table of ['sweeps', 'runs', 'problems', 'saved_figures'])
      connection.run(`DELETE FROM ${table} WHERE id NOT IN (SELECT value FROM json_each(?))`, JSON.stringify(ids))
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
      UNION SELECT files FROM sweeps WHERE deleted_at IS NULL UNION SELECT files FROM problems
    ) AS holder, json_each(holder.files) AS each`)
  for (const hash of hashes) {
    if (target.files.has(hash)) continue
    await target.files.store(hash, source.connection.label, () => source.files.chunks(hash))
  }
}

function copyRun(from: Connection, into: Connection, id: string): boolean {
  const rowOf = (table: string): Row => from.get(`SELECT ${columnsOf(into, table)} FROM ${table} WHERE id = ?`, id)!
  const run = rowOf('runs')
  const held = into.get<Row>('SELECT status, iterations, name, tags, notes FROM runs WHERE id = ?', id)
  if (!held) {
    into.insert('runs', run)
    into.insert('run_details', rowOf('run_details'))
  } else if (hasGoneFurther(run, held)) {
    into.update('runs', id, { ...run, name: held.name, tags: held.tags, notes: held.notes })
    into.update('run_details', id, rowOf('run_details'))
  } else return false
  return true
}

/** The point takes the source's run, unless the target's is settled or is the later attempt. */
function copyPoint({ point, refusal, runId, ...place }: PointRow, { connection, sweeps }: Library): boolean {
  const row = { sweep_id: place.sweepId, position: place.position, point, refusal }
  connection.insert('sweep_points', row, 'IGNORE')
  const isOutdone = `
    SELECT 1 FROM sweep_points JOIN runs held ON held.id = run_id JOIN runs given ON given.id = @runId
    WHERE sweep_id = @sweepId AND position = @position AND held.deleted_at IS NULL
    AND NOT given.settled AND given.created_at < held.created_at`
  if (!runId || connection.value(isOutdone, { ...place, runId })) return false
  sweeps.assign(place, runId)
  return true
}

/** A run that was imported while it ran arrived as interrupted. A later import brings the rest of it. */
function hasGoneFurther(run: Row, held: Row): boolean {
  return (
    held.status === 'interrupted' && (run.status !== 'interrupted' || Number(run.iterations) > Number(held.iterations))
  )
}
