import { least, range } from 'd3-array'
import { BOUND_RESOLUTION, SHORTEST_STEP_SHARE } from '../numeric/tolerances/guarantees'
import { goldenSection } from './golden-section'

/** A bound at a constant step, as a function of the step and the length. */
export interface Surface {
  valueAt(alpha: number, iterations: number): number
  /** The longest step allowed, which may be ∞. */
  longestStep: number
  errorsAccumulate: boolean
}

/** Where a bound is least. A limit that is only approached has α = 0 or ∞, or infinitely many iterations. */
export interface Lowest {
  alpha: number
  iterations: number
  value: number
}

/** Stands for ∞, as a length and as a step. */
const HORIZON = 1e60
const ROUNDS = 40

/** Logarithms of steps as shares of the longest: dense near it, where `contraction` and `descent` can have a second minimum. */
const SCAN = range(41).map((k) => Math.log(SHORTEST_STEP_SHARE) * (k / 40) ** 4)

const isBelow = (value: number, other: number): boolean => value < other * (1 - BOUND_RESOLUTION)

/** The least bound after so many iterations. Of steps that tie, the longest wins. */
function lowestAfter({ valueAt, longestStep }: Surface, iterations: number): Lowest {
  const top = Math.min(longestStep, HORIZON)
  const cost = (x: number): number => valueAt(top * Math.exp(x), iterations)
  const costs = SCAN.map(cost)
  const last = SCAN.length - 1
  let lowest = { alpha: longestStep, iterations, value: costs[0] }
  for (let k = 0; k <= last; k++) {
    const [before, after] = [Math.max(k - 1, 0), Math.min(k + 1, last)]
    if ((k > 0 && !isBelow(costs[k], costs[before])) || isBelow(costs[after], costs[k])) continue
    const x = goldenSection(cost, SCAN[after], SCAN[before], ROUNDS)
    if (isBelow(cost(x), lowest.value)) lowest = { alpha: top * Math.exp(x), iterations, value: cost(x) }
  }
  const fallsToZeroStep = lowest.alpha < longestStep && !isBelow(lowest.value, costs[last])
  return fallsToZeroStep ? { ...lowest, alpha: 0 } : lowest
}

/** The whole numbers around the length at which a bound that falls and then rises is least. */
function lengthsNearTurn(surface: Surface): number[] {
  const cost = (x: number): number => lowestAfter(surface, Math.round(Math.exp(x))).value
  const turn = Math.round(Math.exp(goldenSection(cost, 0, Math.log(HORIZON), ROUNDS)))
  return range(-2, 3).map((offset) => Math.max(1, turn + offset))
}

/** The least bound over all steps and lengths. */
export function lowestOf(surface: Surface): Lowest {
  const lengths = surface.errorsAccumulate ? lengthsNearTurn(surface) : [1]
  const finite = least(
    lengths.map((length) => lowestAfter(surface, length)),
    ({ value }) => value,
  )!
  const far = lowestAfter(surface, HORIZON)
  if (isBelow(finite.value, far.value)) return finite
  // What still halves on the way to the horizon falls for ever.
  const nearer = lowestAfter(surface, Math.sqrt(HORIZON))
  const alpha = far.alpha < nearer.alpha / 2 ? 0 : far.alpha
  return { alpha, iterations: Infinity, value: far.value < nearer.value / 2 ? 0 : far.value }
}

/** Where no step is best, since a longer or a shorter one is always better: 1/β, or else 1. */
const plainStep = ({ longestStep }: Surface): number => (longestStep < Infinity ? longestStep : 1)

/** The best step for so many iterations. Where there is none, the one nearest the plain step that is good `enough`. */
export function searchStep(surface: Surface, iterations: number, enough = Infinity): number {
  const { alpha } = lowestAfter(surface, iterations)
  if (alpha > 0 && alpha < Infinity) return alpha
  let step = plainStep(surface)
  while (surface.valueAt(step, iterations) > enough && step > 0 && step < HORIZON) step *= alpha === 0 ? 0.5 : 2
  return step
}

/** The fewest iterations that reach an accuracy above the floor, and their step. */
export function searchLength(surface: Surface, accuracy: number): { alpha: number; length: number } {
  const falls = Math.min(lowestOf(surface).iterations, HORIZON)
  const reaches = (length: number): boolean => lowestAfter(surface, length).value <= accuracy
  let [short, long] = [0, 1]
  while (!reaches(long)) {
    if (long === falls) return { alpha: plainStep(surface), length: Infinity }
    short = long
    long = Math.min(2 * long, falls)
  }
  for (
    let middle = Math.floor((short + long) / 2);
    short < middle && middle < long;
    middle = Math.floor((short + long) / 2)
  ) {
    if (reaches(middle)) long = middle
    else short = middle
  }
  return { alpha: searchStep(surface, long, accuracy), length: long }
}
