import type { RowPlaces } from './input'
import type { Bounds, BoundName, Hypothesis } from './bounds'
import type { Constants, ErrorSizes, Point, Reference, Setting } from './result'
import type { ConstantName, MethodKind, OutputPoint, RoundingMode } from './schema'

/** What is known of an experiment before it runs. */
export interface CheckReport {
  setting: Setting
  sense: 'minimize' | 'maximize'
  sets: string[]
  /** Whether every set has a projection in closed form, and so needs no sweeps. */
  closedForm: boolean
  /** The experiment's method, all those that fit the problem, and what keeps each of the others from it. */
  method: { kind: MethodKind; fitting: MethodKind[]; obstacles: Partial<Record<MethodKind, string>> }
  constants: Constants
  /** Constants that could not be derived, each with the reason. */
  missingConstants: Partial<Record<ConstantName, string>>
  iterations: number
  /** An estimate of the running time, for a run that may be long. */
  seconds?: number
  step: { rule: string; alpha?: number }
  /** The errors that the bounds use. */
  errors: ErrorSizes
  /** Whether some of `errors` come from a pilot run; no bound applies then. */
  estimated: boolean
  bounds: Bounds
  /** The least bound that applies. */
  guarantee: { bound: BoundName; value: number } | null
  at?: { value: number; subgradient: Point; projection: Point; distance: number }
  warnings: string[]
}

/** The answers of one bound at a constant step. */
export interface Plan {
  /** The accuracy that no run length beats; null when the hypotheses leave no step or a constant is unknown. */
  floor: number | null
  /** Whether the wanted accuracy can be guaranteed; with none wanted, whether any can. */
  reachable: boolean
  alpha: number | null
  iterations: number | null
  /** The bound at that step and length. */
  value: number | null
  /** The steps that the hypotheses allow; `lower` > `upper` when there are none. */
  interval: { lower: number; upper: number }
  /** For a wanted accuracy: the largest of each error that allows it, with the others as they are; null if none. */
  tolerances?: { subgradient: number | null; projection: number | null; inexactness: number | null }
  /** What is in the way, and the remedy. */
  obstacle?: string
  /** An estimate of the running time. */
  seconds?: number
  /** False when a hypothesis fails, as one does if the errors are `estimated` from a pilot run. */
  applies?: boolean
  estimated?: boolean
  /** Those beside the bound's own that fail, or are taken on trust. */
  hypotheses?: Hypothesis[]
  /** As in a `Bound`. */
  risk?: number
  conditional?: boolean
  /** For an experiment's plan that can be run. */
  changes?: Changes
}

export interface PlanReport {
  setting: Setting
  sense: 'minimize' | 'maximize'
  method: MethodKind
  /** The constants and the errors of the recommended plan. */
  constants: Constants
  errors: ErrorSizes
  estimated: boolean
  /** d(x_0, C), if the start lies outside the set. The run's best point can then be the start itself. */
  startDistance?: number
  /** The parameters whose range the plan covers. Without any it holds for the experiment's own data alone. */
  parameters?: string[]
  accuracy?: number
  plans: Partial<Record<BoundName, Plan>>
  /** Of the deterministic bounds, the reachable plan with the fewest iterations, or with no accuracy the lowest floor. */
  recommended: BoundName | null
  /** The shortest real run found with the experiment's own errors. From here on, all needs a wanted accuracy. */
  tried?: Advice | null
  /** Why `tried` is null. */
  note?: string
  /** The narrowest fixed-point format for the experiment's own method and rounding. */
  bits?: Record<'proved' | 'tried', Advice | null> & {
    /** The narrowest, and then each wider format that was found to take fewer iterations. */
    tradeOff: Record<'proved' | 'tried', Advice[]>
    /** Why an answer is missing or conditional. */
    note: string
  }
  /** Where passes stand in for the projection: exact projections, a tolerance, and a fixed number of passes. */
  sweeps?: Record<'proved' | 'tolerance' | 'estimated', Advice | null> & { note: string }
  alternatives?: Alternative[]
  /** The optimum and the anchor that the answers rest on. */
  reference?: Reference | null
  /** Set if the search was stopped before its end. */
  stopped?: true
  warnings: string[]
}

export interface PlanProgress {
  /** Of the most work that the search may take. */
  fraction: number
  text: string
  /** What has been found so far. */
  report: PlanReport
}

/** Field path → value, as for `--set`. Null removes the field. */
export type Changes = Record<string, unknown>

/** A way to reach the wanted accuracy. */
export interface Advice {
  /** `proved` by a bound in advance, `tried` in a real run that the checker confirmed, or `estimated` from pilot runs. */
  basis: 'proved' | 'tried' | 'estimated'
  /** Bits, or passes; null for advice that counts neither. */
  count: number | null
  /** The format that has so many bits. */
  format?: string
  /** With these the experiment carries the advice out. */
  changes: Changes
  text: string
  iterations: number
  /** The point that gets there, and at least its gap; in a game, its duality gap. */
  point: OutputPoint
  gap: number
  /** A tried gap is that of a feasible point. If the run's own lay outside the set, this is how far. */
  moved?: number
  bound?: BoundName
  /** The chance that a proof fails, and whether it takes something on trust. `text` says so too. */
  risk?: number
  conditional?: boolean
  /** Under stochastic rounding: how many seeds, from the experiment's on, all got there. */
  seeds?: number
  /** For a range: how many values were tried, and the one with the largest gap, by parameter. */
  samples?: number
  worst?: Record<string, number | number[] | number[][]>
  /** With these after `changes`, the experiment makes that worst run. */
  worstChanges?: Changes
}

/** Advice with another method, or another way of rounding. With a `count` it is the narrowest format, else the shortest run. */
export interface Alternative extends Advice {
  title: string
  method: MethodKind
  scheme: RoundingMode | 'wide'
}

/** A problem in two scalar variables, sampled for drawing. */
export interface Landscape {
  axes: [string, string]
  /** x_0. */
  start: [number, number]
  /** [least, greatest] on each axis. */
  ranges: [[number, number], [number, number]]
  /** f on a size × size grid that includes both ends; the first axis runs fastest. */
  size: number
  values: number[]
  /** The set, cut to the ranges, as a polygon. */
  outline: [number, number][]
}

/** A template's model on its own data, row by row and in the original units. */
export interface Fit {
  target: string
  observed: number[]
  /** For a classifier this is the score, whose sign is the class that it predicts. */
  fitted: number[]
  /** Given when the model has only one. */
  predictor?: { name: string; values: number[] }
  /** Where each row stands in its file, since rows may have been skipped or dropped. */
  places?: RowPlaces
  /** The rows of the data, of which a fit for drawing may hold only some. */
  rowCount: number
}

/** One row of a solver's log, with the variables in the order of `problem.variables`. */
export interface LogRow {
  line: number
  /** Null in the last row. */
  alpha: number | null
  x: Float64Array
  /** ξ_t: a subgradient of the user's f, or a supergradient for variables that maximise. Null in the last row. */
  g: Float64Array | null
}
