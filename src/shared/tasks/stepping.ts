import { Refusal } from '../base/refusal'
import { formatCount, formatNumber } from '../base/text'
import { nameFor } from '../constants/bounded'
import { planFrom } from '../evidence/apply-bound'
import type { Study } from '../evidence/study'
import { valuesFor } from '../evidence/values'
import type { BoundName } from '../experiment/bounds'
import type { Outcome, Setting } from '../experiment/result'
import { STEP_RULES, type StepRuleName } from '../experiment/schema'
import { compileStepFormula, nextStepToTry } from '../formula/step-formula'
import { constantSteps, sumSteps, type StepSums } from '../guarantees/steps'
import { talkStep } from '../guarantees/talk-step'
import { roundsAnything } from '../inexact/formats'
import { LevelRule } from '../methods/level-rule'
import { adaptiveRule, constantRule, formulaRule, polyakRule, TargetRule, type StepRule } from '../methods/step-rules'
import { LARGEST_SQUARED } from '../numeric/tolerances/runs'
import { addErrors, type Errors } from '../problem/errors'
import { atStart } from '../problem/iterate'
import { premisesInAdvance, withTolerance } from './a-priori-errors'
import { autoStep } from './auto-step'
import { typicalOfFormulas, withoutErrorFormulas } from './errors-by-step'
import { pilotFromStart } from './pilot'

const FIELD = 'method.step'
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
  plannedSums(): StepSums | null
  warnings: string[]
}

const refuse = (message: string): Refusal => new Refusal(message, { field: FIELD })

export function constantStepping(
  rule: string,
  alpha: number,
  { iterations }: Study,
  warnings: string[] = [],
): Stepping {
  if (!(alpha > 0 && alpha < Infinity))
    throw refuse(`${FIELD} is ${formatNumber(alpha)}. A constant step must be positive and finite.`)
  return {
    step: { rule, alpha },
    createRule: () => constantRule(alpha),
    plannedSums: () => constantSteps(alpha, iterations),
    warnings,
  }
}

/**
 * The errors that a step is chosen for: those stated, a tolerance, and the rounding that a pilot run meets. What a
 * fixed number of passes leaves is proportional to the step, so it does not move the best one.
 */
function errorsForStep(study: Study, ofFormulas: 'mean' | 'largest' = 'largest'): Errors[] {
  const steady = withoutErrorFormulas(study)
  const others = roundsAnything(study.experiment) ? pilotFromStart(steady).withoutPasses : study.stated
  return withTolerance(study, addErrors(others, typicalOfFormulas(study, ofFormulas)))
}

function theoremStep(study: Study): number {
  const { problem, constants, iterations } = study
  const errors = errorsForStep(study)
  const name = TALK_THEOREMS[problem.setting][errors.some(({ inexactness }) => inexactness > 0) ? 1 : 0]
  return talkStep(name, valuesFor(problem, constants.under(errors), name, errors), iterations)
}

