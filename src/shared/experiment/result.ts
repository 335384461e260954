import type { Bound, BoundName, Bounds } from './bounds'
import type { ConstraintFindings } from './constraint-findings'
import type { ConstantName, FormatPlace, MethodKind, OutputPoint, RetractionKind, RoundingMode } from './schema'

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
  /** NaN before the end of a run on a user's oracle, which is not called for it. */
  atAverage: number
  /** f at the last point. The curves have it only where the method evaluates that point anyway. */
  last?: number
  largestNorm: number
  /** Games: a proved upper bound on max_w f(x̂, w) − min_z f(z, ŷ), exact when f is bilinear. */
  dualityGap?: number
}

export interface Certificate {
  lower: number | null
  upper: number | null
  /** What an end takes on trust, if anything: "if …". */
  condition?: string
}

/** One of Subgrad's own methods, or an outside solver. Results of release 0.1 may name SCS. */
export type Solver = MethodKind | 'newton' | 'highs' | 'clarabel' | 'scs'

export interface Reference {
  value: number
  solver: Solver
  solution?: Point
  /** A checked point near `solution`, with a proof that it misses the optimum by at most `gap`, given any `condition`. */
  anchor?: { point: Point; gap: number; condition?: string }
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

/** What the number formats met. */
export interface ArithmeticFindings {
  format: string
  rounding?: RoundingMode
  /** Given where the places do not all have the one `format`. */
  formats?: Record<FormatPlace, string>
  overflows: number
  saturations: number
  /** The step from which rounding swallowed every move. */
  stalledAt?: number | null
  /** Entries that stood still through the run's second half, though the method kept pushing them. */
  stuck?: { count: number; names: string[] }
}

/** How near `solution` is to the exact one. */
export interface SolutionQuality {
  /** Its certified gap: the certificate's width. */
  gap: number | null
  /** Whether that gap is as small as `solve` makes it. */
  isExact: boolean
  /** The significant digits that hold in every entry, with an entry near 0 judged beside the largest. */
  digits: number
  /** How far each entry may be from an optimal point: an estimate, and no guarantee. Earlier releases give none. */
  errors?: Point
  /** The same for each of a template's `coefficients`. */
  coefficientErrors?: number[]
  /** Given when it is far from the optimum, with the way to the exact one. */
  note?: string
}

/** How much worse than the optimum a point of the run is, as it stands; in a game, its duality gap. Null if unknown. */
export interface OutputGap {
  atLeast: number | null
  atMost: number | null
}

/** The program behind the objective "oracle". It is a record, and nothing starts a program from it. */
export interface OracleProgram {
  command: string
  /** SHA-256 of the command and of the files that it names. */
  digest: string
}

/** What a run or an audit found, so far or at its end. */
export interface Outcome {
  setting: Setting
  sense: 'minimize' | 'maximize'
  /** Given where integer variables were treated as continuous. The solution need not be feasible for the original. */
  relaxed?: true
  status: Status
  /** Why it failed or ended early. */
  message?: string
  /** The answer in plain words. */
  summary: string
  iterations: number
  plannedIterations: number
  seconds: number
  /** Given for the result of `solve`. */
  task?: 'solve'
  /** `reason` says why `solve` chose it. Results of release 0.1 have no `method`. */
  method?: { kind: Solver; restart?: boolean; reason?: string }
  /** `alpha` is given for a constant step. */
  step: { rule: string; alpha?: number }
  retraction: { kind: RetractionKind; meanSweeps?: number; missedTolerance?: number }
  /** Each player's set in words. */
  sets: string[]
  constants: Constants
  errors: ErrorSizes
  arithmetic?: ArithmeticFindings
  observed: Observed
  /** What gaps are measured from: f* by the reference, else the certificate's far side, which overstates them. */
  baseline: { value: number; source: 'reference' | 'certificate' } | null
  solution: Point | null
  quality?: SolutionQuality
  /** Each constraint at `solution`, once the run has ended. A game and a template's fit have none. */
  constraints?: ConstraintFindings[]
  /** For a matrix game: fractions such as "8/21" next to `solution` that are exactly optimal, and the exact value. */
  fractions?: { solution: Record<string, string[]>; value: string }
  /** For a classifier's template: how many rows of its own data it gets right. */
  classification?: { correct: number; rows: number; accuracy: number }
  /** A template's linear model by column name, in the original units; the constant is named `(intercept)`. */
  coefficients?: { name: string; value: number }[]
  certificate: Certificate
  /** At the end of a run in a number format: the gap of its last point, which is what a device puts out. */
  lastGap?: OutputGap
  /** At the end of a run with a `goal`. `met` is null where the optimum is not known closely enough to say. */
  goal?: { accuracy: number; point: OutputPoint; gap: OutputGap; met: boolean | null }
  reference: Reference | null
  bounds: Bounds
  audit?: AuditFindings
  /** For the objective "oracle". A function that was given to the package has no command. */
  oracle?: { calls: number; primalWeights?: 'certificate' | 'steps' } & Partial<OracleProgram>
  /** The average of the `primal` of an oracle's replies, with the weights that `oracle.primalWeights` names. */
  primal?: Point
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
