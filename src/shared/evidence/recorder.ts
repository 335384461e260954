import type { StepSums } from '../guarantees/steps'
import type { Errors } from '../problem/errors'
import type { Ball } from '../sets/feasible-set'
import { bestReplies, openBracket, withMinorant, withPoint, withStrategies, type Bracket } from './certificate'
import { nearestPoint, type Problem } from '../problem/problem'
import { iteratesAt, type Iterate } from '../problem/iterate'
import { tangentAt, type Sums } from './sums'
import { Tally } from './tally'

/** Above this work per step, an evaluation at a checkpoint is dear enough to be rationed. */
const HEAVY_WORK = 1e5
/** Before this many steps, work at a checkpoint would be a large share of a short run. */
const EARLY_STEPS = 256
/** Up to this work per step, a linear program at each power of two goes unnoticed. */
const LIGHT_WORK = 2e3

/** The state of a run after some steps, in the sign of the first player's cost. */
export interface Reading {
  steps: StepSums
  best: number
  bestPoint: Float64Array
  mean: number
  atAverage: number
  averages: Float64Array[]
  iterates: Float64Array[]
  largestNorm: number
  /** For each player: the largest ‖l_t‖, and the largest ‖x_t‖ after the start. */
  slopes: number[]
  norms: number[]
  errors: Errors[]
  recent: Tally['recent'] & { errors: Errors[] }
  bracket: Bracket
  /** Games: bounds on min_z f(z, ŷ) and max_w f(x̂, w). */
  replies?: Pick<Bracket, 'lower' | 'upper'>
}

/** Takes steps from the loop or from a log, and reads the run's state at log-spaced checkpoints. */
export class Recorder {
  readonly tally: Tally
  /** The number of steps at the next checkpoint. */
  due = 1
  private bracket: Bracket
  private readonly isCheap: boolean

  /** `eager` asks for a narrow certificate during the run, whatever it costs. */
  constructor(
    private readonly problem: Problem,
    private readonly iterates: Iterate[],
    private readonly minimizerBall: Ball | null,
    private readonly eager = false,
  ) {
    this.tally = new Tally(iterates)
    this.bracket = openBracket(problem)
    this.isCheap = problem.work <= HEAVY_WORK && problem.players.every(({ set }) => set.closedForm)
  }

  get isAtPowerOfTwo(): boolean {
    return Number.isInteger(Math.log2(this.tally.count))
  }

  /** The state now. It changes nothing, so the result does not depend on how often anyone looks. */
  peek(): Reading {
    return this.read(this.isCheap, false)
  }

  /** The state at a checkpoint that is due. */
  checkpoint(): Reading {
    const { tally, problem, isAtPowerOfTwo } = this
    tally.flush()
    const searches = this.isCheap || this.eager || (isAtPowerOfTwo && tally.count >= EARLY_STEPS)
    const reading = this.read(searches, searches && (this.eager || (isAtPowerOfTwo && problem.work <= LIGHT_WORK)))
    this.bracket = reading.bracket
    tally.restart(isAtPowerOfTwo)
    const perOctave = problem.work <= HEAVY_WORK ? 6 : tally.count < EARLY_STEPS ? 1 : 2
    for (let k = 0; this.due <= tally.count; k++) this.due = Math.round(2 ** (k / perOctave))
    return reading
  }

  /** The state at the end, with the narrowest certificate that the windows give, unless that would keep a user waiting. */
  conclude(isHurried: boolean): Reading {
    const { problem, tally } = this
    if (isHurried && problem.work > HEAVY_WORK) return this.read(true, false)
    // On a large intersection the usual feasible point is only a near one, and the nearest can be much better.
    const [{ set }] = problem.players
    const late = tally.windows
      .findLast(({ count, weight }) => weight > 0 && 4 * count >= tally.count)
      ?.averagePoints()[0]
    if (!problem.bilinear && !set.closedForm && late?.every(Number.isFinite))
      this.bracket = withPoint(problem, this.bracket, nearestPoint(set, late))
    return this.read(true, true)
  }

  /** `searches` looks for better feasible points. */
  private read(searches: boolean, tight: boolean): Reading {
    const { tally, problem } = this
    const effort = { tight, minimizerBall: this.minimizerBall }
    const windows = tally.windows.filter(({ weight }) => weight > 0)
    // Steps of length 0 carry no weight, and then the start is all there is to average.
    const [whole] = windows as [Sums?]
    const averages = whole?.averagePoints() ?? problem.players.map(({ start }) => start)
    const { value: atAverage, iterates } = iteratesAt(problem, averages)
    const tangents = iterates.map(tangentAt)
    const minorants = whole?.averageMinorants() ?? tangents

    let { bracket } = this
    if (problem.bilinear) {
      if (searches) bracket = withStrategies(problem, bracket, averages, minorants, effort)
      for (const late of searches ? windows.slice(1) : [])
        bracket = withStrategies(problem, bracket, late.averagePoints(), late.averageMinorants(), effort)
    } else {
      const all = [tangents[0], ...windows.map((window) => window.averageMinorants()[0])]
      bracket = all.reduce((sofar, minorant) => withMinorant(problem, sofar, minorant, effort), bracket)
      if (searches || problem.players[0].set.closedForm)
        bracket = this.withPoints(bracket, averages[0], atAverage, searches ? windows : [])
    }
    return {
      steps: tally.steps,
      best: problem.bilinear ? atAverage : Math.min(tally.best, whole ? Infinity : atAverage),
      bestPoint: tally.bestPoint.slice(),
      mean: whole ? whole.value / whole.weight : atAverage,
      atAverage,
      averages,
      iterates: this.iterates.map(({ x }) => x.slice()),
      largestNorm: tally.largestNorm,
      slopes: Array.from(tally.slopeSquares, Math.sqrt),
      norms: Array.from(tally.normSquares, Math.sqrt),
      errors: tally.errors,
      recent: { ...tally.recent, errors: tally.recentErrors.map((errors) => ({ ...errors })) },
      bracket,
      replies: problem.bilinear ? bestReplies(problem, iterates, minorants, effort) : undefined,
    }
  }

  private withPoints(bracket: Bracket, average: Float64Array, atAverage: number, windows: Sums[]): Bracket {
    const { problem, tally } = this
    if (windows.length > 0 || tally.best < bracket.upper)
      bracket = withPoint(problem, bracket, tally.bestPoint, tally.count > 0 ? tally.best : undefined)
    if (windows.length > 0 || tally.count === 0) bracket = withPoint(problem, bracket, average, atAverage)
    return windows.slice(1).reduce((sofar, late) => withPoint(problem, sofar, late.averagePoints()[0]), bracket)
  }
}
