import type { SparseMatrix } from '../numeric/matrix'

/** Σ coefficients[k] · v[indices[k]] + constant. An index may come more than once. */
export interface Form {
  indices: number[]
  coefficients: number[]
  constant: number
}

export type Cone =
  /** ‖rest‖₂ ≤ first */
  | { kind: 'secondOrder'; forms: Form[] }
  /** y · exp(x / y) ≤ z, for [x, y, z] */
  | { kind: 'exponential'; forms: [Form, Form, Form] }
  /** x^exponent · y^(1 − exponent) ≥ |z|, for [x, y, z] */
  | { kind: 'power'; forms: [Form, Form, Form]; exponent: number }

/** The rows of one cone, from `first` on: limits − matrix · v lies in it. */
export interface ConeBlock {
  kind: Cone['kind']
  first: number
  size: number
  exponent: number
}

/** Minimise cost + Σ weight · v[index]² over v. */
export interface ConeProgram {
  variables: number
  cost: Form
  squares: { index: number; weight: number }[]
  /** Each is 0. */
  equalities: Form[]
  /** Each is ≤ 0. */
  inequalities: Form[]
  cones: Cone[]
}

export type ConeSolution =
  | { status: 'optimal'; solver: 'highs' | 'scs'; value: number; point: Float64Array }
  | { status: 'infeasible' | 'unbounded' }
  /** Out of time, too large, or not accurate enough to be trusted. */
  | { status: 'unsolved'; reason: string }

/** lower ≤ v ≤ upper, entry by entry. A side may be infinite. */
export interface Box {
  lower: Float64Array
  upper: Float64Array
}

/** matrix · v ≤ limits, where the first `equalities` rows hold with equality. */
export interface LinearRows {
  matrix: SparseMatrix
  limits: Float64Array
  equalities: number
}

/** What a linear solver says, unchecked. At an optimum, cost + matrixᵀ · multipliers vanishes inside the box. */
export type LinearAnswer = { pivots: number } & (
  | { status: 'optimal'; point: Float64Array; multipliers: Float64Array }
  | { status: 'unbounded'; ray: Float64Array }
  | { status: 'unsolved' }
)

/** A linear program that grows, and starts each solve from the last one's basis. It must be closed. */
export interface LinearModel {
  addRows(rows: LinearRows): void
  minimize(cost: Float64Array, seconds: number): LinearAnswer
  close(): void
}

/** The outside solvers. The mathematics is handed them, since loading them touches the machine. */
export interface Solvers {
  /** HiGHS when there are no cones, else SCS; in this thread, under the solver's own time limit. */
  solve(program: ConeProgram, seconds: number): ConeSolution
  /** The same for a program of any size: it is given up when the time is over, whatever the solver is doing. */
  solveWithDeadline(program: ConeProgram, seconds: number): Promise<ConeSolution>
  /** The solver's first try at an optimal point, unchecked, for a caller who checks it; null if it has none. */
  estimate(program: ConeProgram, seconds: number): Float64Array | null
  openLinear(box: Box): LinearModel
}
