import { nameFor } from '../constants/bounded'
import type { Study } from '../evidence/study'
import { sharpBoundOf, valuesFor } from '../evidence/values'
import { planBound } from '../guarantees/planner'
import type { AutoStep, StepScales } from '../methods/step-policy'
import { LARGEST_SQUARED } from '../numeric/tolerances/runs'
import { norm } from '../numeric/vector'
import type { Errors } from '../problem/errors'
import { atStart } from '../problem/iterate'

/** The constant step that minimises the sharp bound at this length. */
function sharpStep({ problem, constants }: Study, errors: Errors[], iterations: number): AutoStep {
  const bound = sharpBoundOf(problem)
  const values = valuesFor(problem, constants.under(errors), bound, errors)
  const lengthAtStart = (k: number): number => Math.sqrt(atStart(problem).iterates[k].subgradientSquares)
  const guessed: string[] = []
  problem.players.forEach((_, k) => {
    for (const name of bound === 'sharp' ? ['R', 'D', 'G'] : ['R', 'G']) {
      const key = nameFor(problem, name, k)
      // A constant whose square overflows is of no more use than none.
      if (values[key] !== undefined && values[key] < LARGEST_SQUARED) continue
      values[key] = name === 'G' ? lengthAtStart(k) : 1
      guessed.push(key)
    }
  })
  // With R = 0 the region is the start alone, and G differs from its subgradient only by the allowance for rounding.
  if (bound === 'sharpBest' && values.R === 0 && lengthAtStart(0) === 0) values.G = 0
  return { alpha: planBound(bound, values, { iterations }).alpha ?? 1 / Math.sqrt(iterations), guessed }
}

function lengthsInUnits({ problem, units }: Study): ReturnType<StepScales['lengths']> {
  const [{ set, start }] = problem.players
  const lengthOf = (v: Float64Array): number => norm(units ? v.map((entry, j) => units[j] && entry / units[j]) : v)
  if (!set.bounded) return { diameter: Infinity, start: lengthOf(start) }
  const { lower, upper } = set.outerBounds
  return { diameter: units ? lengthOf(upper.map((high, j) => high - lower[j])) : set.diameter, start: lengthOf(start) }
}

/** The step `auto` of the study's method, for a run of this length under these errors. */
export const autoStep = (study: Study, errors: Errors[], iterations: number): AutoStep =>
  study.method.steps.auto({
    bestForSharpBound: () => sharpStep(study, errors, iterations),
    smoothness: () => study.constants.smoothness,
    lengths: () => lengthsInUnits(study),
  })
