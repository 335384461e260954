import type { Bound, BoundName, Bounds } from './bounds'
import type { ConstantName, RetractionKind } from './schema'

export type Setting = 'bounded' | 'unbounded' | 'game'
export type Status = 'running' | 'finished' | 'stopped' | 'interrupted' | 'failed'
/** Variable name → its entries. */
export type Point = Record<string, number[]>
/** One number, or `[minimiser, maximiser]` in a game. */
export type PerPlayer = number | [number, number]

export interface Constant {
  value: number
  source: 'derived' | 'asserted' | 'reference'
}
export type Constants = Partial<Record<ConstantName, Constant>>

export interface ErrorSizes {
  subgradient: PerPlayer
  projection: PerPlayer
  inexactness: PerPlayer
}

/** Values of f, in the user's sign: with `maximize`, best is the largest. In a game best is the last f(x̂, ŷ). */
export interface Observed {
  best: number
  mean: number
  atAverage: number
  largestNorm: number
  /** Games: a proved upper bound on max_w f(x̂, w) − min_z f(z, ŷ), exact when f is bilinear. */
  dualityGap?: number
}

export interface Certificate {
  lower: number | null
  upper: number | null
}

export interface Reference {
  value: number
  solver: 'highs' | 'scs'
  solution?: Point
}

/** The state after `t` points have been averaged. Ranges cover the steps since the checkpoint before. */
export interface Checkpoint {
  t: number
  observed: Observed
  certificate: Certificate
  /** [least, greatest] of f(x_t), of ‖x_t‖ and of α_t. */
  value: [number, number]
  norm: [number, number]
  step: [number, number]
  /** The largest measured since the checkpoint before. */
  errors: ErrorSizes
  bounds: Partial<Record<BoundName, Omit<Bound, 'hypotheses' | 'conclusions'>>>
  /** With two scalar variables in all: x_t and x̂. */
  iterate?: [number, number]
  average?: [number, number]
}

export interface AuditFindings {
  /** The few steps with the largest errors, largest first. `line` is the line of the log. */
  worstSubgradient: { t: number; line: number; error: number; atKink: boolean }[]
  worstProjection: { t: number; line: number; error: number }[]
  /** Steps at a kink, where the measured δ_f may be an overestimate. */
  kinks: number
}

/** What a run or an audit found, so far or at its end. */
export interface Outcome {
  setting: Setting
  sense: 'minimize' | 'maximize'
  status: Status
  /** Why it failed or ended early. */
  message?: string
  /** The answer in plain words. */
  summary: string
  iterations: number
  plannedIterations: number
  seconds: number
  /** `alpha` is given for a constant step. */
  step: { rule: string; alpha?: number }
  retraction: { kind: RetractionKind; meanSweeps?: number; missedTolerance?: number }
  /** Each player's set in words. */
  sets: string[]
  constants: Constants
  errors: ErrorSizes
  arithmetic?: { format: string; overflows: number; saturations: number }
  observed: Observed
  /** What gaps are measured from: f* by the reference, else the certificate's far side, which overstates them. */
  baseline: { value: number; source: 'reference' | 'certificate' } | null
  solution: Point | null
  /** A template's linear model by column name, in the original units; the constant is named `(intercept)`. */
  coefficients?: { name: string; value: number }[]
  certificate: Certificate
  reference: Reference | null
  bounds: Bounds
  audit?: AuditFindings
  warnings: string[]
  /** Bounds that apply and were exceeded: each is a fault in Subgrad. */
  faults: string[]
}

/** What `run`, `audit` and `show` print. */
export interface RunResult extends Outcome {
  id: string
  name: string
}

export interface Snapshot {
  outcome: Outcome
  checkpoints: Checkpoint[]
}
