import type { Intervals } from '../numeric/intervals'
import { magnitudes, times } from '../numeric/intervals'
import { Enclosure } from '../formula/enclosure'
import type { Expression } from '../formula/expression'
import type { Errors } from '../problem/errors'
import type { NumberFormat } from './number-formats'
import { largestMagnitude } from '../numeric/vector'
import type { Problem } from '../problem/problem'
import { encloseAdjoints } from '../formula/adjoints'
import { nameFor } from '../constants/bounded'
import type { ProblemConstants } from '../constants/problem-constants'
import { around, outerRadius, pointBounds, rangeOn, type Region } from '../constants/region'

/** Errors that no run in the format can exceed, if its range holds `largest`, which no value in the run exceeds. */
export interface RoundingBound {
  errors: Errors[]
  largest: number
}

type Spacing = Pick<NumberFormat, 'relativeError' | 'absoluteError'>

/** At least the length of what rounding takes off a vector of this length and dimension. */
const lossOf = (format: Spacing | null, length: number, dimension = 1): number =>
  format ? times(format.relativeError, length) + format.absoluteError * Math.sqrt(dimension) : 0

/**
 * Rounding an argument by ρ moves f by at most |∂f/∂u|·ρ, and moves the minorant from that value by as much again. So
 * Δ ≤ 2 Σ |∂f/∂u|·ρ over all arguments.
 */
function inexactnessOn(
  cost: Expression,
  region: Region,
  format: Spacing | null,
): { inexactness: number; largest: number } {
  const widen = ({ lower, upper }: Intervals): void =>
    lower.forEach((low, i) => {
      lower[i] -= lossOf(format, Math.abs(low))
      upper[i] += lossOf(format, Math.abs(upper[i]))
    })
  const enclosure = new Enclosure((affine) => rangeOn(region, affine), widen)
  let [inexactness, largest] = [0, 0]
  for (const [argument, adjoint] of encloseAdjoints(cost, enclosure)) {
    if (argument === cost) continue
    const sizes = magnitudes(enclosure.of(argument))
    magnitudes(adjoint).forEach((weight, i) => (inexactness += 2 * times(weight, lossOf(format, sizes[i]))))
    largest = Math.max(largest, largestMagnitude(sizes))
  }
  return { inexactness, largest }
}

/** Adds what rounding can do to the other errors. Null unless the sets are bounded and G is derived. */
export function boundRounding(
  problem: Problem,
  known: ProblemConstants,
  others: Errors[],
  formats: Record<'iterate' | 'argument' | 'subgradient', Spacing | null>,
): RoundingBound | null {
  if (!problem.players.every(({ set, cost }) => set.bounded && cost)) return null
  let largest = 0
  const errors = problem.players.map(({ set, dimension, cost, start }, k): Errors => {
    const own = others[k]
    const projection =
      own.projection + lossOf(formats.iterate, outerRadius(set.outerBounds) + own.projection, dimension)
    const regions = [around(set.outerBounds, projection), around(pointBounds(start), 0)]
    const bounds = regions.map((region) => inexactnessOn(cost!, region, formats.argument))
    largest = Math.max(
      largest,
      largestMagnitude(magnitudes(set.outerBounds)) + projection,
      ...bounds.map((bound) => bound.largest),
    )
    return { ...own, projection, inexactness: Math.max(own.inexactness, ...bounds.map((bound) => bound.inexactness)) }
  })
  const { constants } = known.under(errors)
  for (const [k, own] of errors.entries()) {
    const G = constants[nameFor(problem, 'G', k)]
    if (G?.source !== 'derived' || !Number.isFinite(own.inexactness + largest)) return null
    largest = Math.max(largest, G.value + own.subgradient)
    own.subgradient += lossOf(formats.subgradient, G.value + own.subgradient, problem.players[k].dimension)
  }
  return { errors, largest }
}
