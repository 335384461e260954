// What decides a bound near a point that is almost optimal: the kinks close to it, and the slopes around it.
import { evaluateNode } from '../checker/tangents'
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

const affordsProbes = (dimension: number, work: number): boolean =>
  dimension <= MOST_PROBED_VARIABLES && 2 * PROBES.length * dimension * work <= MOST_PROBE_WORK

/** A norm of a long vector counts as smooth, since it is seldom 0. */
function isSmooth({ atom, args }: AtomNode, dimension: number): boolean {
  if (atom.entrywise) return !atom.kink && !atom.variadic
  return atom.curvature !== undefined || (atom.growth !== undefined && args[0].size > dimension)
}

/** How far each entry of a kink's argument is from the kink, in the variables. */
function distancesToKink({ args: [argument] }: AtomNode, values: Values): Float64Array {
  const { norms } = lineNormsOf(argument.affine.matrix).rows
  return values.of(argument).mid.map((value, i) => (norms[i] > 0 ? Math.abs(value) / norms[i] : Infinity))
}

/** For each entry of a smooth atom, about 1 / its curvature in the variables. */
function flatnessOf(node: AtomNode, values: Values): Float64Array {
  const { norms } = lineNormsOf(node.args[0].affine.matrix).rows
  const { mid } = values.of(node.args[0])
  const move = PROBES[0] * (lowerMedian(mid) || 1)
  const [after, before] = [move, -move].map((step) => evaluateNode(node, [mid.map((u) => u + step)]).slopes[0].mid)
  return after.map((slope, i) => 1 / Math.abs((slope - before[i]) * norms[i] ** 2))
}

/**
 * The terms, or the entries of them, that may have a kink at the optimum if the center is close to it. Where probes
 * would be too many, the most curved entries of the smooth terms lend their slopes instead.
 */
export function workingSet(cost: Expression, values: Values): Map<Part, number[] | 'all'> {
  const dimension = values.box.mid.length
  const count = KINKS.perVariable * dimension + KINKS.anyway
  const lendsSlopes = !affordsProbes(dimension, workOf(cost))
  const chosen = new Map<Part, number[] | 'all'>()
  for (const part of cost.parts) {
    const { node } = part
    const isLent = lendsSlopes && node.atom.entrywise && isSmooth(node, dimension)
    if ((node.atom.kink || isLent) && isAffine(node.args[0]) && node.size > count) {
      const ranks = (isLent ? flatnessOf : distancesToKink)(node, values)
      const last = ranks.toSorted()[count - 1]
      const entries: number[] = []
      for (let i = 0; i < node.size; i++) if (ranks[i] <= last) entries.push(i)
      chosen.set(part, isLent ? entries.slice(0, count) : entries)
    } else if ((isLent || !isSmooth(node, dimension)) && workOf({ ...cost, parts: [part] }) <= MOST_WORK_FOR_WHOLE)
      chosen.set(part, 'all')
  }
  return chosen
}

export interface Probe {
  point: Float64Array
  height: number
  subgradient: Float64Array
}

/** Cuts on both sides of the center in each variable. None for a sum of kinks, or if they would take too long. */
export function probesAround(f: Expression, center: Float64Array): Probe[] {
  if (nodesOf(f).every(({ atom }) => atom.kink) || !affordsProbes(center.length, workOf(f))) return []
  const [evaluator, usual] = [new Evaluator(f), lowerMedian(center) || 1]
  const probes = Array.from(center).flatMap((value, j) =>
    [...PROBES, ...PROBES.map((share) => -share)].map((share) => {
      const point = center.with(
        j,
        value + share * (Math.abs(value) > Math.abs(share) * usual ? Math.abs(value) : usual),
      )
      const subgradient = new Float64Array(center.length)
      return { point, height: evaluator.evaluate(point, subgradient), subgradient }
    }),
  )
  return probes.filter(({ height, subgradient }) => Number.isFinite(height) && subgradient.every(Number.isFinite))
}
