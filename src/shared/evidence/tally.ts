import type { StepSums } from '../guarantees/steps'
import type { StepSink } from '../methods/method'
import { copy } from '../numeric/vector'
import type { Iterate } from '../problem/iterate'
import { Bundle, bundleSizeFor } from './bundle'
import { Sums } from './sums'

/** Steps are summed in blocks of this many, so that 10¹² of them lose no more digits than 10⁸ would. */
const BLOCK = 4096
const LATE_WINDOWS = 3

/** The least and the greatest of some numbers. */
export class Range {
  least = Infinity
  greatest = -Infinity

  include(value: number): void {
    if (value < this.least) this.least = value
    if (value > this.greatest) this.greatest = value
  }
}

/** What happened since the last checkpoint. */
const newInterval = (): { value: Range; normSquares: Range; step: Range } => ({
  value: new Range(),
  normSquares: new Range(),
  step: new Range(),
})

/** All that is kept of the steps. Its memory does not grow with their number. */
export class Tally implements StepSink {
  count = 0
  best = Infinity
  readonly bestPoint: Float64Array
  recent = newInterval()
  /** For each player, the largest ‖l_t‖², and the largest ‖x_t‖² after the first. */
  readonly subgradientSquares: Float64Array
  readonly normSquares: Float64Array
  readonly bundles: Bundle[]
  private readonly earlierSteps = new Range()
  private earlierNormSquares = 0
  private flushes = 0
  /** Of the step that is being added. */
  private alpha = 0
  private value = 0
  private readonly dimensions: number[]
  private readonly block: Sums
  /** The whole run, then windows that began at the last few powers of two. */
  private readonly openWindows: Sums[]

  /** The cuts are kept from step `firstCut` on. */
  constructor(
    starts: Float64Array[],
    private readonly firstCut = Infinity,
  ) {
    this.dimensions = starts.map(({ length }) => length)
    this.bestPoint = starts[0].slice()
    this.subgradientSquares = new Float64Array(starts.length)
    this.normSquares = new Float64Array(starts.length)
    this.bundles = this.dimensions.map((dimension) => new Bundle(bundleSizeFor(dimension)))
    this.block = new Sums(this.dimensions)
    this.openWindows = [new Sums(this.dimensions)]
  }

  /** Short enough to be inlined, so that its numbers are not put on the heap at every step. */
  add(alpha: number, value: number, iterates: Iterate[]): void {
    this.alpha = alpha
    this.value = value
    this.addStep(iterates)
  }

  private addStep(iterates: Iterate[]): void {
    const { alpha, value, block, recent, subgradientSquares, normSquares } = this
    let jointSquares = 0
    for (let k = 0; k < iterates.length; k++) {
      const iterate = iterates[k]
      const squares = block.players[k].addStep(alpha, iterate)
      jointSquares += squares
      if (squares > normSquares[k] && this.count > 0) normSquares[k] = squares
      if (iterate.subgradientSquares > subgradientSquares[k]) subgradientSquares[k] = iterate.subgradientSquares
      if (this.count >= this.firstCut) this.bundles[k].add(iterate, value < this.best)
    }
    block.weight += alpha
    block.squares += alpha * alpha
    block.value += alpha * value
    recent.value.include(value)
    recent.normSquares.include(jointSquares)
    recent.step.include(alpha)
    this.consider(value, iterates[0].x)
    this.count++
    if (++block.count === BLOCK) this.flush()
  }

  consider(value: number, x: Float64Array): void {
    if (!(value < this.best)) return
    this.best = value
    copy(this.bestPoint, x)
  }

  get windows(): Sums[] {
    return this.openWindows.map((window) => window.plus(this.block))
  }

  /** No term of a window's sums went through more additions. */
  get additions(): number {
    return Math.min(this.count, BLOCK) + this.flushes + 2
  }

  get steps(): StepSums {
    const [whole, { step }] = [this.openWindows[0], this.recent]
    return {
      count: this.count,
      sum: whole.weight + this.block.weight,
      squares: whole.squares + this.block.squares,
      least: Math.min(this.earlierSteps.least, step.least),
      greatest: Math.max(this.earlierSteps.greatest, step.greatest),
    }
  }

  get largestNorm(): number {
    return Math.sqrt(Math.max(this.earlierNormSquares, this.recent.normSquares.greatest))
  }

  flush(): void {
    if (this.block.count > 0) this.flushes++
    for (const window of this.openWindows) window.add(this.block)
    this.block.clear()
  }

  /** Begins the next interval, and if asked a new window. */
  beginInterval(opensWindow: boolean): void {
    const { step, normSquares } = this.recent
    this.earlierSteps.include(step.least)
    this.earlierSteps.include(step.greatest)
    this.earlierNormSquares = Math.max(this.earlierNormSquares, normSquares.greatest)
    this.recent = newInterval()
    this.flush()
    if (opensWindow && this.openWindows.push(new Sums(this.dimensions)) > LATE_WINDOWS + 1)
      this.openWindows.splice(1, 1)
  }
}
