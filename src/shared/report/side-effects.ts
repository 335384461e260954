import { extent, greatest, groups } from 'd3-array'
import type { RunSummary, SweepDetail } from '../api/contract'
import { formatCount, formatNumber } from '../base/text'
import type { ErrorSizes } from '../experiment/result'
import { NEGLIGIBLE_ERROR } from '../numeric/tolerances/history'
import { fieldInWords, formatValue, SEED } from './figures/field-labels'

/** Something besides the swept field that changed with it, and may be the true cause of a trend. */
export interface SideEffect {
  measure: keyof typeof WATCHED
  text: string
}

interface Watched {
  /** The field that sets it. */
  field: string
  of: (run: RunSummary) => number | undefined
  /** The least ratio worth a word. Measured errors vary a little by chance. */
  ratio: number
  subject: (run: RunSummary) => string
}

const measuredError = (name: keyof ErrorSizes): Watched => ({
  field: `errors.${name}`,
  of: ({ errors }) =>
    errors ? Math.max(0, ...[errors[name]].flat().filter((size) => size >= NEGLIGIBLE_ERROR)) : undefined,
  ratio: 2,
  subject: () => `The measured ${fieldInWords(`errors.${name}`)}`,
})

/** Steps or lengths that differ by less than this ratio hardly change a result. */
export const NOTABLE_RATIO = 1.25

const WATCHED = {
  step: {
    field: 'method.step',
    of: ({ step }) => step?.alpha,
    ratio: NOTABLE_RATIO,
    subject: ({ step }) => `The step, which is “${step?.rule}”,`,
  },
  iterations: {
    field: 'method.iterations',
    of: ({ iterations }) => iterations,
    ratio: NOTABLE_RATIO,
    subject: () => 'The number of iterations',
  },
  subgradient: measuredError('subgradient'),
  projection: measuredError('projection'),
  inexactness: measuredError('inexactness'),
} satisfies Record<string, Watched>

const formatSize = (size: number): string => (Number.isInteger(size) ? formatCount(size) : formatNumber(size, 3))

/** Each is told for the line of the sweep on which it changed the most. */
export function sideEffectsOf({ fields, runs }: Pick<SweepDetail, 'fields' | 'runs'>, field: string): SideEffect[] {
  if (field === SEED) return []
  const place = fields.indexOf(field)
  const finished = runs.filter(({ run }) => run.status === 'finished')
  const lines = groups(finished, ({ values }) => JSON.stringify(values.toSpliced(place, 1))).map(([, line]) => line)
  return Object.entries(WATCHED).flatMap(([measure, { field: own, of, ratio, subject }]) => {
    // A method's own step is part of the method.
    if (field.startsWith(own) || (field === 'method.kind' && measure === 'step')) return []
    const ranges = lines.map((line) => {
      const [least = NaN, most = NaN] = extent(line, ({ run }) => of(run))
      return { line, least, most }
    })
    const widest = greatest(ranges, ({ least, most }) => most / least)
    if (!widest || !(widest.most / widest.least >= ratio)) return []
    const { line, least, most } = widest
    const [from, to] = [least, most].map((size) => {
      const { values } = line.find(({ run }) => of(run) === size)!
      return `${formatSize(size)} at ${formatValue(values[place])}`
    })
    const factor = least > 0 ? ` ${formatNumber(most / least, 2)}-fold` : ''
    const text = `${subject(line[0].run)} changed${factor} with the ${fieldInWords(field)}: from ${from} to ${to}.`
    return [{ measure: measure as SideEffect['measure'], text }]
  })
}
