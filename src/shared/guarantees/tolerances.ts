import type { Plan } from '../experiment/reports'
import { formatBound, formatNumber } from '../base/text'
import { ERROR_RANGE } from '../numeric/tolerances/guarantees'
import { holds, isTestable } from './conditions'
import { isEmpty, stepInterval } from './hypotheses'
import { lowestBoundOf } from './schedules'
import type { ErrorName, Key, Known, Theorem } from './theorem'

type Tolerances = NonNullable<Plan['tolerances']>

const ERROR_WORDS: Record<ErrorName, string> = {
  subgradient: 'the subgradient error',
  projection: 'the projection error',
  inexactness: 'the inexactness',
}

/** The accuracy that no run length beats; ∞ where the hypotheses fail whatever the step. */
export function floorOf(theorem: Theorem, known: Known): number {
  const interval = stepInterval(theorem, known)
  if (isEmpty(interval) || !theorem.conditions(known).filter(isTestable).every(holds)) return Infinity
  return lowestBoundOf(theorem, known).value
}

/** The largest size that passes a test which all smaller sizes pass too, by bisecting the exponent. */
function largestPassing(passes: (size: number) => boolean): number {
  let [low, high]: readonly number[] = ERROR_RANGE
  if (!passes(low)) return 0
  for (let round = 0; round < 62; round++) {
    const middle = Math.sqrt(low * high)
    if (passes(middle)) low = middle
    else high = middle
  }
  return low
}

const keysOf = (theorem: Theorem, error: ErrorName): Key[] => theorem.keys.filter((key) => key.error === error)

/** Each σ keeps its ratio to its δ. */
function withSizes(theorem: Theorem, known: Known, keys: Key[], sizeOf: (key: Key) => number): Known {
  const sized = { ...known }
  for (const key of keys) {
    sized[key.name] = sizeOf(key)
    const spread = theorem.keys.find(({ spreadOf }) => spreadOf === key.name)?.name
    if (spread) sized[spread] = sizeOf(key) * (known[key.name] > 0 ? known[spread] / known[key.name] : 1)
  }
  return sized
}

/** A smaller δ_C makes d(x_0, C) ≤ δ_C harder to meet, so a search over sizes leaves the start out. */
const withoutStart = (known: Known): Known => ({
  ...known,
  startDistance: NaN,
  startDistance1: NaN,
  startDistance2: NaN,
})

export function toleranceOf(theorem: Theorem, known: Known, accuracy: number, error: ErrorName): number | null {
  const keys = keysOf(theorem, error)
  if (keys.length === 0) return null
  const allows = (base: Known, size: number): boolean =>
    floorOf(
      theorem,
      withSizes(theorem, base, keys, () => size),
    ) < accuracy
  const mustBeZero = keys.some((key) => key.mustBeZero)
  const largest = mustBeZero ? 0 : largestPassing((size) => allows(withoutStart(known), size))
  return allows(known, largest) ? largest : null
}

/** The largest of each error that keeps the floor below the accuracy. In a game it is one size for both players. */
export function tolerancesOf(theorem: Theorem, known: Known, accuracy: number): Tolerances {
  return {
    subgradient: toleranceOf(theorem, known, accuracy, 'subgradient'),
    projection: toleranceOf(theorem, known, accuracy, 'projection'),
    inexactness: toleranceOf(theorem, known, accuracy, 'inexactness'),
  }
}

function describeJointCut(theorem: Theorem, known: Known, accuracy: number): string {
  const keys = theorem.keys.filter((key) => key.error && known[key.name] > 0)
  const scaled = (share: number): Known =>
    withSizes(theorem, withoutStart(known), keys, (key) => share * known[key.name])
  const share = largestPassing((size) => floorOf(theorem, scaled(size)) < accuracy)
  if (share >= 1) return 'Start from a point of the set.'
  const limits = keys.map((key) => `${key.symbol} below ${formatBound(share * known[key.name], 'down')}`)
  return `No one error is in the way by itself; it takes, for example, ${limits.join(' and ')}.`
}

/** Which error keeps the floor from an accuracy, and how small it must become. */
export function describeErrorsInTheWay(theorem: Theorem, known: Known, accuracy: number): string {
  if (known.eta >= accuracy)
    return `The anchor is in the way: its gap η is ${formatNumber(known.eta)}. Find one with a gap below ${formatBound(accuracy, 'down')}.`
  const cuts = Object.entries(tolerancesOf(theorem, known, accuracy)).flatMap(([name, limit]) => {
    const keys = keysOf(theorem, name as ErrorName)
    const size = Math.max(...keys.map((key) => known[key.name]))
    if (limit === null || size <= limit) return []
    const error = `${ERROR_WORDS[name as ErrorName]} (${keys.map((key) => key.symbol).join(', ')})`
    return [`${error} from ${formatNumber(size)} to below ${formatBound(limit, 'down')}`]
  })
  return cuts.length > 0 ? `Bring ${cuts.join(', or ')}.` : describeJointCut(theorem, known, accuracy)
}
