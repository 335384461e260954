import type { Certificate, Checkpoint, Outcome, Snapshot } from '../../experiment/result'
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

/** The certificate is checked when a run ends. Results of release 0.1 have no `method`, and no `quality`. */
export const isChecked = ({ method, quality, status }: Outcome): boolean =>
  method ? Boolean(quality) : status !== 'running'

const FINAL_CHECK = 'The final certificate. More work goes into it than into those on the line.'

/**
 * The certificate's width. The final check searches harder than a checkpoint does, so a line down to it would credit
 * the last few steps with what the check has gained.
 */
export function widthCurve({ outcome, checkpoints }: Snapshot): Datum[] {
  const points = curveOf(checkpoints, ({ certificate }) => widthOf(certificate))
  return points.map((point, k) =>
    k === points.length - 1 && isChecked(outcome) ? { ...point, apart: FINAL_CHECK } : point,
  )
}

export const isMeasuredFromCertificate = (outcome: Outcome): boolean =>
  outcome.setting === 'game' ? !outcome.reference : outcome.baseline?.source === 'certificate'

/** Differences from the optimum below this are float64's rounding. */
export const resolutionOf = (outcome: Outcome): number => 1e-14 * Math.abs(outcome.baseline?.value ?? 0) || 1e-16
