import type { RunQuery } from '@shared/api/contract'
import type { Setting, Status } from '@shared/experiment/result'

// What the history can be filtered and sorted by.

export const SETTINGS = ['bounded', 'unbounded', 'game'] as const satisfies Setting[]
export const STATUSES = ['running', 'finished', 'stopped', 'interrupted', 'failed'] as const satisfies Status[]
// prettier-ignore
export const SORT_KEYS = [
  'createdAt', 'name', 'iterations', 'seconds', 'best', 'gap', 'guarantee',
] as const satisfies RunQuery['sort'][]
