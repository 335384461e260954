import { FORMAT_PLACES, type Experiment, type FormatPlace } from '../experiment/schema'
import { parseNumberFormat, type NumberFormat } from './number-formats'
import { roundingStream } from './streams'

/** The format of each place; null for float64. */
export type Formats = Record<FormatPlace, NumberFormat | null>

/** New formats for one run, which count their own overflows. The data is rounded once, and so to nearest. */
export function formatsOf(experiment: Experiment): Formats {
  const { arithmetic, formats = {}, rounding: mode } = experiment.errors ?? {}
  const random = roundingStream(experiment)
  parseNumberFormat(arithmetic)
  const at = (place: FormatPlace): NumberFormat | null => {
    const field = `errors.formats.${place}`
    if (place === 'data') return parseNumberFormat(formats.data, { field })
    return parseNumberFormat(formats[place] ?? arithmetic, { mode, random, field })
  }
  return { iterate: at('iterate'), argument: at('argument'), subgradient: at('subgradient'), data: at('data') }
}

export const formatsInUse = (formats: Formats): NumberFormat[] => FORMAT_PLACES.flatMap((place) => formats[place] ?? [])

export const roundsAnything = (experiment: Experiment): boolean => formatsInUse(formatsOf(experiment)).length > 0
