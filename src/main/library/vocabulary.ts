import type { RunQuery } from '@shared/api/contract'
import type { Setting, Solver, Status } from '@shared/experiment/result'
import { METHOD_KINDS } from '@shared/experiment/schema'

// What the history can be filtered and sorted by.

export const SETTINGS = ['bounded', 'unbounded', 'game'] as const satisfies Setting[]
export const STATUSES = ['running', 'finished', 'stopped', 'interrupted', 'failed'] as const satisfies Status[]
export const SOLVERS = [...METHOD_KINDS, 'newton', 'highs', 'clarabel', 'scs'] as const satisfies Solver[]
export const ERROR_FILTERS = [
  'none',
  'subgradient',
  'projection',
  'inexactness',
] as const satisfies RunQuery['errors'][]
// prettier-ignore
export const SORT_KEYS = [
  'createdAt', 'name', 'iterations', 'seconds', 'best', 'certifiedGap', 'gap', 'guarantee',
] as const satisfies RunQuery['sort'][]
