import type { SweepSummary } from '../api/contract'
import { countOf, formatCount } from '../base/text'

export type SweepStatus = 'running' | 'stopped' | 'finished' | 'partly refused' | 'refused'

export function sweepStatus({ running, done, total, refusedCount }: SweepSummary): SweepStatus {
  if (running) return 'running'
  if (done < total) return 'stopped'
  return refusedCount === 0 ? 'finished' : refusedCount < total ? 'partly refused' : 'refused'
}

/** "4 of 6 runs, 2 refused". Unless `count` is given, it counts the points whose runs have reached their end. */
export function describeProgress({ done, total, refusedCount }: SweepSummary, count = done - refusedCount): string {
  const refused = refusedCount > 0 ? `, ${formatCount(refusedCount)} refused` : ''
  return `${count < total ? `${formatCount(count)} of ` : ''}${countOf(total, 'run')}${refused}`
}
