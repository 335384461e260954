import type { StepRuleName } from '../experiment/schema'
import type { Problem } from '../problem/problem'

/** Where a constant is missing a guess stands in for it, and is named in `guessed`. No bound uses the guess. */
export interface AutoStep {
  alpha: number
  guessed: string[]
}

/** What a method may choose its step from. Each is derived only when it is asked for. */
export interface StepScales {
  /** The constant step that minimises the sharp bound, for the run's length and errors. */
  bestForSharpBound(): AutoStep
  /** β. */
  smoothness(): number
  /** The set's diameter, which may be ∞, and ‖x_0‖, both in the run's units. */
  lengths(): { diameter: number; start: number }
}

/** How a method's steps are chosen. */
export interface StepPolicy {
  auto(scales: StepScales): AutoStep
  /** What `auto` is, as a phrase. */
  autoMeans: string
  /** The named rules that it takes. */
  rules: readonly StepRuleName[]
  /** Whether `auto` depends on the errors, which must then be known or measured first. */
  allowsForErrors?: boolean
  /** The rule for a solve, if `auto` would depend on a length that a solve does not know. */
  inSolve?(problem: Problem): StepRuleName
  /** Whether it finds its own lengths, and takes only the first from the rule. */
  searchesLine?: boolean
}

/** For every method whose analysis needs α ≤ 1/β. */
export const SMOOTH_STEPS: StepPolicy = {
  auto: ({ smoothness }) => ({ alpha: 1 / (smoothness() || 1), guessed: [] }),
  autoMeans: '1/β, the longest step that its bounds allow',
  rules: ['auto', 'anchored', 'adaptive'],
}
