import type { Minorant } from '../checker/minorants'
import type { Box } from '../conic/program'
import { dot } from '../numeric/vector'
import { BundleProgram } from './bundle-program'

const MOST_STEPS = 50
/** An open side is closed at this multiple of the reach, so that even one far cut holds a variable in the nearer half. */
const FAR = 100
/** The program is solved to this share of what its optimum leaves below the ceiling, or of the tolerance. */
const CLOSE_ENOUGH = { ofGap: 0.02, ofTolerance: 0.5 }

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
): { weights: Float64Array; promised: number } | null {
  const all = replies.map(({ slope }) => slope.mid.map((rate, j) => (box.lower[j] === box.upper[j] ? 0 : rate)))
  const usable = usableCuts(all, box)
  if (usable.length === 0) return null
  const heights = Float64Array.from(usable, (k) => replies[k].height)
  const region = closed(box, FAR * reach)
  const program = new BundleProgram(
    heights,
    usable.map((k) => all[k]),
    region,
  )

  const wantedAt = (value: number): number =>
    Math.max(CLOSE_ENOUGH.ofTolerance * tolerance, CLOSE_ENOUGH.ofGap * (ceiling - value))
  let [found, lastLoss] = [program.weights, Infinity]
  for (let step = 0; step < MOST_STEPS; step++) {
    program.step(wantedAt(program.state.value) / 2)
    const [{ value, gap }, weights] = [program.state, program.weights]
    if (!Number.isFinite(gap)) break
    // What the slopes toward open sides would cost on the closed box. Steps that only centre bring it down.
    const loss = program.slopeOf((found = weights)).reduce((sum, rate, j) => {
      const side = rate > 0 ? 'lower' : 'upper'
      return Number.isFinite(box[side][j]) ? sum : sum - rate * region[side][j]
    }, 0)
    if (gap > wantedAt(value)) continue
    const hasSettled = loss === 0 || loss > lastLoss / 2
    lastLoss = loss
    if (hasSettled) return loss <= wantedAt(value) ? answerOf(found) : null
  }
  return answerOf(found)

  function answerOf(own: Float64Array): { weights: Float64Array; promised: number } {
    const weights = new Float64Array(replies.length)
    usable.forEach((k, place) => (weights[k] = own[place]))
    const least = program
      .slopeOf(own)
      .reduce((sum, rate, j) => sum + rate * (rate > 0 ? region.lower[j] : region.upper[j]), 0)
    return { weights, promised: dot(own, heights) + least }
  }
}
