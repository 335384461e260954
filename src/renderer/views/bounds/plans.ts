import type { Draft } from '@shared/api/contract'
import { withField } from '@shared/experiment/fields'
import type { Changes } from '@shared/experiment/reports'

/** A single run of the draft, with fields set by path. */
export function withChanges(draft: Draft, changes: Changes): Draft {
  const entries = Object.entries({ ...changes, sweep: undefined })
  return {
    ...draft,
    experiment: entries.reduce((changed, [path, value]) => withField(changed, path, value), draft.experiment),
  }
}
