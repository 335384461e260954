import { countOf, formatCount, formatNumber } from '../base/text'
import type { DataSpec } from '../experiment/schema'

const describeShape = ([rows, columns]: number[]): string => `${formatCount(rows)} × ${formatCount(columns)}`

/** A few words for a piece of data, such as "3 × 2" or "plant.csv: loss". */
export function describeData(spec: DataSpec): string {
  if (typeof spec !== 'object') return `= ${formatNumber(Number(spec))}`
  if (Array.isArray(spec)) {
    const [first] = spec
    return Array.isArray(first) ? describeShape([spec.length, first.length]) : countOf(spec.length, 'entry', 'entries')
  }
  if ('shape' in spec) return `${describeShape(spec.shape)}, sparse`
  const { file, columns, part } = spec
  const detail = columns ? (columns.length === 1 ? columns[0] : countOf(columns.length, 'column')) : part
  return detail === undefined ? file : `${file}: ${detail}`
}
