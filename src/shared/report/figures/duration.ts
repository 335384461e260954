import { formatNumber } from '../../base/text'

const UNITS = [
  { name: 'days', seconds: 86_400, from: 2 },
  { name: 'h', seconds: 3600, from: 1.5 },
  { name: 'min', seconds: 60, from: 1.5 },
  { name: 's', seconds: 1, from: 0.9995 },
]

/** "40 ms", "2.5 s", "3.2 min". */
export function formatDuration(seconds: number): string {
  const unit = UNITS.find((each) => seconds >= each.from * each.seconds)
  if (unit) return `${formatNumber(seconds / unit.seconds, 2)} ${unit.name}`
  return seconds < 1e-3 ? '< 1 ms' : `${Math.round(1000 * seconds)} ms`
}
