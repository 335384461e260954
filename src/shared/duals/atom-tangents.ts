// The multipliers of the linear rows give each lifted atom a weight, and ask a slope of it in each operand. Here those
// become weights for tangents of the atom, which is all that the checker knows of it.
import { forEachCoefficient, type LiftedNode, type LinearMap } from '../checker/lifting'
import type { Term } from '../checker/lower-bound'
import type { Relaxation } from '../checker/relaxation'
import { evaluateNode } from '../checker/tangents'
import { lowerMedian } from '../conic/sizes'
import type { AtomNode } from '../formula/expression'
import { NOISE_WEIGHT } from '../numeric/tolerances/checker'
import { addScaled, dot, largestMagnitude } from '../numeric/vector'

/** The tangents of one atom of a whole vector may have so many entries together. */
const MOST_ENTRIES = 2e6

export interface Demand {
  weights: Float64Array
  slopes: Float64Array[]
  /** The arguments at the solver's point, and the rows that define the first. */
  args: Float64Array[]
  definition: LinearMap
}

interface Touching {
  args: Float64Array[]
  weights: Float64Array
}

/** A number from the part of operand k that one entry of an atom reads, which begins at `from`. */
type Measure = (own: Float64Array, k: number, from: number) => number

const slopesAt = (node: AtomNode, args: Float64Array[]): Float64Array[] =>
  evaluateNode(node, args).slopes.map(({ mid }) => mid)

/** Each piece of a maximum takes its operand's slope. The two pieces of a kink share its weight. */
function weightsOfPieces(pieces: number[], { weights, slopes }: Demand): Float64Array[] {
  if (pieces.length === 1) return slopes.map((own) => own.map((slope) => Math.max(0, slope / pieces[0])))
  return pieces.map((own, k) =>
    weights.map((weight, i) => {
      const share = (slopes[0][i] / weight - pieces[1 - k]) / (own - pieces[1 - k])
      return share > 1 - NOISE_WEIGHT ? weight : share > NOISE_WEIGHT ? share * weight : 0
    }),
  )
}

/** Half the weight goes to probes on both sides. A pair at ±h lets the checker tilt the slope by about h, at a cost of h². */
function withProbes({ args, weights }: Touching, moves: Float64Array[][]): Touching[] {
  if (moves.length === 0) return [{ args, weights }]
  const probes = [1, -1].flatMap((sign) =>
    moves.map((move) => args.map((arg, k) => (move[k] ? arg.map((u, i) => u + sign * move[k][i]) : arg))),
  )
  const [half, shares] = [2, 2 * probes.length].map((count) => weights.map((weight) => weight / count))
  return [{ args, weights: half }, ...probes.map((at) => ({ args: at, weights: shares }))]
}

/** A smooth function of one number is touched where it has the slope that is asked, which one secant step finds. */
function touchingsOfCurve(node: AtomNode, { weights, slopes: [asked], args: [u] }: Demand, probe: number): Touching[] {
  const slopeAt = (at: Float64Array): Float64Array => slopesAt(node, [at])[0]
  const [here, usual, share] = [slopeAt(u), lowerMedian(u) || 1, probe || Math.sqrt(Number.EPSILON)]
  const riseBy = (steps: Float64Array): Float64Array =>
    slopeAt(u.map((value, i) => value + steps[i])).map((slope, i) => slope - here[i])
  // Near 0, exp and its kin need a step in their own unit, and log one that stays inside its domain.
  const relative = u.map((value) => share * Math.max(Math.abs(value), node.atom.continuation ? 0 : usual))
  const steps = riseBy(relative).map((rise, i) =>
    rise > share ** 1.5 * Math.abs(here[i]) ? relative[i] : Math.max(relative[i], share),
  )
  const trials = riseBy(steps).map((rise, i) => u[i] + ((asked[i] / weights[i] - here[i]) * steps[i]) / rise)
  const missOf = (slopes: Float64Array, i: number): number => Math.abs(asked[i] - weights[i] * slopes[i])
  const there = slopeAt(trials)
  const isCloser = (i: number): boolean => Number.isFinite(trials[i]) && missOf(there, i) < missOf(here, i) / 2
  const args = [u.map((value, i) => (isCloser(i) ? trials[i] : value))]
  return withProbes({ args, weights }, probe > 0 ? [[steps]] : [])
}

