import type { DeviceRequest } from '@shared/experiment/device'
import type { Outcome, Point } from '@shared/experiment/result'
import type { Experiment } from '@shared/experiment/schema'

/** A plain list or a typed array. */
export type Numbers = ArrayLike<number>

/** A number, a vector, the rows of a matrix, or the entries of a sparse one with indices from 1. */
export type InlineData =
  | number
  | 'Infinity'
  | '-Infinity'
  | Numbers
  | readonly (number | 'Infinity' | '-Infinity')[]
  | readonly Numbers[]
  | { shape: readonly number[]; row: Numbers; column: Numbers; value: Numbers }

/** An experiment as in a file, but with all its data inline. */
export interface InlineExperiment extends Omit<Experiment, 'problem'> {
  problem: Omit<Experiment['problem'], 'data' | 'start'> & {
    data?: Record<string, InlineData>
    start?: Record<string, number | Numbers>
  }
}

/**
 * When minimising: f(z) ≥ value + ⟨subgradient, z − point⟩ for all z, and f(point) ≤ value + inexactness. When
 * maximising, both are mirrored.
 */
export interface OracleReply {
  value: number
  /** By variable. */
  subgradient: Record<string, Numbers | number>
  inexactness?: number
  /** The subproblem's solution, by names of your choice. The result has its average. */
  primal?: Record<string, Numbers | number>
}

export interface Options {
  /** For the objective "oracle". It is called on your thread, for one point at a time. */
  oracle?(point: Point): OracleReply | Promise<OracleReply>
  /** A run or a solve that has begun ends with the status `stopped`. Anything else rejects with the signal's reason. */
  signal?: AbortSignal
  /** False does without HiGHS's or Clarabel's reference optimum, as `--no-reference` does. */
  reference?: boolean
}

export interface CheckOptions extends Options {
  /** Adds the value, a subgradient and the projection at this point. */
  at?: Record<string, number | Numbers>
}

export interface PlanOptions extends Options {
  /** The accuracy that you need. */
  accuracy?: number
}

export interface CodegenOptions extends Options, DeviceRequest {}

export interface RunOptions extends Options {
  /** Gets the result so far: before the first step, and then a few times a second. */
  onProgress?(progress: Outcome): void
}

export interface SolveOptions extends RunOptions {
  /** Stop at a certificate this wide. Default: 10⁻⁹ of the optimum. */
  accuracy?: number
}
