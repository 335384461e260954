import { Refusal } from '../base/refusal'
import { caveatOf, limitedBy, QUANTITIES, strongestBound } from '../evidence/standing'
import type { Attribution, ErrorCost } from '../experiment/attribution'
import type { Input } from '../experiment/input'
import type { Outcome } from '../experiment/result'
import type { Limited } from '../guarantees/theorem'
import { switchableErrors, type SwitchableError } from './attribution/error-sources'
import type { Host } from './host'
import { prepareStudy } from './prepare'
import { runStudy } from './run-study'
import { chooseStepping } from './stepping'
import { requireOptimum, studyOf } from './study'

const ALL = { source: 'all', label: 'All of them together' }

/** The quantity's distance from `optimum`; NaN if the run did not reach its end. */
function gapOf({ observed, sense, status }: Outcome, quantity: Limited, optimum: number): number {
  if (status !== 'finished') return NaN
  if (quantity === 'dualityGap') return observed.dualityGap!
  if (quantity === 'value') return Math.abs(observed.mean - optimum)
  return (sense === 'minimize' ? 1 : -1) * (observed[quantity]! - optimum)
}

const together = (errors: SwitchableError[]): SwitchableError => ({
  ...ALL,
  terms: [...new Set(errors.flatMap(({ terms }) => terms))],
  switchOff: (experiment) => errors.reduce((sofar, error) => error.switchOff(sofar), experiment),
})

/**
 * Repeats a run with each source of error switched off in turn. All keep its step rule, even an `auto` step that was
 * chosen for the errors, and its seed. `iterations` is where the run ended, if that was early.
 */
export async function attributeErrors(input: Input, host: Host, iterations?: number): Promise<Attribution> {
  const planned = await prepareStudy(input, host, { purpose: 'run' })
  requireOptimum(planned)
  const errors = switchableErrors(planned)
  if (errors.length === 0) throw new Refusal('This run has no errors to switch off: it is exact, in float64.')
  const stepping = chooseStepping(planned)
  const length = iterations ?? planned.iterations
  const repeat = (experiment = input.experiment): Outcome =>
    runStudy({ ...studyOf(planned, experiment), iterations: length }, () => stepping, {}).snapshot.outcome

  const original = repeat()
  const name = strongestBound(original.bounds)
  const bound = name && original.bounds[name]!
  const quantity = name ? limitedBy(name, original.setting) : original.setting === 'game' ? 'dualityGap' : 'best'
  const optimum = original.baseline?.value
  const known = (value: number): number | null => (Number.isFinite(value) ? value : null)
  const costOf = ({ source, label, terms, switchOff }: SwitchableError): ErrorCost => {
    const without = repeat(switchOff(input.experiment))
    return {
      source,
      label,
      gap: known(gapOf(without, quantity, optimum ?? NaN)),
      cost: known(gapOf(original, quantity, optimum ?? 0) - gapOf(without, quantity, optimum ?? 0)),
      terms,
      allowed: bound ? terms.reduce((sum, term) => sum + bound.terms![term], 0) : null,
    }
  }
  return {
    quantity: QUANTITIES[quantity],
    gap: known(gapOf(original, quantity, optimum ?? NaN)),
    iterations: length,
    bound: bound ? { name, value: bound.value!, caveat: caveatOf(bound, original.constants) } : null,
    costs: [...errors, ...(errors.length > 1 ? [together(errors)] : [])].map(costOf),
  }
}
