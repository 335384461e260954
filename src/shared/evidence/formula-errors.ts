import { oncePer } from '../base/once'
import { around, pointBounds } from '../constants/region'
import { SubgradientBound } from '../constants/subgradient-bound'
import type { Span } from '../formula/scalar-functions'
import { largestValue } from '../formula/step-formula'
import { extrapolated } from '../inexact/rounding-bounds'
import { smoothPartOf, withCosts } from '../problem/composite'
import { addErrors, ERROR_NAMES, errorFormulasOf, mapErrors, type Errors } from '../problem/errors'
import type { Problem } from '../problem/problem'
import type { Region } from '../problem/ranges'
import type { Study } from './study'

/** Errors in g widen the region where g is taken, so its limit is raised by this factor until it holds, at most so often. */
const SLOPE_SEARCH = { room: 1.02, rounds: 20 }
const MOST_HALVINGS = 300

const smoothProblemOf = oncePer((problem: Problem) => withCosts(problem, smoothPartOf))
const slopeBoundsOf = oncePer((problem: Problem) => problem.players.map((_, k) => new SubgradientBound(problem, k)))

/** The errors as the method's bounds count them. A Δ-subgradient of a β-smooth function lies within √(2βΔ) of its gradient. */
export function asCounted({ method, constants }: Study, errors: Errors): Errors {
  const { subgradient, projection, inexactness } = errors
  if (!method.usesSmoothness || inexactness === 0) return errors
  return { subgradient: subgradient + Math.sqrt(2 * constants.smoothness * inexactness), projection, inexactness: 0 }
}

/** For each player, at least what its formulas give at these steps while g is at most its limit. */
export const largestOfFormulas = (study: Study, times: Span, slopes: number[], halvings = MOST_HALVINGS): Errors[] =>
  slopes.map((slope, k) => {
    const formulas = errorFormulasOf(study.experiment)[k]
    const sizes = mapErrors((name) => (formulas[name] ? largestValue(formulas[name], times, [0, slope], halvings) : 0))
    return asCounted(study, sizes)
  })

export const errorsUseSlope = ({ experiment }: Study): boolean =>
  errorFormulasOf(experiment).some((own) => ERROR_NAMES.some((name) => own[name]?.usesGradient))

/** For each player, at least g wherever a run with these errors asks for a slope, if it stays in the ball. */
function slopeLimits({ problem, method }: Study, errors: Errors[], ball?: Region): number[] {
  const { players } = problem
  const nearSets = players.map(({ set: { outerBounds } }, k) => {
    const { projection } = errors[k]
    if (method.evaluatesAt === 'extrapolations') return around(extrapolated(outerBounds), 4 * projection)
    return around(outerBounds, method.evaluatesAt === 'anyPoint' ? Infinity : projection)
  })
  const isInside = players.every(({ startDistance }, k) => startDistance <= errors[k].projection)
  const atStart = players.map(({ start }) => around(pointBounds(start), 0))
  return slopeBoundsOf(method.usesSmoothness ? smoothProblemOf(problem) : problem).map((bound) =>
    ball ? bound.on([ball]) : Math.max(bound.on(nearSets), isInside ? 0 : bound.on(atStart)),
  )
}

/** What the formulas add to the errors before a run, and the limit of g that this rests on, for each player. */
export interface FormulaShare {
  largest: Errors[]
  slopes: number[]
}

/**
 * Adds the formulas' largest values in so many steps to the other errors, and has `complete` add the rounding or say
 * why it cannot. If g stays within its limit under the errors that the limit gives, it does so at every step by induction.
 */
export function withFormulas<Completed extends { errors: Errors[] }>(
  study: Study,
  { others, length, ball }: { others: Errors[]; length: number; ball?: Region },
  complete: (errors: Errors[]) => Completed | string,
): (Completed & { formulas: FormulaShare }) | string {
  let slopes = others.map(() => 0)
  for (let round = 0; round < SLOPE_SEARCH.rounds; round++) {
    const largest = largestOfFormulas(study, [0, length - 1], slopes)
    if (!largest.every((own) => ERROR_NAMES.every((name) => own[name] < Infinity))) break
    const completed = complete(addErrors(others, largest))
    if (typeof completed === 'string') return completed
    const needed = errorsUseSlope(study) ? slopeLimits(study, completed.errors, ball) : slopes
    if (needed.every((slope, k) => slope <= slopes[k])) return { ...completed, formulas: { largest, slopes } }
    slopes = needed.map((slope) => (slope >= 0 ? slope : Infinity) * (round > 0 ? SLOPE_SEARCH.room : 1))
  }
  return "nothing bounds the errors' formulas before the run"
}
