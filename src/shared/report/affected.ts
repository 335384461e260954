import type { Affected } from '../api/contract'
import { countOf } from '../base/text'

/** "1 sweep and 9 runs". */
export function describeAffected({ runs, sweeps }: Affected): string {
  const parts = [sweeps.length > 0 && countOf(sweeps.length, 'sweep'), runs.length > 0 && countOf(runs.length, 'run')]
  return parts.filter(Boolean).join(' and ') || 'nothing'
}
