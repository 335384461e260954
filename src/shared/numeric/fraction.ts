/** numerator / denominator, with a positive denominator. */
export type Fraction = readonly [numerator: bigint, denominator: bigint]

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b))

/** The first convergent of x's continued fraction within `tolerance` of it; null if its denominator passes `largest`. */
export function nearbyFraction(x: number, tolerance: number, largest: number): Fraction | null {
  if (Number.isInteger(x)) return [BigInt(x), 1n]
  let [p, q, lastP, lastQ] = [1, 0, 0, 1]
  for (let rest = x; ; rest = 1 / (rest - Math.floor(rest))) {
    const whole = Math.floor(rest)
    ;[p, q, lastP, lastQ] = [whole * p + lastP, whole * q + lastQ, p, q]
    if (!(q <= largest && Number.isSafeInteger(p))) return null
    if (Math.abs(p / q - x) <= tolerance) return [BigInt(p), BigInt(q)]
  }
}

/** The fractions' numerators over their least common denominator; null if one of them is null. */
export function overCommonDenominator(
  fractions: (Fraction | null)[],
): { numerators: bigint[]; denominator: bigint } | null {
  if (!fractions.every((fraction) => fraction !== null)) return null
  const denominator = fractions.reduce((common, [, q]) => (common / gcd(common, q)) * q, 1n)
  return { numerators: fractions.map(([p, q]) => p * (denominator / q)), denominator }
}

/** In lowest terms: "8/21", "-2", "0". */
export function fractionText([p, q]: Fraction): string {
  const common = gcd(p, q)
  return q === common ? String(p / common) : `${p / common}/${q / common}`
}
