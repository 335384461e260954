import { sum } from 'd3-array'
import { isAffine, nodesOf } from '../formula/algebra'
import { Enclosure } from '../formula/enclosure'
import type { Affine, AtomNode, Expression } from '../formula/expression'
import { magnitudes, times, type Intervals } from '../numeric/intervals'
import { forEachInRow, type Matrix } from '../numeric/matrix'
import { spectralNormBound } from '../numeric/spectral'
import { FLOAT64_STEP } from '../numeric/tolerances/runs'
import { addScaled, largestMagnitude, norm } from '../numeric/vector'
import { reachOf } from '../problem/ranges'
import type { Computation } from './data-changes'
import type { NumberFormat } from './number-formats'

/** Beside its terms, a sum is allowed so many roundings for the functions that give them. */
const ROUNDINGS_OF_A_TERM = 8

/** At least the length of what rounding takes off a vector of this length and dimension, float64's own included. */
export const lossOf = (format: NumberFormat | null, length: number, dimension = 1): number =>
  format ? times(format.relativeError + FLOAT64_STEP, length) + format.absoluteError * Math.sqrt(dimension) : 0

/** For each entry, at least how far the device's value lies from the exact one, and the minorant's height from it. */
interface Drift {
  move: Float64Array
  gap: Float64Array
}

interface NodeDrift extends Drift {
  /** At least the size of the device's value. */
  size: Float64Array
  /** For each argument: the slopes anywhere between its exact value and the device's, and how far apart those are. */
  slopes: Intervals[]
  moves: Float64Array[]
}

/** For each entry, at least the size of the device's adjoint, and its distance from the one that δ_f is measured from. */
interface Adjoint {
  size: Float64Array
  error: Float64Array
}

/** into += |matrix| · sizes */
function addSizes(matrix: Matrix, sizes: Float64Array, into: Float64Array): void {
  for (let i = 0; i < matrix.rows; i++)
    forEachInRow(matrix, i, (j, entry) => (into[i] += times(Math.abs(entry), sizes[j])))
}

/** into += |matrix|ᵀ · sizes, from entry `shift` on. */
function addTransposedSizes(matrix: Matrix, sizes: Float64Array, into: Float64Array, shift = 0): void {
  for (let i = 0; i < matrix.rows; i++)
    if (sizes[i] !== 0) forEachInRow(matrix, i, (j, entry) => (into[shift + j] += Math.abs(entry) * sizes[i]))
}

/** At least ‖matrixᵀv‖ for a v whose entries have these sizes, and which is at most this long. */
function transposedLength(matrix: Matrix, sizes: Float64Array, length = Infinity): number {
  const entries = new Float64Array(matrix.columns)
  addTransposedSizes(matrix, sizes, entries)
  const byEntries = norm(entries)
  return byEntries && Math.min(byEntries, spectralNormBound(matrix) * Math.min(length, norm(sizes)))
}

/** At least what float64 loses in a sum of so many terms of this total size, on the device and in the exact pass together. */
const roundingOfSum = (count: number, size: number): number => (count + ROUNDINGS_OF_A_TERM) * Number.EPSILON * size

const widthsOf = ({ lower, upper }: Intervals): Float64Array => upper.map((high, i) => high - lower[i])

/** The most that rounding does to a formula's minorant and slope on a region: the tape's two passes, on sizes. */
export class FormulaRounding {
  /** Δ: how far the minorant that the device's arguments pick can lie below the formula. */
  readonly inexactness: number
  /** At least the size of every argument that is rounded. */
  largestArgument = 0
  /** The error in the slope, and the size of each of the slope's entries. */
  slopeError = 0
  readonly slopeSizes: Float64Array
  private readonly enclosure: Enclosure
  /** Whether the device's pass differs from the exact one at all, so that float64 rounds the two differently. */
  private readonly isAltered: boolean
  private readonly drifts = new Map<AtomNode, NodeDrift>()
  private readonly adjoints = new Map<AtomNode, Adjoint>()

