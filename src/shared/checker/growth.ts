// Limits on the variables where a sum of losses is at most some level, from how fast it grows around the center c.
//
// Beside the tangent that touches an entry w·φ(u), take one that is steeper and one that is flatter. The larger of the
// two exceeds it by at least κ·|u − u(c)| − ε. Over all entries, with d = z − c and the tangents' own slope σ,
//   cost(z) ≥ height + σ·d + ‖K A d‖ − Σ ε.
// Let G = AᵀK²A be at least s·D, where D is its diagonal, and let y = ‖D^½ d‖. Then ‖K A d‖ ≥ √s·y, and σ·d ≥ −ρ·y with
// ρ = ‖D^−½ σ‖. So y ≤ (level − height + Σ ε)/(√s − ρ), whatever the units of the columns.
import { isAffine } from '../formula/algebra'
import type { AtomNode, Expression, Part } from '../formula/expression'
import { hasNoNegative, largestEntry, type Block } from '../numeric/arithmetic'
import { bottomOf, topOf } from '../numeric/enclosed'
import { Gram } from '../numeric/gram'
import { toDense } from '../numeric/matrix'
import { addDown, addUp, divideUp, multiplyDown, sizeOfProduct } from '../numeric/outward'
import { roundoffOf } from '../numeric/tolerances/float64'
import { norm } from '../numeric/vector'
import type { Limits } from './limits'
import { minorantOf } from './minorants'
import { tangentOf, type Tangent, type Touch } from './tangents'
import type { Values } from './values'

/** The other two tangents of a curve lie this share of its arguments' root mean square away. Any would be sound. */
const SPREAD = 1e-4
/** The shares s that are tried in turn. */
const SHARES = [1e-1, 1e-3, 1e-5, 1e-7, 1e-9, 1e-11, 1e-13]
const MOST_VARIABLES = 1500
/** While the entries of A and the roots of D stay this near to 1, underflow in G is far below its rounding. */
const RANGE = 1e70

const isPlain = ({ node: { atom, args }, weights }: Part): boolean =>
  atom.entrywise &&
  args.length === 1 &&
  isAffine(args[0]) &&
  hasNoNegative(weights) &&
  largestEntry(args[0].affine.matrix) < RANGE

/** At most each entry's κ², and at least Σ ε to rounding. */
function excessOf({ node, weights: row }: Part, touch: Touch, values: Values): { squares: Float64Array; lost: number } {
  const [u, weights] = [values.of(node.args[0]), toDense(row).values]
  const spread = SPREAD * (norm(u.mid) / Math.sqrt(node.size) || 1)
  const toSide = (sign: number): Touch =>
    node.atom.kink
      ? { slopes: u.mid.map(() => sign * Infinity) }
      : { args: [u.mid.map((value) => value + sign * spread)] }
  const [own, steeper, flatter] = [touch, toSide(1), toSide(-1)].map((each) => tangentOf(node, each))
  /** At least how far the other tangent lies below the own at the center. */
  const shortfall = ({ intercepts, slopes: [slopes] }: Tangent, i: number): number => {
    const turn = Math.abs(slopes.mid[i] - own.slopes[0].mid[i])
    const doubt = slopes.radius[i] + own.slopes[0].radius[i]
    const sizes = Math.abs(intercepts[i]) + Math.abs(own.intercepts[i]) + sizeOfProduct(turn, u.mid[i])
    const gap = own.intercepts[i] - intercepts[i] + (own.slopes[0].mid[i] - slopes.mid[i]) * u.mid[i]
    return (
      Math.abs(gap) + roundoffOf(5) * sizes + sizeOfProduct(doubt, u.mid[i]) + sizeOfProduct(turn + doubt, u.radius[i])
    )
  }
  const squares = new Float64Array(node.size)
  let lost = 0
  for (let i = 0; i < node.size; i++) {
    const up = addDown(bottomOf(steeper.slopes[0], i), -topOf(own.slopes[0], i))
    const down = addDown(bottomOf(own.slopes[0], i), -topOf(flatter.slopes[0], i))
    const kappa = multiplyDown(weights[i], Math.min(up, down))
    if (!(kappa > 0)) continue
    squares[i] = Math.max(multiplyDown(kappa, kappa), 0)
    lost += sizeOfProduct(weights[i], Math.max(shortfall(steeper, i), shortfall(flatter, i)))
  }
  return { squares, lost }
}

/** Narrows limits on the variables to where the cost is at most `cutoff`. It needs a minimiser that is unique and near. */
export function limitsByGrowth(
  cost: Expression,
  touches: Map<AtomNode, Touch>,
  values: Values,
  known: Limits,
  cutoff: number,
): Limits {
  const center = values.box.mid
  const isPoint = values.box.radius.every((radius) => radius === 0)
  const fits =
    isPoint && center.length <= MOST_VARIABLES && cost.parts.every((part) => isPlain(part) && touches.has(part.node))
  const tangent = fits && minorantOf(cost, values, touches)
  if (!tangent) return known
  const excesses = cost.parts.map((part) => excessOf(part, touches.get(part.node)!, values))
  const weighted = cost.parts.map(({ node }, k): [Block, Float64Array] => [node.args[0].affine, excesses[k].squares])
  const gram = new Gram({ columns: center.length, weighted })
  const roots = gram.diagonal.map(Math.sqrt)
  const share =
    roots.every((root) => root > 1 / RANGE && root < RANGE) && SHARES.find((each) => gram.provesShareOfDiagonal(each))
  if (!share) return known

  // A slope that points into a limit on which the center lies cannot lower the cost.
  const falls = roots.map((root, j) => {
    const downward = center[j] > known.lower[j] ? topOf(tangent.slope, j) : 0
    const upward = center[j] < known.upper[j] ? -bottomOf(tangent.slope, j) : 0
    return Math.max(downward, upward, 0) / root
  })
  const room = excesses.reduce((sum, { lost }) => sum + lost, Math.max(addUp(cutoff, -tangent.height), 0))
  // With ρ at most √s/2, a factor of 2 would do. The rest covers the rounding of these sums of sizes.
  const reach = (3 * room) / Math.sqrt(share)
  if (!(norm(falls) <= Math.sqrt(share) / 2 && reach < Infinity)) return known
  const distances = roots.map((root) => divideUp(reach, root))
  return {
    lower: known.lower.map((low, j) => Math.max(low, addDown(center[j], -distances[j]))),
    upper: known.upper.map((high, j) => Math.min(high, addUp(center[j], distances[j]))),
    cutoff: Math.min(cutoff, known.cutoff),
  }
}
