import { LIMITS } from '../base/limits'
import { formatCount } from '../base/text'
import { schemaAt, withField } from './fields'
import type { Experiment } from './schema'
import { fieldRefusal, parseWith } from './schema-issues'
import { parseExperiment } from './validate'

export interface Sweep {
  fields: string[]
  total: number
  /** The run with this index, from 0. The last field varies fastest. Its experiment has no `sweep`. */
  at(index: number): { values: unknown[]; experiment: Experiment }
}

/** The product of the lists in `sweep`. Every path and value is checked now, before any run starts. */
export function expandSweep({ sweep = {}, ...base }: Experiment): Sweep {
  const fields = Object.keys(sweep)
  const total = fields.reduce((product, field) => product * sweep[field].length, 1)
  if (total > LIMITS.sweepRuns)
    throw fieldRefusal('sweep', `has ${formatCount(total)} runs, past the limit of ${formatCount(LIMITS.sweepRuns)}.`)
  for (const field of fields) checkValues(field, sweep[field])

  function at(index: number): ReturnType<Sweep['at']> {
    let stride = total
    const values = fields.map((field) => {
      stride /= sweep[field].length
      return sweep[field][Math.floor(index / stride) % sweep[field].length]
    })
    const experiment = fields.reduce((changed, field, k) => withField(changed, field, values[k]), base)
    return { values, experiment: parseExperiment(experiment) }
  }
  at(0)
  return { fields, total, at }
}

function checkValues(field: string, values: unknown[]): void {
  if (/^sweep\b/.test(field)) throw fieldRefusal('sweep', 'cannot vary itself.')
  const schema = schemaAt(field)
  values.forEach((value, k) => parseWith(schema, value ?? undefined, ['sweep', field, String(k)]))
}
