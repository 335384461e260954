import { min } from 'd3-array'
import type { RunSummary } from '../api/contract'
import { formatBound, formatCount, formatNumber } from '../base/text'
import { limitedBy } from '../evidence/standing'
import { BOUND_NAMES, type Limited } from '../experiment/bounds'
import { METHOD_NAMES } from '../experiment/schema'
import { isCertain } from '../guarantees/table'

export const NONE = '–'

/** Short enough for a table's cell, and true when maximising too. */
const QUANTITY_NAMES: Record<Limited, string> = {
  mean: 'mean’s gap',
  best: 'best’s gap',
  last: 'last’s gap',
  dualityGap: 'averages’ gap',
  value: '|mean − v|',
}

/** A bound on the mean value also holds for the best, and by convexity at the average. */
export const limitsAlso = (limits: Limited, quantity: string): boolean =>
  limits === quantity || (limits === 'mean' && (quantity === 'best' || quantity === 'atAverage'))

/** The tightest deterministic bound on one quantity of a run. */
export function boundOn(
  { applying = {}, setting }: Pick<RunSummary, 'applying' | 'setting'>,
  quantity: Limited,
): number | undefined {
  const names = BOUND_NAMES.filter((name) => isCertain(name) && limitsAlso(limitedBy(name, setting), quantity))
  return min(names, (name) => applying[name])
}

/** An outside solver takes none of Subgrad's steps, and its own iterations are not counted. */
export const iterationsOf = ({ iterations, method }: RunSummary): number | null =>
  iterations === 0 && method !== null && !(method in METHOD_NAMES) ? null : iterations

export function formatIterations(run: RunSummary): string {
  const iterations = iterationsOf(run)
  return iterations === null ? NONE : formatCount(iterations)
}

export const formatGap = (gap: number | null): string => (gap === null ? NONE : formatBound(gap, 'up', 3))

/** "mean’s gap 0.003": what the guarantee limits, and what the run did there. */
export function describeGuaranteed({ guaranteeOn, gaps }: RunSummary): string {
  if (!guaranteeOn) return ''
  const observed = gaps?.[guaranteeOn]
  return `${QUANTITY_NAMES[guaranteeOn]}${observed === undefined ? '' : ` ${formatNumber(observed, 2)}`}`
}

/** "mean’s gap 0.003 ≤ 0.05". */
export const formatGuarantee = (run: RunSummary): string =>
  run.guarantee === null ? NONE : `${describeGuaranteed(run)} ≤ ${formatBound(run.guarantee, 'up', 3)}`.trim()

/** The best value lies beyond the certificate's far end, so that its point cannot be in the set. */
export const isBestOutside = ({ best, gaps, certificate: { lower, upper } }: RunSummary): boolean =>
  best !== null && (gaps?.best ?? 0) < 0 && (best < (lower ?? -Infinity) || best > (upper ?? Infinity))
