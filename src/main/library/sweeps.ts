import type { Draft, SweepDetail, SweepSummary } from '@shared/api/contract'
import type { Status } from '@shared/experiment/result'
import { Refusal } from '@shared/base/refusal'
import { timestamp, type Connection } from './connection'
import { bestGapOf, readRunRow, type RunRow } from './figures'
import { draftColumns, draftFrom, nameOf, type DraftColumns } from './stored-draft'

export interface NewSweep {
  id: string
  /** Its files must be in the library already. */
  draft: Draft
  fields: string[]
  total: number
  owner: string
}

export interface SweepPoint {
  position: number
  /** Field path → value. */
  point: Record<string, unknown>
  /** Ties the point to any run of the same experiment, whichever sweep, shard or command made it. */
  fingerprint: string | null
  refusal?: string
}

interface SweepRow extends Omit<SweepSummary, 'fields' | 'running'> {
  fields: string
  owner: string | null
}

const SUMMARIES = `
  SELECT id, name, created_at AS createdAt, fields, total, owner,
    (SELECT count(*) FROM sweep_points p WHERE p.sweep_id = sweeps.id AND (refusal IS NOT NULL OR EXISTS
      (SELECT 1 FROM runs r WHERE r.fingerprint = p.fingerprint AND settled AND deleted_at IS NULL))) AS done
  FROM sweeps`

const summaryFrom = ({ fields, owner, ...row }: SweepRow): SweepSummary => ({
  ...row,
  fields: JSON.parse(fields),
  running: owner !== null,
})

const valuesFrom = (point: string): unknown[] => Object.values(JSON.parse(point))

export class Sweeps {
  constructor(private readonly connection: Connection) {}

  /** Stores the sweep if it is new, and marks it as running. */
  begin({ id, draft, fields, total, owner }: NewSweep): void {
    const row = { id, name: nameOf(draft), created_at: timestamp(), fields: JSON.stringify(fields), total }
    this.connection.transaction(() => {
      this.connection.insert('sweeps', { ...row, ...draftColumns(draft) }, 'IGNORE')
      this.connection.update('sweeps', id, { owner })
    })
  }

  end(id: string, owner: string): void {
    this.connection.run('UPDATE sweeps SET owner = NULL WHERE id = ? AND owner = ?', id, owner)
  }

  /** Forgets a sweep of which every point so far was refused. */
  discardIfEmpty(id: string): void {
    const hasRuns = 'EXISTS (SELECT 1 FROM point_runs WHERE sweep_id = @id AND run_id IS NOT NULL)'
    this.connection.run(`DELETE FROM sweeps WHERE id = @id AND NOT ${hasRuns}`, { id })
  }

  savePoint(id: string, { position, point, fingerprint, refusal }: SweepPoint): void {
    const row = { sweep_id: id, position, point: JSON.stringify(point), fingerprint, refusal: refusal ?? null }
    this.connection.insert('sweep_points', row, 'REPLACE')
  }

  /** The run that the library holds for this experiment, if any. */
  settledRun(fingerprint: string): { runId: string; status: Status } | undefined {
    return this.connection.get(
      'SELECT id AS runId, status FROM runs WHERE fingerprint = ? AND settled AND deleted_at IS NULL ORDER BY created_at',
      fingerprint,
    )
  }

  /** The sweep's earlier runs of this experiment that were cut off, and that nobody has written notes on. */
  abandonedRuns(id: string, fingerprint: string): string[] {
    return this.connection.column(
      `SELECT id FROM runs WHERE fingerprint = ? AND sweep_id = ?
       AND NOT settled AND status != 'running' AND notes = '' AND deleted_at IS NULL`,
      ...[fingerprint, id],
    )
  }

  list(): SweepSummary[] {
    return this.connection.all<SweepRow>(`${SUMMARIES} ORDER BY created_at DESC`).map(summaryFrom)
  }

  find(id: string): SweepSummary | undefined {
    const row = this.connection.get<SweepRow>(`${SUMMARIES} WHERE id = ?`, id)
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
      'SELECT p.point, runs.* FROM point_runs p JOIN runs ON runs.id = p.run_id WHERE p.sweep_id = ? ORDER BY position',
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
      draft: { ...draft, oracle: oracle ?? undefined },
      runs: runs.map((row) => {
        const run = readRunRow(row)
        return { values: valuesFrom(row.point), run, bestGap: bestGapOf(run) }
      }),
      refused: refused.map((row) => ({ values: valuesFrom(row.point), message: row.refusal })),
    }
  }
}
