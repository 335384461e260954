import { formatCount } from '../base/text'
import { copy } from '../numeric/vector'
import { StepFailure } from '../problem/failure'
import type { Stepper, StepSink } from './method'

/** Sees each step: the points that it began at, its α and its ξ. */
export type StepListener = (points: Float64Array[], alpha: number, directions: Float64Array[]) => void

/** The one loop, for every method. */
export class Loop {
  /** Why no further step can be taken. */
  failure?: string
  private readonly before: Float64Array[]

  constructor(
    private readonly stepper: Stepper,
    private readonly sink: StepSink,
    private readonly onStep?: StepListener,
    private readonly afterStep?: (alpha: number) => void,
  ) {
    this.before = onStep ? stepper.points.map((point) => point.slice()) : []
  }

  /** Takes this many steps, unless one fails. */
  advance(steps: number): void {
    const { stepper, onStep, afterStep, before } = this
    try {
      for (let step = 0; step < steps; step++) {
        for (let k = 0; k < before.length; k++) copy(before[k], stepper.points[k])
        stepper.step()
        afterStep?.(stepper.alpha)
        onStep?.(before, stepper.alpha, stepper.directions)
      }
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error
      this.failure = `${error.what} at step ${formatCount(this.sink.count)}: ${error.why}`
    }
  }
}
