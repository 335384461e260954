import type { Matrix } from '../numeric/matrix'
import type { Experiment } from './schema'

export type DataValue = number | Float64Array | Matrix

export interface RowPlaces {
  /** A text file has lines; a workbook or an array has rows. */
  unit: 'line' | 'row'
  /** From 1. */
  numbers: number[]
  /** The table's column of row labels. */
  labels?: { name: string; values: string[] }
}

/** An experiment with every entry of `problem.data` read into numbers. */
export interface Input {
  experiment: Experiment
  data: Record<string, DataValue>
  /** What the readers want the user to know, such as dropped rows. */
  warnings: string[]
  /** Where the entries of the data `y` stand in their file, if it has one. */
  rows?: RowPlaces
}
