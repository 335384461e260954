import type { StepInterval } from './hypotheses'
import type { Coefficients } from './theorem'

/** A bound at a constant step: a/(αT) + bα + c/α + d. A game's is the larger of two, which share a. */
export interface BoundCurve {
  a: number
  b: number
  c: number
  d: number
}

export function curvesOf(coefficients: Coefficients[]): BoundCurve[] {
  return coefficients.map(({ start, step, projection, subgradient, inexactness, edge = 0, anchorGap = 0 }) => {
    return { a: start, b: step, c: projection, d: subgradient + inexactness + edge + anchorGap }
  })
}

/** 0 · ∞ and 0 / 0 count as 0, so that α may be either limit, 0 or ∞. */
const heightOf = ({ a, b, c, d }: BoundCurve, alpha: number, iterations: number): number =>
  (b * alpha || 0) + ((a / iterations + c) / alpha || 0) + d

/** The bound after so many iterations, which may be infinitely many. */
export const heightAt = (curves: BoundCurve[], alpha: number, iterations: number): number =>
  Math.max(...curves.map((curve) => heightOf(curve, alpha, iterations)))

/** The steps at which two curves meet: the positive roots of Δb α² + Δd α + Δc. */
function crossings([first, second]: BoundCurve[]): number[] {
  if (!second) return []
  const [b, d, c] = [first.b - second.b, first.d - second.d, first.c - second.c]
  const q = -(d + (d < 0 ? -1 : 1) * Math.sqrt(d * d - 4 * b * c)) / 2
  return [q / b, c / q].filter((root) => root > 0 && root < Infinity)
}

export const clampStep = (alpha: number, { lower, upper }: StepInterval): number =>
  Math.min(upper, Math.max(lower, alpha))

/** A convex maximum of curves is least at one curve's own best step, where two meet, or at an end of the interval. */
function leastAmong(
  own: number[],
  curves: BoundCurve[],
  interval: StepInterval,
  cost: (alpha: number) => number,
): number {
  const candidates = [...own, ...crossings(curves)].map((alpha) => clampStep(alpha, interval))
  return candidates.reduce((best, alpha) => (cost(alpha) < cost(best) ? alpha : best))
}

/** The step with the least bound after so many iterations: √((a/T + c) / b) for one curve. */
export function bestStep(curves: BoundCurve[], interval: StepInterval, iterations: number): number {
  const own = curves.map(({ a, b, c }) => Math.sqrt((a / iterations + c) / b) || 0)
  return leastAmong(own, curves, interval, (alpha) => heightAt(curves, alpha, iterations))
}

/** The step that reaches an accuracy above the floor soonest, (ε − d) / 2b for one curve, and how soon. */
export function fastestStep(
  curves: BoundCurve[],
  interval: StepInterval,
  accuracy: number,
): { alpha: number; length: number } {
  const room = (alpha: number): number => alpha * (accuracy - heightAt(curves, alpha, Infinity))
  // With b = 0 a longer step is never worse, and this one is long enough for a single iteration.
  const own = curves.map(({ a, b, c, d }) => (b > 0 ? (accuracy - d) / (2 * b) : (2 * (a + c)) / (accuracy - d) || 1))
  const alpha = leastAmong(own, curves, interval, (step) => -room(step))
  return { alpha, length: room(alpha) > 0 ? curves[0].a / room(alpha) : Infinity }
}
