import type { ConstantTable } from '../constants/constant-table'
import type { BoundName, Hypothesis } from '../experiment/bounds'
import type { ConstantName } from '../experiment/schema'
import { BOUNDS_OF, theoremFor } from '../guarantees/table'
import type { Values } from '../guarantees/theorem'
import type { Errors } from '../problem/errors'
import type { Problem } from '../problem/problem'
import { constantForKey, valuesFor } from './values'

/** All that one bound is evaluated or planned from, apart from the steps. */
export interface Premises {
  name: BoundName
  values: Values
  /** The hypotheses that lie outside the theorem's own. */
  extra: Hypothesis[]
  /** The constants in it that are not proved. */
  unproved: ConstantName[]
}

/** The premises of each bound of the setting. `common` are hypotheses that all of them share. */
export function premisesOf(
  problem: Problem,
  table: ConstantTable,
  errors: Errors[],
  assertions: Map<ConstantName, Hypothesis>,
  common: Hypothesis[],
): Premises[] {
  return BOUNDS_OF[problem.setting].map((name) => {
    const values = valuesFor(problem, table, name, errors)
    const used = theoremFor(name, values).keys.map((key) => constantForKey(problem, table, name, key.name))
    // R = ‖x_0‖ + K̄ falls with an asserted K̄.
    if (used.includes('R') && table.asserted.R === undefined) used.push('Kbar')
    const unproved = used.filter((constant) => assertions.has(constant))
    return { name, values, unproved, extra: [...unproved.map((constant) => assertions.get(constant)!), ...common] }
  })
}
