import { oncePer } from '../base/once'
import type { Hypothesis } from '../experiment/bounds'
import { formatsInUse, formatsOf } from '../inexact/formats'
import type { NumberFormat } from '../inexact/number-formats'
import { boundRounding } from '../inexact/rounding-bounds'
import { retractionsFor } from '../methods/table'
import { magnitudes } from '../numeric/intervals'
import { largestMagnitude } from '../numeric/vector'
import { addErrors, injectedErrors, type Errors } from '../problem/errors'
import { withFormulas } from './formula-errors'
import type { Study } from './study'
import { valuesFor, type ValueSource } from './values'

/** What is fixed before the run. */
interface Advance {
  /** Null if nothing bounds the rounding, or the formulas. */
  errors: Errors[] | null
  sigmaF: number
  sigmaC: number
  /** Why the errors may not have mean 0, and the remedy. */
  bias?: [cause: string, remedy: string]
}

function biasOf({ problem, experiment }: Study): Advance['bias'] {
  const { iterate, subgradient, data } = formatsOf(experiment)
  const { model = 'random', rounding = 'nearest' } = experiment.errors ?? {}
  if (model !== 'random' && injectedErrors(experiment).some((name) => name !== 'inexactness'))
    return [`errors.model is ${model}`, 'Set errors.model to "random".']
  if ((iterate || subgradient) && rounding !== 'stochastic')
    return [`errors.rounding is ${rounding}`, 'Set errors.rounding to "stochastic".']
  if (data) return ['the data is rounded once, the same way at every step', 'Leave errors.formats.data out.']
  if (retractionsFor(problem, experiment)[0].exact) return undefined
  return ['cut-off passes always end outside the set', 'Set method.retraction.kind to "projection".']
}

function fixInAdvance(study: Study, length: number): Advance {
  const { problem, experiment, constants, stated } = study
  const [{ dimension, set }] = problem.players
  const formats = formatsOf(experiment)
  const bias = biasOf(study)
  const isRounded = formatsInUse(formats).length > 0
  const bound = withFormulas(study, { others: stated, length }, (errors) =>
    isRounded && !bias
      ? (boundRounding({ problem, rounded: null, formats, isSmooth: false }, errors) ?? 'unbounded')
      : { errors },
  )
  if (typeof bound === 'string') return { errors: null, sigmaF: NaN, sigmaC: NaN, bias }
  const { errors } = bound
  const [injected] = addErrors(stated, bound.formulas.largest)
  // Uniform on a sphere has σ = δ/√n, and stochastic rounding half the widest spacing that it can meet.
  const sigmaOf = (name: keyof Errors, format: NumberFormat | null, largestEntry: number): number =>
    Math.hypot(injected[name] / Math.sqrt(dimension), format ? format.spacingAt(largestEntry + injected[name]) / 2 : 0)
  const G = formats.subgradient ? (constants.under(errors).constants.G?.value ?? Infinity) : 0
  const sigmaC = sigmaOf('projection', formats.iterate, largestMagnitude(magnitudes(set.outerBounds)))
  return { errors, sigmaF: sigmaOf('subgradient', formats.subgradient, G), sigmaC, bias }
}

/** By the most steps that the run may take. */
const knownAdvances = oncePer<Study, Map<number, Advance>>(() => new Map())

function advanceOf(study: Study, length: number): Advance {
  const known = knownAdvances(study)
  if (!known.has(length)) known.set(length, fixInAdvance(study, length))
  return known.get(length)!
}

const hypothesis = (statement: string, detail: string, fault?: [cause: string, remedy: string] | false): Hypothesis =>
  fault ? { statement, holds: false, detail: fault[0], remedy: fault[1] } : { statement, holds: true, detail }

/** δ_f, δ_C and the σ are proved before the run, and never measured. A run with no errors has no use for the bound. */
export const unbiasedSource: ValueSource = (study, name, { table, errors, length, plannedSteps, isOutOfRange }) => {
  const { problem, experiment, constants } = study
  if (injectedErrors(experiment).length === 0 && formatsInUse(formatsOf(experiment)).length === 0) return null
  const { errors: advance, sigmaF, sigmaC, bias } = advanceOf(study, length)
  const covered = bias || !advance ? errors : [{ ...advance[0], inexactness: errors[0].inexactness }]
  const planned = plannedSteps()
  const values = {
    ...valuesFor(problem, problem.players[0].cost && !bias ? constants.under(advance ?? errors) : table, name, covered),
    ...(!bias && { sigmaF, sigmaC }),
    risk: experiment.errors?.risk,
    ...(planned && experiment.method?.accuracy && { plannedCount: planned.count, plannedSquares: planned.squares }),
  }
  const unbounded =
    !advance &&
    (['nothing bounds them before the run', 'Bound the variables, and give the objective as a formula.'] as [
      string,
      string,
    ])
  const held =
    isOutOfRange &&
    (['a value can be held at the end of its range', 'Give the format a wider range.'] as [string, string])
  const varying =
    !planned &&
    (['they depend on the subgradients', 'Take a constant step, or a formula in t alone.'] as [string, string])
  const extra = [
    hypothesis(
      'the errors have mean 0',
      'they are random, or come from stochastic rounding',
      bias ?? (unbounded || held),
    ),
    hypothesis('the steps are fixed in advance', 'they do not depend on the run', varying),
  ]
  return { valuesAt: () => values, uses: ['R', 'D', 'G'], extra }
}
