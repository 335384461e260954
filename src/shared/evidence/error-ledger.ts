import type { BoundName } from '../experiment/bounds'
import type { ErrorSums, StepSums } from '../guarantees/steps'
import type { Accumulator, StepErrors } from '../guarantees/summation'
import type { ErrorMeter } from '../problem/errors'
import { theoremOf } from './standing'
import type { Study } from './study'

/** Adds up each step's own errors, for those of the study's bounds that can charge them step by step. */
export class ErrorLedger {
  private count = 0
  private readonly names: BoundName[] = []
  /** For each of those bounds, one for each player. */
  private readonly accumulators: Accumulator[][] = []

  constructor(private readonly study: Study) {
    const { problem, bounds, constants, method } = study
    for (const name of bounds) {
      const { summation } = theoremOf(name, problem.setting === 'game')
      if (!summation) continue
      const mu = method.usesSmoothness ? (constants.curvature.constants.mu?.value ?? 0) : 0
      this.names.push(name)
      this.accumulators.push(problem.players.map(() => summation.begin(mu)))
    }
  }

  /** Enters one step, with each player's errors. */
  add(alpha: number, errors: StepErrors[]): void {
    const { accumulators } = this
    for (let i = 0; i < accumulators.length; i++)
      for (let k = 0; k < errors.length; k++) accumulators[i][k].add(alpha, errors[k])
    this.count++
  }

  /** What enters each step that these meters have just measured. An error that is stated as a number counts where it is larger. */
  recorderOf(meters: ErrorMeter[]): (alpha: number) => void {
    const { stated } = this.study
    const latest = meters.map((meter) => meter.latest)
    return (alpha) => {
      for (let k = 0; k < latest.length; k++) {
        const own = latest[k]
        own.subgradient = Math.max(own.subgradient, stated[k].subgradient)
        own.projection = Math.max(own.projection, stated[k].projection)
        own.inexactness = Math.max(own.inexactness, stated[k].inexactness)
      }
      this.add(alpha, latest)
      for (const own of latest) own.subgradient = own.projection = own.inexactness = 0
    }
  }

  /** The steps with this bound's sums. A step that failed halfway is missing here, and all are then charged the largest. */
  withSums(name: BoundName, steps: StepSums): StepSums {
    const own = this.accumulators[this.names.indexOf(name)]
    return own && steps.count === this.count ? { ...steps, errors: own.map((each): ErrorSums => each.sums()) } : steps
  }
}
