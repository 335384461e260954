import type { Outcome } from '../../experiment/result'
import { splitPointName } from '../../experiment/point-name'

export const FULL_PRECISION = 'float64'
/** More names or formats than this are counted, and the legend tells them apart. */
const MOST_NAMED = 3

/** Every number format that a run used: "float16", or "bfloat16 + float32". */
export function formatOf({ arithmetic }: Outcome): string {
  const names = new Set(arithmetic?.formats ? Object.values(arithmetic.formats) : [arithmetic?.format])
  return [...names].filter((name) => name && name !== FULL_PRECISION).join(' + ') || FULL_PRECISION
}

function listed(texts: (string | null)[], plural: string): string {
  const distinct = [...new Set(texts)].filter(Boolean)
  return distinct.length > MOST_NAMED ? `${distinct.length} ${plural}` : distinct.join(', ')
}

/** What a figure of several runs is of, as in "Median fit of engel.csv, in float16". An audit has no known format. */
export function subjectOfAll(runs: { name: string; format: string | null }[]): string {
  const names = runs.map(({ name }) => (runs.length > 1 ? splitPointName(name).base : name))
  const formats = listed(
    runs.map(({ format }) => format),
    'formats',
  )
  return [listed(names, 'problems'), formats && `in ${formats}`].filter(Boolean).join(', ')
}

export const subjectOf = (name: string, outcome: Outcome): string =>
  subjectOfAll([{ name, format: outcome.audit ? null : formatOf(outcome) }])
