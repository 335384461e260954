import type { RunQuery, RunSummary } from '@shared/api/contract'
import type { Connection } from './connection'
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
  gap: 'gap',
  guarantee: 'guarantee',
}

const FILTER = `
  deleted_at IS NULL
  AND (@setting IS NULL OR setting = @setting)
  AND (@status IS NULL OR status = @status)
  AND (@tag IS NULL OR EXISTS (SELECT 1 FROM json_each(tags) WHERE value = @tag))
  AND (@search IS NULL OR has_words(concat_ws(' ', id, name, notes, tags, formula), @search))`

const ALL_TAGS = `
  SELECT DISTINCT each.value FROM (SELECT DISTINCT tags FROM runs WHERE deleted_at IS NULL), json_each(tags) AS each
  ORDER BY 1 COLLATE NOCASE`

/** Unlike LIKE, it folds the case of any alphabet and gives no character a meaning. */
export function hasWords(text: string, search: string): number {
  const folded = text.toLowerCase()
  const words = search.toLowerCase().split(/\s+/)
  return Number(words.every((word) => folded.includes(word)))
}

/** Newest first, unless the query sorts otherwise. */
export function queryHistory(connection: Connection, query: RunQuery): History {
  const { sort = 'createdAt', descending = sort === 'createdAt', limit = -1, offset = 0 } = query
  const filter = {
    setting: query.setting ?? null,
    status: query.status ?? null,
    tag: query.tag ?? null,
    search: query.search?.trim() || null,
  }
  const direction = descending ? 'DESC' : 'ASC'
  const rows = connection.all<RunRow>(
    `SELECT * FROM runs WHERE ${FILTER}
     ORDER BY ${SORT_COLUMNS[sort]} ${direction} NULLS LAST, rowid ${direction} LIMIT @limit OFFSET @offset`,
    { ...filter, limit, offset },
  )
  return {
    runs: rows.map((row) => readRunRow(row).run),
    total: connection.value<number>(`SELECT count(*) FROM runs WHERE ${FILTER}`, filter)!,
    tags: connection.column<string>(ALL_TAGS),
  }
}
