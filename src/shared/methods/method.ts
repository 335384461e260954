import type { BoundName } from '../experiment/bounds'
import type { MethodKind } from '../experiment/schema'
import type { ErrorSources } from '../inexact/error-sources'
import type { Iterate } from '../problem/iterate'
import type { Problem } from '../problem/problem'
import type { Retraction } from '../sets/retractions/retraction'
import type { RunNearAnchor } from './near-anchor'
import type { StepPolicy } from './step-policy'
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

/** Gives the points y_t at which a method takes its gradients. */
export interface Extrapolation {
  /** Replaces y_t by y_{t+1}, given x_{t+1}. */
  advance(x: Float64Array, y: Float64Array): void
}

export interface Method {
  kind: MethodKind
  title: string
  /** What it is for, in a sentence. */
  summary: string
  /** What keeps it from this problem, as a clause. */
  obstacle(problem: Problem): string | undefined
  bounds(problem: Problem): BoundName[]
  steps: StepPolicy
  /** Whether it relies on a β-Lipschitz gradient. Its bounds then use β, and count an inexactness Δ as part of δ_f. */
  usesSmoothness: boolean
  /** Where it asks for slopes, which decides whether their rounding can be bounded in advance. */
  evaluatesAt: 'pointsOfTheSet' | 'extrapolations' | 'anyPoint'
  gradientsPerStep: number
  /** The longest step that the planner may try, in units of 1/β. The method is stable there on every problem. */
  longestStep?: number
  /** About how many multiplications a step takes, given those of one evaluation and one projection, and the variables. */
  workPerStep(parts: { evaluation: number; projection: number; size: number }): number
  /** About the steps that it takes to a narrow certificate where a problem suits it, and the certificates' own work. */
  effortToSolve(dimension: number): { steps: number; certificates?: number }
  /** Whether it reads `units`, so that a solve may rescale the variables for it. */
  stepsInUnits: boolean
  /** Whether the running average of its cuts estimates the certificate well enough to say when to check it. */
  estimatesCertificate?: boolean
  /** What an audit measures its log against: P(x_t − αg), or prox(y_t − αg). Without it, there is no audit. */
  loggedSteps?: 'projected' | 'proximal'
  /** Where y_t is not x_t. */
  extrapolation?(start: Float64Array, restart: boolean): Extrapolation
  /** How far from the anchor its points can get. Without it, rounding is bounded over the whole set or not at all. */
  confinement?(run: RunNearAnchor): number
  /** Whether any quasi-nonexpansive retraction will do, and not only the projection. */
  takesAnyRetraction?: boolean
  restarts?: boolean
  /** Where its solution and its lower end come from: averages, its last points, or the bundle of its last cuts. */
  evidence: 'averages' | 'lastPoints' | 'bundle'
  start(setup: MethodSetup): Stepper
}
