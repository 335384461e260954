// What a gap alone says of a point. Every minimiser lies where f is within the gap of f(x), so the error of an entry
// is at most the width of that level set, which is estimated here from a few evaluations around x.
import { Random } from '../../numeric/random'
import { COUPLING, SECANT, UNRESOLVED } from '../../numeric/tolerances/answers'
import { addScaled, dot, greatest, largestMagnitude } from '../../numeric/vector'
import { costAt, nearestPoint, type Problem } from '../../problem/problem'

const CONJUGATE_STEPS = 10
/** The walk along a flat direction grows by this factor, at most so many times. */
const WALK = { growth: 4, steps: 30 }

export interface GapErrors {
  /** For each player, the error of each entry. */
  entries: Float64Array[]
  /** The error in each entry of the subgradient that the multipliers balance, and the least of these as a share. */
  slopes: { errors: Float64Array; share: number }
}

/** For each entry, the largest magnitude in its variable; 1 for a variable that is 0. */
function lengthsOf({ variables }: Problem, points: Float64Array[]): Float64Array[] {
  const lengths = points.map(({ length }) => new Float64Array(length))
  for (const { player, column, size } of variables)
    lengths[player].fill(largestMagnitude(points[player].subarray(column, column + size)) || 1, column, column + size)
  return lengths
}

/** x + factor · move, in a new array. */
function moved(x: Float64Array, factor: number, move: Float64Array): Float64Array {
  const point = x.slice()
  addScaled(point, factor, move)
  return point
}

/** Subgradients at x ± factor · move. */
const slopesAround = ({ players }: Problem, x: Float64Array, factor: number, move: Float64Array): Float64Array[] =>
  [factor, -factor].map((own) => {
    const slope = new Float64Array(x.length)
    players[0].oracle.evaluate(moved(x, own, move), slope)
    return slope
  })

/**
 * How much f varies as each entry moves by its length: by the curvature between two subgradients on either side of x,
 * and by the slope that the constraints hold. A constant in f changes neither. An entry that f does not depend on is
 * moved by the others, and gets their mean.
 */
function variationsAt(problem: Problem, x: Float64Array, lengths: Float64Array): Float64Array {
  const random = new Random(1)
  const move = lengths.map((length) => length * Math.sign(random.normal()))
  const [ahead, behind] = slopesAround(problem, x, SECANT, move)
  const own = lengths.map(
    (length, j) => (length * (Math.abs(ahead[j] - behind[j]) / SECANT + Math.abs(ahead[j] + behind[j]))) / 2,
  )
  const mean = own.reduce((sum, variation) => sum + variation, 0) / own.length
  return own.map((variation) => variation || mean)
}

/** H⁻¹r for a random r, in these units and by conjugate gradients on secants. It leans toward where f is flattest. */
function flatDirection(problem: Problem, x: Float64Array, lengths: Float64Array, units: Float64Array): Float64Array {
  const random = new Random(2)
  const residual = units.map((unit) => (unit > 0 ? random.normal() : 0))
  const [found, first] = [new Float64Array(x.length), residual.slice()]
  let along: Float64Array = first
  for (let step = 0; step < Math.min(CONJUGATE_STEPS, x.length); step++) {
    const move = along.map((value, j) => value * units[j])
    const factor = SECANT / largestMagnitude(move.map((value, j) => value / lengths[j]))
    if (!(factor < Infinity)) break
    const [ahead, behind] = slopesAround(problem, x, factor, move)
    const image = units.map((unit, j) => (unit * (ahead[j] - behind[j])) / (2 * factor))
    const squares = dot(residual, residual)
    const length = squares / dot(along, image)
    if (!(length > 0 && length < Infinity)) break
    addScaled(found, length, along)
    addScaled(residual, -length, image)
    const left = dot(residual, residual)
    if (left < UNRESOLVED ** 2) break
    along = moved(residual, left / squares, along)
  }
  return (largestMagnitude(found) > 0 ? found : first).map((value, j) => value * units[j])
}

/** Widens the errors to wherever a walk from x along ±direction, kept in the set, finds f still within the gap. */
function widenAlong(
  problem: Problem,
  x: Float64Array,
  direction: Float64Array,
  gap: number,
  errors: Float64Array,
): void {
  const [player] = problem.players
  const level = costAt(player, x) + gap
  const shortest = 1 / (WALK.growth * largestMagnitude(direction.map((value, j) => value / errors[j] || 0)))
  if (!(shortest < Infinity)) return
  for (const sign of [1, -1])
    for (let step = 0; step < WALK.steps; step++) {
      const length = sign * shortest * WALK.growth ** step
      const point = nearestPoint(player.set, moved(x, length, direction))
      let hasGrown = step < 2
      for (let j = 0; j < x.length; j++) {
        const reach = 2 * Math.abs(point[j] - x[j])
        hasGrown ||= reach > errors[j]
        errors[j] = Math.max(errors[j], reach)
      }
      if (!hasGrown || !(costAt(player, point) <= level)) break
    }
}

/**
 * Near a smooth minimum f − f* = c·e²/2, so x errs by the root of the gap, and so does the slope c·e. A game's payoff and
 * a user's oracle are not probed, and are taken to vary by `variation` over each entry's length.
 */
export function errorsByGap(problem: Problem, points: Float64Array[], gap: number, variation: () => number): GapErrors {
  const [[{ cost, set }], [x]] = [problem.players, points]
  const lengths = lengthsOf(problem, points)
  const isProbed = cost && !problem.bilinear && gap > 0 && gap < Infinity
  const variations = isProbed
    ? [variationsAt(problem, x, lengths[0])]
    : lengths.map((own) => own.slice().fill(variation()))
  const coupling = isProbed && set.closedForm ? COUPLING.searched : COUPLING.unsearched
  const shareAt = (own: number): number => (gap > 0 ? coupling * Math.sqrt((2 * gap) / own) : 0)
  const entries = lengths.map((own, k) => own.map((length, j) => length * shareAt(variations[k][j])))
  const slopes = {
    errors: variations[0].map((own, j) => (own / lengths[0][j]) * shareAt(own) || 0),
    share: shareAt(greatest(variations[0])),
  }
  if (isProbed && set.closedForm && entries[0].every(Number.isFinite)) {
    const { lower, upper } = set.outerBounds
    const units = entries[0].map((error, j) => (x[j] === lower[j] || x[j] === upper[j] ? 0 : error))
    widenAlong(problem, x, flatDirection(problem, x, lengths[0], units), gap, entries[0])
  }
  return { entries, slopes }
}
