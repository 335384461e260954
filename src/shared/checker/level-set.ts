// Where a sum of terms that are never negative is at most some level, so is each of its terms. For a large table that
// gives limits on the variables from a few rows, where bound tightening on the whole cost would pass over all of them.
import { isAffine, linear, ofNode, scale, selectEntries } from '../formula/algebra'
import type { Affine, Expression, Part } from '../formula/expression'
import { hasNoNegative, isZero } from '../numeric/arithmetic'
import { createProduct } from '../numeric/kernels'
import { identity, toDense } from '../numeric/matrix'
import { addDown, addUp, divideUp } from '../numeric/outward'
import { greatest, scaled } from '../numeric/vector'
import { lift } from './lifting'
import { forEachLimit, impliedLimits, statedLimits, type Limits } from './limits'
import { isNonnegative } from './signs'

/** The term's atom as a function of one variable. */
const scalarOf = ({ node }: Part): Expression => ofNode({ ...node, args: [linear(identity(1))], size: 1 })

const isLoss = (part: Part): boolean =>
  part.node.atom.entrywise &&
  part.node.args.length === 1 &&
  isAffine(part.node.args[0]) &&
  hasNoNegative(part.weights) &&
  isNonnegative(scalarOf(part))

/** An interval that holds every entry of the term's argument, wherever the term is at most `room`. */
function rangeOfArgument(part: Part, room: number): [number, number] {
  const least = -greatest(scaled(toDense(part.weights).values, -1))
  if (!(least > 0)) return [-Infinity, Infinity]
  const lifted = lift(1, [], scale(scalarOf(part), least))
  const { lower, upper } = impliedLimits(lifted, statedLimits(lifted), room)
  return [lower[0], upper[0]]
}

/** Takes in |a·x_j + b| ≤ reach for each row that has one variable. */
function limitBySingles({ lower, upper }: Limits, affine: Affine, reach: number): void {
  forEachLimit({ blocks: [affine], offset: affine.offset }, (i, j, a) => {
    const most = divideUp(addUp(reach, Math.abs(affine.offset[i])), Math.abs(a))
    lower[j] = Math.max(lower[j], -most)
    upper[j] = Math.min(upper[j], most)
  })
}

/** The rows in which the open variables weigh most, upward and downward. Any choice would be sound. */
function steepestRows({ matrix, firstColumn }: Affine, isOpen: Float64Array): number[] {
  const sums = new Float64Array(matrix.rows)
  createProduct(matrix, firstColumn).multiply(isOpen, sums)
  let [top, bottom] = [0, 0]
  for (let i = 0; i < sums.length; i++) {
    if (sums[i] > sums[top]) top = i
    if (sums[i] < sums[bottom]) bottom = i
  }
  return [top, bottom]
}

/** Narrows limits on the variables to where the cost is at most `cutoff`. Of another kind of cost it says nothing. */
export function limitsOfLevelSet(cost: Expression, known: Limits, cutoff: number): Limits {
  if (!isZero(cost.affine.matrix) || !cost.parts.every(isLoss) || !(cutoff < Infinity)) return known
  const limits = { lower: known.lower.slice(), upper: known.upper.slice(), cutoff: Math.min(cutoff, known.cutoff) }
  const room = addUp(cutoff, -cost.affine.offset[0])
  const terms = cost.parts.map((part) => ({ argument: part.node.args[0], range: rangeOfArgument(part, room) }))
  for (const { argument, range } of terms)
    if (argument.affine.matrix.values.length <= argument.size)
      limitBySingles(limits, argument.affine, Math.max(-range[0], range[1]))
  const isOpen = limits.lower.map((low, j) => Number(limits.upper[j] - low === Infinity))
  if (!isOpen.includes(1)) return limits

  // An intercept has no term of its own, but one row limits it once the other variables are limited.
  const rows = terms.flatMap(({ argument, range: [low, high] }) => {
    const picked = selectEntries(argument, steepestRows(argument.affine, isOpen))
    return [high, -low].flatMap((bound, side) => {
      const { affine } = scale(picked, 1 - 2 * side)
      const offset = affine.offset.map((value) => addDown(value, -bound))
      return bound < Infinity ? [{ blocks: [affine], offset, relation: '<=' as const, constraint: null }] : []
    })
  })
  const { length } = isOpen
  return impliedLimits({ dimension: length, columns: length, rows, nodes: [], cost: null }, limits)
}
