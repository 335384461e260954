import type { RetractionKind } from '../../experiment/schema'
import type { Intervals } from '../../numeric/intervals'

/** A quasi-nonexpansive retraction onto C, or the passes that stand in for one. */
export interface Retraction {
  kind: RetractionKind
  /** Moves x in place, and returns δ_C: a bound on its distance from C or, if `exact`, from the true image. */
  apply(x: Float64Array): number
  /** Set if `apply` only clips x to these limits, which a method may do in the loop of its step. */
  limits?: Intervals
  /** Whether `apply` lands in C, unless it reports an error. */
  exact: boolean
  /** False when no cheap upper bound on the distance exists; `apply` then returns 0, which proves nothing. */
  measures: boolean
  /** Totals over all calls. */
  sweeps: number
  missedTolerance: number
}
