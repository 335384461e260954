import type { Study } from '../../evidence/study'
import type { TermName } from '../../experiment/bounds'
import { FORMAT_PLACES, type Experiment, type FormatPlace } from '../../experiment/schema'
import { formatsOf } from '../../inexact/formats'
import { retractionsFor } from '../../methods/table'
import { injectedErrors, type Errors } from '../../problem/errors'

export interface SwitchableError {
  /** The experiment's field. */
  source: string
  label: string
  terms: TermName[]
  switchOff(experiment: Experiment): Experiment
}

const INJECTED: Record<keyof Errors, string> = {
  subgradient: 'Injected subgradient error δ_f',
  projection: 'Injected projection error δ_C',
  inexactness: 'Injected inexactness Δ',
}

const ROUNDED: Record<FormatPlace, [what: string, terms: TermName[]]> = {
  iterate: ['iterate', ['projection']],
  argument: ['arguments', ['inexactness']],
  subgradient: ['subgradient', ['subgradient']],
  data: ['data', ['subgradient', 'inexactness']],
}

const PASSES: SwitchableError = {
  source: 'method.retraction',
  label: 'Cut-off passes, in place of the projection',
  terms: ['projection'],
  switchOff: (experiment) => ({ ...experiment, method: { ...experiment.method, retraction: { kind: 'projection' } } }),
}

const withErrors = (experiment: Experiment, errors: Experiment['errors']): Experiment => ({
  ...experiment,
  errors: { ...experiment.errors, ...errors },
})

/** The study's sources of error, each with the terms of a bound that it counts in. */
export function switchableErrors({ problem, experiment, method }: Study): SwitchableError[] {
  const formats = formatsOf(experiment)
  const injected = injectedErrors(experiment).map((name): SwitchableError => ({
    source: `errors.${name}`,
    label: INJECTED[name],
    terms: [name],
    switchOff: (given) => withErrors(given, { [name]: 0 }),
  }))
  const rounded = FORMAT_PLACES.filter((place) => formats[place]).map((place): SwitchableError => ({
    source: `errors.formats.${place}`,
    label: `Rounding the ${ROUNDED[place][0]} to ${formats[place]!.name}`,
    terms: ROUNDED[place][1],
    switchOff: (given) => withErrors(given, { formats: { ...given.errors?.formats, [place]: 'float64' } }),
  }))
  const passes = retractionsFor(problem, experiment).every(({ exact }) => exact) ? [] : [PASSES]
  // A smooth method counts every error of its gradient in δ_f.
  const counted = (terms: TermName[]): TermName[] =>
    method.usesSmoothness && terms.includes('inexactness') ? ['subgradient'] : terms
  return [...injected, ...rounded, ...passes].map((error) => ({ ...error, terms: counted(error.terms) }))
}
