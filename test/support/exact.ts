/** Every float64 is a whole multiple of 2⁻¹⁰⁷⁴. */
const BITS = 1074n

/** x · 2¹⁰⁷⁴, exactly. */
export function whole(x: number) {
  if (!Number.isFinite(x)) throw new Error(`${x} is not finite.`)
  const bits = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer)[0]
  const [exponent, fraction] = [bits >> 52n, bits & (2n ** 52n - 1n)]
  const size = exponent === 0n ? fraction : (fraction + 2n ** 52n) << (exponent - 1n)
  return x < 0 ? -size : size
}

/** Products and their sums are in units of 2⁻²¹⁴⁸. */
export const exactProduct = (a: number, b: number) => whole(a) * whole(b)
export const exact = (x: number) => whole(x) << BITS
export const exactDot = (a, b) => Array.from(a).reduce((sum: bigint, v, j) => sum + exactProduct(v, b[j]), 0n) as bigint
export const sizeOf = (x: bigint) => (x < 0n ? -x : x)
