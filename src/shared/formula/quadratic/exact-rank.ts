import { forEachInRow, type Matrix } from '../../numeric/matrix'

/** The largest prime below 2²⁶, so that float64 holds the product of two residues. */
const PRIME = 67_108_859
/** The elimination is dense. */
const MOST_VARIABLES = 1000

function reduced(integer: number): number {
  const rest = integer - PRIME * Math.floor(integer / PRIME)
  return rest < 0 ? rest + PRIME : rest
}

/** A function that gives the residue of the whole number value · 2¹⁰⁷⁵. */
function residues(): (value: number) => number {
  const powers = [1]
  while (powers.length < 2047) powers.push(reduced(2 * powers.at(-1)!))
  const bits = new DataView(new ArrayBuffer(8))
  return (value) => {
    bits.setFloat64(0, Math.abs(value))
    const exponent = bits.getUint32(0) >>> 20
    const significand = (bits.getUint32(0) & 0xfffff) * 2 ** 32 + bits.getUint32(4) + (exponent > 0 ? 2 ** 52 : 0)
    return reduced(Math.sign(value) * (significand % PRIME) * powers[Math.max(exponent, 1)])
  }
}

/**
 * Whether Q + Qᵀ, on these variables, has no more than this rank exactly, and not only to rounding. The elimination is
 * modulo a prime, so it errs only if that divides every larger minor: for about one matrix in 10⁸.
 */
export function hasExactRank(Q: Matrix, variables: number[], rank: number): boolean {
  if (variables.length > MOST_VARIABLES) return false
  const residueOf = residues()
  const places = new Map(variables.map((variable, place) => [variable, place]))
  const rows = variables.map(() => new Float64Array(variables.length))
  variables.forEach((variable, i) =>
    forEachInRow(Q, variable, (other, value) => {
      const j = places.get(other)!
      rows[i][j] = rows[j][i] = reduced(rows[i][j] + residueOf(value) * (i === j ? 2 : 1))
    }),
  )
  for (let column = 0, found = 0; column < variables.length; column++) {
    const at = rows.findIndex((row) => row[column] !== 0)
    if (at < 0) continue
    if (++found > rank) return false
    const [pivot] = rows.splice(at, 1)
    for (const row of rows) {
      const lead = row[column]
      if (lead === 0) continue
      for (let j = column; j < row.length; j++) row[j] = reduced(pivot[column] * row[j] - lead * pivot[j])
    }
  }
  return true
}
