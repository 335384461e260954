import type { HistoryEntry, HistoryPage, RunQuery, RunSummary, SweepGroup, SweepSummary } from '@shared/api/contract'
import type { Solver } from '@shared/experiment/result'
import { NEGLIGIBLE_ERROR } from '@shared/numeric/tolerances/history'
import type { Connection, Row } from './connection'
import { readRunRow, RUN_COLUMNS, type RunRow } from './figures'
import { someSweep } from './trash'

export interface History {
  runs: RunSummary[]
  /** How many runs match, on all pages. */
  total: number
  /** Every tag in the library. */
  tags: string[]
}

const SORT_COLUMNS: Record<NonNullable<RunQuery['sort']>, string> = {
  createdAt: 'r.created_at',
  name: 'r.name COLLATE NOCASE',
  iterations: 'iterations',
  seconds: 'seconds',
  best: 'best',
  certifiedGap: 'certified_gap',
  gap: 'gap',
  guarantee: 'guarantee',
}

/** A sweep's row goes by its own name. One whose runs were all held already stands at the time when it was started. */
const ROW_SORT_COLUMNS = {
  ...SORT_COLUMNS,
  createdAt: "max(coalesce(r.created_at, ''), coalesce(s.created_at, ''))",
  name: 'lower(coalesce(s.name, r.name))',
}

/** On a run `r`, and the sweep `s` under which it is listed, if any. */
const FILTER = `
  (@setting IS NULL OR setting = @setting)
  AND (@status IS NULL OR status = @status)
  AND (@method IS NULL OR method = @method)
  AND (@format IS NULL OR format = @format)
  AND (@errors IS NULL OR CASE @errors
    WHEN 'subgradient' THEN subgradient_error >= ${NEGLIGIBLE_ERROR}
    WHEN 'projection' THEN projection_error >= ${NEGLIGIBLE_ERROR}
    WHEN 'inexactness' THEN inexactness_error >= ${NEGLIGIBLE_ERROR}
    ELSE max(subgradient_error, projection_error, inexactness_error) < ${NEGLIGIBLE_ERROR} END)
  AND (@tag IS NULL OR EXISTS (SELECT 1 FROM json_each(r.tags) WHERE value = @tag))
  AND (@search IS NULL OR has_words(concat_ws(' ', r.id, r.name, r.notes, r.tags, formula, s.id, s.name), @search))`

const ALL_TAGS = `
  SELECT DISTINCT each.value FROM (SELECT DISTINCT tags FROM runs WHERE deleted_at IS NULL), json_each(tags) AS each
  ORDER BY 1 COLLATE NOCASE`

const IS_LIVE = 'run_id IS NOT NULL AND run_id NOT IN (SELECT id FROM runs WHERE deleted_at IS NOT NULL)'

/** Each run under each sweep that holds it, and by itself unless only sweeps have asked for it. An empty sweep has no run. */
const ENTRIES = `(
    SELECT id AS run_id, NULL AS sweep_id FROM runs
    WHERE deleted_at IS NULL AND NOT (swept AND ${someSweep('s.deleted_at IS NULL')})
    UNION ALL
    SELECT run_id, sweeps.id FROM sweeps LEFT JOIN sweep_points ON sweep_id = sweeps.id AND ${IS_LIVE}
    WHERE sweeps.deleted_at IS NULL
  ) AS entry LEFT JOIN runs r ON r.id = run_id LEFT JOIN sweeps s ON s.id = sweep_id`

/** The same for all entries that share a row of the history. */
const ROW_KEY = 'coalesce(s.id, r.id)'

const SWEEP_RUNS = `
  (SELECT run_id, min(position) AS position FROM sweep_points WHERE sweep_id = @sweepId GROUP BY run_id)
  JOIN runs r ON r.id = run_id`

/** The runs that match, of one sweep or of the whole library. */
const runsOf = ({ sweepId, deleted }: RunQuery): string =>
  `${sweepId ? SWEEP_RUNS : 'runs r'} LEFT JOIN sweeps s ON s.id = @sweepId
   WHERE r.deleted_at IS ${deleted ? 'NOT' : ''} NULL AND ${FILTER}`

