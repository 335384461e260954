import type { Constraint } from '../../formula/expression'
import { EmptySet } from '../simple-set'
import { combine, constantScalar, entriesOf, entryOf, expressionOf, operandsOf, type Scalar, type Term } from './scalar'

/** A maximum that many entries share is written out only up to this many coefficients in all. */
const MOST_COEFFICIENTS = 2e6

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
  const slopes = atom.linearPieces?.(parameter, args[0].size)
  if (slopes) {
    const written = copies * args[0].size * (1 + scalar.indices.length)
    const isShared = copies > 1 || scalar.indices.length > 1
    if (!atom.entrywise && isShared && written > MOST_COEFFICIENTS) return null
    return operandsOf(term).flatMap((operand) => slopes.map((slope) => combine(term.weight * slope, operand, scalar)))
  }

  if (!atom.sublevel || scalar.indices.length > 0) return null
  const [lower, upper] = atom.sublevel(-scalar.constant / term.weight, parameter)
  if (!(upper > -Infinity)) throw new EmptySet()
  const operand = entryOf(args[0], term.entry)
  const above = lower > -Infinity ? [combine(-1, operand, constantScalar(lower))] : []
  return [combine(1, operand, constantScalar(-upper)), ...above]
}

/** The same set, as constraints with those atoms undone. Its programs are smaller, and more of its rows are linear. */
export function unfolded(dimension: number, constraints: Constraint[]): Constraint[] {
  const simpler = constraints.map((each) => {
    const [entries, pieces]: Scalar[][] = [each.expression.parts.length === 1 ? entriesOf(each.expression) : [], []]
    for (const entry of entries) unfold(entry, entries.length, (piece) => pieces.push(piece))
    const isSame = pieces.every((piece, i) => piece === entries[i])
    return isSame ? each : { ...each, expression: expressionOf(pieces, dimension, (j) => j) }
  })
  return simpler.every((each, k) => each === constraints[k]) ? constraints : simpler
}
