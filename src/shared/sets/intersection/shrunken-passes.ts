import { copy, norm } from '../../numeric/vector'
import type { SimpleSet } from '../simple-set'
import type { Inequalities } from './inequalities'

const HALVINGS = 12
const PASSES = 25

/** Moves x at least `depth` inside each inequality in turn. Returns the least depth that it met. */
function pushInside(x: Float64Array, depth: number, inequalities: Inequalities, clearsLimits: boolean): number {
  const { normals, levels, nonlinear, box } = inequalities
  const { lower, upper } = box.outerBounds
  let least = Infinity
  for (let i = 0; i < levels.length; i++) {
    const slack = levels[i] - normals.dotRow(i, x)
    if (slack < depth) normals.addRow(i, slack - depth, x)
    least = Math.min(least, slack)
  }
  for (const constraint of nonlinear) {
    const value = constraint.value(x)
    const length = norm(constraint.subgradient)
    const slack = -value / length
    if (slack < depth)
      constraint.columns.forEach((j, k) => (x[j] += ((slack - depth) * constraint.subgradient[k]) / length))
    least = Math.min(least, slack)
  }
  for (let j = 0; clearsLimits && j < x.length; j++) {
    const room = Math.min(depth, (upper[j] - lower[j]) / 2)
    if (room === 0) continue
    least = Math.min(least, (Math.min(x[j] - lower[j], upper[j] - x[j]) * depth) / room)
    x[j] = Math.min(Math.max(x[j], lower[j] + room), upper[j] - room)
  }
  return least
}

/**
 * A point well inside the inequalities, by passes over them shrunk less and less; null if none is found. A program
 * finds a deeper one, but on a large set this is far quicker.
 */
export function deepByPasses(
  inequalities: Inequalities,
  last: SimpleSet,
  clearsLimits: boolean,
  reach: number,
): Float64Array | null {
  const start = new Float64Array(last.dimension)
  last.project(start)
  const x = start.slice()
  for (let halvings = 0, depth = reach; halvings < HALVINGS; halvings++, depth /= 2) {
    copy(x, start)
    for (let pass = 0; pass < PASSES; pass++) {
      const least = pushInside(x, depth, inequalities, clearsLimits)
      last.project(x)
      if (least >= 0.8 * depth) return x
    }
  }
  return null
}
