// Seeded values from the range of the parameters, and the climb to the worst of them, for any function of p.
import { range as indices } from 'd3-array'
import type { Intervals } from '../numeric/intervals'
import type { Random } from '../numeric/random'

/** A tried answer rests on at least so many values. */
export const SAMPLES = 200
/** At most this share of a sample are corners, and about this share lie near the centre. The rest are uniform. */
const SHARES = { corners: 0.35, nearCentre: 0.25 }
/** The points near the centre lie in boxes from half the range's size down to 2⁻ⁿ of it. */
const HALVINGS = 8
/** A value has so many digits of the distance that it was drawn from, so that it is short to write. */
const DIGITS = 4

/** A value of the parameters, with what some function gives there. Larger is worse. */
export interface Scored {
  value: Float64Array
  score: number
}

/** Entry i of the range's point at `share` of the way from its lower end to its upper, to a resolution of `scale`. */
function entryAt({ lower, upper }: Intervals, i: number, share: number, scale: number): number {
  if (share <= 0 || share >= 1 || lower[i] === upper[i]) return share <= 0 ? lower[i] : upper[i]
  const entry = (1 - share) * lower[i] + share * upper[i]
  const digits = DIGITS + Math.ceil(Math.log10(Math.abs(entry) / (scale * (upper[i] - lower[i]))))
  const short = Number(entry.toPrecision(Math.min(17, Math.max(1, digits))))
  return Math.min(upper[i], Math.max(lower[i], short))
}

/**
 * So many distinct values of the range, or its one value: corners, all of them if they are few; the centre and points
 * near it, where no limit is reached and rounding matters most; and uniform points. Those `given` come first.
 */
export function sampleRange(
  range: Intervals,
  random: Random,
  count = SAMPLES,
  given: Float64Array[] = [],
): Float64Array[] {
  const free = indices(range.lower.length).filter((i) => range.lower[i] < range.upper[i])
  const values = new Map(given.map((value) => [value.join(), value]))
  const add = (shareOf: (k: number) => number, scale = 1): void => {
    const value = range.lower.slice()
    free.forEach((i, k) => (value[i] = entryAt(range, i, shareOf(k), scale)))
    values.set(value.join(), value)
  }
  const corners = Math.floor(SHARES.corners * count)
  for (let corner = 0; corner < Math.min(corners, 2 ** free.length); corner++)
    add((k) => (2 ** free.length <= corners ? (corner >> k) & 1 : Math.round(random.uniform())))
  add(() => 1 / 2)
  for (let point = 0; point < SHARES.nearCentre * count; point++) {
    const scale = 2 ** (-1 - HALVINGS * random.uniform() ** 2)
    add(() => 1 / 2 + scale * (random.uniform() - 1 / 2), scale)
  }
  // A range only a few roundings wide has fewer values than that.
  for (let tries = 0; values.size < count && tries < 2 * count; tries++) add(() => random.uniform())
  return [...values.values()]
}

/**
 * Seeks a higher score from a value, by random moves that grow after a gain and shrink after a loss. It ends after so
 * many evaluations, or at the first score above `enough`, and gives the highest.
 */
export function climb(
  range: Intervals,
  from: Scored,
  scoreOf: (value: Float64Array) => number,
  { random, evaluations, enough = Infinity }: { random: Random; evaluations: number; enough?: number },
): Scored {
  const free = indices(range.lower.length).filter((i) => range.lower[i] < range.upper[i])
  let [best, reach] = [from, 1 / 4]
  for (let count = 0; count < evaluations && free.length > 0 && !(best.score > enough); count++) {
    const value = best.value.slice()
    // Every other move changes one entry alone, which keeps the rest on their faces of the range.
    for (const i of count % 2 ? free : [free[Math.floor(random.uniform() * free.length)]]) {
      const share = (value[i] - range.lower[i]) / (range.upper[i] - range.lower[i])
      value[i] = entryAt(range, i, share + reach * random.normal(), reach)
    }
    const score = value.some((entry, i) => entry !== best.value[i]) ? scoreOf(value) : -Infinity
    reach = score > best.score ? Math.min(1 / 2, 2 * reach) : Math.max(2 ** -HALVINGS, 0.9 * reach)
    if (score > best.score) best = { value, score }
  }
  return best
}
