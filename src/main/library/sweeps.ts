import type { Draft, SweepDetail, SweepSummary } from '@shared/api/contract'
import type { Status } from '@shared/experiment/result'
import { Refusal } from '@shared/base/refusal'
import { timestamp, type Connection } from './connection'
import { bestGapOf, readRunRow, RUN_COLUMNS, type RunRow } from './figures'
import { draftColumns, draftFrom, nameOf, type DraftColumns } from './stored-draft'
import { retagged } from './tags'
import { someSweep, type Trash } from './trash'

export interface NewSweep {
  id: string
  /** Its files must be in the library already. */
  draft: Draft
  fields: string[]
  total: number
  owner: string
  tags?: string[]
  notes?: string
}

export interface SweepPlace {
  sweepId: string
  position: number
}

export interface SweepPoint extends SweepPlace {
  /** Field path → value. */
  point: Record<string, unknown>
  refusal?: string
}

interface SweepRow extends Omit<SweepSummary, 'fields' | 'tags' | 'running' | 'deletedAt'> {
  fields: string
  tags: string
  owner: string | null
  deletedAt: string | null
}

const summariesWhere = (condition: string): string => `
  SELECT s.id, s.name, s.created_at AS createdAt, s.deleted_at AS deletedAt, fields, total, s.owner, s.tags, s.notes,
    count(DISTINCT r.id) AS runCount, count(refusal) AS refusedCount,
    count(*) FILTER (WHERE refusal IS NOT NULL OR settled) AS done
  FROM sweeps s LEFT JOIN sweep_points p ON p.sweep_id = s.id LEFT JOIN runs r ON r.id = run_id AND r.deleted_at IS NULL
  WHERE ${condition} GROUP BY s.id ORDER BY s.created_at DESC`

const summaryFrom = ({ fields, tags, owner, deletedAt, ...row }: SweepRow): SweepSummary => ({
  ...row,
  fields: JSON.parse(fields),
  tags: JSON.parse(tags),
  running: owner !== null,
  ...(deletedAt && { deletedAt }),
})

/** An attempt that was cut off, that no sweep holds any longer, and that has only what its sweep gave it. */
const ABANDONED = `
  SELECT runs.id, experiment, files, name FROM runs JOIN run_details USING (id)
  WHERE runs.id = @runId AND swept AND NOT settled AND status != 'running' AND NOT ${someSweep('s.deleted_at IS NULL')}
  AND notes IN ('', @notes)
  AND NOT EXISTS (SELECT value FROM json_each(runs.tags) EXCEPT SELECT value FROM json_each(@tags))`

const valuesFrom = (point: string): unknown[] => Object.values(JSON.parse(point))

/** A sweep is its points, and each point names the run that stands for it. Nothing else says what a sweep holds. */
export class Sweeps {
  constructor(
    private readonly connection: Connection,
    private readonly trash: Trash,
  ) {}

  /** Stores the sweep if it is new, and marks it as running. One that was deleted starts anew. */
  begin({ id, draft, fields, total, owner, tags = [], notes }: NewSweep): void {
    const row = { id, name: nameOf(draft), created_at: timestamp(), fields: JSON.stringify(fields), total }
    this.connection.transaction(() => {
      this.trash.forgetSweep(id)
      this.connection.insert('sweeps', { ...row, ...draftColumns(draft) }, 'IGNORE')
      const held = this.connection.value<string>('SELECT tags FROM sweeps WHERE id = ?', id)!
      this.connection.update('sweeps', id, { owner, tags: retagged(held, tags), notes })
    })
  }

  end(id: string, owner: string): void {
    this.connection.run('UPDATE sweeps SET owner = NULL WHERE id = ? AND owner = ?', id, owner)
  }

  /** Forgets a sweep of which every point so far was refused. */
  discardIfEmpty(id: string): void {
    const hasRuns = 'EXISTS (SELECT 1 FROM sweep_points WHERE sweep_id = @id AND run_id IS NOT NULL)'
    this.connection.run(`DELETE FROM sweeps WHERE id = @id AND NOT ${hasRuns}`, { id })
  }

  rename(id: string, name: string): void {
    this.summary(id)
    this.connection.update('sweeps', id, { name: name.trim() || undefined })
  }

  /** What a new run of the sweep is given. Undefined once the sweep is deleted. */
  annotationOf(id: string): { tags: string[]; notes: string } | undefined {
    const row = this.annotationRow(id)
    return row && { tags: JSON.parse(row.tags), notes: row.notes }
  }

