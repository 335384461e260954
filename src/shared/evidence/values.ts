import { nameFor } from '../constants/bounded'
import type { ConstantTable } from '../constants/constant-table'
import type { BoundName } from '../experiment/bounds'
import type { ConstantName } from '../experiment/schema'
import type { Values } from '../guarantees/theorem'
import type { Errors } from '../problem/errors'
import { norm } from '../numeric/vector'
import type { Problem } from '../problem/problem'

/** The constant that serves as a theorem's key: Theorems 2 and 6 take L on their wider ball. */
export function constantForKey(problem: Problem, table: ConstantTable, bound: BoundName, key: string): ConstantName {
  const player = problem.players.findIndex((_, k) => nameFor(problem, 'L', k) === key)
  if (player < 0 || (bound !== 'theorem2' && bound !== 'theorem6')) return key as ConstantName
  const wide = nameFor(problem, 'Lwide', player)
  return wide in table.constants || wide in table.missing ? wide : (key as ConstantName)
}

/** Constants, errors and the facts of the start, by the keys of `subgrad bound`. */
export function valuesFor(problem: Problem, table: ConstantTable, bound: BoundName, errors: Errors[]): Values {
  const values: Values = {}
  for (const key of Object.keys(table.constants))
    values[key] = table.constants[constantForKey(problem, table, bound, key)]?.value
  problem.players.forEach(({ startDistance }, k) => {
    values[nameFor(problem, 'deltaF', k)] = errors[k].subgradient
    values[k === 0 ? 'deltaC' : 'deltaD'] = errors[k].projection
    values[nameFor(problem, 'Delta', k)] = errors[k].inexactness
    values[nameFor(problem, 'startDistance', k)] = startDistance
  })
  if (!problem.bilinear) values.startNorm = norm(problem.players[0].start)
  return values
}

/** The sharp bound of the setting, which the `auto` step and the planner's advice go by. */
export const sharpBoundOf = ({ setting }: Problem): BoundName => (setting === 'unbounded' ? 'sharpBest' : 'sharp')
