import { copy, norm } from '../../numeric/vector'
import { projectFactors } from '../product'
import type { Pieces } from './pieces'

const HALVINGS = 12
const PASSES = 25

/** Moves x at least `depth` inside each inequality in turn, and then onto the equalities. Returns the least depth that it met. */
function pushInside({ inequalities, projectsOnBox, last }: Pieces, x: Float64Array, depth: number): number {
  const { normals, levels, nonlinear, box } = inequalities
  const { lower, upper } = box.outerBounds
  let least = Infinity
  for (let i = 0; i < levels.length; i++) {
    const slack = levels[i] - normals.dotRow(i, x)
    if (slack < depth) normals.addRow(i, slack - depth, x)
    least = Math.min(least, slack)
  }
  for (const piece of nonlinear) {
    const slack = -piece.value(x) / norm(piece.subgradient)
    if (slack < depth) piece.addSubgradient((slack - depth) / norm(piece.subgradient), x)
    least = Math.min(least, slack)
  }
  for (let j = 0; projectsOnBox && j < x.length; j++) {
    const room = Math.min(depth, (upper[j] - lower[j]) / 2)
    if (room === 0) continue
    least = Math.min(least, (Math.min(x[j] - lower[j], upper[j] - x[j]) * depth) / room)
    x[j] = Math.min(Math.max(x[j], lower[j] + room), upper[j] - room)
  }
  projectFactors(last, x)
  return least
}

/** Moves x well inside, by passes over the inequalities shrunk less and less. On a large set that is far quicker than a program. */
export function deepByPasses(pieces: Pieces, x: Float64Array, reach: number): boolean {
  for (let halvings = 0, depth = reach; halvings < HALVINGS; halvings++, depth /= 2) {
    const trial = x.slice()
    for (let pass = 0; pass < PASSES; pass++) {
      if (!(pushInside(pieces, trial, depth) >= 0.8 * depth)) continue
      copy(x, trial)
      return true
    }
  }
  return false
}
