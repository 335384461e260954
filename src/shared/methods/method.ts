import type { BoundName } from '../experiment/bounds'
import type { MethodKind } from '../experiment/schema'
import type { ErrorSources } from '../inexact/error-sources'
import type { Iterate } from '../problem/iterate'
import type { Problem } from '../problem/problem'
import type { Retraction } from '../sets/retractions/retraction'
import type { StepRule } from './step-rules'

/** Where a method puts each point that it has evaluated. */
export interface StepSink {
  /** The steps so far. */
  readonly count: number
  /** Counts one step. The iterates have the value f, and the weight α in the averages. */
  add(alpha: number, value: number, iterates: Iterate[]): void
  /** A point that competes for the best, and is no step. */
  consider(value: number, x: Float64Array): void
}

/** What one run gives its method. */
export interface MethodSetup {
  problem: Problem
  errors: ErrorSources
  retractions: Retraction[]
  rule: StepRule
  restart: boolean
  /** The unit of each of the first player's variables, which a method may step in. All are 1 except in a solve, where 0 holds a variable still. */
  units: Float64Array
  sink: StepSink
}

/** A method under way. Its arrays, one for each player, are reused from step to step. */
export interface Stepper {
  /** Takes one step and tells the sink. It throws `StepFailure` if it cannot. */
  step(): void
  /** x_t. */
  readonly points: Float64Array[]
  /** The α and the ξ of the last step. */
  readonly alpha: number
  readonly directions: Float64Array[]
  /** f(x_t), if the method has it anyway. */
  readonly value?: number
  /** Its own best guess of the solution, where that is neither x_t nor the best point. */
  candidate?(): Float64Array[]
}

export interface Method {
  kind: MethodKind
  title: string
  /** What it is for, in a sentence. */
  summary: string
  /** What keeps it from this problem, as a clause. */
  obstacle(problem: Problem): string | undefined
  bounds(problem: Problem): BoundName[]
  /** What the step `auto` is: the best for the sharp bound, 1/β, or the first length of a line search. */
  autoStep: 'sharp' | 'inverseSmoothness' | 'firstLength'
  /** Whether any quasi-nonexpansive retraction will do, and not only the projection. */
  takesAnyRetraction?: boolean
  restarts?: boolean
  /** Where its solution and its lower end come from: averages, its last points, or the bundle of its last cuts. */
  evidence: 'averages' | 'lastPoints' | 'bundle'
  start(setup: MethodSetup): Stepper
}
