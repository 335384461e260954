import type { StepSums } from '../guarantees/steps'
import { largerErrors, noErrors, type Errors } from '../problem/errors'
import { copy, dot } from '../numeric/vector'
import type { Iterate } from '../problem/iterate'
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

/** All that is kept of the steps. `add` allocates nothing, and memory does not grow with their number. */
export class Tally {
  count = 0
  best = Infinity
  readonly bestPoint: Float64Array
  recent = newInterval()
  /** For each player, the largest errors since the last checkpoint. Whoever takes the steps writes them. */
  readonly recentErrors: Errors[]
  /** For each player, the largest ‖l_t‖², and the largest ‖x_t‖² after the start. */
  readonly slopeSquares: Float64Array
  readonly normSquares: Float64Array
  private earlierErrors: Errors[]
  private readonly earlierSteps = new Range()
  private earlierNormSquares = 0
  private readonly block: Sums
  /** The whole run, then windows that began at the last few powers of two. */
  private readonly openWindows: Sums[]

  constructor(
    private readonly iterates: Iterate[],
    private readonly dimensions = iterates.map(({ x }) => x.length),
  ) {
    this.bestPoint = iterates[0].x.slice()
    this.recentErrors = iterates.map(noErrors)
    this.earlierErrors = iterates.map(noErrors)
    this.slopeSquares = new Float64Array(iterates.length)
    this.normSquares = new Float64Array(iterates.length)
    this.block = new Sums(dimensions)
    this.openWindows = [new Sums(dimensions)]
  }

  /** Takes in the step that the iterates are about to make. */
  add(alpha: number, value: number): void {
    const { iterates, block, recent, slopeSquares, normSquares } = this
    let jointSquares = 0
    for (let k = 0; k < iterates.length; k++) {
      const squares = block.players[k].addStep(alpha, iterates[k])
      jointSquares += squares
      if (squares > normSquares[k] && this.count > 0) normSquares[k] = squares
      if (iterates[k].subgradientSquares > slopeSquares[k]) slopeSquares[k] = iterates[k].subgradientSquares
    }
    block.weight += alpha
    block.squares += alpha * alpha
    block.value += alpha * value
    recent.value.include(value)
    recent.normSquares.include(jointSquares)
    recent.step.include(alpha)
    if (value < this.best) {
      this.best = value
      copy(this.bestPoint, iterates[0].x)
    }
    this.count++
    if (++block.count === BLOCK) this.flush()
  }

  get windows(): Sums[] {
    return this.openWindows.map((window) => window.plus(this.block))
  }

  get errors(): Errors[] {
    return largerErrors(this.earlierErrors, this.recentErrors)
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

  /** Over x_0 … x_T, with the point that the last step led to. */
  get largestNorm(): number {
    const last = this.iterates.reduce((sum, { x }) => sum + dot(x, x), 0)
    return Math.sqrt(
      Math.max(this.earlierNormSquares, this.recent.normSquares.greatest, Number.isNaN(last) ? Infinity : last),
    )
  }

  flush(): void {
    for (const window of this.openWindows) window.add(this.block)
    this.block.clear()
  }

  /** Begins the next interval, and if asked a new window. */
  restart(opensWindow: boolean): void {
    const { step, normSquares } = this.recent
    this.earlierErrors = this.errors
    for (const errors of this.recentErrors) Object.assign(errors, noErrors())
    this.earlierSteps.include(step.least)
    this.earlierSteps.include(step.greatest)
    this.earlierNormSquares = Math.max(this.earlierNormSquares, normSquares.greatest)
    this.recent = newInterval()
    this.flush()
    if (opensWindow && this.openWindows.push(new Sums(this.dimensions)) > LATE_WINDOWS + 1)
      this.openWindows.splice(1, 1)
  }
}