function formulaStepping(text: string, study: Study): Stepping {
  const { problem, iterations } = study
  const formula = compileStepFormula(text, FIELD)
  if (!formula.usesTime && !formula.usesGradient) return constantStepping('constant', formula.evaluate(0, 0), study)
  const { iterates } = atStart(problem)
  const squares = iterates.reduce((sum, { subgradientSquares }) => sum + subgradientSquares, 0) || 1
  const rule = formulaRule(formula)
  let moves = formula.usesGradient
  for (let t = 0; t < (formula.usesGradient ? 1 : iterations); t = nextStepToTry(t)) {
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
  let sums: StepSums | undefined
  return {
    step: { rule: text },
    createRule: () => rule,
    plannedSums: () => (isKnown ? (sums ??= sumSteps((t) => formula.evaluate(t, 0), iterations)) : null),
    warnings: [],
  }
}

function createPolyak({ optimum, problem, experiment }: Study): StepRule {
  const target = experiment.method?.target
  if (target !== undefined) return new TargetRule(problem.sign * target)
  if (optimum) return polyakRule(optimum.value)
  throw refuse(
    'The step "polyak" needs f*, and there is no reference optimum. Give a guess as method.target, or use "level".',
  )
}

/** The diameter, or R on an unbounded set; for two players, of both sets together. */
function adaptiveReach({ problem, constants: known, stated }: Study): number {
  const { constants } = known.under(stated)
  const name = problem.setting === 'unbounded' ? 'R' : 'D'
  return Math.hypot(...problem.players.map((_, k) => constants[nameFor(problem, name, k)]?.value ?? 1)) || 1
}

/** The step that minimises the anchored bound at the run's length, or for another method its first bound. */
function anchoredStep(study: Study): number {
  const errors = errorsForStep(study)
  const { premises, sizes } = premisesInAdvance(study, { errors, estimated: false, hypotheses: [] })
  const own = study.method.usesSmoothness ? premises[0] : premises.find(({ name }) => name === 'anchored')
  if (!own) throw refuse('The step "anchored" is for minimisation. A game takes "auto".')
  const { alpha, obstacle } = planFrom(own, { iterations: study.iterations }, sizes)
  if (!alpha) throw refuse(`The step "anchored" cannot be chosen. ${obstacle}`)
  return alpha
}

const onTheFly = (rule: StepRuleName, createRule: () => StepRule): Stepping => ({
  step: { rule },
  createRule,
  plannedSums: () => null,
  warnings: [],
})

function autoStepping(study: Study): Stepping {
  const { problem, method, experiment } = study
  const takes = (rule: StepRuleName): boolean => method.steps.rules.includes(rule) && !problem.bilinear
  const { step, target } = experiment.method ?? {}
  if (step === undefined && target !== undefined && method.steps.rules.includes('polyak')) return polyakStepping(study)
  // Only a run shows an oracle's G, so no pilot is spent on the errors of a step that could not be chosen anyway.
  if (takes('level') && !problem.players[0].cost && experiment.constants?.G === undefined) return levelStepping(study)
  // On a bounded set the sharp bound adds the errors up, so it goes by their mean.
  const ofFormulas = problem.setting === 'unbounded' ? 'largest' : 'mean'
  const errors = method.steps.allowsForErrors ? errorsForStep(study, ofFormulas) : study.stated
  const { alpha, guessed } = autoStep(study, errors, study.iterations)
  if (takes('level') && guessed.length > 0) return levelStepping(study)
  if (!(alpha > 1 / LARGEST_SQUARED && alpha < LARGEST_SQUARED))
    throw refuse('The auto step is past the range of float64, since the objective is so steep or so flat. Rescale it.')
  const warning = `The auto step had to guess ${guessed.join(', ')}, and may be a poor one. Assert a value, or give a step.`
  return constantStepping('auto', alpha, study, guessed.length > 0 ? [warning] : [])
}

function requireMinimum({ problem }: Study, rule: StepRuleName): void {
  if (problem.bilinear)
    throw refuse(`The step "${rule}" needs a minimum, which a game does not have. Use "adaptive" or "auto".`)
}

function polyakStepping(study: Study): Stepping {
  requireMinimum(study, 'polyak')
  return onTheFly('polyak', () => createPolyak(study))
}

function levelStepping(study: Study): Stepping {
  requireMinimum(study, 'level')
  return onTheFly('level', () => new LevelRule(study.problem.players[0].set))
}

const NAMED_RULES: Record<StepRuleName, (study: Study) => Stepping> = {
  auto: autoStepping,
  theorem: (study) => constantStepping('theorem', theoremStep(study), study),
  polyak: polyakStepping,
  level: levelStepping,
  adaptive: (study) => onTheFly('adaptive', () => adaptiveRule(adaptiveReach(study))),
  anchored: (study) => constantStepping('anchored', anchoredStep(study), study),
}

export function chooseStepping(study: Study): Stepping {
  const { experiment, method } = study
  const step = experiment.method?.step ?? 'auto'
  if (typeof step === 'number') return constantStepping('constant', step, study)
  if (method.steps.searchesLine) return autoStepping(study)
  const rule = STEP_RULES.find((name) => name === step.trim())
  if (!rule) return formulaStepping(step, study)
  if (!method.steps.rules.includes(rule))
    throw refuse(
      `The step "${rule}" belongs to the subgradient method. ` +
        `The method "${method.kind}" takes "auto", which is ${method.steps.autoMeans}.`,
    )
  return NAMED_RULES[rule](study)
}
