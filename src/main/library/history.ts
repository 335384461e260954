import type { HistoryPage, RunQuery, RunSummary, SweepGroup, SweepSummary } from '@shared/api/contract'
import type { Solver } from '@shared/experiment/result'
import { NEGLIGIBLE_ERROR } from '@shared/numeric/tolerances/history'
import type { Connection, Row } from './connection'
import { readRunRow, type RunRow } from './figures'

export interface History {
  runs: RunSummary[]
  /** How many runs match, on all pages. */
  total: number
  /** Every tag in the library. */
  tags: string[]
}

const SORT_COLUMNS: Record<NonNullable<RunQuery['sort']>, string> = {
  createdAt: 'created_at',
  name: 'name COLLATE NOCASE',
  iterations: 'iterations',
  seconds: 'seconds',
  best: 'best',
  certifiedGap: 'certified_gap',
  gap: 'gap',
  guarantee: 'guarantee',
}

const FILTER = `
  deleted_at IS NULL
  AND (@setting IS NULL OR setting = @setting)
  AND (@status IS NULL OR status = @status)
  AND (@method IS NULL OR method = @method)
  AND (@format IS NULL OR format = @format)
  AND (@sweepId IS NULL OR sweep_id = @sweepId)
  AND (@errors IS NULL OR CASE @errors
    WHEN 'subgradient' THEN subgradient_error >= ${NEGLIGIBLE_ERROR}
    WHEN 'projection' THEN projection_error >= ${NEGLIGIBLE_ERROR}
    WHEN 'inexactness' THEN inexactness_error >= ${NEGLIGIBLE_ERROR}
    ELSE max(subgradient_error, projection_error, inexactness_error) < ${NEGLIGIBLE_ERROR} END)
  AND (@tag IS NULL OR EXISTS (SELECT 1 FROM json_each(tags) WHERE value = @tag))
  AND (@search IS NULL OR has_words(concat_ws(' ', id, name, notes, tags, formula), @search))`

const ALL_TAGS = `
  SELECT DISTINCT each.value FROM (SELECT DISTINCT tags FROM runs WHERE deleted_at IS NULL), json_each(tags) AS each
  ORDER BY 1 COLLATE NOCASE`

/** The same for all runs that share a row of the history. */
const ROW_KEY = 'CASE WHEN sweep_id IN (SELECT id FROM sweeps) THEN sweep_id ELSE id END'

const SWEEP_TOTALS = `
  SELECT count(*) AS count, total(iterations) AS iterations, total(seconds) AS seconds,
    max(certified_gap IS NOT NULL AND figures ->> '$.certificate.condition' IS NOT NULL) AS conditional,
    min(certified_gap) AS leastGap, max(certified_gap) AS greatestGap,
    coalesce(max(subgradient_error), 0) AS subgradient,
    coalesce(max(projection_error), 0) AS projection, coalesce(max(inexactness_error), 0) AS inexactness,
    json_group_array(DISTINCT method) AS methods, json_group_array(DISTINCT format) AS formats,
    json_group_array(DISTINCT tags) AS tags
  FROM runs WHERE sweep_id = @sweepId AND ${FILTER}`

type SweepTotals = Record<
  'count' | 'conditional' | 'iterations' | 'seconds' | 'subgradient' | 'projection' | 'inexactness',
  number
> &
  Record<'leastGap' | 'greatestGap', number | null> &
  Record<'methods' | 'formats' | 'tags', string>

/** Unlike LIKE, it folds the case of any alphabet and gives no character a meaning. */
export function hasWords(text: string, search: string): number {
  const folded = text.toLowerCase()
  const words = search.toLowerCase().split(/\s+/)
  return Number(words.every((word) => folded.includes(word)))
}

function filterOf(query: RunQuery): Row {
  const names = ['setting', 'status', 'tag', 'method', 'format', 'errors', 'sweepId'] as const
  return {
    ...Object.fromEntries(names.map((name) => [name, query[name] ?? null])),
    search: query.search?.trim() || null,
  }
}

