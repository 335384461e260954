import { around, outerRadius, pointBounds } from '../constants/region'
import { SubgradientBound } from '../constants/subgradient-bound'
import type { Affine } from '../formula/expression'
import { transpose } from '../numeric/arithmetic'
import { magnitudes, type Intervals } from '../numeric/intervals'
import type { Matrix } from '../numeric/matrix'
import { spectralNormBound } from '../numeric/spectral'
import { addScaled, largestMagnitude, norm } from '../numeric/vector'
import { smoothPartOf, withCosts } from '../problem/composite'
import type { Errors } from '../problem/errors'
import type { Player, Problem } from '../problem/problem'
import { normOn, rangeOn, type Region } from '../problem/ranges'
import type { OuterBounds } from '../sets/feasible-set'
import { matrixChange, withRoundedData, type DeviceCost } from './data-changes'
import type { Formats } from './formats'
import { FormulaRounding, lossOf } from './formula-rounding'
import type { RoundedProblem } from './rounded-data'

/** What a method does that bears on its rounding. */
export interface Device {
  problem: Problem
  rounded: RoundedProblem | null
  formats: Formats
  /** It takes gradients of the smooth part, whose errors all count in δ_f. */
  isSmooth: boolean
  /** It takes them at y_t = x_t + θ(x_t − x_{t−1}) with 0 ≤ θ < 1, which it rounds too. */
  extrapolates?: boolean
}

/** Errors that no run can exceed, if each place's format holds `largest`, which no value there exceeds. */
export interface RoundingBound {
  errors: Errors[]
  largest: Record<'iterate' | 'argument' | 'subgradient', number>
}

/** The points that lie in all of these regions. */
type Zone = Region[]

const leastOn = (zone: Zone, bound: (region: Region) => number): number =>
  Math.min(...zone.map(bound).filter((value) => !Number.isNaN(value)))

const lengthIn = (zone: Zone): number => leastOn(zone, ({ outerBounds, margin }) => outerRadius(outerBounds) + margin)

/** At least the size of each entry. */
const entriesIn = (zone: Zone): Float64Array =>
  zone
    .map(({ outerBounds, margin }) => magnitudes(outerBounds).map((size) => size + margin))
    .reduce((a, b) => a.map((size, i) => Math.min(size, b[i])))

const imageLengthIn = (zone: Zone, affine: Affine): number =>
  leastOn(zone, (region) => normOn(region, affine, spectralNormBound(affine.matrix)))

function rangeIn(zone: Zone, affine: Affine): Intervals {
  return zone
    .map((region) => rangeOn(region, affine))
    .reduce((a, b) => ({
      lower: a.lower.map((low, i) => Math.max(low, b.lower[i])),
      upper: a.upper.map((high, i) => Math.min(high, b.upper[i])),
    }))
}

/** Holds 2C − C, and so every extrapolation between two points of C. */
export const extrapolated = ({ lower, upper, center, radius, norm1 }: OuterBounds): OuterBounds => ({
  lower: lower.map((low, i) => 2 * low - upper[i]),
  upper: upper.map((high, i) => 2 * high - lower[i]),
  center,
  radius: 3 * radius,
  norm1: 3 * norm1,
})

/** δ_C with the rounding, where the points lie that are rounded and evaluated, and the size of their entries. */
function boundIterates(
  { set, dimension }: Player,
  { formats: { iterate: format }, extrapolates }: Device,
  otherError: number,
  ball?: Region,
): { projection: number; zone: Zone; largest: number } {
  const near = (bounds: OuterBounds, margin: number): Zone => [
    ...(set.bounded ? [around(bounds, margin)] : []),
    ...(ball ? [ball] : []),
  ]
  const ofPoint = otherError + lossOf(format, lengthIn(near(set.outerBounds, otherError)), dimension)
  const [bounds, margin] = extrapolates ? [extrapolated(set.outerBounds), 3 * ofPoint] : [set.outerBounds, otherError]
  const wanted = near(bounds, margin)
  const loss = lossOf(format, lengthIn(wanted), dimension)
  return {
    projection: extrapolates ? ofPoint + loss : ofPoint,
    zone: near(bounds, margin + loss),
    largest: largestMagnitude(entriesIn(wanted)),
  }
}

/** All that bounds one player's slopes, apart from the formats and the region. */
interface SlopeModel extends DeviceCost {
  exact: SubgradientBound
  /** In a game: the gradient that the other player's point gives, and what rounded data adds to it. */
  coupling?: Affine
  couplingChange?: Affine
}

