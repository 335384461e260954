import { certify } from '../certificates/certify'
import type { AveragedMinorant, CertifyOptions, CheckedBracket, Evidence } from '../certificates/evidence'
import type { Stepper } from '../methods/method'
import { norm } from '../numeric/vector'
import type { ErrorMeter } from '../problem/errors'
import { forgivingOracle } from '../problem/failure'
import { atStart, iteratesAt, startsOf } from '../problem/iterate'
import { nearestPoint, type Problem } from '../problem/problem'
import { narrowerChecked, widthOf, withOracleRounding } from './checked-bracket'
import type { Reading } from './reading'
import { bestReplies, RunningBracket, type Effort } from './running-bracket'
import type { Study } from './study'
import { tangentAt, type Minorant, type Sums } from './sums'
import type { Tally } from './tally'

/** Above this work per step, an evaluation at a checkpoint is costly enough to be rationed. */
const HEAVY_WORK = 1e5
/** Before this many steps, work at a checkpoint would be a large share of a short run. */
const EARLY_STEPS = 256
/** Up to this work per step, a linear program at each power of two goes unnoticed. */
const LIGHT_WORK = 2e3
/** A program around a smooth method's last point solves the problem anew, which a plain run waits for up to this work. */
const QUICK_PROGRAM_WORK = 1e4
/** Programs in more variables take minutes and gigabytes, which are spent only on a solver's own point. */
const MOST_PROGRAM_VARIABLES = 2e4

/** Whoever takes the steps: a method, or the replay of a log. */
export interface StepSource extends Pick<Stepper, 'value' | 'candidate'> {
  points: Float64Array[]
}

export interface RecorderOptions {
  /** Asks for a narrow estimate of the certificate at every checkpoint, whatever it costs. */
  eager?: boolean
  /** What an earlier attempt has proved. */
  proved?: CheckedBracket
}

/** Reads a run's state at log-spaced checkpoints, and gathers the evidence for its certificate. */
export class Recorder {
  /** The number of steps at the next checkpoint. */
  due = 1
  private readonly problem: Problem
  private readonly isCheap: boolean
  private readonly averagesCount: boolean
  private running: RunningBracket
  private checked?: CheckedBracket
  private checkedThoroughlyAt = -1

  constructor(
    private readonly study: Study,
    private readonly tally: Tally,
    private readonly source: StepSource,
    private readonly meters: ErrorMeter[],
    private readonly options: RecorderOptions = {},
  ) {
    const problem = (this.problem = forgivingOracle(study.problem))
    this.checked = options.proved
    this.running = new RunningBracket(problem, options.proved)
    this.isCheap = problem.work <= HEAVY_WORK && problem.players.every(({ set }) => set.closedForm)
    this.averagesCount = study.method.evidence === 'averages'
  }

  get isAtPowerOfTwo(): boolean {
    return Number.isInteger(Math.log2(this.tally.count))
  }

  /** The state now. It changes nothing, so the result does not depend on how often anyone looks. */
  peek(): Reading {
    return this.read(this.isCheap, false).reading
  }

  /** The state at a checkpoint that is due. */
  checkpoint(): Reading {
    const { tally, problem, isAtPowerOfTwo } = this
    const { eager = false } = this.options
    tally.flush()
    const searches = this.isCheap || eager || (isAtPowerOfTwo && tally.count >= EARLY_STEPS)
    const isLight = isAtPowerOfTwo && problem.work <= LIGHT_WORK && this.averagesCount
    const { reading, running } = this.read(searches, searches && (eager || isLight))
    this.running = running
    tally.beginInterval(isAtPowerOfTwo)
    for (const meter of this.meters) meter.beginInterval()
    const perOctave = problem.work <= HEAVY_WORK ? 6 : tally.count < EARLY_STEPS ? 1 : 2
    for (let k = 0; this.due <= tally.count; k++) this.due = Math.round(2 ** (k / perOctave))
    return reading
  }

