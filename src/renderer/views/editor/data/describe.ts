import type { DataSpec, RangeSpec } from '@shared/experiment/schema'
import { countOf, formatNumber } from '@shared/base/text'
import { baseName } from '../../../components/files/draft-files'

export const describeLength = (length: number): string =>
  length === 1 ? 'number' : countOf(length, 'entry', 'entries')

/** Where room is short, a file's name says more than its folder. */
export const withoutFolder = (spec: DataSpec): DataSpec =>
  typeof spec === 'object' && 'file' in spec ? { ...spec, file: baseName(spec.file) } : spec

/** ", from −2 to 2", where all entries share their ends. */
export function describeRange({ lower, upper }: RangeSpec): string {
  const [least, most] = [lower, upper].map((end) => [...new Set([end].flat())])
  return least.length + most.length > 2
    ? ', with a range'
    : `, from ${formatNumber(least[0])} to ${formatNumber(most[0])}`
}
