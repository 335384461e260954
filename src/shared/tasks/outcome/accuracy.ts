// How far each number of an answer may be from its value at an optimum. These are estimates: they choose the digits
// that are printed, and no guarantee rests on them.
import { Random } from '../../numeric/random'
import { COUPLING, SECANT } from '../../numeric/tolerances/answers'
import { largestMagnitude } from '../../numeric/vector'
import { iteratesAt } from '../../problem/iterate'
import type { Problem } from '../../problem/problem'

export interface Accuracy {
  /** For each player, the error of each entry. */
  entries: Float64Array[]
  /** Whether the gap is as small as `solve` makes it. */
  isExact: boolean
}

/** For each entry, the largest magnitude in its variable; 1 for a variable that is 0. */
function lengthsOf({ variables }: Problem, points: Float64Array[]): Float64Array[] {
  const lengths = points.map(({ length }) => new Float64Array(length))
  for (const { player, column, size } of variables)
    lengths[player].fill(largestMagnitude(points[player].subarray(column, column + size)) || 1, column, column + size)
  return lengths
}

/**
 * How much f varies as each entry moves by its length: by the curvature between two subgradients on either side of x,
 * and by the slope that the constraints hold. A constant in f changes neither.
 */
function variationsOf(problem: Problem, x: Float64Array, lengths: Float64Array): Float64Array {
  const random = new Random(1)
  const move = lengths.map((length) => SECANT * length * Math.sign(random.normal()))
  const [ahead, behind] = [1, -1].map(
    (sign) => iteratesAt(problem, [x.map((value, j) => value + sign * move[j])]).iterates[0].subgradient,
  )
  return lengths.map(
    (length, j) => (length * (Math.abs(ahead[j] - behind[j]) / SECANT + Math.abs(ahead[j] + behind[j]))) / 2,
  )
}

/** Near a smooth minimum f − f* = c·e²/2, so an entry errs by the root of the gap. `size` stands in where f says nothing. */
export function errorsByGap(problem: Problem, points: Float64Array[], gap: number, size: number): Float64Array[] {
  const lengths = lengthsOf(problem, points)
  const variations =
    problem.players[0].cost && !problem.bilinear ? variationsOf(problem, points[0], lengths[0]) : undefined
  return lengths.map((own) =>
    own.map((length, j) => COUPLING * length * Math.sqrt((2 * Math.max(0, gap)) / (variations?.[j] || size))),
  )
}
