import { formatCount } from '../../base/text'
import type { InexactOracle } from '../../inexact/inexact-oracle'
import { LARGEST_SQUARED, NO_MOVE } from '../../numeric/tolerances/runs'
import { copy, dot, norm } from '../../numeric/vector'
import { evaluateAt, newIterates, startsOf, type Iterate } from '../../problem/iterate'
import type { Problem } from '../../problem/problem'
import { DilatedSpace } from '../dilated-space'
import type { Method, MethodSetup, Stepper } from '../method'
import type { AutoStep, StepScales } from '../step-policy'
import { requireFinite, requireRoom } from '../step-size'

/** The metric holds n² numbers. */
const MOST_DILATION_VARIABLES = 5000
/** Every third step of a line search lengthens the next. */
const LENGTH = { growth: 1.1, stepsToGrowth: 3 }
/**
 * A search of one step shortens the next. Dilation itself shortens the steps by about 1/n each time, and a length that
 * shrinks much faster than that leaves the method creeping along the kinks of a function of many variables.
 */
const shrinkageIn = (dimension: number): number => 1 - Math.min(0.05, 0.4 / dimension)
/** A search this long has the wrong scale altogether, and from here on each step doubles. */
const LONG_SEARCH = 30
/** A step to where f overflows is taken again at this share of its length, at most so often. */
const RETREAT = { share: 1e-2, most: 20 }

/** Whether a step changes some entry by more than its own rounding. */
function isMove(length: number, direction: Float64Array, x: Float64Array): boolean {
  for (let i = 0; i < x.length; i++) if (length * Math.abs(direction[i]) > NO_MOVE * Math.abs(x[i])) return true
  return false
}

/** Shor's r-algorithm (1971) on f + K·d(·, C), within the set's equalities. Each step is one evaluation. */
class DilationStepper implements Stepper {
  alpha = 0
  readonly points: Float64Array[]
  readonly directions: Float64Array[]
  private readonly iterates: Iterate[]
  private readonly oracle: InexactOracle
  private readonly space: DilatedSpace
  /** The subgradient that the line search began with, and the nearest point of C. */
  private readonly atSearchStart: Float64Array
  private readonly nearest: Float64Array
  private readonly outward: Float64Array
  private readonly best: Float64Array
  private readonly scratch: Float64Array
  private bestValue = Infinity
  private lastValue = Infinity
  private penalty = 0
  private firstLength: number
  private length: number
  /** Steps in this line search; 0 before the first. */
  private searchSteps = 0

  constructor(private readonly setup: MethodSetup) {
    const [{ start, set }] = setup.problem.players
    this.iterates = newIterates(startsOf(setup.problem))
    this.points = [this.iterates[0].x]
    this.oracle = setup.errors.subgradients()
    this.space = new DilatedSpace(setup.units, (direction) => set.alongEqualities(direction))
    this.directions = [this.space.direction]
    ;[this.atSearchStart, this.nearest, this.outward, this.best, this.scratch] = [0, 1, 2, 3, 4].map(() =>
      start.slice(),
    )
    this.length = this.firstLength = setup.rule.next(0, 0, 0)
  }

  step(): void {
    const { iterates, space, nearest, outward } = this
    const { sink, errors } = this.setup
    const [{ x, direction: subgradient }] = iterates
    let value = this.evaluateInRange(x)
    this.oracle.chooseDirections(iterates)
    requireFinite(value + iterates[0].subgradientSquares)
    const projectionError = this.measureExcursion(x)
    value += this.addPenalty(x, subgradient)
    if (value < this.bestValue) {
      this.bestValue = value
      copy(this.best, nearest)
    }
    // By convexity f falls while the search goes on. If it does not, the search follows rounding.
    const isAstray = this.searchSteps > LONG_SEARCH && !(value < this.lastValue)
    this.lastValue = value
    const hasStalled = isAstray || !this.steer(subgradient, x)
    sink.add((this.alpha = this.length), value, iterates)
    requireRoom(this.length)
    if (hasStalled) this.restart(x)
    else for (let i = 0; i < x.length; i++) x[i] = nearest[i] + outward[i] - this.length * space.direction[i]
    errors.updates[0].toIterate(x, subgradient, projectionError)
  }

  candidate(): Float64Array[] {
    return [this.best]
  }

