import { nameFor } from '../constants/bounded'
import type { BoundName } from '../experiment/bounds'
import type { Outcome, Setting } from '../experiment/result'
import { compileStepFormula } from '../formula/step-formula'
import { constantSteps, sumSteps, type StepSums } from '../guarantees/steps'
import { talkStep } from '../guarantees/talk-step'
import type { Errors } from '../problem/errors'
import { parseNumberFormat } from '../inexact/number-formats'
import { atStart } from '../problem/iterate'
import { adaptiveRule, constantRule, formulaRule, polyakRule, type StepRule } from '../methods/step-rules'
import { Refusal } from '../base/refusal'
import { formatCount, formatNumber } from '../base/text'
import { autoStep } from './auto-step'
import { scout } from './pilot'
import type { Study } from './study'
import { machineryOf, retractionsFor, withTolerance } from './team'
import { valuesFor } from '../evidence/values'

const FIELD = 'method.step'
/** A formula is tried in advance at every step up to here, and from there on at steps 0.01% apart. */
const STEPS_TRIED = 1e6
const STEPS_SUMMED = 1e8

/** For exact and for inexact subgradients. */
const TALK_THEOREMS: Record<Setting, BoundName[]> = {
  bounded: ['theorem1', 'theorem2'],
  unbounded: ['theorem3', 'theorem4'],
  game: ['theorem5', 'theorem6'],
}

export interface Stepping {
  step: Outcome['step']
  createRule(): StepRule
  /** The sums of all T steps, if they can be had before the run. */
  foresee(): StepSums | null
  warnings: string[]
}

const refuse = (message: string): Refusal => new Refusal(message, { field: FIELD })

function constantStepping(rule: string, alpha: number, { iterations }: Study, warnings: string[] = []): Stepping {
  if (!(alpha > 0 && alpha < Infinity))
    throw refuse(`${FIELD} is ${formatNumber(alpha)}. A constant step must be positive and finite.`)
  return {
    step: { rule, alpha },
    createRule: () => constantRule(alpha),
    foresee: () => constantSteps(alpha, iterations),
    warnings,
  }
}

/**
 * The errors that a step is chosen for: those stated, a tolerance, and the rounding that a pilot run meets. What a
 * fixed number of sweeps leaves is proportional to the step, so it does not move the best one.
 */
function errorsForStep(study: Study): Errors[] {
  const machinery = machineryOf(study)
  const errors = parseNumberFormat(machinery.arithmetic) ? scout(study, machinery).withoutSweeps : study.stated
  const tolerance = machinery.retraction?.tolerance
  return tolerance ? withTolerance(errors, retractionsFor(study, machinery), tolerance) : errors
}

function theoremStep(study: Study): number {
  const { problem, derivation, iterations } = study
  const errors = errorsForStep(study)
  const name = TALK_THEOREMS[problem.setting][errors.some(({ inexactness }) => inexactness > 0) ? 1 : 0]
  return talkStep(name, valuesFor(problem, derivation.constantsFor(errors), name, errors), iterations)
}

function formulaStepping(text: string, study: Study): Stepping {
  const { problem, iterations } = study
  const formula = compileStepFormula(text, FIELD)
  if (!formula.usesTime && !formula.usesGradient) return constantStepping('constant', formula.evaluate(0, 0), study)
  const { iterates } = atStart(problem)
  const squares = iterates.reduce((sum, { subgradientSquares }) => sum + subgradientSquares, 0) || 1
  const rule = formulaRule(formula)
  let moves = formula.usesGradient
  for (let t = 0; t < (formula.usesGradient ? 1 : iterations); t += t < STEPS_TRIED ? 1 : Math.floor(t / 1e4)) {
    const alpha = rule.next(t, squares, 0)
    moves ||= alpha > 0
    if (alpha >= 0 && alpha < Infinity) continue
    const hint = t === 0 && formula.usesTime ? ' Note that t starts from 0.' : ''
    throw refuse(
      `${FIELD} gives ${formatNumber(alpha)} at t = ${formatCount(t)}. A step must be finite, and not negative.${hint}`,
    )
  }
  if (!moves) throw refuse(`${FIELD} is 0 at every t. Some step must be positive.`)
  const isKnown = !formula.usesGradient && iterations <= STEPS_SUMMED
  return {
    step: { rule: text },
    createRule: () => rule,
    foresee: () => (isKnown ? sumSteps((t) => formula.evaluate(t, 0), iterations) : null),
    warnings: [],
  }
}

function createPolyak({ optimum }: Study): StepRule {
  if (!optimum) throw refuse('The step "polyak" needs f*, and there is no reference optimum. Use "adaptive" or "auto".')
  return polyakRule(optimum.value)
}

/** The diameter, or R on an unbounded set; for two players, of both sets together. */
function adaptiveReach({ problem, derivation, stated }: Study): number {
  const { constants } = derivation.constantsFor(stated)
  const name = problem.setting === 'unbounded' ? 'R' : 'D'
  return Math.hypot(...problem.players.map((_, k) => constants[nameFor(problem, name, k)]?.value ?? 1)) || 1
}

export function chooseStepping(study: Study): Stepping {
  const step = study.experiment.method?.step ?? 'auto'
  if (typeof step === 'number') return constantStepping('constant', step, study)
  const rule = step.trim()
  const onTheFly = (createRule: () => StepRule): Stepping => ({
    step: { rule },
    createRule,
    foresee: () => null,
    warnings: [],
  })
  if (rule === 'theorem') return constantStepping(rule, theoremStep(study), study)
  if (rule === 'adaptive') return onTheFly(() => adaptiveRule(adaptiveReach(study)))
  if (rule === 'polyak' && study.problem.bilinear)
    throw refuse('The step "polyak" needs a minimum, which a game does not have. Use "adaptive" or "auto".')
  if (rule === 'polyak') return onTheFly(() => createPolyak(study))
  if (rule !== 'auto') return formulaStepping(step, study)
  const { alpha, guessed } = autoStep(study, errorsForStep(study), study.iterations)
  if (!(alpha > 1e-150 && alpha < 1e150))
    throw refuse('The auto step is past the range of float64, since the objective is so steep or so flat. Rescale it.')
  const warning = `The auto step had to guess ${guessed.join(', ')}, and may be a poor one. Assert a value, or give a step.`
  return constantStepping(rule, alpha, study, guessed.length > 0 ? [warning] : [])
}
