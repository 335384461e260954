import type { Bounds, BoundName } from './bounds'
import type { Constants, ErrorSizes, Point, Setting } from './result'
import type { ConstantName, MethodKind } from './schema'

/** What is known of an experiment before it runs. */
export interface CheckReport {
  setting: Setting
  sense: 'minimize' | 'maximize'
  sets: string[]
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
  /** False when the plan rests on a pilot run's errors. */
  applies?: boolean
  /** As in a `Bound`. */
  risk?: number
  conditional?: boolean
}

export interface PlanReport {
  setting: Setting
  constants: Constants
  errors: ErrorSizes
  estimated: boolean
  accuracy?: number
  plans: Partial<Record<BoundName, Plan>>
  /** The reachable plan with the fewest iterations, or the lowest floor when no accuracy is wanted. */
  recommended: BoundName | null
  /** For a wanted accuracy: the narrowest fixed-point format, and the fewest sweeps, that allow it. */
  bits?: { proved: Advice | null; estimated: Advice | null; note: string }
  sweeps?: { proved: Advice | null; estimated: Advice | null; note: string }
  warnings: string[]
}

/** A way to reach the wanted accuracy. */
export interface Advice {
  /** Bits, or sweeps; null for a tolerance in place of a fixed number of sweeps. */
  count: number | null
  /** Field path → value, as for `--set`; with these the experiment carries the advice out. */
  changes: Record<string, unknown>
  text: string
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