  constructor(
    private readonly computation: Computation,
    private readonly rangeOf: (affine: Affine) => Intervals,
    private readonly format: NumberFormat | null,
    /** At least the size of each entry of x. */
    private readonly pointSizes: Float64Array,
    hasRoundedData: boolean,
  ) {
    const nodes = nodesOf(computation.cost)
    this.enclosure = new Enclosure(rangeOf)
    this.isAltered = hasRoundedData || (format !== null && nodes.length > 0)
    this.slopeSizes = new Float64Array(pointSizes.length)
    for (const node of nodes) {
      this.drifts.set(node, this.driftOfNode(node))
      this.adjoints.set(node, { size: new Float64Array(node.size), error: new Float64Array(node.size) })
    }
    this.inexactness = this.driftOf(computation.cost).gap[0]
    this.passBack(computation.cost, { size: Float64Array.of(1), error: Float64Array.of(0) })
    this.addSlopeSpreads()
    for (const node of nodes.toReversed()) this.passBackThrough(node)
    if (this.isAltered)
      this.slopeError += roundingOfSum(
        sum(nodes, ({ size }) => size),
        norm(this.slopeSizes),
      )
  }

  /** Over a range of data the linear term has many slopes, and rounded parameters move each of them. */
  private addSlopeSpreads(): void {
    const { cost, changes } = this.computation
    const [own, change] = [cost.affine.slopeSpread, changes.get(cost)?.affine.slopeSpread]
    for (const spread of [own, change]) if (spread) addScaled(this.slopeSizes, 1, reachOf(spread).entries)
    if (change) this.slopeError += reachOf(change).length
  }

  private float64ErrorOf({ affine: { matrix, firstColumn, offset, spread }, parts }: Expression): Float64Array {
    const terms = offset.map(Math.abs)
    if (spread) addScaled(terms, 1, reachOf(spread).entries)
    addSizes(matrix, this.pointSizes.subarray(firstColumn), terms)
    for (const { weights, node } of parts) addSizes(weights, this.drifts.get(node)!.size, terms)
    const count = matrix.columns + sum(parts, ({ node }) => node.size)
    return terms.map((size) => roundingOfSum(count, size))
  }

  private driftOf(expression: Expression): Drift {
    const change = this.computation.changes.get(expression)
    const move = change ? magnitudes(this.rangeOf(change.affine)) : new Float64Array(expression.size)
    const gap = new Float64Array(expression.size)
    if (this.isAltered) {
      const error = this.float64ErrorOf(expression)
      addScaled(move, 1, error)
      // Unlike the format's rounding, it can take an argument across a kink.
      addScaled(gap, 2, error)
    }
    expression.parts.forEach(({ weights, node }, p) => {
      const inner = this.drifts.get(node)!
      addSizes(weights, inner.move, move)
      addSizes(weights, inner.gap, gap)
      if (change) addSizes(change.weights[p], inner.size, move)
    })
    return { move, gap }
  }

  private driftOfNode(node: AtomNode): NodeDrift {
    const { atom, args, parameter } = node
    const drifts = args.map((arg) => this.driftOf(arg))
    const between = args.map((arg, k): Intervals => {
      const [exact, { move }] = [this.enclosure.of(arg), drifts[k]]
      const sizes = magnitudes(exact).map((size, i) => size + move[i])
      this.largestArgument = Math.max(this.largestArgument, largestMagnitude(sizes))
      sizes.forEach((size, i) => (move[i] += lossOf(this.format, size)))
      return { lower: exact.lower.map((low, i) => low - move[i]), upper: exact.upper.map((high, i) => high + move[i]) }
    })
    const slopes = atom.slopes(between, parameter)
    const carry = (sizes: Float64Array[]): Float64Array =>
      atom.lipschitz(
        sizes.map((entries) => ({ entries, whole: () => norm(entries) })),
        slopes,
        parameter,
      )
    const moves = drifts.map(({ move }) => move)
    const [move, inherited] = [carry(moves), carry(drifts.map(({ gap }) => gap))]
    const gap = this.tangentGaps(node, slopes, moves).map((own, i) => inherited[i] + Math.min(own, 2 * move[i]))
    return { move, gap, size: magnitudes(atom.range(between, parameter)), slopes, moves }
  }