  /** Has the checker confirm what the run so far proves. */
  certify(effort: CertifyOptions['effort'], enough?: number): CheckedBracket {
    const { solvers, constants, method } = this.study
    const certifyWithin = (minimizerBall: CertifyOptions['minimizerBall'], isBallToCome = false): CheckedBracket =>
      certify(this.problem, this.evidence(), {
        solvers,
        minimizerBall,
        isBallToCome,
        effort: this.isTooWide ? 'quick' : effort,
        enough: () => enough ?? 0,
        floor: this.checked?.lower,
      })
    // A bundle seldom needs the ball, whose proof can take longer than the solve.
    const postponesBall = method.evidence === 'bundle' && constants.ballAtHand === undefined
    let found = postponesBall ? certifyWithin(null, true) : certifyWithin(constants.minimizerBall)
    const hasNarrowed =
      widthOf(found) <= (enough ?? 0) || widthOf(found) < (this.checked ? widthOf(this.checked) / 2 : Infinity)
    if (postponesBall && !hasNarrowed) found = certifyWithin(constants.minimizerBall)
    if (!this.problem.players[0].cost) found = withOracleRounding(found, this.tally.bundles[0].cuts[0])
    if (effort === 'thorough') this.checkedThoroughlyAt = this.tally.count
    this.running = this.running.with(found)
    return (this.checked = this.checked ? narrowerChecked(this.checked, found) : found)
  }

  /** The state at the end, with a checked certificate. No more is sought than `enough`, or than a waiting user would want. */
  conclude(isHurried: boolean, enough = 0): Reading {
    const { problem, tally } = this
    const isThorough = !this.isTooWide && (!isHurried || problem.work <= HEAVY_WORK)
    const isDone =
      (this.checked && this.checked.upper - this.checked.lower <= enough) || this.checkedThoroughlyAt === tally.count
    // On a large intersection the usual feasible point is only a near one, and the nearest can be much better.
    const [{ set }] = problem.players
    const late = this.windows.findLast(({ count }) => 4 * count >= tally.count)?.averagePoints()[0]
    if (
      isThorough &&
      !isDone &&
      this.averagesCount &&
      !problem.bilinear &&
      !set.closedForm &&
      late?.every(Number.isFinite)
    )
      this.running = this.running.withPoint(nearestPoint(set, late))
    // A game's duality gap needs its programs. The certificate's are solved by `certify`.
    const { reading, running } = this.read(!isDone, isThorough && tally.count > 0 && problem.bilinear !== null, true)
    this.running = running
    const isProgramWasted =
      this.study.method.evidence === 'lastPoints' &&
      tally.count > 0 &&
      enough === 0 &&
      problem.work > QUICK_PROGRAM_WORK
    const checked = isDone ? this.checked! : this.certify(isThorough && !isProgramWasted ? 'thorough' : 'quick', enough)
    const atEnd = (): number => (tally.count === 0 ? atStart(problem) : iteratesAt(problem, reading.points)).value
    const last = reading.last ?? (problem.players[0].cost ? atEnd() : undefined)
    return { ...reading, last, bracket: checked, checked }
  }

  private get isTooWide(): boolean {
    return this.tally.count > 0 && this.problem.players.some(({ dimension }) => dimension > MOST_PROGRAM_VARIABLES)
  }

  /** Steps of length 0 carry no weight. */
  private get windows(): Sums[] {
    return this.tally.windows.filter(({ weight }) => weight > 0)
  }

