import type { Errors } from '../problem/errors'
import type { Ball } from '../sets/feasible-set'
import type { ConstantTable } from './constant-table'

/** A ball that holds a minimiser: by proof, or if the named constant is as the user asserted. */
export interface MinimizerBall extends Ball {
  asserted: 'R' | 'Kbar' | null
  /** Set when it comes from the level set's part in C alone, and so gives no K̄. */
  withinSet?: boolean
}

/** The constants of a setting under these errors. G depends on them, since they decide where the iterates can be. */
export type Derivation = (errors: Errors[]) => ConstantTable