const SWEEP_TOTALS = `
  SELECT count(*) AS count, total(iterations) AS iterations, total(seconds) AS seconds,
    max(certified_gap IS NOT NULL AND figures ->> '$.certificate.condition' IS NOT NULL) AS conditional,
    min(certified_gap) AS leastGap, max(certified_gap) AS greatestGap,
    coalesce(max(subgradient_error), 0) AS subgradient,
    coalesce(max(projection_error), 0) AS projection, coalesce(max(inexactness_error), 0) AS inexactness,
    json_group_array(DISTINCT method) AS methods, json_group_array(DISTINCT format) AS formats,
    json_group_array(DISTINCT r.tags) AS tags`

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
function orderOf(
  { sort = 'createdAt', descending = sort === 'createdAt' }: RunQuery,
  columns = SORT_COLUMNS,
): Record<'column' | 'direction' | 'first', string> {
  return { column: columns[sort], direction: descending ? 'DESC' : 'ASC', first: descending ? 'max' : 'min' }
}

const pageOf = (query: RunQuery): Row => ({ ...filterOf(query), limit: query.limit ?? -1, offset: query.offset ?? 0 })

export function queryHistory(connection: Connection, query: RunQuery): History {
  const { column, direction } = orderOf(query)
  // A sweep's runs start side by side, so the order of its points stands in for that of time.
  const key = query.sweepId && column === SORT_COLUMNS.createdAt ? 'position' : column
  const select = `SELECT ${RUN_COLUMNS} FROM ${runsOf(query)}
    ORDER BY ${key} ${direction} NULLS LAST, r.rowid ${direction} LIMIT @limit OFFSET @offset`
  return {
    runs: connection.all<RunRow>(select, pageOf(query)).map(readRunRow),
    total: connection.value<number>(`SELECT count(*) FROM ${runsOf(query)}`, filterOf(query))!,
    tags: connection.column<string>(ALL_TAGS),
  }
}

/** The entries that match and whose run or sweep is one of `ids`, with a sweep's in the order of its points. */
export function queryEntries(connection: Connection, query: RunQuery, ids: string[]): HistoryEntry[] {
  const listed = '(SELECT value FROM json_each(@ids))'
  return connection.all(
    `SELECT DISTINCT r.id AS runId, s.id AS sweepId FROM ${ENTRIES} WHERE (r.id IN ${listed} OR s.id IN ${listed}) AND ${FILTER}
     ORDER BY (SELECT min(position) FROM sweep_points p WHERE p.run_id = r.id AND +p.sweep_id = s.id)`,
    { ...filterOf(query), ids: JSON.stringify(ids) },
  )
}

function groupOf(connection: Connection, sweep: SweepSummary, query: RunQuery): SweepGroup {
  const ofSweep = { ...query, sweepId: sweep.id }
  const { leastGap, greatestGap, subgradient, projection, inexactness, methods, formats, tags, ...totals } =
    connection.get<SweepTotals>(`${SWEEP_TOTALS} FROM ${runsOf(ofSweep)}`, filterOf(ofSweep))!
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
  const { column, direction, first } = orderOf(query, ROW_SORT_COLUMNS)
  // The library is read once, for both the page and the counts.
  const { keys, ...counts } = connection.get<{ keys: string; total: number; runCount: number }>(
    `WITH matched AS MATERIALIZED (
       SELECT ${ROW_KEY} AS row_key, r.rowid AS serial, ${column} AS place FROM ${ENTRIES} WHERE ${FILTER})
     SELECT count(DISTINCT row_key) AS total, count(DISTINCT serial) AS runCount, (
       SELECT json_group_array(row_key) FROM (
         SELECT row_key FROM matched GROUP BY row_key
         ORDER BY ${first}(place) ${direction} NULLS LAST, ${first}(serial) ${direction} LIMIT @limit OFFSET @offset)
     ) AS keys FROM matched`,
    pageOf(query),
  )!
  const valuesIn = <T>(name: string): T[] =>
    connection.column<T>(
      `SELECT DISTINCT ${name} FROM runs WHERE deleted_at IS NULL AND ${name} IS NOT NULL ORDER BY 1`,
    )
  return {
    rows: (JSON.parse(keys) as string[]).map((key) => {
      const sweep = sweeps.find(key)
      return sweep ? groupOf(connection, sweep, query) : runs.summary(key)
    }),
    ...counts,
    tags: connection.column<string>(ALL_TAGS),
    methods: valuesIn<Solver>('method'),
    formats: valuesIn<string>('format'),
  }
}
