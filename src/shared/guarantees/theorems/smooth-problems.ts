import type { Terms } from '../../experiment/bounds'
import type { Condition } from '../conditions'
import { slopeNearAnchor } from '../keys'
import type { ErrorSums } from '../steps'
import type { Known, Theorem } from '../theorem'

export const SMOOTH_HYPOTHESIS = String.raw`f = s + h, \quad \nabla s \text{ is } \beta\text{-Lipschitz}`

export const STEP_HYPOTHESIS = String.raw`\alpha_t = \alpha \le 1 / \beta, \quad e = \alpha \delta_f + \delta_C`

export const GRID_HYPOTHESIS = String.raw`\text{or, where each } x_{t+1} \text{ is itself a prox:}
  \quad G = 0, \quad r_t = \alpha \delta_{f,t} + \delta_{C,t}`

export const LAST_SLOPE = slopeNearAnchor(
  'a Lipschitz constant of f between the last point and the exact prox, or 0 where the last point is itself a prox',
)

/** A constant step of at most 1/β, which is no limit if β = 0. */
export const SMOOTH_FORM = {
  needsConstantStep: true,
  stepLimits: ({ beta }) => ({ upper: { formula: '1/β', value: beta === 0 ? Infinity : 1 / beta } }),
} satisfies Partial<Theorem>

export const curvatureCondition = ({ mu, beta }: Known): Condition => ({
  left: ['μ', mu],
  right: ['β', beta],
  remedy: () => 'The least curvature cannot exceed the greatest. Lower mu, or raise beta.',
})

/** e = αδ_f + δ_C, the furthest that a step lands from the exact one. */
export const stepError = ({ deltaF, deltaC }: Known, alpha: number): number => alpha * deltaF + deltaC

/** The terms of start + e · price, whose second part is shared between the two errors as αδ_f to δ_C. */
export function termsWithStepError({ deltaF, deltaC }: Known, alpha: number, start: number, price: number): Terms {
  return { start, step: 0, projection: deltaC * price, subgradient: alpha * deltaF * price, inexactness: 0 }
}

/** The terms of start + cost + G · offset. The cost is shared between the two errors as their sums are. */
export function termsWithSharedCost(start: number, cost: number, sums: ErrorSums, G: number): Terms {
  const shareOf = (sum: number): number => cost * (sum / (sums.subgradient + sums.projection))
  const [subgradient, projection] = sums.subgradient ? [shareOf(sums.subgradient), shareOf(sums.projection)] : [0, cost]
  return { start, step: 0, projection: projection + G * sums.offset, subgradient, inexactness: 0 }
}

/** q^t and 1 + q + … + q^(t−1) for q = 1 − rate. Logarithms keep the digits of a tiny rate, which 1 − rate loses. */
export function geometricDecay(rate: number, t: number): { power: number; sum: number } {
  if (rate === 0 || t === 0) return { power: 1, sum: t }
  if (rate >= 1) return { power: 0, sum: 1 }
  const exponent = t * Math.log1p(-rate)
  return { power: Math.exp(exponent), sum: -Math.expm1(exponent) / rate }
}
