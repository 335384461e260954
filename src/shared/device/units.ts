// The grids on which a device holds its parameters and variables.
import { Refusal } from '../base/refusal'
import { applyTo } from '../numeric/arithmetic'
import type { Intervals } from '../numeric/intervals'
import { divideUp } from '../numeric/outward'
import { FINEST_UNIT, GRID_MARGIN, ON_GRID } from '../numeric/tolerances/device'
import { centreOf } from '../problem/family'
import { midOf, scaleColumns, scaleRows } from './enclosed-matrix'
import { ExactSolver } from './exact-solver'
import { breakpointsOf, minimisersOf, penaltyOf, type Penalty } from './penalty'
import { onGrids, type Grid, type Quadratic } from './quadratic'
import { reflectionOf, sizesOf, spectrumOf, type Sizes, type Spectrum } from './sizes'

/** A unit may grow by this share, and over so many candidates, to put the limits and kinks on its grid. */
const UNIT_LEEWAY = 0.1
const MOST_CANDIDATES = 20_000
/** The offsets only have to be near the best ones. */
const CENTRING_STEPS = 2000

/** A parameter's integer lies within ±reach: `levels`, or 0 where its range is one point. */
export function parameterGrid(range: Intervals, levels: number): Grid & { reach: Float64Array } {
  const { centre: offset, halfWidths: halves } = centreOf(range)
  return {
    offset,
    scale: halves.map((half) => (half === 0 ? 1 : divideUp(half, levels))),
    reach: halves.map((half) => (half === 0 ? 0 : levels)),
  }
}

/** Units up to a common factor, and a minimiser of h that is near the solutions, with the sizes measured from there. */
export interface Frame extends Grid {
  sizes: Sizes
}

export function notStronglyConvex(flat?: string): Refusal {
  const cause = flat
    ? `no square holds ${flat}`
    : 'its squares leave some direction flat, or so nearly that μ = 0 to rounding'
  return new Refusal(
    `A device needs a strongly convex objective, with μ > 0, but ${cause}. Huber terms and soft constraints add nothing to μ. ` +
      'Add a small ridge, such as 1e-3*sumSquares(x) for each variable x. For a plant, raise R or shorten the horizon.',
  )
}

export const outOfScale = (): Refusal =>
  new Refusal(
    "The problem's numbers are so large or so small that the constants of the proof would leave the range of float64. Rescale the objective or the data.",
  )

/** Equal units, or units of 1/√H_ii, whichever give the smaller β/μ. */
function proportionsOf({ H }: Quadratic): { scale: Float64Array; spectrum: Spectrum } {
  const balanced = new Float64Array(H.rows).map((_, i) => 1 / Math.sqrt(H.mid[i * (H.rows + 1)]))
  const [best] = [balanced, balanced.slice().fill(Math.min(...balanced))]
    .flatMap((scale) => {
      const spectrum = spectrumOf(scaleRows(scaleColumns(H, scale), scale))
      return spectrum ? [{ scale, spectrum }] : []
    })
    .sort((a, b) => a.spectrum.beta / a.spectrum.mu - b.spectrum.beta / b.spectrum.mu)
  if (!best) throw notStronglyConvex()
  return best
}

/** Of all the minimisers of h, the offsets are those at which the smooth part is least, at the centre of the range. */
export function frameOf(problem: Quadratic): Frame {
  const { scale, spectrum } = proportionsOf(problem)
  const parameters = parameterGrid(problem.range, 1)
  const from = (offset: Float64Array, given = problem): Quadratic =>
    onGrids(given, { offset, scale }, parameters, parameters.reach)
  const flats = problem.penalties.map((penalty) => penaltyOf(...minimisersOf(penalty)))
  const centred = from(new Float64Array(scale.length), { ...problem, penalties: flats })
  const free = applyTo(midOf(spectrum.inverse), centred.c.mid).map((entry) => 0 - entry)
  const solver = new ExactSolver(centred, spectrum, reflectionOf(centred, spectrum), CENTRING_STEPS)
  const { x } = solver.solve(new Float64Array(parameters.reach.length), free)
  const offset = x.map((entry, i) => Math.min(Math.max(entry * scale[i], flats[i].lower), flats[i].upper))
  return { offset, scale, sizes: sizesOf(from(offset), spectrum) }
}

/** About `wanted` or more, with the farthest point on the grid through the anchor and the others as near as can be. */
function unitFor(penalty: Penalty, points: number[], anchor: number, wanted: number, margin: number): number {
  const distances = points.map((point) => Math.abs(point - anchor))
  const span = Math.max(...distances) - 8 * margin
  if (!(span >= wanted / 2)) return wanted
  const misfitOf = (unit: number): number =>
    distances.reduce((sum, distance, k) => {
      // A limit may only move inward.
      const round = penalty.kinks.includes(points[k]) ? Math.round : Math.floor
      return sum + Math.abs(distance - unit * round(distance / unit))
    }, 0)
  const most = Math.max(1, Math.floor(span / wanted))
  // An even count puts the middle of two limits on the grid.
  const stride = most * UNIT_LEEWAY < 2 ? 1 : 2
  const enough = (ON_GRID * span + 8 * margin) * points.length
  let [best, least] = [wanted, Infinity]
  for (let k = 0; k < MOST_CANDIDATES && k * stride <= most * UNIT_LEEWAY && least > enough; k++) {
    const unit = span / (most - (most % stride) - k * stride)
    const misfit = misfitOf(unit)
    if (misfit < least) [best, least] = [unit, misfit]
  }
  return best
}

function lineOf(penalty: Penalty, centre: number, wanted: number, largest: number): { offset: number; unit: number } {
  const points = breakpointsOf(penalty).filter((point) => Math.abs(point - centre) <= largest * wanted)
  const [from, to] = minimisersOf(penalty)
  const anchor = [from, to].find((end) => points.includes(end))
  if (anchor === undefined) return { offset: centre, unit: wanted }
  const margin = GRID_MARGIN * Math.max(Math.abs(centre), ...points.map(Math.abs))
  const unit = unitFor(penalty, points, anchor, wanted, margin)
  const steps = Math.round((centre - anchor) / unit)
  const offset = anchor + Math.sign(steps) * 4 * margin + steps * unit
  const plain = steps !== 0 && Math.abs(offset) <= 2 * margin ? 0 : offset
  // Past the other end, the grid's last point before it is taken.
  const inside = plain < from || plain > to ? plain - Math.sign(steps) * unit : plain
  return { offset: Math.min(Math.max(inside, from), to), unit }
}

/** The frame's units times about `factor`, on which a word reaches ±largest. Each offset minimises its h_i. */
export function variableGrid({ penalties }: Quadratic, frame: Frame, factor: number, largest: number): Grid {
  const least = Math.max(factor, ...frame.offset.map((offset, i) => (FINEST_UNIT * Math.abs(offset)) / frame.scale[i]))
  const lines = penalties.map((penalty, i) => lineOf(penalty, frame.offset[i], least * frame.scale[i], largest))
  return {
    offset: Float64Array.from(lines, ({ offset }) => offset),
    scale: Float64Array.from(lines, ({ unit }) => unit),
  }
}
