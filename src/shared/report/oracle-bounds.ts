import { formatNumber } from '../base/text'
import type { Bound, Bounds } from '../experiment/bounds'
import type { Outcome } from '../experiment/result'

type Known = Pick<Outcome, 'bounds' | 'constants' | 'setting' | 'step'>

/** Whether it fails for want of a constant, or of the constant step that one would give. */
const wantsConstants = ({ hypotheses }: Bound, { step }: Known): boolean =>
  hypotheses.some(
    ({ statement, holds }) =>
      !holds && (statement.endsWith(' is known') || (step.rule === 'level' && statement === 'the step is constant')),
  )

function whatAssertionsGive({ constants: { G, R }, setting }: Known): string {
  const seen = G ? ` (the longest in this run was about ${formatNumber(G.value, 3)})` : ''
  const wanted = [
    G?.source !== 'asserted' && `constants.G, a bound on the length of every subgradient${seen}`,
    setting === 'unbounded' && !R && 'constants.R, a bound on the distance from the start to an optimum',
  ].filter(Boolean)
  if (wanted.length === 0) return 'Assert theirs under "constants" to see them.'
  return (
    `If you can prove it, assert ${wanted.join(', and ')}. The step auto is then a constant one, and check and plan ` +
    'give a bound before the run: with no errors, the best of T values is within RG/√T of the optimum.'
  )
}

/** The bounds worth listing for a user's oracle, and one note in place of those that no run of it could satisfy. */
export function boundsOfOracle(known: Known): { bounds: Bounds; note?: string } {
  const all = Object.entries(known.bounds)
  const kept = all.filter(([, bound]) => !wantsConstants(bound, known))
  if (kept.length === all.length) return { bounds: known.bounds }
  const which = kept.length > 0 ? 'The other bounds need' : 'Every bound needs'
  const note = `${which} constants, which cannot be derived from an oracle. ${whatAssertionsGive(known)}`
  return { bounds: Object.fromEntries(kept), note }
}
