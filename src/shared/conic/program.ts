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

/** The rows of one cone, from `first` on: rhs − matrix · v lies in it. */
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

/** lower ≤ v ≤ upper, entry by entry. A side may be infinite. */
export interface Box {
  lower: Float64Array
  upper: Float64Array
}

/** Minimise cost · v + Σ squares_j v_j² over a box. The slacks rhs − matrix · v are 0, then ≥ 0, and then in the cones. */
export interface StandardForm extends Box {
  cost: Float64Array
  squares: Float64Array
  matrix: SparseMatrix
  rhs: Float64Array
  equalities: number
  inequalities: number
  cones: ConeBlock[]
}

/** The multipliers are the rows', and lie in the dual cones. Inside the box, the cost's slope + matrixᵀ · multipliers is 0. */
export interface PrimalDual {
  point: Float64Array
  multipliers: Float64Array
}

export interface NoAnswer {
  status: 'infeasible' | 'unbounded' | 'unsolved'
}

/** What a solver says. None of it is taken on trust. */
export type SolverAnswer = ({ status: 'optimal' } & PrimalDual) | NoAnswer

/** The outside solvers. The mathematics is handed them, since loading them touches the machine. */
export interface Solvers {
  /** HiGHS's vertex of a linear program. If the call before had the same `matrix` object, only the cost may differ. */
  simplex(form: StandardForm, mostPivots: number): SolverAnswer
  /** Clarabel's point of any program. */
  interiorPoint(form: StandardForm): SolverAnswer
}
