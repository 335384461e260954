import type { RunSummary } from '@shared/api/contract'
import { call } from '../../api/client'
import { downloadExport, fileName } from '../../api/download'
import { useDraftStore } from '../../stores/draft'

export async function editAgain({ id }: RunSummary): Promise<void> {
  await useDraftStore().edit((await call('getRun', { id })).draft)
}

export function downloadsOf({ id, name }: RunSummary): { label: string; action: () => Promise<void> }[] {
  const save = (form: string, extension: string) => () => downloadExport(`run/${id}/${form}`, fileName(name, extension))
  return [
    { label: 'Download the experiment', action: save('experiment', 'json') },
    { label: 'Download the result as JSON', action: save('json', 'result.json') },
    { label: 'Download the result as CSV', action: save('csv', 'csv') },
  ]
}