  /** A point keeps the run that it has, and then takes no refusal. */
  savePoint({ sweepId, position, point, refusal }: SweepPoint): void {
    this.connection.run(
      `INSERT INTO sweep_points (sweep_id, position, point, refusal) SELECT id, ?, ?, ? FROM sweeps WHERE id = ?
       ON CONFLICT DO UPDATE SET refusal = excluded.refusal
       WHERE NOT EXISTS (SELECT 1 FROM runs WHERE id = run_id AND settled AND deleted_at IS NULL)`,
      ...[position, JSON.stringify(point), refusal ?? null, sweepId],
    )
  }

  /**
   * Lets the run stand for the point, unless a settled one does. The attempt that it replaces is deleted, unless the
   * user has named, tagged or noted it: then it stays in the history as a run of its own.
   */
  assign({ sweepId, position }: SweepPlace, runId: string): void {
    const place = 'sweep_id = @sweepId AND position = @position'
    this.connection.transaction(() => {
      const held = this.connection.get<{ id: string; settled: number }>(
        `SELECT id, settled FROM sweep_points JOIN runs ON id = run_id WHERE ${place} AND deleted_at IS NULL`,
        { sweepId, position },
      )
      if (held?.settled || held?.id === runId) return
      const assignment = `UPDATE sweep_points SET run_id = @runId, refusal = NULL WHERE ${place}`
      this.connection.run(assignment, { sweepId, position, runId })
      const given = this.annotationRow(sweepId)
      // The sweep was deleted while this run was being prepared.
      if (!given) return void this.trash.put([this.find(sweepId) ? sweepId : runId])
      const old = held && this.connection.get<DraftColumns & { name: string }>(ABANDONED, { runId: held.id, ...given })
      if (old && old.name === nameOf(draftFrom(old))) this.trash.put([held.id])
    })
  }

  /** The run that the point has if it is settled, or else any settled run of the same experiment. */
  settledRun({ sweepId, position }: SweepPlace, fingerprint: string): { runId: string; status: Status } | undefined {
    return this.connection.get(
      `SELECT id AS runId, status FROM runs WHERE fingerprint = ? AND settled AND deleted_at IS NULL
       ORDER BY id IS (SELECT run_id FROM sweep_points WHERE sweep_id = ? AND position = ?) DESC, created_at`,
      ...[fingerprint, sweepId, position],
    )
  }

  list({ deleted = false } = {}): SweepSummary[] {
    return this.connection
      .all<SweepRow>(summariesWhere(`s.deleted_at IS ${deleted ? 'NOT' : ''} NULL`))
      .map(summaryFrom)
  }

  find(id: string): SweepSummary | undefined {
    const row = this.connection.get<SweepRow>(summariesWhere('s.id = ?'), id)
    return row && summaryFrom(row)
  }

  summary(id: string): SweepSummary {
    const summary = this.find(id)
    if (!summary) throw new Refusal(`There is no sweep "${id}" in the library ${this.connection.label}.`)
    return summary
  }

  detail(id: string): SweepDetail {
    const summary = this.summary(id)
    const runs = this.connection.all<RunRow & { point: string }>(
      `SELECT point, ${RUN_COLUMNS} FROM sweep_points JOIN runs r ON r.id = run_id
       WHERE sweep_points.sweep_id = ? AND deleted_at IS NULL ORDER BY position`,
      id,
    )
    const refused = this.connection.all<{ point: string; refusal: string }>(
      'SELECT point, refusal FROM sweep_points WHERE sweep_id = ? AND refusal IS NOT NULL ORDER BY position',
      id,
    )
    const draft = draftFrom(this.connection.get<DraftColumns>('SELECT experiment, files FROM sweeps WHERE id = ?', id)!)
    const oracle = this.connection.value<string | null>(
      "SELECT result ->> '$.oracle.command' FROM results WHERE id = ?",
      runs.at(0)?.id ?? '',
    )
    return {
      ...summary,
      draft: { ...draft, tags: summary.tags, oracle: oracle ?? undefined },
      runs: runs.map((row) => {
        const run = readRunRow(row)
        return { values: valuesFrom(row.point), run, bestGap: bestGapOf(run) }
      }),
      refused: refused.map((row) => ({ values: valuesFrom(row.point), message: row.refusal })),
    }
  }

  private annotationRow(id: string): { tags: string; notes: string } | undefined {
    return this.connection.get('SELECT tags, notes FROM sweeps WHERE id = ? AND deleted_at IS NULL', id)
  }
}
