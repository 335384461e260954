import type { RunDetail, RunSummary } from '@shared/api/contract'
import { toCsv, type CsvCell } from '@shared/experiment/csv'
import { BOUND_NAMES } from '@shared/experiment/bounds'
import type { Checkpoint, ErrorSizes } from '@shared/experiment/result'
import { publicJson } from '@shared/base/json'
import { bestGapOf } from '../library/figures'
import type { Pool } from '../runs/pool'
import { ANSWER_TABLES, answerTable } from './answer-tables'
import type { BlobStore } from './blob-store'

export const EXPORT_FORMS = ['experiment', 'json', 'csv', ...ANSWER_TABLES] as const
export type ExportForm = (typeof EXPORT_FORMS)[number]

type Cells = Record<string, CsvCell>

/** Without the mark, a spreadsheet reads the text in a legacy code page. */
export const BYTE_ORDER_MARK = '\uFEFF'

function csvOf(records: Cells[], leastColumns: string[]): string {
  const columns = [...new Set([...leastColumns, ...records.flatMap(Object.keys)])]
  return toCsv([columns, ...records.map((record) => columns.map((column) => record[column]))])
}

function errorCells(errors: ErrorSizes | null): Cells {
  const cells = Object.entries(errors ?? {}).flatMap(([name, size]) =>
    Array.isArray(size) ? size.map((each, player) => [`${name}_error_${player + 1}`, each]) : [[`${name}_error`, size]],
  )
  return Object.fromEntries(cells)
}

function checkpointCells({ t, observed, certificate, errors, bounds }: Checkpoint): Cells {
  const { best, mean, atAverage, largestNorm, dualityGap } = observed
  const boundCells = BOUND_NAMES.filter((name) => bounds[name]).flatMap((name) => [
    [name, bounds[name]!.value],
    [`${name}_applies`, bounds[name]!.applies],
    ...(bounds[name]!.risk === undefined ? [] : [[`${name}_risk`, bounds[name]!.risk]]),
  ])
  return {
    t,
    best,
    mean,
    at_average: atAverage,
    largest_norm: largestNorm,
    ...(dualityGap !== undefined && { duality_gap: dualityGap }),
    ...certificate,
    ...errorCells(errors),
    ...Object.fromEntries(boundCells),
  }
}

function summaryCells(run: RunSummary): Cells {
  const { id, name, kind, status, setting, iterations, seconds, best, gap, guarantee, asserted, notes } = run
  const { gaps = {}, guaranteeOn, certificate, method, format, step } = run
  return {
    ...{ id, name, status, kind, setting, iterations, seconds, best, gap, guarantee, asserted, notes },
    created_at: run.createdAt,
    planned_iterations: run.plannedIterations,
    lower: certificate.lower,
    upper: certificate.upper,
    ...errorCells(run.errors),
    ...run.applying,
    tags: run.tags.join(' '),
    sweep_id: run.sweepId,
    certified_gap: run.certifiedGap,
    condition: certificate.condition,
    guarantee_on: guaranteeOn,
    limited_gap: guaranteeOn && gaps[guaranteeOn],
    best_gap: bestGapOf(run),
    ...{ method, format, step: step?.alpha },
  }
}

/** A row for each run. */
export const historyCsv = (runs: RunSummary[]): string => csvOf(runs.map(summaryCells), ['id', 'name', 'status'])

/** The experiment with its data written in, the result with its curves as JSON, or one of its tables. */
export async function exportRun(
  detail: RunDetail,
  form: ExportForm,
  pool: Pool,
  blobs: BlobStore,
  separator: ',' | '\t' = ',',
): Promise<string> {
  if (form === 'solution' || form === 'constraints' || form === 'fitted' || form === 'primal') {
    const text = toCsv(await answerTable(detail, form, pool, blobs), separator)
    return /\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text
  }
  const { summary, result, message, checkpoints, madeBy } = detail
  const { id, name, status, createdAt, tags, notes } = summary
  if (form === 'experiment') return pool.run('standAlone', await blobs.sourceOf(detail.draft))
  if (form === 'json')
    return `${publicJson({ id, name, status, message, ...result, createdAt, madeBy, tags, notes, checkpoints })}\n`
  const records = checkpoints.map((checkpoint) => ({ id, name, status, ...checkpointCells(checkpoint) }))
  return BYTE_ORDER_MARK + csvOf(records, ['id', 'name', 'status', 't'])
}
