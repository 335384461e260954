import { schemaAt, withField } from '@shared/experiment/fields'
import type { Experiment } from '@shared/experiment/schema'
import { parseExperiment } from '@shared/experiment/validate'
import { Refusal } from '@shared/base/refusal'
import { numberFrom } from '../number-from'

function looseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    // JSON has no .5 and no +5.
    return Number.isNaN(numberFrom(text)) ? text : numberFrom(text)
  }
}

/** The text as JSON where it is JSON, but for a field that takes only text: `name=2024` gives a name. */
function valueFor(path: string, text: string): unknown {
  const takes = (value: unknown): boolean => schemaAt(path).safeParse(value).success
  const value = looseJson(text)
  return value !== null && !takes(value) && takes(text) && !takes(1) ? text : value
}

/** Applies each `FIELD=VALUE`. The value null removes the field. A field that is set is no longer swept. */
export function applyChanges(experiment: Experiment, changes: string[]): Experiment {
  if (changes.length === 0) return experiment
  const changed = changes.reduce((before, change) => {
    const [, path, text] = /^\s*([^=]+?)\s*=\s*(.*)$/s.exec(change) ?? []
    if (!path) throw new Refusal(`--set takes FIELD=VALUE, as in method.iterations=1e6, not "${change}".`)
    const after = withField(before, path, valueFor(path, text))
    return after.sweep?.[path] ? withField(after, `sweep.${path}`, undefined) : after
  }, experiment)
  return parseExperiment(changed)
}