  private evidence(): Evidence {
    const { problem, tally, source, running } = this
    const windows = this.averagesCount ? this.windows.toReversed() : []
    const found = running.bracket.points.every((point) => point !== null) ? [running.bracket.points] : []
    const own = source.candidate ? [source.candidate()] : []
    const best = problem.bilinear ? [] : [[tally.bestPoint]]
    const candidates = this.averagesCount
      ? [...own, ...found, ...windows.map((window) => window.averagePoints()), ...best, source.points]
      : [...own, source.points, ...best, ...found]
    const withRounding = (minorant: Minorant): AveragedMinorant => ({
      ...minorant,
      additions: tally.additions,
      reach: this.largestNorm,
    })
    const minorants = windows.map((window) => window.averageMinorants())
    const earlier = this.averagesCount && running.minorant ? [running.minorant] : []
    return {
      candidates: candidates.filter((points) => points.every((point) => point.every(Number.isFinite))),
      bundles: tally.bundles.map(({ cuts }) => cuts),
      averages: problem.players.map((_, k) => [...earlier, ...minorants.map((each) => each[k])].map(withRounding)),
    }
  }

  private get largestNorm(): number {
    const [first, last] = [startsOf(this.problem), this.source.points].map((points) => Math.hypot(...points.map(norm)))
    return Math.max(this.tally.largestNorm, first, Number.isNaN(last) ? Infinity : last)
  }

  /** `searches` looks for better feasible points. */
  private read(searches: boolean, tight: boolean, isLast = false): { reading: Reading; running: RunningBracket } {
    const { tally, problem, source, meters, windows } = this
    const effort: Effort = { tight, minimizerBall: this.study.constants.ballAtHand ?? null }
    const [whole] = windows as [Sums?]
    const averages = whole?.averagePoints() ?? startsOf(problem)
    const evaluates = isLast || (problem.players[0].cost && (this.averagesCount || this.isCheap))
    const { value: atAverage, iterates } = !whole
      ? atStart(problem)
      : evaluates
        ? iteratesAt(problem, averages)
        : { value: NaN, iterates: [] }
    const tangents = iterates.map(tangentAt)
    const minorants = whole?.averageMinorants() ?? tangents

    let { running } = this
    if (problem.bilinear) {
      if (searches) running = running.withStrategies(averages, minorants, effort)
      for (const late of searches ? windows.slice(1) : [])
        running = running.withStrategies(late.averagePoints(), late.averageMinorants(), effort)
    } else {
      for (const minorant of [...tangents, ...windows.map((window) => window.averageMinorants()[0])])
        running = running.withMinorant(minorant, effort)
      if (searches || problem.players[0].set.closedForm)
        running = this.withPoints(running, averages[0], atAverage, searches ? windows : [])
    }
    const reading: Reading = {
      steps: tally.steps,
      best: problem.bilinear ? atAverage : Math.min(tally.best, whole ? Infinity : atAverage),
      bestPoint: tally.bestPoint.slice(),
      mean: whole ? whole.value / whole.weight : atAverage,
      atAverage,
      last: source.value,
      averages,
      points: source.points.map((x) => x.slice()),
      largestNorm: this.largestNorm,
      subgradients: Array.from(tally.subgradientSquares, Math.sqrt),
      norms: Array.from(tally.normSquares, Math.sqrt),
      errors: meters.map(({ largest }) => largest),
      recent: { ...tally.recent, errors: meters.map(({ recent }) => ({ ...recent })) },
      bracket: running.bracket,
      replies: problem.bilinear ? bestReplies(problem, iterates, minorants, effort) : undefined,
    }
    return { reading, running }
  }

  private withPoints(
    running: RunningBracket,
    average: Float64Array,
    atAverage: number,
    windows: Sums[],
  ): RunningBracket {
    const { tally } = this
    if (windows.length > 0 || tally.best < running.bracket.upper)
      running = running.withPoint(tally.bestPoint, tally.best < Infinity ? tally.best : undefined)
    if (!this.averagesCount) return running
    if (windows.length > 0 || tally.count === 0) running = running.withPoint(average, atAverage)
    return windows.slice(1).reduce((sofar, late) => sofar.withPoint(late.averagePoints()[0]), running)
  }
}
