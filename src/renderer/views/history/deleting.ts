import { DAYS_TO_RESTORE } from '@shared/api/contract'
import { describeAffected } from '@shared/report/affected'
import { call } from '../../api/client'
import { openLibrary } from '../../api/library'
import { notify, notifyWithUndo } from '../../composables/notify'

const DAY_MS = 86_400_000

export const keptUntil = (deletedAt: string): string =>
  new Date(Date.parse(deletedAt) + DAYS_TO_RESTORE * DAY_MS).toLocaleDateString(undefined, { dateStyle: 'medium' })

export async function restore(ids: string[], library = openLibrary.value): Promise<void> {
  const restored = await call('restoreRuns', { ids }, library)
  const place = library === openLibrary.value ? '' : ` in the library “${library}”`
  notify(`Restored ${describeAffected(restored)}${place}.`)
}

/** Deletes runs and sweeps, and offers to undo it. */
export async function deleteWithUndo(ids: string[]): Promise<void> {
  const deleted = await call('deleteRuns', { ids })
  notifyWithUndo(`Deleted ${describeAffected(deleted)}.`, (library) => restore(ids, library))
}
