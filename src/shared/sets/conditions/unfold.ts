import { EmptySet } from '../simple-set'
import { combine, constantScalar, entryOf, operandsOf, type Scalar, type Term } from './scalar'

/** A maximum that many entries share is written out only up to this many coefficients in all. */
const MOST_COEFFICIENTS = 2e6

/** The slopes of the atoms that are a maximum of multiples of their operands. */
const SLOPES: Record<string, (parameter: number) => number[]> = {
  abs: () => [1, -1],
  pos: () => [1, 0],
  pinball: (tau) => [tau, tau - 1],
  max: () => [1],
  maximum: () => [1],
}

/** The ends of {u : φ(u) ≤ level}. NaN, or an upper end of −∞, where there is no such u. */
const SUBLEVELS: Record<string, (level: number, parameter: number) => [number, number]> = {
  power: (level, p) => symmetric(p === 2 ? Math.sqrt(level) : level < 0 ? NaN : level ** (1 / p)),
  huber: (level, k) => symmetric(level <= k * k ? Math.sqrt(level) : (level / k + k) / 2),
  exp: (level) => [-Infinity, Math.log(level)],
  logistic: (level) => [-Infinity, level + Math.log(-Math.expm1(-level))],
}

const symmetric = (end: number): [number, number] => [-end, end]

/**
 * Replaces g ≤ 0 by simpler inequalities that say the same, for as long as g has one atom that can be undone:
 * max(u, v) ≤ w becomes u ≤ w and v ≤ w, and u² ≤ 4 becomes −2 ≤ u ≤ 2. `copies` entries may share g's nodes.
 */
export function unfold(scalar: Scalar, copies: number, visit: (simpler: Scalar) => void): void {
  if (scalar.constant === -Infinity) return
  if (scalar.constant === Infinity) throw new EmptySet()
  const pieces = scalar.terms.length === 1 ? piecesOf(scalar, scalar.terms[0], copies) : null
  if (!pieces) return visit(scalar)
  // Convexity was proved, so an atom takes the concave side of an operand only where that side never counts.
  for (const piece of pieces)
    if (piece.terms.every(({ weight }) => weight > 0)) unfold(piece, copies * pieces.length, visit)
}

function piecesOf(scalar: Scalar, term: Term, copies: number): Scalar[] | null {
  const { atom, args, parameter } = term.node
  const name = atom.name === 'norm2' && args[0].size === 1 ? 'abs' : atom.name

  if (name in SLOPES) {
    const written = copies * args[0].size * (1 + scalar.indices.length)
    const isShared = copies > 1 || scalar.indices.length > 1
    if (!atom.entrywise && isShared && written > MOST_COEFFICIENTS) return null
    const slopes = SLOPES[name](parameter)
    return operandsOf(term).flatMap((operand) => slopes.map((slope) => combine(term.weight * slope, operand, scalar)))
  }

  if (!(name in SUBLEVELS) || scalar.indices.length > 0) return null
  const [lower, upper] = SUBLEVELS[name](-scalar.constant / term.weight, parameter)
  if (!(upper > -Infinity)) throw new EmptySet()
  const operand = entryOf(args[0], term.entry)
  const above = lower > -Infinity ? [combine(-1, operand, constantScalar(lower))] : []
  return [combine(1, operand, constantScalar(-upper)), ...above]
}
