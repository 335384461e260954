/** Up to here τ_t comes from its recurrence. Beyond, the enclosure is within 10⁻⁹ of τ_t's size. */
const TABULATED = 2 ** 15

/** τ_0 = 0 gives τ_1 = 1. The table grows on demand. */
const table = [0]

export const nextTau = (tau: number): number => (1 + Math.sqrt(1 + 4 * tau * tau)) / 2

function tabulated(t: number): number {
  while (table.length <= t) table.push(nextTau(table[table.length - 1]))
  return table[t]
}

/**
 * Encloses τ_t of τ_1 = 1, τ_{t+1} = (1 + √(1 + 4τ_t²))/2 (Nesterov, 1983) in constant time. Each step adds 1/2 and
 * an excess between 1/(8τ + 4) and 1/(8τ), and integrals bound the sum of the excesses on both sides.
 */
export function encloseTau(t: number): { lower: number; upper: number } {
  const known = tabulated(Math.min(t, TABULATED))
  if (t <= TABULATED) return { lower: known, upper: known }
  const further = t - TABULATED
  const mostExcess = Math.log1p(further / (2 * known - 1)) / 4
  const leastExcess = Math.log1p(further / (2 * (known + mostExcess) + 1)) / 4
  return { lower: known + further / 2 + leastExcess, upper: known + further / 2 + mostExcess }
}
