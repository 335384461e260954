import type { DataSpec } from '@shared/experiment/schema'
import { countOf, formatCount, formatNumber } from '@shared/base/text'
import { baseName } from '../../../components/files/draft-files'

export const describeLength = (length: number): string =>
  length === 1 ? 'number' : countOf(length, 'entry', 'entries')

const describeShape = ([rows, columns]: number[]): string => `${formatCount(rows)} × ${formatCount(columns)}`

/** Where room is short, a file's name says more than its folder. */
export const withoutFolder = (spec: DataSpec): DataSpec =>
  typeof spec === 'object' && 'file' in spec ? { ...spec, file: baseName(spec.file) } : spec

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
