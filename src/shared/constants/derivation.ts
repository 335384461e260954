import type { Errors } from '../problem/errors'
import type { Ball } from '../sets/feasible-set'
import type { ConstantTable } from './constant-table'

/** A ball that holds a minimiser: by proof, or if the named constant is as the user asserted. */
export interface MinimizerBall extends Ball {
  asserted: 'R' | 'Kbar' | null
  /** Set when it comes from the level set's part in C alone, and so gives no K̄. */
  withinSet?: boolean
}

/** The constants of a problem. G depends on the errors, since they decide where the iterates can be. */
export interface Derivation {
  /** Only for an unbounded set. */
  minimizerBall: MinimizerBall | null
  /** The constants that `ledgerFor` adds. */
  laterNames: string[]
  constantsFor(errors: Errors[]): ConstantTable
}

/** The step, the first reading and the last often ask for the same errors, and each derivation reads all the data. */
export function rememberingLast(derivation: Derivation): Derivation {
  let last: { key: string; table: ConstantTable } | undefined
  return {
    ...derivation,
    constantsFor(errors) {
      const key = errors.flatMap(({ projection, inexactness }) => [projection, inexactness]).join()
      if (last?.key !== key) last = { key, table: derivation.constantsFor(errors) }
      return last.table
    },
  }
}
