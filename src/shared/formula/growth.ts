import { once } from '../base/once'
import type { Operands } from './atoms/atom'
import { addAll, concatenate, constant, isAffine, nodesOf, scaleEntries, transform, workOf } from './algebra'
import { floorOf } from './enclosure'
import type { Affine, AtomNode, Expression, Part } from './expression'
import { before, columnsOf } from './parameters'
import { stackBlocks } from '../numeric/arithmetic'
import { dense, forEachInRow, toDense } from '../numeric/matrix'
import { rowNorms } from '../numeric/row-norms'
import { smallestSingularBound } from '../numeric/spectral'
import { GROWTH_MARGIN, INTERCEPT_MARGIN, RADIUS_MARGIN } from '../numeric/tolerances/formula'
import { dot, largestMagnitude, norm } from '../numeric/vector'

const MOST_NODES = 2000
const MOST_SINGLE_TRIES = 4

/** {x : f(x, s) + ⟨c, x⟩ ≤ level for some s in [−1, 1]ᵏ and some ‖c‖ ≤ slope}. Any columns past `dimension` are those of s. */
interface Sublevel {
  dimension: number
  level: number
  slope: number
}

/** A term that is at least rate · ‖argument‖ − loss, for the pair that any reach gives. */
interface Growth {
  /** A copy of the term's data, so it is made only if it is used. */
  argument(): Expression
  work: number
  /** Whether the norm may be taken as the ℓ1 norm. */
  isSum: boolean
  at(reach: number): { rate: number; loss: number }
}

/** The node's atom and its slopes where every entry of every argument is `touch`. */
function touching(
  node: AtomNode,
  size: number,
  touch: number,
  weights: Float64Array,
): { value: number; slopes: Float64Array[] } {
  const args = node.args.map(() => new Float64Array(size).fill(touch))
  const operands: Operands = { args, fixed: args.map(() => false), parameter: node.parameter, out: weights.slice() }
  const slopes = args.map(() => new Float64Array(size))
  node.atom.evaluate(operands)
  node.atom.addSubgradients(operands, weights, slopes)
  return { value: dot(weights, operands.out), slopes }
}

/** A term's tangent there, as a function of its arguments: the mean for a maximum, and so on. */
function tangent({ weights, node }: Part, touch: number): Expression {
  const { size } = node.args[0]
  const { value, slopes } = touching(node, size, touch, toDense(weights).values)
  const height = slopes.reduce((sum, each) => sum - touch * each.reduce((a, b) => a + b, 0), value)
  return addAll([constant([height]), ...node.args.map((arg, k) => transform(dense(1, size, slopes[k]), arg))])
}

/** A minorant of f whose atoms have affine arguments, one each unless they declare their growth, and positive weights; or null. */
function flatten(f: Expression, touch: number): Expression | null {
  const isFlat = ({ node }: Part): boolean =>
    (node.args.length === 1 || node.atom.growth !== undefined) && node.args.every(isAffine)
  while (!f.parts.every(isFlat)) {
    if (f.parts.some(({ weights }) => weights.values.some((weight) => weight < 0))) return null
    const tangents = f.parts.filter((part) => !isFlat(part)).map((part) => tangent(part, touch))
    f = addAll([{ ...f, parts: f.parts.filter(isFlat) }, ...tangents])
  }
  return f.parts.some(({ weights }) => weights.values.some((weight) => weight < 0)) ? null : f
}

function growthOf({ weights, node }: Part): Growth | null {
  const w = toDense(weights).values
  const [arg] = node.args
  const work = node.args.reduce((sum, each) => sum + workOf(each), 0)
  if (node.atom.growth) {
    // A sum of lengths is at least the length of all their operands together.
    const rate = node.atom.growth(node.parameter, arg.size)
    const factors = new Float64Array(arg.size).map((_, i) => rate * w[node.atom.entrywise ? i : 0])
    const argument = once(() => {
      const pieces = node.args.map((each) => scaleEntries(each, factors))
      return pieces.length > 1 ? concatenate(pieces) : pieces[0]
    })
    return { argument, work, isSum: false, at: () => ({ rate: 1, loss: 0 }) }
  }
  // s² ≥ 2ks − k²
  if (node.atom.isSquare?.(node.parameter))
    return {
      argument: once(() => scaleEntries(arg, w.map(Math.sqrt))),
      work,
      isSum: false,
      at: (k) => ({ rate: 2 * k, loss: k * k }),
    }
  if (!node.atom.entrywise) return null
  const totalWeight = w.reduce((a, b) => a + b, 0)
  // φ lies above its tangents at k and at −k.
  const at: Growth['at'] = (k) => {
    const [right, left] = [k, -k].map((u) => {
      const { value, slopes } = touching(node, 1, u, Float64Array.of(1))
      return { rate: Math.sign(u) * slopes[0][0], loss: slopes[0][0] * u * (1 + INTERCEPT_MARGIN) - value }
    })
    return { rate: Math.min(right.rate, left.rate), loss: totalWeight * Math.max(right.loss, left.loss) }
  }
  return at(1).rate > 0 ? { argument: once(() => scaleEntries(arg, w)), work, isSum: true, at } : null
}

