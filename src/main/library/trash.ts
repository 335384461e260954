import { DAYS_TO_RESTORE, type Affected, type DeletedItem } from '@shared/api/contract'
import { Refusal } from '@shared/base/refusal'
import { timestamp, type Connection } from './connection'
import type { Files } from './files'
import { referenceKey } from './identity'
import { draftFrom, type DraftColumns } from './stored-draft'

const IDS = '(SELECT value FROM json_each(@ids))'

/** Whether some sweep `s` that holds the row of `runs` meets the condition. */
export const someSweep = (condition: string, run = 'runs'): string =>
  `EXISTS (SELECT 1 FROM sweep_points p JOIN sweeps s ON s.id = p.sweep_id WHERE p.run_id = ${run}.id AND ${condition})`

/** Whether some run `r` that the row of `sweeps` holds meets the condition. */
const someRun = (condition: string): string =>
  `EXISTS (SELECT 1 FROM sweep_points p JOIN runs r ON r.id = p.run_id WHERE p.sweep_id = sweeps.id AND ${condition})`

const deletedItself = (row: string): string => `${row}.deleted_at IS NOT NULL AND NOT ${row}.deleted_along`

/** What went along with something that is gone. */
const STRANDED_RUNS = `deleted_along AND NOT ${someSweep(deletedItself('s'))}`
const STRANDED_SWEEPS = `deleted_along AND NOT ${someRun(deletedItself('r'))}`

const ITEMS = `
  SELECT id, 'sweep' AS kind, name, deleted_at AS deletedAt, created_at,
    (SELECT count(DISTINCT r.id) FROM sweep_points p JOIN runs r ON r.id = p.run_id
     WHERE p.sweep_id = sweeps.id AND r.deleted_along) AS runCount
  FROM sweeps WHERE ${deletedItself('sweeps')}
  UNION ALL SELECT id, kind, name, deleted_at, created_at, 1 FROM runs WHERE ${deletedItself('runs')}`

/**
 * Deleted runs and sweeps. A sweep takes along the runs that sweeps made and that no other sweep holds, and the last
 * run of a sweep takes the sweep along. What went along is restored, or deleted for good, with what took it.
 */
export class Trash {
  constructor(
    private readonly connection: Connection,
    private readonly files: Files,
  ) {}

  /** Whichever process has one of the runs or sweeps stops it. */
  put(ids: string[]): Affected {
    const values = { ids: JSON.stringify(ids), now: timestamp() }
    const mark = (table: string, along: number, which: string): string[] =>
      this.connection.column(
        `UPDATE ${table} SET deleted_at = @now, deleted_along = ${along} WHERE deleted_at IS NULL AND ${which} RETURNING id`,
        values,
      )
    return this.connection.transaction(() => {
      const [sweeps, runs] = [mark('sweeps', 0, `id IN ${IDS}`), mark('runs', 0, `id IN ${IDS}`)]
      const ofSweeps = `id IN (SELECT run_id FROM sweep_points WHERE sweep_id IN ${IDS})`
      const ofRuns = `id IN (SELECT sweep_id FROM sweep_points WHERE run_id IN ${IDS})`
      return {
        runs: runs.concat(mark('runs', 1, `${ofSweeps} AND swept AND NOT ${someSweep('s.deleted_at IS NULL')}`)),
        sweeps: sweeps.concat(mark('sweeps', 1, `${ofRuns} AND NOT ${someRun('r.deleted_at IS NULL')}`)),
      }
    })
  }

  restore(ids: string[]): Affected {
    const unmark = (table: string, which: string): string[] =>
      this.connection.column(
        `UPDATE ${table} SET deleted_at = NULL, deleted_along = 0
         WHERE deleted_at IS NOT NULL AND (id IN ${IDS} OR ${which}) RETURNING id`,
        { ids: JSON.stringify(ids) },
      )
    const withSweep = `s.id IN ${IDS} AND s.deleted_at IS NOT NULL AND (runs.deleted_along OR s.deleted_along)`
    return this.connection.transaction(() => ({
      runs: unmark('runs', someSweep(withSweep)),
      sweeps: unmark('sweeps', `deleted_along AND ${someRun('r.deleted_at IS NULL')}`),
    }))
  }

  /** What the user deleted, latest first, without what went along. */
  list({ limit = -1, offset = 0 } = {}): { items: DeletedItem[]; total: number } {
    const page = `SELECT id, kind, name, deletedAt, runCount FROM (${ITEMS})
      ORDER BY deletedAt DESC, created_at DESC LIMIT ? OFFSET ?`
    return {
      items: this.connection.all(page, limit, offset),
      total: this.connection.value<number>(`SELECT count(*) FROM (${ITEMS})`)!,
    }
  }

  /** Deletes for good those of `ids` that are deleted. */
  erase(ids: string[]): Affected {
    const values = { ids: JSON.stringify(ids) }
    const which = `deleted_at IS NOT NULL AND id IN ${IDS}`
    return this.connection.transaction(() => this.eraseWhere(which, values))
  }

  /** Deletes for good what can no longer be restored. What went along was not deleted before what took it. */
  purge(): void {
    const values = { expiry: timestamp(DAYS_TO_RESTORE) }
    const which = 'deleted_at < @expiry AND owner IS NULL'
    const any = `SELECT 1 FROM runs WHERE ${which} UNION ALL SELECT 1 FROM sweeps WHERE ${which} LIMIT 1`
    if (this.connection.value(any, values)) this.connection.transaction(() => this.eraseWhere(which, values))
  }

  /** Makes way for a sweep that is started anew. The runs that went along with it can still be restored, one by one. */
  forgetSweep(id: string): void {
    if (this.connection.run('DELETE FROM sweeps WHERE id = ? AND deleted_at IS NOT NULL', id) > 0)
      this.connection.run(`UPDATE runs SET deleted_along = 0 WHERE ${STRANDED_RUNS}`)
  }

  private eraseWhere(which: string, values: object): Affected {
    const hashes = new Set<string>()
    const remove = (table: 'runs' | 'sweeps', condition: string): string[] => {
      const drafts = table === 'runs' ? 'runs JOIN run_details USING (id)' : table
      const problems = `SELECT DISTINCT json_object('problem', experiment -> '$.problem') AS experiment, files
        FROM ${drafts} WHERE ${condition}`
      for (const draft of this.connection.all<DraftColumns>(problems, values).map(draftFrom)) {
        // The optimum of a problem tells of its data too.
        this.connection.run('DELETE FROM known_references WHERE key = ?', referenceKey(draft))
        for (const hash of Object.values(draft.files)) hashes.add(hash)
      }
      const gone = this.connection.all<{ id: string; name: string; owner: string | null }>(
        `DELETE FROM ${table} WHERE ${condition} RETURNING id, name, owner`,
        values,
      )
      const busy = gone.find(({ owner }) => owner !== null)
      if (busy) throw new Refusal(`"${busy.name}" is still being stopped. Delete it for good in a moment.`)
      return gone.map(({ id }) => id)
    }
    const [sweeps, runs] = [remove('sweeps', which), remove('runs', which)]
    const erased = {
      runs: runs.concat(remove('runs', STRANDED_RUNS)),
      sweeps: sweeps.concat(remove('sweeps', STRANDED_SWEEPS)),
    }
    this.files.removeUnused([...hashes])
    return erased
  }
}
