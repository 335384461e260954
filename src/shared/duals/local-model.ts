// What decides a bound near a point that is almost optimal: the kinks close to it, and the slopes around it.
import type { Values } from '../checker/values'
import { lowerMedian } from '../conic/sizes'
import { isAffine, nodesOf, workOf } from '../formula/algebra'
import { Evaluator } from '../formula/evaluator'
import type { AtomNode, Expression, Part } from '../formula/expression'
import { lineNormsOf } from '../numeric/enclosed-products'

/** A vertex lies on as many kinks as there are variables. These allow for a degenerate one, and for a point that is off. */
const KINKS = { perVariable: 2, anyway: 30 }
/** A maximum or a norm goes into the program whole up to this size. */
const MOST_WORK_FOR_WHOLE = 3e5
/** Probes at ±h let a program tilt the slope by about h, at a cost of h². These are shares of each variable's size. */
const PROBES = [1e-3, 1e-5, 1e-7]
const MOST_PROBED_VARIABLES = 60
const MOST_PROBE_WORK = 1e9

/** A norm of a long vector counts as smooth, since it is seldom 0. */
function isSmooth({ atom, args }: AtomNode, dimension: number): boolean {
  if (atom.entrywise) return !atom.kink && !atom.variadic
  return atom.curvature !== undefined || (atom.growth !== undefined && args[0].size > dimension)
}

/** The terms, or the entries of them, that may have a kink at the optimum if the center is close to it. */
export function termsNearKinks(cost: Expression, values: Values): Map<Part, number[] | 'all'> {
  const dimension = values.box.mid.length
  const count = KINKS.perVariable * dimension + KINKS.anyway
  const chosen = new Map<Part, number[] | 'all'>()
  for (const part of cost.parts) {
    const { node } = part
    const [argument] = node.args
    if (node.atom.kink && isAffine(argument) && node.size > count) {
      const { norms } = lineNormsOf(argument.affine.matrix).rows
      const distances = values
        .of(argument)
        .mid.map((value, i) => (norms[i] > 0 ? Math.abs(value) / norms[i] : Infinity))
      const farthest = distances.toSorted()[count - 1]
      const entries: number[] = []
      for (let i = 0; i < node.size; i++) if (distances[i] <= farthest) entries.push(i)
      chosen.set(part, entries)
    } else if (!isSmooth(node, dimension) && workOf({ ...cost, parts: [part] }) <= MOST_WORK_FOR_WHOLE)
      chosen.set(part, 'all')
  }
  return chosen
}

export interface Probe {
  point: Float64Array
  height: number
  subgradient: Float64Array
}

/** Cuts on both sides of the center in each variable. None for a sum of kinks, and null if they would be too many. */
export function probesAround(f: Expression, center: Float64Array): Probe[] | null {
  if (nodesOf(f).every(({ atom }) => atom.kink)) return []
  const count = 2 * PROBES.length * center.length
  if (center.length > MOST_PROBED_VARIABLES || count * workOf(f) > MOST_PROBE_WORK) return null
  const [evaluator, usual] = [new Evaluator(f), lowerMedian(center) || 1]
  const probes = Array.from(center).flatMap((value, j) =>
    PROBES.flatMap((share) =>
      [share, -share].map((step) => {
        const size = Math.abs(value) > share * usual ? Math.abs(value) : usual
        const [point, subgradient] = [center.with(j, value + step * size), new Float64Array(center.length)]
        return { point, height: evaluator.evaluate(point, subgradient), subgradient }
      }),
    ),
  )
  return probes.filter(({ height, subgradient }) => Number.isFinite(height) && subgradient.every(Number.isFinite))
}
