// Sorts the terms of an objective into squares, which may need a variable of their own, and kinks in single variables.
import { Refusal } from '../base/refusal'
import type { Form } from '../conic/program'
import type { AtomNode } from '../formula/expression'
import { combine, operandsOf, type Scalar, type Term } from '../sets/conditions/scalar'
import type { Kink } from './penalty'

/** weight · the least (e − s)² + slope · d(s, [lower, upper]) over s. With an infinite slope, s stays in the interval. */
export interface Envelope {
  e: Form
  weight: number
  lower: number
  upper: number
  slope: number
}

/** Then s has only one value, and needs no variable. */
export const isPlainSquare = ({ lower, upper, slope }: Envelope): boolean => lower === upper && slope === Infinity

const SUPPORTED =
  'A device takes squares, quadForm, huber, soft constraints such as pos(e)^2, and abs, pos or pinball of single variables.'

function inTheWay({ atom, parameter }: AtomNode, field: string, cause: string, cure: string): Refusal {
  const spelt = atom.spell?.(['…'], parameter) ?? atom.help?.signature.replace(/\(.*/, '(…)') ?? atom.name
  return new Refusal(`${field}: the term ${spelt} has no integer form${cause}. ${cure}`, { field })
}

/** The affine functions of which it is the largest; null if it is no such thing, or has more than a distance has. */
function piecesOf(scalar: Scalar): Form[] | null {
  if (scalar.terms.length === 0) return [scalar]
  const [term] = scalar.terms
  const slopes = term.node.atom.linearPieces?.(term.node.parameter, term.node.args[0].size)
  if (scalar.terms.length > 1 || term.weight < 0 || !slopes) return null
  const pieces: Form[] = []
  for (const operand of operandsOf(term))
    for (const slope of slopes) {
      const inner = piecesOf(combine(term.weight * slope, operand, scalar))
      if (!inner || pieces.push(...inner) > 4) return null
    }
  return pieces
}

/** A linear part, with its first coefficient positive, and the sign that it had. */
function directionOf({ indices, coefficients }: Form): { e: Form; sign: number; key: string } {
  const sign = Math.sign(coefficients[0])
  const e = { indices, coefficients: coefficients.map((value) => sign * value), constant: 0 }
  return { e, sign, key: `${indices} ${e.coefficients}` }
}

/** lower ≤ e ≤ upper, for an operand that is ± the distance of e from that interval, as max(e − 1, −e, 0) is. */
function asDistance(operand: Scalar): Pick<Envelope, 'e' | 'lower' | 'upper'> | null {
  const pieces = piecesOf(operand.terms[0].weight < 0 ? combine(-1, operand) : operand) ?? []
  const sloped = pieces.filter(({ indices }) => indices.length > 0)
  const floor = Math.max(...pieces.filter((piece) => !sloped.includes(piece)).map(({ constant }) => constant))
  const directions = sloped.map(directionOf)
  if (sloped.length === 0 || directions.some(({ key }) => key !== directions[0].key)) return null
  const endOf = (sign: number): number =>
    -sign * Math.max(...sloped.filter((_, k) => directions[k].sign === sign).map(({ constant }) => constant))
  const [lower, upper] = [endOf(-1), endOf(1)]
  const isDistance = lower === upper ? floor <= 0 : lower < upper && floor === 0
  return isDistance ? { e: directions[0].e, lower, upper } : null
}

function envelopeOf(term: Term, operand: Scalar, field: string): Envelope {
  const { node, weight } = term
  const { lower, upper, slope } = node.atom.envelope!(node.parameter)!
  if (operand.terms.length === 0) {
    if (lower === upper) return { e: operand, weight, lower, upper, slope }
    const { e, sign } = directionOf(operand)
    const ends = [lower, upper].map((end) => sign * (end - operand.constant))
    return { e, weight, lower: Math.min(...ends), upper: Math.max(...ends), slope }
  }
  const distance = lower === 0 && upper === 0 && asDistance(operand)
  if (!distance) throw inTheWay(operand.terms[0].node, field, ' inside another function', SUPPORTED)
  return { ...distance, weight, slope }
}

export class TermSorter {
  readonly squares: Envelope[] = []
  /** Each takes one more variable. */
  readonly lifted: Envelope[] = []
  readonly kinks: Kink[][]
  private readonly byDirection = new Map<string, Envelope[]>()

  /** The columns from `dimension` on are parameters. */
  constructor(
    private readonly dimension: number,
    private readonly field: string,
  ) {
    this.kinks = Array.from({ length: dimension }, () => [])
  }

  add(term: Term): void {
    const { node } = term
    const { atom, parameter, alteration } = node
    if (alteration?.isIndefinite) {
      const cure = 'Give a semidefinite matrix, or with Q = FᵀF write sumSquares(F*e).'
      throw new Refusal(
        `${this.field}: the matrix of quadForm has a negative eigenvalue, which a device's proof does not cover. ${cure}`,
        { field: this.field },
      )
    }
    if (!atom.kink && !atom.envelope?.(parameter)) throw inTheWay(node, this.field, '', SUPPORTED)
    const [operand] = operandsOf(term)
    if (operand.terms.length === 0 && !(operand.indices[0] < this.dimension)) return
    if (atom.kink) this.addKink(term, operand)
    else this.addEnvelope(envelopeOf(term, operand, this.field))
  }

  private addKink({ node, weight }: Term, { indices, coefficients, constant, terms }: Scalar): void {
    const cure = 'Smooth it: use huber(e, k)/(2*k) with a small k for abs(e), or a multiple of pos(e)^2 for pos(e).'
    if (terms.length > 0) throw inTheWay(node, this.field, ' around another function', SUPPORTED)
    if (indices[1] < this.dimension) throw inTheWay(node, this.field, ', as its kink joins several variables', cure)
    if (indices.length > 1) throw inTheWay(node, this.field, ', as a parameter moves its kink off the grid', cure)
    const { left, right } = node.atom.kink!(node.parameter)
    const slopes = [left, right].map((slope) => weight * coefficients[0] * slope)
    const kink = { at: -constant / coefficients[0] + 0, left: Math.min(...slopes), right: Math.max(...slopes) }
    this.kinks[indices[0]].push(kink)
  }

  /** The two sides of one soft constraint share a variable. */
  private addEnvelope(envelope: Envelope): void {
    if (isPlainSquare(envelope)) return void this.squares.push(envelope)
    const { e, weight, slope, lower, upper } = envelope
    const key = `${e.indices} ${e.coefficients} ${e.constant} ${weight} ${slope}`
    const alike = this.byDirection.get(key) ?? []
    const other = alike.find(
      (each) =>
        (each.upper === Infinity && lower === -Infinity && each.lower <= upper) ||
        (each.lower === -Infinity && upper === Infinity && lower <= each.upper),
    )
    if (other)
      return void Object.assign(other, { lower: Math.max(lower, other.lower), upper: Math.min(upper, other.upper) })
    this.byDirection.set(key, [...alike, envelope])
    this.lifted.push(envelope)
  }
}
