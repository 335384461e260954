import { oncePer } from '../base/once'
import type { BoundName } from '../experiment/bounds'
import type { VaryingErrors } from '../guarantees/planner'
import { addErrorSums, type StepErrors } from '../guarantees/summation'
import { roundsAnything } from '../inexact/formats'
import { ERROR_NAMES, errorFormulasOf } from '../problem/errors'
import { largestOfFormulas, type FormulaShare } from './formula-errors'
import { theoremOf } from './standing'
import type { Study } from './study'

/** From step t on, t/16 steps share one bound on their errors. Past 10⁷ steps each block doubles the run. */
const BLOCKS = { grain: 16, fineUpTo: 1e7, halvings: 12 }

/** The steps from the end of the block before up to `end`, and each player's errors there. */
interface Block {
  end: number
  errors: StepErrors[]
}

/** They are found as a search asks for them. */
const knownBlocks = oncePer<FormulaShare, Block[]>(() => [])

/** Rounding and an oracle compete with a formula for Δ, and do not add to it. Every step is then charged the largest. */
export const isInexactnessApart = ({ problem, experiment }: Study): boolean =>
  problem.players[0].cost !== null && !roundsAnything(experiment)

function blockFrom(study: Study, { slopes }: FormulaShare, first: number): Block {
  const end = first < BLOCKS.fineUpTo ? first + 1 + Math.floor(first / BLOCKS.grain) : 2 * first
  const errors = largestOfFormulas(study, [first, end - 1], slopes, BLOCKS.halvings)
  const isApart = isInexactnessApart(study)
  return { end, errors: errors.map((own) => ({ ...own, inexactness: isApart ? own.inexactness : 0, isProx: false })) }
}

/**
 * For a plan: this bound's sums at a constant step and any length. The formulas are added up in blocks, and what else
 * the known errors hold is charged at every step. Undefined unless the bound adds errors up, and some vary with t.
 */
export function varyingErrorsOf(study: Study, name: BoundName, share: FormulaShare): VaryingErrors | undefined {
  const { summation, keys } = theoremOf(name, study.problem.setting === 'game')
  const usesTime = errorFormulasOf(study.experiment).some((own) => ERROR_NAMES.some((error) => own[error]?.usesTime))
  if (!summation || !usesTime) return undefined
  const blocks = knownBlocks(share)
  const summed = ERROR_NAMES.filter((error) => error !== 'inexactness' || isInexactnessApart(study))
  const shares = summed.flatMap((error) =>
    keys.filter((key) => key.error === error).map((key, k) => [key.name, share.largest[k][error]] as const),
  )
  return (known, steps) => {
    const accumulators = share.largest.map(() => summation.begin(known.mu))
    for (let i = 0, first = 0; first < steps.count; first = blocks[i++].end) {
      const { end, errors } = (blocks[i] ??= blockFrom(study, share, first))
      for (let k = 0; k < errors.length; k++)
        accumulators[k].addMany(steps.greatest, errors[k], Math.min(end, steps.count) - first)
    }
    const steady = { ...known }
    for (const [key, size] of shares) steady[key] = Math.max(0, known[key] - size)
    const ofFormulas = accumulators.map((each) => each.sums())
    return addErrorSums(ofFormulas, summation.uniform(steady, steps))
  }
}
