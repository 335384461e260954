import { fromTriplets, type SparseMatrix } from '@shared/numeric/matrix'

export interface Interval {
  name: string
  lower: number
  upper: number
}

export interface Column extends Interval {
  cost: number
  integer?: boolean
  /** It is 0, or lies within its bounds. */
  semiContinuous?: boolean
}

/** The objective is Σ costⱼxⱼ + ½ xᵀQx + constant. Each row limits an entry of Ax, and each column one of x. */
export interface Program {
  maximize: boolean
  columns: Column[]
  rows: Interval[]
  A: SparseMatrix
  /** Symmetric. */
  Q: SparseMatrix
  constant: number
}

/** The entries of a sparse matrix, in any order. */
export class Triplets {
  private readonly rowOf: number[] = []
  private readonly columnOf: number[] = []
  private readonly values: number[] = []

  add(row: number, column: number, value: number): void {
    this.rowOf.push(row)
    this.columnOf.push(column)
    this.values.push(value)
  }

  addWithMirror(row: number, column: number, value: number): void {
    this.add(row, column, value)
    if (row !== column) this.add(column, row, value)
  }

  /** Repeats add up. */
  build(rows: number, columns: number): SparseMatrix {
    return fromTriplets(rows, columns, this.rowOf, this.columnOf, this.values)
  }
}

/** Both formats lay down that a variable with no bounds is at least 0. */
export const newColumn = (name: string): Column => ({ name, cost: 0, lower: 0, upper: Infinity })

/** Solvers write 1e20 or 1e30 where there is no limit. */
const WRITTEN_INFINITY = 1e20

export const orInfinite = (value: number): number => (Math.abs(value) < WRITTEN_INFINITY ? value : value * Infinity)
