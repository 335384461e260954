import type { RetractionKind } from '../../experiment/schema'

/** A quasi-nonexpansive retraction onto C, or the passes that stand in for one. */
export interface Retraction {
  kind: RetractionKind
  /** Moves x in place, without allocating, and returns an upper bound on its distance from C afterwards. */
  apply(x: Float64Array): number
  /** Whether `apply` always lands in C. */
  exact: boolean
  /** False when no cheap upper bound on the distance exists; `apply` then returns 0, which proves nothing. */
  measures: boolean
  /** Totals over all calls. */
  sweeps: number
  missedTolerance: number
}
