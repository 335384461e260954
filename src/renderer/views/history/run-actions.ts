import type { Draft, RunDetail, RunSummary } from '@shared/api/contract'
import { LONGEST_NAME, splitPointName } from '@shared/experiment/point-name'
import { call } from '../../api/client'
import { downloadExport, fileName } from '../../api/download'
import { useDraftStore } from '../../stores/draft'

/** A run's experiment with its tags and its present name, less any part of the name that a change would make untrue. */
export function draftToChange({ draft, summary, result }: RunDetail): Draft {
  const { base } = splitPointName(summary.name)
  const { minimize, maximize } = draft.experiment.problem
  const isFormula = base === (minimize ?? maximize)?.slice(0, LONGEST_NAME)
  const experiment = { ...draft.experiment, name: isFormula ? undefined : base }
  return { ...draft, experiment, tags: summary.tags, oracle: result?.oracle?.command }
}

export async function editAgain({ id }: RunSummary): Promise<void> {
  await useDraftStore().edit(draftToChange(await call('getRun', { id })))
}

export function downloadsOf({ id, name }: RunSummary): { label: string; action: () => Promise<void> }[] {
  const save = (form: string, extension: string) => () => downloadExport(`run/${id}/${form}`, fileName(name, extension))
  return [
    { label: 'Download the experiment', action: save('experiment', 'json') },
    { label: 'Download the result as JSON', action: save('json', 'result.json') },
    { label: 'Download the curves as CSV', action: save('csv', 'csv') },
  ]
}