/** Newest first, unless the query sorts otherwise. */
function orderOf({
  sort = 'createdAt',
  descending = sort === 'createdAt',
}: RunQuery): Record<'column' | 'direction' | 'first', string> {
  return { column: SORT_COLUMNS[sort], direction: descending ? 'DESC' : 'ASC', first: descending ? 'max' : 'min' }
}

const pageOf = (query: RunQuery): Row => ({ ...filterOf(query), limit: query.limit ?? -1, offset: query.offset ?? 0 })

const POSITIONS = `
  LEFT JOIN (SELECT fingerprint, min(position) AS position FROM sweep_points WHERE sweep_id = @sweepId GROUP BY 1)
  USING (fingerprint)`

/** A sweep's runs start side by side, so the order of its points stands in for that of time. */
function selectRuns(columns: '*' | 'id', query: RunQuery): string {
  const { column, direction } = orderOf(query)
  const [join, key] = query.sweepId && column === SORT_COLUMNS.createdAt ? [POSITIONS, 'position'] : ['', column]
  return `SELECT runs.${columns} FROM runs ${join} WHERE ${FILTER}
    ORDER BY ${key} ${direction} NULLS LAST, runs.rowid ${direction} LIMIT @limit OFFSET @offset`
}

export function queryHistory(connection: Connection, query: RunQuery): History {
  return {
    runs: connection.all<RunRow>(selectRuns('*', query), pageOf(query)).map(readRunRow),
    total: connection.value<number>(`SELECT count(*) FROM runs WHERE ${FILTER}`, filterOf(query))!,
    tags: connection.column<string>(ALL_TAGS),
  }
}

export const queryRunIds = (connection: Connection, query: RunQuery): string[] =>
  connection.column<string>(selectRuns('id', query), pageOf(query))

function groupOf(connection: Connection, sweep: SweepSummary, query: RunQuery): SweepGroup {
  const { leastGap, greatestGap, subgradient, projection, inexactness, methods, formats, tags, ...totals } =
    connection.get<SweepTotals>(SWEEP_TOTALS, filterOf({ ...query, sweepId: sweep.id }))!
  return {
    sweep,
    ...totals,
    conditional: totals.conditional === 1,
    methods: JSON.parse(methods),
    formats: JSON.parse(formats),
    tags: [...new Set((JSON.parse(tags) as string[]).flatMap((list) => JSON.parse(list) as string[]))],
    errors: { subgradient, projection, inexactness },
    certifiedGaps: leastGap === null ? null : [leastGap, greatestGap!],
  }
}

interface Summaries {
  runs: { summary(id: string): RunSummary }
  sweeps: { find(id: string): SweepSummary | undefined }
}

/** The history with each sweep as one row, which stands where the first of its runs would. */
export function queryRows(connection: Connection, { runs, sweeps }: Summaries, query: RunQuery): HistoryPage {
  const { column, direction, first } = orderOf(query)
  const keys = connection.column<string>(
    `SELECT ${ROW_KEY} AS row_key FROM runs WHERE ${FILTER} GROUP BY row_key
     ORDER BY ${first}(${column}) ${direction} NULLS LAST, ${first}(rowid) ${direction} LIMIT @limit OFFSET @offset`,
    pageOf(query),
  )
  const counts = `SELECT count(DISTINCT ${ROW_KEY}) AS total, count(*) AS runCount FROM runs WHERE ${FILTER}`
  const valuesIn = <T>(name: string): T[] =>
    connection.column<T>(
      `SELECT DISTINCT ${name} FROM runs WHERE deleted_at IS NULL AND ${name} IS NOT NULL ORDER BY 1`,
    )
  return {
    rows: keys.map((key) => {
      const sweep = sweeps.find(key)
      return sweep ? groupOf(connection, sweep, query) : runs.summary(key)
    }),
    ...connection.get<Pick<HistoryPage, 'total' | 'runCount'>>(counts, filterOf(query))!,
    tags: connection.column<string>(ALL_TAGS),
    methods: valuesIn<Solver>('method'),
    formats: valuesIn<string>('format'),
  }
}
