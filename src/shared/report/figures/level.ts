import { formatNumber } from '../../base/text'
import type { Series } from './figure'

/** The wanted accuracy, as a level line across the given places. Nothing if none is wanted. */
export function accuracySeries(accuracy: number | undefined, xs: number[]): Series[] {
  if (accuracy === undefined || xs.length === 0) return []
  const sorted = xs.toSorted((a, b) => a - b)
  // The least positive place is kept too, since a logarithmic axis has no 0.
  const ends = new Set([sorted[0], sorted.find((x) => x > 0) ?? sorted[0], sorted.at(-1)!])
  const points = [...ends].map((x) => ({ x, y: accuracy }))
  return [{ label: `Wanted accuracy ${formatNumber(accuracy)}`, color: 'ink', style: 'thin', backdrop: true, points }]
}