function modelsOf({ problem, rounded, isSmooth }: Device): SlopeModel[] | null {
  const differentiated = isSmooth ? withCosts(problem, smoothPartOf) : problem
  const models = differentiated.players.map(({ cost, dimension }, k): SlopeModel | null => {
    const roundedCost = rounded?.players[k].cost
    const device = roundedCost
      ? withRoundedData(cost!, isSmooth ? smoothPartOf(roundedCost) : roundedCost, dimension)
      : { computations: [{ cost: cost!, changes: new Map(), follows: () => !isSmooth }] }
    const asGradient = (matrix: Matrix): Affine => ({
      matrix: k === 0 ? transpose(matrix) : matrix,
      firstColumn: 0,
      offset: new Float64Array(dimension),
    })
    const { coupling } = problem
    return (
      device && {
        ...device,
        exact: new SubgradientBound(differentiated, k),
        ...(coupling && { coupling: asGradient(coupling) }),
        ...(coupling && rounded?.coupling && { couplingChange: asGradient(matrixChange(coupling, rounded.coupling)) }),
      }
    )
  })
  return models.every((model) => model !== null) ? models : null
}

const knownModels = {
  ofCost: new WeakMap<object, SlopeModel[] | null>(),
  ofSmoothPart: new WeakMap<object, SlopeModel[] | null>(),
}

/** One player's δ_f and Δ with the rounding, while each player is in its zone. */
function boundSlopes(
  { problem, rounded, formats, isSmooth }: Device,
  { computations, gradientChange, coupling, couplingChange, exact }: SlopeModel,
  zones: Zone[],
  k: number,
  others: Errors,
): Omit<Errors, 'projection'> & { argument: number; entry: number } {
  const { dimension } = problem.players[k]
  const rangeOf = (affine: Affine): Intervals => rangeIn(zones[k], affine)
  const [sizes, pointSizes] = [new Float64Array(dimension), entriesIn(zones[k])]
  let [error, gap, argument] = [others.subgradient, 0, 0]
  for (const computation of computations) {
    const bound = new FormulaRounding(computation, rangeOf, formats.argument, pointSizes, rounded !== null)
    addScaled(sizes, 1, bound.slopeSizes)
    error += bound.slopeError
    gap += isSmooth ? 0 : bound.inexactness
    argument = Math.max(argument, bound.largestArgument)
  }
  if (gradientChange) error += imageLengthIn(zones[k], gradientChange)
  if (couplingChange) error += imageLengthIn(zones[1 - k], couplingChange)
  for (const affine of [coupling, couplingChange])
    if (affine) addScaled(sizes, 1, magnitudes(rangeIn(zones[1 - k], affine)))
  const inexactness = Math.max(gap, others.inexactness)
  if (!formats.subgradient) return { subgradient: error, inexactness, argument, entry: 0 }

  // A stated Δ takes its slope at some other point, of which the sizes say nothing.
  if (others.inexactness > 0) sizes.fill(Infinity)
  const regionsOf = (region: Region): Region[] => zones.map((zone, j) => (j === k ? region : zone[0]))
  const byLipschitz =
    error + leastOn(zones[k], (region) => exact.inexactOn(regionsOf(region), inexactness, Math.sqrt(inexactness)))
  const length = Math.min(byLipschitz, norm(sizes) + others.subgradient)
  const entry = Math.min(byLipschitz, largestMagnitude(sizes) + others.subgradient)
  return { subgradient: error + lossOf(formats.subgradient, length, dimension), inexactness, argument, entry }
}

/**
 * Adds what rounding can do to the other errors, for a run whose points stay in the ball, or without one for any run.
 * Null where nothing bounds it.
 */
export function boundRounding(device: Device, others: Errors[], ball?: Region): RoundingBound | null {
  const { problem, rounded, isSmooth } = device
  const { players } = problem
  if (!players.every(({ set, cost }) => cost && (set.bounded || ball))) return null
  const [known, key] = [knownModels[isSmooth ? 'ofSmoothPart' : 'ofCost'], rounded ?? problem]
  if (!known.has(key)) known.set(key, modelsOf(device))
  const models = known.get(key)
  if (!models) return null

  const iterates = players.map((player, k) => boundIterates(player, device, others[k].projection, ball))
  const whereabouts = [iterates.map(({ zone }) => zone)]
  if (players.some(({ startDistance }, k) => startDistance > iterates[k].projection))
    whereabouts.push(players.map(({ start }) => [around(pointBounds(start), 0)]))
  const largest = { iterate: Math.max(...iterates.map((own) => own.largest)), argument: 0, subgradient: 0 }
  const errors = models.map((model, k): Errors => {
    const bounds = whereabouts.map((zones) => boundSlopes(device, model, zones, k, others[k]))
    const most = (name: keyof (typeof bounds)[number]): number => Math.max(...bounds.map((bound) => bound[name]))
    largest.argument = Math.max(largest.argument, most('argument'))
    largest.subgradient = Math.max(largest.subgradient, most('entry'))
    return { subgradient: most('subgradient'), projection: iterates[k].projection, inexactness: most('inexactness') }
  })
  const sizes = [...errors, largest].flatMap((each) => Object.values(each))
  return sizes.every(Number.isFinite) ? { errors, largest } : null
}
