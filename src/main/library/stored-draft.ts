import type { Draft } from '@shared/api/contract'
import { decodeJson, encodeJson } from '@shared/base/json'
import { LONGEST_NAME } from '@shared/experiment/point-name'

/** The two columns in which runs, sweeps and problems keep their drafts. */
export interface DraftColumns {
  experiment: string
  files: string
}

export const draftColumns = ({ experiment, files }: Draft): DraftColumns => ({
  experiment: encodeJson(experiment),
  files: JSON.stringify(files),
})

export const draftFrom = (row: DraftColumns): Draft => ({
  experiment: decodeJson(row.experiment),
  files: JSON.parse(row.files),
})

/** A saved problem need not be valid, so nothing is assumed of it. */
export function nameOf({ experiment }: Draft): string {
  const names: unknown[] = [experiment.name, experiment.problem?.minimize, experiment.problem?.maximize]
  const name = names.find((text): text is string => typeof text === 'string' && text.trim() !== '')
  return name?.slice(0, LONGEST_NAME) ?? 'Untitled'
}
