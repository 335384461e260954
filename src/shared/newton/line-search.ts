/** A length will do once the derivative there is within this share of that at the start. */
const FLAT_ENOUGH = 0.05
const MOST_TRIALS = 60

/**
 * About the minimiser in (0, 1] of a convex function, from its derivative, which is −`fall` at 0. The last length that
 * is tried is the one returned. Regula falsi does the work, and where it has moved the same end twice, as at a sharp
 * bend, the bracket is cut at its middle, or at its geometric middle while the ends are far apart.
 */
export function searchLine(derivativeAt: (t: number) => number, fall: number): number {
  let [low, atLow, high, atHigh] = [0, -fall, 1, derivativeAt(1)]
  if (atHigh <= FLAT_ENOUGH * fall) return 1
  let [t, streak] = [1, 0]
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const middle = low > high / 8 ? (low + high) / 2 : low > 0 ? Math.sqrt(low * high) : high / 8 ** streak
    t = Math.abs(streak) >= 2 || !(atHigh < Infinity) ? middle : low - (atLow * (high - low)) / (atHigh - atLow)
    if (t === high) t /= 8
    const derivative = derivativeAt(t)
    if (Math.abs(derivative) <= FLAT_ENOUGH * fall || high - low <= FLAT_ENOUGH ** 3 * low) break
    if (derivative < 0) [low, atLow, streak] = [t, derivative, Math.min(streak, 0) - 1]
    else [high, atHigh, streak] = [t, derivative, Math.max(streak, 0) + 1]
  }
  return t
}
