import type { Linearisation } from '../checker/minorants'
import type { Touch } from '../checker/tangents'
import { isConstant, isKinkOfAffine, nodesOf, selectTableRows } from '../formula/algebra'
import type { AtomNode, Expression } from '../formula/expression'
import { applyTo, largestEntry } from '../numeric/arithmetic'
import { createProduct } from '../numeric/kernels'
import { addScaled } from '../numeric/vector'

/** From this many entries on, it pays to find those that cannot change sides. */
const MANY_ENTRIES = 1e4

/** The entries of the expression's affine part at x. */
export function affineValues({ size, affine }: Expression, x: Float64Array): Float64Array {
  const values = new Float64Array(size)
  if (affine.matrix.columns > 0) createProduct(affine.matrix, affine.firstColumn).multiply(x, values)
  addScaled(values, 1, affine.offset)
  return values
}

/** The arguments of the atoms at x, by the kernels and in the tape's order, so that ties fall as they did in the run. */
export function touchesAt(f: Expression, x: Float64Array): Map<AtomNode, Touch> {
  const results = new Map<AtomNode, Float64Array>()
  const valuesOf = (expression: Expression): Float64Array => {
    const values = affineValues(expression, x)
    for (const { weights, node } of expression.parts) addScaled(values, 1, applyTo(weights, results.get(node)!))
    return values
  }
  const touches = new Map<AtomNode, Touch>()
  for (const node of nodesOf(f)) {
    const [args, out] = [node.args.map(valuesOf), new Float64Array(node.size)]
    node.atom.evaluate({ args, fixed: node.args.map(isConstant), parameter: node.parameter, out })
    results.set(node, out)
    touches.set(node, { args })
  }
  return touches
}

export interface WeightedPoint {
  point: Float64Array
  weight: number
}

/** The entries of an affine argument that may have another sign at some point than at the first. */
function entriesInDoubt({ affine }: Expression, atFirst: Float64Array, points: WeightedPoint[]): number[] {
  const [{ point: first }] = points
  const moves = points.map(({ point }) => point.reduce((sum, value, j) => sum + Math.abs(value - first[j]), 0))
  const reach = largestEntry(affine.matrix) * Math.max(...moves)
  const entries: number[] = []
  for (let i = 0; i < atFirst.length; i++) if (Math.abs(atFirst[i]) <= reach) entries.push(i)
  return entries
}

/** The mean slope of a kink of an affine argument over the points. They are close together, so few entries change sides. */
function meanSlopes({ atom, parameter, size, args: [argument] }: AtomNode, points: WeightedPoint[]): Float64Array {
  const { left, right } = atom.kink!(parameter)
  const atKink = Math.min(Math.max(0, left), right)
  const slopeAt = (value: number): number => (value > 0 ? right : value < 0 ? left : atKink)
  const total = points.reduce((sum, { weight }) => sum + weight, 0)
  const [first, slopes] = [affineValues(argument, points[0].point), new Float64Array(size)]
  const doubtful = size > MANY_ENTRIES && points.length > 1 ? entriesInDoubt(argument, first, points) : null
  const entries = doubtful && doubtful.length < size / 4 ? doubtful : null
  const chosen = entries ? selectTableRows(argument, entries) : argument
  for (const { point, weight } of points.slice(1)) {
    const values = affineValues(chosen, point)
    for (let k = 0; k < values.length; k++) {
      const i = entries ? entries[k] : k
      if (!(values[k] * first[i] > 0)) slopes[i] += (weight / total) * (slopeAt(values[k]) - slopeAt(first[i]))
    }
  }
  for (let i = 0; i < size; i++) slopes[i] += slopeAt(first[i])
  return slopes
}

/** The weighted tangents of a scalar at these points. Sums of kinks need only one, with the mean slopes. */
export function* linearisationsAt(f: Expression, points: WeightedPoint[]): Generator<Linearisation> {
  const nodes = nodesOf(f)
  if (points.length > 0 && nodes.every(isKinkOfAffine)) {
    const touches = new Map(nodes.map((node) => [node, { slopes: meanSlopes(node, points) }]))
    yield { weights: Float64Array.of(1), touches }
    return
  }
  for (const { point, weight } of points) yield { weights: Float64Array.of(weight), touches: touchesAt(f, point) }
}
