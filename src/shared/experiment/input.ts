import type { Matrix } from '../numeric/matrix'
import type { Experiment } from './schema'

export type DataValue = number | Float64Array | Matrix

/** An experiment with every entry of `problem.data` read into numbers. */
export interface Input {
  experiment: Experiment
  data: Record<string, DataValue>
  /** What the readers want the user to know, such as dropped rows. */
  warnings: string[]
}
