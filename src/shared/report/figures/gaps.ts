import type { Certificate, Checkpoint, Outcome } from '../../experiment/result'
import type { Datum } from './figure'

export type Measure = 'mean' | 'best' | 'atAverage' | 'last' | 'dualityGap'

export const widthOf = ({ lower, upper }: Certificate): number =>
  lower === null || upper === null ? NaN : upper - lower

/** A game's mean may err on either side. Without a reference, take the further end of the certificate. */
function distanceFromValue({ reference, certificate }: Outcome, value: number): number {
  if (reference) return Math.abs(value - reference.value)
  return Math.max(value - (certificate.lower ?? NaN), (certificate.upper ?? NaN) - value)
}

/** How far a measure is from the optimum, in the sense of the problem; NaN if nothing is known of the optimum. */
export function gapOf(outcome: Outcome, observed: Checkpoint['observed'], measure: Measure): number {
  if (measure === 'dualityGap') return observed.dualityGap ?? NaN
  const value = observed[measure] ?? NaN
  if (outcome.setting === 'game') return distanceFromValue(outcome, value)
  if (!outcome.baseline) return NaN
  const excess = value - outcome.baseline.value
  return outcome.sense === 'maximize' ? -excess : excess
}

export const curveOf = (checkpoints: Checkpoint[], read: (checkpoint: Checkpoint) => number): Datum[] =>
  checkpoints.map((checkpoint) => ({ x: checkpoint.t, y: read(checkpoint) }))

export const isMeasuredFromCertificate = (outcome: Outcome): boolean =>
  outcome.setting === 'game' ? !outcome.reference : outcome.baseline?.source === 'certificate'

/** Differences from the optimum below this are float64's rounding. */
export const resolutionOf = (outcome: Outcome): number => 1e-14 * Math.abs(outcome.baseline?.value ?? 0) || 1e-16
