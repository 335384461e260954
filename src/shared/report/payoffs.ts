import type { Input } from '../experiment/input'
import { isConstant } from '../formula/algebra'
import { compileProblem } from '../formula/compile'
import { toRows } from '../numeric/matrix'

const MOST_STRATEGIES = 100

/** The payoffs to the maximiser, who picks the row, if the formula is yᵀBx and B is small enough to show. */
export function payoffsOf(input: Input): number[][] | null {
  const { coupling, players } = compileProblem(input)
  if (!coupling || Math.max(coupling.rows, coupling.columns) > MOST_STRATEGIES) return null
  return players.every(({ cost }) => cost && isConstant(cost) && cost.affine.offset[0] === 0) ? toRows(coupling) : null
}