/** Unit vectors, or the columns of the argument's matrix if those are fewer; none if they are too many. */
function directionsOf({ blocks, offset: { length } }: LinearMap): Float64Array[] {
  const own = blocks.slice(0, -1)
  const count = own.reduce((sum, { matrix }) => sum + matrix.columns, 0)
  if (2 * Math.min(count, length) * length > MOST_ENTRIES) return []
  if (length <= count) return Array.from({ length }, (_, i) => new Float64Array(length).with(i, 1))
  const columns = new Map<number, Float64Array>()
  for (let i = 0; i < length; i++)
    forEachCoefficient(own, i, (j, value) => {
      if (!columns.has(j)) columns.set(j, new Float64Array(length))
      columns.get(j)![i] = value
    })
  return [...columns.values()]
}

/** A norm or logSumExp says where it has the slopes that are asked. At a norm's apex they take only some of its weight. */
function touchingsOfSurface(node: AtomNode, { slopes, definition }: Demand, probe: number): Touching[] {
  const { atom, parameter, size } = node
  const perEntry = atom.entrywise ? 1 : slopes[0].length
  const ofEntries = (operands: Float64Array[], measure: Measure): Float64Array =>
    new Float64Array(size).map((_, i) => {
      const [from, to] = [i * perEntry, (i + 1) * perEntry]
      return operands.reduce((sum, all, k) => sum + measure(all.subarray(from, to), k, from), 0)
    })
  const sizes = ofEntries(slopes, largestMagnitude)
  const args = slopes.map((own) =>
    own.map((slope, j) => atom.operandFor!(slope / (sizes[Math.floor(j / perEntry)] || 1), parameter)),
  )
  const found = slopesAt(node, args)
  const squares = ofEntries(found, (own) => dot(own, own))
  const products = ofEntries(found, (own, k, from) => dot(own, slopes[k].subarray(from)))
  const weights = products.map((product, i) => product / squares[i] || 0)
  const moves = (): Float64Array[][] =>
    atom.entrywise
      ? args.map((_, k) => args.map((arg, other) => arg.map(() => (other === k ? probe : 0))))
      : directionsOf(definition).map((direction, _, all) => {
          // The probes share one weight, and a longer vector's slopes are rounded more.
          const factor = (probe * Math.sqrt(1 + (all.length * direction.length) / 8)) / largestMagnitude(direction)
          return [direction.map((value) => value * factor)]
        })
  return withProbes({ args, weights }, probe > 0 ? moves() : [])
}

/** Slopes between 0 and 1 with a fixed sum, as a mix of the vertices of that polytope (Carathéodory). */
function touchingsOfPolytope(node: AtomNode, { weights: [weight], slopes: [asked] }: Demand): Touching[] {
  const [left, noise, touchings] = [asked.slice(), NOISE_WEIGHT * weight, [] as Touching[]]
  while (weight > noise && touchings.length * left.length < MOST_ENTRIES) {
    const args = [left.map((slope) => (slope <= noise ? 0 : slope >= weight - noise ? weight : slope))]
    const [vertex] = slopesAt(node, args)
    const room = (slope: number, j: number): number =>
      Math.min(args[0][j] / slope || Infinity, (weight - args[0][j]) / (1 - slope) || Infinity)
    const share = vertex.reduce((least, slope, j) => Math.min(least, room(slope, j)), weight)
    touchings.push({ args, weights: Float64Array.of(share) })
    addScaled(left, -share, vertex)
    weight -= share
  }
  return touchings
}

/** Tangents whose weighted sum meets the demand. With a `probe`, also some that share of the operands' size away. */
export function tangentTerms(relaxation: Relaxation, lifted: LiftedNode, demand: Demand, probe: number): Term[] {
  const { node } = lifted
  const pieces = node.atom.linearPieces?.(node.parameter, node.args[0].size)
  if (pieces) {
    const weights = weightsOfPieces(pieces, demand)
    return relaxation.pieceRows(lifted).map((rows, k) => ({ rows, multipliers: weights[k] }))
  }
  const touch = node.atom.operandFor ? touchingsOfSurface : node.atom.entrywise ? touchingsOfCurve : touchingsOfPolytope
  return touch(node, demand, probe).map(({ args, weights }) => ({
    rows: relaxation.tangentRows(lifted, { args }),
    multipliers: weights,
  }))
}
