/** Exact rational arithmetic, and with it the nearest point of a small polyhedron by trying every face. */
type Fraction = [bigint, bigint]

export interface ExactRow {
  a: number[]
  b: number
  isEquality: boolean
}

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b))
const abs = (a: bigint) => (a < 0n ? -a : a)
function reduced(top: bigint, bottom: bigint): Fraction {
  const divisor = gcd(abs(top), abs(bottom)) * (bottom < 0n ? -1n : 1n)
  return [top / divisor, bottom / divisor]
}
const minus = ([a, b]: Fraction, [c, d]: Fraction) => reduced(a * d - c * b, b * d)
const times = ([a, b]: Fraction, [c, d]: Fraction) => reduced(a * c, b * d)
const over = ([a, b]: Fraction, [c, d]: Fraction) => reduced(a * d, b * c)
const ZERO: Fraction = [0n, 1n]
const dot = (u: Fraction[], v: Fraction[]) => u.reduce((sum, [a, b], j) => minus(sum, times([-a, b], v[j])), ZERO)

function exact(value: number): Fraction {
  let bottom = 1n
  for (; !Number.isInteger(value); value *= 2) bottom *= 2n
  return [BigInt(value), bottom]
}

const rounded = ([a, b]: Fraction) => Number((a << 200n) / b) / 2 ** 200

/** Solves a semidefinite system, given with its right side; null if it is singular. */
function solve(table: Fraction[][]) {
  for (const [k, pivot] of table.entries()) {
    if (pivot[k][0] === 0n) return null
    table.forEach((row, i) => {
      const factor = over(row[k], pivot[k])
      if (i !== k) table[i] = row.map((value, j) => minus(value, times(factor, pivot[j])))
    })
  }
  return table.map((row, k) => over(row.at(-1)!, row[k]))
}

function* subsets(count: number, size: number, from = 0): Generator<number[]> {
  if (size === 0) yield []
  else for (let i = from; i < count; i++) for (const rest of subsets(count, size - 1, i + 1)) yield [i, ...rest]
}

export function exactProjection(rows: ExactRow[], point: Float64Array) {
  const x = Array.from(point, exact)
  const normals = rows.map(({ a }) => a.map(exact))
  const excesses = rows.map(({ b }, i) => minus(dot(normals[i], x), exact(b)))
  const gram = normals.map((u) => normals.map((v) => dot(u, v)))
  for (let size = 0; size <= x.length; size++)
    for (const face of subsets(rows.length, size)) {
      const u = solve(face.map((i) => [...face.map((k) => gram[i][k]), excesses[i]]))
      if (!u || u.some(([top], k) => top < 0n && !rows[face[k]].isEquality)) continue
      const less = (value: Fraction, entry: (i: number) => Fraction) => minus(value, dot(u, face.map(entry)))
      const isFeasible = rows.every(({ isEquality }, i) => {
        const [excess] = less(excesses[i], (k) => gram[i][k])
        return isEquality ? excess === 0n : excess <= 0n
      })
      if (isFeasible) return Float64Array.from(x, (value, j) => rounded(less(value, (i) => normals[i][j])))
    }
  throw new Error('The polyhedron is empty.')
}
