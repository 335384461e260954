import { bestStep, curvesOf, fastestStep, heightAt } from './curves'
import { stepInterval } from './hypotheses'
import { type Lowest, lowestOf, searchLength, searchStep, type Surface } from './search'
import { constantSteps } from './steps'
import { totalOf } from './terms'
import type { ByTerms, Known, Theorem } from './theorem'

function surfaceOf(theorem: Theorem & ByTerms, known: Known): Surface {
  return {
    valueAt(alpha, iterations) {
      const value = totalOf(theorem.terms(known, constantSteps(alpha, iterations)))
      // 0 · ∞, at the far ends of a search.
      return Number.isNaN(value) ? Infinity : value
    },
    longestStep: stepInterval(theorem, known).upper,
    errorsAccumulate: theorem.errorsAccumulate ?? false,
  }
}

/** The allowed step with the least bound after so many iterations. */
export function bestStepOf(theorem: Theorem, known: Known, iterations: number): number {
  if (theorem.terms) return searchStep(surfaceOf(theorem, known), iterations)
  return bestStep(curvesOf(theorem.coefficients(known)), stepInterval(theorem, known), iterations)
}

/** The least bound over all allowed steps and all lengths. */
export function lowestBoundOf(theorem: Theorem, known: Known): Lowest {
  if (theorem.terms) return lowestOf(surfaceOf(theorem, known))
  const alpha = bestStepOf(theorem, known, Infinity)
  return { alpha, iterations: Infinity, value: heightAt(curvesOf(theorem.coefficients(known)), alpha, Infinity) }
}

/** The step that reaches an accuracy above the floor soonest, and how soon. */
export function fastestStepOf(theorem: Theorem, known: Known, accuracy: number): { alpha: number; length: number } {
  if (theorem.terms) return searchLength(surfaceOf(theorem, known), accuracy)
  return fastestStep(curvesOf(theorem.coefficients(known)), stepInterval(theorem, known), accuracy)
}