  /**
   * At least φ(u) − φ(v) − ⟨φ′(v), u − v⟩ for the exact u and the device's v. That is at most ⟨φ′(u) − φ′(v), u − v⟩,
   * and at most c‖u − v‖²/2 for the curvature c.
   */
  private tangentGaps(
    { atom, args, parameter, size }: AtomNode,
    slopes: Intervals[],
    moves: Float64Array[],
  ): Float64Array {
    const [curvature, kink] = [atom.curvature?.(parameter)?.most, atom.kink?.(parameter)]
    // Rounding alone never takes a number across 0, where the slope is the least one.
    const keepsSide = kink && isAffine(args[0]) && !this.computation.changes.has(args[0])
    const steepest = keepsSide ? Math.max(kink.right, -kink.left) : Infinity
    const inEntries = (terms: Float64Array): Float64Array =>
      atom.entrywise ? terms : Float64Array.of(terms.reduce((sum, term) => sum + term, 0))
    const gaps = new Float64Array(size)
    moves.forEach((move, k) => {
      const terms = widthsOf(slopes[k]).map((width, i) => times(Math.min(width, steepest), move[i]))
      inEntries(terms).forEach((term, i) => (gaps[i] += term))
    })
    if (curvature === undefined) return gaps
    return inEntries(moves[0].map((move) => (curvature * move ** 2) / 2)).map((gap, i) => Math.min(gap, gaps[i]))
  }

  /** `errorLength` is at least the length of the adjoint's error, where more is known than its entries say. */
  private passBack(expression: Expression, { size, error }: Adjoint, errorLength?: number): void {
    const { matrix, firstColumn } = expression.affine
    const change = this.computation.changes.get(expression)
    addTransposedSizes(matrix, size, this.slopeSizes, firstColumn)
    this.slopeError += transposedLength(matrix, error, errorLength)
    if (change) {
      addTransposedSizes(change.affine.matrix, size, this.slopeSizes, change.affine.firstColumn)
      this.slopeError += transposedLength(change.affine.matrix, size)
    }
    expression.parts.forEach(({ weights, node }, p) => {
      const inner = this.adjoints.get(node)!
      addTransposedSizes(weights, size, inner.size)
      addTransposedSizes(weights, error, inner.error)
      if (change) for (const into of [inner.size, inner.error]) addTransposedSizes(change.weights[p], size, into)
    })
  }

  private passBackThrough(node: AtomNode): void {
    const { atom, args, parameter } = node
    const [outer, { slopes, moves }] = [this.adjoints.get(node)!, this.drifts.get(node)!]
    const curvature = atom.curvature?.(parameter)?.most ?? Infinity
    const isFollowed = args.every(this.computation.follows)
    const scaled = (factors: Float64Array, sizes: Float64Array): Float64Array =>
      sizes.map((size, i) => times(factors[atom.entrywise ? i : 0], size))
    args.forEach((arg, k) => {
      const sizes = magnitudes(slopes[k])
      const turn = isFollowed ? 0 : curvature < Infinity ? curvature * norm(moves[k]) : Infinity
      const turns = widthsOf(slopes[k]).map((width, i) =>
        Math.min(width, atom.entrywise && turn > 0 && turn < Infinity ? curvature * moves[k][i] : turn),
      )
      const [inherited, own] = [scaled(outer.error, sizes), scaled(outer.size, turns)]
      const error = own.map((entry, i) => entry + inherited[i])
      const errorLength = norm(inherited) + times(largestMagnitude(outer.size), turn)
      this.passBack(arg, { size: scaled(outer.size, sizes), error }, errorLength)
    })
  }
}
