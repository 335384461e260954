import type { Errors } from '../inexact/errors'
import type { Ball } from '../sets/feasible-set'
import type { Ledger } from './ledger'

/** A ball that holds a minimiser: by proof, or if the named constant is as the user asserted. */
export interface Home extends Ball {
  asserted: 'R' | 'Kbar' | null
  /** Set when it comes from the level set's part in C alone, and so gives no K̄. */
  withinSet?: boolean
}

/** The constants of a problem. G depends on the errors, since they decide where the iterates can be. */
export interface Derivation {
  /** Only for an unbounded set. */
  home: Home | null
  /** The constants that `ledgerFor` adds. */
  laterNames: string[]
  ledgerFor(errors: Errors[]): Ledger
}
