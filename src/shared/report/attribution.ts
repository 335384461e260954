import { countOf, formatBound, formatNumber } from '../base/text'
import type { Attribution } from '../experiment/attribution'
import { BOUNDS, TERMS } from './figures/labels'

export const ATTRIBUTION_COLUMNS = ['Switched off', 'Gap without it', 'It cost', 'Its term in the bound']

export const ATTRIBUTION_NOTE =
  'Each repeat keeps the step and the seed. The costs are measured on this run, need not add up, and are negative ' +
  'where an error happened to help. A term covers the worst case of all the errors that share it.'

/** The run that the repeats are compared with. */
export function describeOriginal({ quantity, gap, iterations, bound }: Attribution): string {
  const size = gap === null ? 'is not known' : `is ${formatNumber(gap, 3)}`
  const limit = bound
    ? `${BOUNDS[bound.name].label}: at most ${formatBound(bound.value, 'up', 3)}${bound.caveat ? `, ${bound.caveat}` : ''}.`
    : 'No bound applies.'
  return `With all errors, ${quantity} after ${countOf(iterations, 'step')} ${size}. ${limit}`
}

/** A row of text for each repeat, under `ATTRIBUTION_COLUMNS`. */
export const attributionRows = ({ costs }: Attribution): string[][] =>
  costs.map(({ label, gap, cost, terms, allowed }) => [
    label,
    formatNumber(gap, 3),
    formatNumber(cost, 3),
    allowed === null
      ? formatNumber(null)
      : `${formatBound(allowed, 'up', 3)} (${terms.map((term) => TERMS[term].label.toLowerCase()).join(' + ')})`,
  ])
