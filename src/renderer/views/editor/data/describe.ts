import type { DataSpec } from '@shared/experiment/schema'
import { countOf } from '@shared/base/text'
import { baseName } from '../../../components/files/draft-files'

export const describeLength = (length: number): string =>
  length === 1 ? 'number' : countOf(length, 'entry', 'entries')

/** Where room is short, a file's name says more than its folder. */
export const withoutFolder = (spec: DataSpec): DataSpec =>
  typeof spec === 'object' && 'file' in spec ? { ...spec, file: baseName(spec.file) } : spec