/** The most that the columns past the variables' add to each entry, or take off it. */
function reachOfParameters(affine: Affine, dimension: number): Float64Array {
  const end = affine.firstColumn + affine.matrix.columns
  const reach = new Float64Array(affine.offset.length)
  const matrix = end > dimension && columnsOf(affine, dimension, end)
  if (matrix)
    for (let i = 0; i < reach.length; i++) forEachInRow(matrix, i, (_, value) => (reach[i] += Math.abs(value)))
  return reach
}

/** From rate · (σ‖x‖ − ‖b‖) − loss + (an affine minorant of the other terms) ≤ level. */
function radiusBy(growths: Growth[], rest: Expression, { dimension, level, slope }: Sublevel): number {
  const affines = growths.map(({ argument }) => argument().affine)
  const { matrix } = stackBlocks(affines.map((affine) => before(affine, dimension)))
  if (matrix.columns < dimension) return Infinity
  const offsets = Float64Array.from(
    affines.flatMap((affine) => [
      ...reachOfParameters(affine, dimension).map((reach, i) => reach + Math.abs(affine.offset[i])),
    ]),
  )
  const sigma = smallestSingularBound(matrix)
  if (sigma === 0) return Infinity
  const bounds = [{ stretch: sigma, shift: norm(offsets) }]
  // ‖Ax‖₁ ≥ ‖Ax‖₂² / ‖Ax‖∞, which is far better for a tall A.
  if (growths.every(({ isSum }) => isSum))
    bounds.push({
      stretch: sigma ** 2 / largestMagnitude(rowNorms(matrix)),
      shift: offsets.reduce((sum, b) => sum + Math.abs(b), 0),
    })

  const minorants = rest.parts.map((part) => {
    const least = floorOf({ ...constant([0]), parts: [part] })
    return least > -Infinity ? constant([least]) : tangent(part, 0)
  })
  const { affine } = addAll([{ ...rest, parts: [] }, ...minorants])
  const tilt = norm(before(affine, dimension).matrix.values) + slope
  const floor = affine.offset[0] - reachOfParameters(affine, dimension)[0]
  let radius = Infinity
  for (let exponent = -30; exponent <= 60; exponent += 0.25) {
    const pairs = growths.map((growth) => growth.at(2 ** exponent))
    const rate = pairs.reduce((least, pair) => Math.min(least, pair.rate), Infinity)
    const room = pairs.reduce((sum, pair) => sum + pair.loss, level - floor)
    for (const { stretch, shift } of bounds) {
      const candidate = (room + rate * shift) / (rate * stretch - tilt)
      if (rate * stretch > tilt * (1 + GROWTH_MARGIN) && candidate < radius) radius = candidate
    }
  }
  return radius * (1 + RADIUS_MARGIN)
}

/**
 * The radius of a ball about 0 that holds the sublevel set, from norms and regularisers in f; ∞ if they prove none. Unless
 * `isTight`, the terms with the least data are tried first, and the first radius will do.
 */
export function radiusByGrowth(f: Expression, dimension: number, level: number, isTight = true, slope = 0): number {
  if (nodesOf(f).length > MOST_NODES) return Infinity
  let radius = Infinity
  for (const flat of new Set([flatten(f, 0), flatten(f, 1)])) {
    if (!flat) continue
    const growths = flat.parts.map(growthOf)
    const all = growths.filter((growth) => growth !== null)
    const singles = all.length > 1 && all.length <= MOST_SINGLE_TRIES ? all.map((growth) => [growth]) : []
    singles.sort(([a], [b]) => a.work - b.work)
    for (const used of all.length > 0 ? [...singles, all] : []) {
      const rest = { ...flat, parts: flat.parts.filter((_, k) => !used.includes(growths[k]!)) }
      radius = Math.min(radius, radiusBy(used, rest, { dimension, level, slope }))
      if (!isTight && radius < Infinity) return radius
    }
  }
  return radius
}