  /** The first length is a guess, and in small units an exponential overflows long before it. */
  private evaluateInRange(x: Float64Array): number {
    const { iterates, best, setup } = this
    for (let retreats = 0; ; retreats++) {
      const value = evaluateAt(setup.problem, iterates)
      const isInRange = Math.abs(value) + iterates[0].subgradientSquares < LARGEST_SQUARED
      if (isInRange || !(value > this.bestValue) || retreats === RETREAT.most) return value
      for (let i = 0; i < x.length; i++) x[i] = best[i] + RETREAT.share * (x[i] - best[i])
      this.length *= RETREAT.share
      this.firstLength *= RETREAT.share
    }
  }

  /** Splits x into its nearest point of C and the way out from there, less any drift off the equalities. */
  private measureExcursion(x: Float64Array): number {
    const { nearest, outward } = this
    copy(nearest, x)
    const error = this.setup.retractions[0].apply(nearest)
    for (let i = 0; i < x.length; i++) outward[i] = x[i] - nearest[i]
    this.setup.problem.players[0].set.alongEqualities(outward)
    return error
  }

  /** Adds the subgradient of K·d(x, C), with K twice the longest subgradient seen, and returns its value. */
  private addPenalty(x: Float64Array, subgradient: Float64Array): number {
    this.setup.problem.players[0].set.alongEqualities(subgradient)
    const { outward, setup } = this
    this.penalty = Math.max(this.penalty, 2 * this.lengthInUnits(subgradient, 1))
    const distance = this.lengthInUnits(outward)
    if (distance <= NO_MOVE * this.lengthInUnits(x)) return 0
    const factor = this.penalty / distance
    for (let i = 0; i < x.length; i++) subgradient[i] += outward[i] && (factor * outward[i]) / setup.units[i] ** 2
    return this.penalty * distance
  }

  /** The length of a move, or with the power 1 of a slope. */
  private lengthInUnits(v: Float64Array, power: 1 | -1 = -1): number {
    const { scratch, setup } = this
    for (let i = 0; i < v.length; i++)
      scratch[i] = power > 0 ? v[i] * setup.units[i] : setup.units[i] && v[i] / setup.units[i]
    return norm(scratch)
  }

  /** Goes on along the line while it leads down, and else dilates the space and turns. False if no move is left. */
  private steer(subgradient: Float64Array, x: Float64Array): boolean {
    const { space, atSearchStart, searchSteps } = this
    if (searchSteps > 0 && dot(space.direction, subgradient) > 0) {
      if (searchSteps >= LONG_SEARCH) this.length *= 2
      else if (searchSteps % LENGTH.stepsToGrowth === 0) this.length *= LENGTH.growth
      this.searchSteps++
      return true
    }
    if (searchSteps === 1) this.length *= shrinkageIn(x.length)
    if (searchSteps > 0) space.dilateBetween(atSearchStart, subgradient)
    copy(atSearchStart, subgradient)
    space.aimAlong(subgradient)
    this.searchSteps = 1
    return isMove(this.length, space.direction, x)
  }

  /** From the best point with B = I, and with a shorter first length each time, since that point is near by now. */
  private restart(x: Float64Array): void {
    copy(x, this.best)
    this.space.reset()
    this.searchSteps = this.penalty = 0
    this.length = this.firstLength =
      Math.max(this.firstLength / 100, Math.sqrt(NO_MOVE) * this.lengthInUnits(x)) || this.firstLength
  }
}

function obstacle({ coupling, players: [{ dimension }] }: Problem): string | undefined {
  if (coupling) return 'it minimises, and this is a game'
  if (dimension <= MOST_DILATION_VARIABLES) return undefined
  return `it keeps an n×n matrix, and so takes at most ${formatCount(MOST_DILATION_VARIABLES)} variables`
}

/** A generous guess, since a line search lengthens its steps slowly and dilation shortens them fast. */
function firstLength({ lengths }: StepScales): AutoStep {
  const { diameter, start } = lengths()
  return { alpha: (diameter < Infinity ? diameter / 4 : 1 + start) || 1, guessed: [] }
}

export const method: Method = {
  kind: 'dilation',
  title: 'Space dilation',
  summary:
    "Shor's r-algorithm learns the shape of any convex function, at n² a step. Its only guarantee is the certificate.",
  obstacle,
  bounds: () => [],
  steps: { auto: firstLength, autoMeans: 'the first length of its line search', rules: ['auto'], searchesLine: true },
  usesSmoothness: false,
  evaluatesAt: 'anyPoint',
  gradientsPerStep: 1,
  workPerStep: ({ evaluation, projection, size }) => evaluation + 5 * size ** 2 + projection,
  effortToSolve: (dimension) => ({ steps: 200 + 30 * dimension, certificates: 4000 * dimension ** 3 }),
  stepsInUnits: true,
  evidence: 'bundle',
  start: (setup) => new DilationStepper(setup),
}
