import type { Study } from '../../evidence/study'
import type { Alternative } from '../../experiment/reports'
import type { RoundingMode } from '../../experiment/schema'
import { methodsThatFit } from '../../methods/table'
import { projectsExactly, vary, type Variant } from './changes'

/** A method and a way of rounding, for which the bits are sought. */
export interface Option extends Pick<Alternative, 'title' | 'method' | 'scheme'> {
  variant: Variant
}

const SCHEME_TITLES: Record<Alternative['scheme'], string> = {
  nearest: 'Rounding to nearest',
  zero: 'Rounding toward zero',
  floor: 'Rounding down',
  stochastic: 'Stochastic rounding',
  wide: 'A wide iterate',
}

const roundingOf = ({ experiment }: Study): RoundingMode => experiment.errors?.rounding ?? 'nearest'

export const ownOption = (study: Study): Option => ({
  title: study.method.title,
  method: study.method.kind,
  scheme: roundingOf(study),
  variant: { study, changes: {} },
})

/** The other methods that fit and have a bound. The subgradient method saves nothing on one that has a bound itself. */
export function otherMethods(own: Option): Option[] {
  const { study } = own.variant
  const others = methodsThatFit(study.problem).filter(
    (method) =>
      method !== study.method &&
      method.bounds(study.problem).length > 0 &&
      (method.usesSmoothness || study.bounds.length === 0),
  )
  // Only the subgradient method takes another retraction.
  const retraction =
    study.experiment.method?.retraction || !projectsExactly(study)
      ? { 'method.retraction': { kind: 'projection' } }
      : {}
  return others.map(({ title, kind }) => ({
    ...own,
    title,
    method: kind,
    variant: vary(own.variant, { 'method.kind': kind, ...retraction }),
  }))
}

/** Rounding to nearest and the two cures for a stall, but for the one that the experiment has. */
export function otherSchemes(own: Option): Option[] {
  return (['nearest', 'stochastic', 'wide'] as const)
    .filter((scheme) => scheme !== own.scheme)
    .map((scheme) => {
      const rounding = scheme === 'wide' ? 'nearest' : scheme
      const variant = vary(own.variant, rounding === own.scheme ? {} : { 'errors.rounding': rounding })
      return { ...own, title: SCHEME_TITLES[scheme], scheme, variant }
    })
}
