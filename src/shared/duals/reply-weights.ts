import type { Minorant } from '../checker/minorants'
import type { Box } from '../conic/program'
import { addScaled, dot } from '../numeric/vector'
import { bundleProgram } from './bundle-program'

const MOST_STEPS = 50
/** An open side is closed at this multiple of the reach, so that even one far cut holds a variable in the nearer half. */
const FAR = 100
/** The program is solved to this share of what its optimum leaves below the ceiling, or of the tolerance. */
const CLOSE_ENOUGH = { ofGap: 0.02, ofTolerance: 0.5 }

type Weights = { weights: Float64Array; promised: number }

/**
 * Where no cut slopes away from an open side, none that slopes toward it can have any weight. Such cuts are left out,
 * since an interior point would give each a little.
 */
function usableCuts(slopes: Float64Array[], { lower, upper }: Box): number[] {
  let usable = slopes.map((_, k) => k)
  for (let before = Infinity; usable.length < before;) {
    before = usable.length
    for (let j = 0; j < lower.length; j++)
      for (const sign of [1, -1]) {
        const isOpen = (sign > 0 ? upper[j] : -lower[j]) === Infinity
        if (isOpen && !usable.some((k) => sign * slopes[k][j] > 0)) usable = usable.filter((k) => slopes[k][j] === 0)
      }
  }
  return usable
}

/**
 * An open side is closed further off than the opposite one. On the central path the slope then points toward the real
 * side, and the checker has nothing to cancel. A fixed variable is given room, and must have no slope.
 */
function closed({ lower, upper }: Box, reach: number): Box {
  const beyond = (opposite: number): number => reach + (Number.isFinite(opposite) ? 2 * Math.abs(opposite) : 0)
  const isOpen = (side: number, j: number): boolean => !Number.isFinite(side) || lower[j] === upper[j]
  return {
    lower: lower.map((side, j) => (isOpen(side, j) ? -beyond(upper[j]) : side)),
    upper: upper.map((side, j) => (isOpen(side, j) ? beyond(lower[j]) : side)),
  }
}

/**
 * Weights for an oracle's replies whose average has about the highest least value on a box about their center, and that
 * value. `reach` is a distance within which the minimum is expected. Null if the replies do not enclose one there.
 */
export function replyWeights(
  replies: Minorant[],
  box: Box,
  { reach, ceiling, tolerance }: { reach: number; ceiling: number; tolerance: number },
): Weights | null {
  const all = replies.map(({ slope }) => slope.mid.map((rate, j) => (box.lower[j] === box.upper[j] ? 0 : rate)))
  const usable = usableCuts(all, box)
  if (usable.length === 0) return null
  const [region, heights] = [closed(box, FAR * reach), Float64Array.from(usable, (k) => replies[k].height)]
  const slopes = usable.map((k) => all[k])
  const step = bundleProgram(heights, slopes, region)
  let [found, wanted, lastLoss] = [null as Weights | null, 0, Infinity]
  for (let count = 0; count < MOST_STEPS; count++) {
    const { weights: own, gap } = step(wanted / 2)
    if (!Number.isFinite(gap)) break
    const [weights, slope] = [new Float64Array(replies.length), new Float64Array(box.lower.length)]
    usable.forEach((k, place) => addScaled(slope, (weights[k] = own[place]), all[k]))
    const costs = slope.map((rate, j) => rate * region[rate > 0 ? 'lower' : 'upper'][j])
    found = { weights, promised: costs.reduce((sum, cost) => sum + cost, dot(own, heights)) }
    wanted = Math.max(CLOSE_ENOUGH.ofTolerance * tolerance, CLOSE_ENOUGH.ofGap * (ceiling - found.promised - gap))
    if (gap > wanted) continue
    // What the slopes toward open sides cost on the closed box. Steps that only centre bring it down.
    const loss = costs.reduce(
      (sum, cost, j) => (Number.isFinite(box[slope[j] > 0 ? 'lower' : 'upper'][j]) ? sum : sum - cost),
      0,
    )
    if (loss === 0 || loss > lastLoss / 2) return loss <= wanted ? found : null
    lastLoss = loss
  }
  return found
}
