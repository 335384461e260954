import type { Study } from '../../evidence/study'
import { fieldOf, withField } from '../../experiment/fields'
import type { Advice, Changes } from '../../experiment/reports'
import { MOST_FIXED_BITS } from '../../inexact/number-formats'
import { retractionsFor } from '../../methods/table'
import { studyOf } from '../study'

/** A wide iterate has twice the bits of the rest, and at least this many. */
const LEAST_WIDE_BITS = 32

/** An experiment that differs from the user's by `changes`. */
export interface Variant {
  study: Study
  changes: Changes
}

/** The variant with further changes, of which those that change nothing are left out. Null removes a field. */
export function vary({ study, changes }: Variant, further: Changes): Variant {
  const real = Object.entries(further).filter(([path, value]) => (fieldOf(study.experiment, path) ?? null) !== value)
  if (real.length === 0) return { study, changes }
  const experiment = real.reduce((changed, [path, value]) => withField(changed, path, value), study.experiment)
  return { study: studyOf(study, experiment), changes: { ...changes, ...Object.fromEntries(real) } }
}

/** The changes for a run of this step and length. An early stop is taken out, since advice speaks of the full length. */
export const runChanges = ({ study, changes }: Variant, alpha: number, iterations: number): Changes => ({
  ...changes,
  'method.step': alpha,
  'method.iterations': iterations,
  ...(study.experiment.method?.accuracy !== undefined && { 'method.accuracy': null }),
})

/** Lets a run say whether it met the accuracy that it was planned for. */
export const goalChanges = (accuracy: number, point: Advice['point']): Changes => ({
  'goal.accuracy': accuracy,
  'goal.point': point,
})

export const projectsExactly = ({ problem, experiment }: Study): boolean =>
  retractionsFor(problem, experiment).every(({ exact }) => exact)

/** A fixed-point format by its bits before the point, with the sign, and after it. */
export interface FixedFormat {
  whole: number
  fraction: number
}

export const bitsOf = ({ whole, fraction }: FixedFormat): number => Math.max(2, whole + fraction)

export const nameOf = (format: FixedFormat): string => `fixed(${bitsOf(format)},${format.fraction})`

/** The bits before the point that hold values up to this size. */
export const wholeBitsFor = (largest: number, fraction: number): number =>
  Math.max(1, 1 + Math.ceil(Math.log2(largest + 2 ** -fraction)))

export function wideFormatFor(narrow: FixedFormat): FixedFormat {
  const bits = Math.min(MOST_FIXED_BITS, Math.max(LEAST_WIDE_BITS, 2 * bitsOf(narrow)))
  return { whole: narrow.whole, fraction: bits - narrow.whole }
}

/** One format at every place but the data, or with the iterate in a wider one. */
export const formatChanges = (format: FixedFormat, wide?: FixedFormat): Changes => ({
  'errors.arithmetic': nameOf(format),
  'errors.formats.iterate': wide ? nameOf(wide) : null,
  'errors.formats.argument': null,
  'errors.formats.subgradient': null,
})

export const WITHOUT_FORMATS: Changes = { ...formatChanges({ whole: 1, fraction: 1 }), 'errors.arithmetic': null }
