import type { Bound } from '@shared/experiment/bounds'
import { compileStepFormula } from '@shared/formula/step-formula'
import { evaluateBound } from '@shared/guarantees/evaluate'
import { constantSteps, sumSteps, type StepSums } from '@shared/guarantees/steps'
import { describeProbability } from '@shared/guarantees/words'
import { Refusal } from '@shared/base/refusal'
import { formatCount, formatNumber } from '@shared/base/text'
import { numberFrom } from '../../number-from'
import { assumptionsOf, flawBlock, printedFields, readBareConstants, type BareConstants } from '../bare-constants'
import type { CommonFlags } from '../flags'
import { claimOf, furtherClaims, hypothesisLines, termsLine } from '../print/bounds'
import { bold, caution, good, paragraph, print, printJson, section, type Block, type Text } from '../print/output'

/** A formula's steps are added up one by one. */
const MOST_FORMULA_STEPS = 1e10

function checked(step: number, where = ''): number {
  if (step >= 0 && step < Infinity) return step
  throw new Refusal(`alpha is ${formatNumber(step)}${where}. A step must be finite, and cannot be negative.`)
}

function stepsOf(alpha: string, count: number): StepSums {
  if (!Number.isNaN(numberFrom(alpha))) return constantSteps(checked(numberFrom(alpha)), count)
  const formula = compileStepFormula(alpha, 'alpha')
  if (formula.usesGradient) throw new Refusal('alpha may use t, but not g: without a run there is no subgradient.')
  if (!formula.usesTime) return constantSteps(checked(formula.evaluate(0, 0)), count)
  if (count > MOST_FORMULA_STEPS)
    throw new Refusal(`With a formula in t, T has a limit of ${formatCount(MOST_FORMULA_STEPS)}.`)
  return sumSteps((t) => {
    const step = formula.evaluate(t, 0)
    return step >= 0 && step < Infinity ? step : checked(step, ` at t = ${t}`)
  }, count)
}

function verdictOf({ theorem, flaw }: BareConstants, bound: Bound): Text {
  const claims = [claimOf(theorem, bound.value), ...furtherClaims(bound)].join('; ')
  if (!bound.applies) return caution(`It does not apply, so its value, ${formatNumber(bound.value)}, promises nothing.`)
  if (bound.risk !== undefined)
    return caution(`With these constants, and with ${describeProbability(bound.risk)}, ${claims}`)
  return flaw ? caution(`It claims that ${claims}`) : good(`With these constants, ${claims}`)
}

function boundBlock(given: BareConstants, bound: Bound): Block {
  const assumptions = ['the constants and errors are true', ...assumptionsOf(given)]
  return [
    paragraph(bold(given.theorem.title)),
    paragraph(verdictOf(given, bound), 2),
    termsLine(bound, 4),
    section(
      'Hypotheses',
      hypothesisLines(bound.hypotheses, 2),
      paragraph(`Taken on trust: ${assumptions.join('; ')}.`, 2),
    ),
    flawBlock(given),
  ]
}

export default function bound(name: string, words: string[], flags: CommonFlags & { asPrinted?: boolean }): void {
  const given = readBareConstants(name, words, flags.asPrinted)
  const { alpha, iterations } = given
  if (alpha === undefined) throw new Refusal(`${name} needs alpha: the step, as a number or a formula in t.`)
  if (iterations === undefined) throw new Refusal(`${name} needs T: the number of iterations.`)
  const steps = stepsOf(alpha, iterations)
  if (steps.sum === 0) throw new Refusal('alpha is 0 at every step. Take at least one positive step.')
  const result = evaluateBound(given.name, given.values, steps, flags)
  if (flags.json) printJson({ ...result, assumes: assumptionsOf(given), ...printedFields(given) })
  else print(boundBlock(given, result))
}
