import { nameFor } from '../constants/bounded'
import type { Ledger } from '../constants/ledger'
import type { BoundName } from '../experiment/result'
import type { ConstantName } from '../experiment/schema'
import type { Values } from '../guarantees/theorem'
import type { Errors } from '../inexact/errors'
import { norm } from '../linalg/vector'
import type { Model } from '../method/model'

/** The constant that serves as a theorem's key: Theorems 2 and 6 take L on their wider ball. */
export function constantForKey(model: Model, ledger: Ledger, bound: BoundName, key: string): ConstantName {
  const player = model.sides.findIndex((_, k) => nameFor(model, 'L', k) === key)
  if (player < 0 || (bound !== 'theorem2' && bound !== 'theorem6')) return key as ConstantName
  const wide = nameFor(model, 'Lwide', player)
  return wide in ledger.constants || wide in ledger.missing ? wide : (key as ConstantName)
}

/** Constants, errors and the facts of the start, by the keys of `subgrad bound`. */
export function valuesFor(model: Model, ledger: Ledger, bound: BoundName, errors: Errors[]): Values {
  const values: Values = {}
  for (const key of Object.keys(ledger.constants))
    values[key] = ledger.constants[constantForKey(model, ledger, bound, key)]?.value
  model.sides.forEach(({ startDistance }, k) => {
    values[nameFor(model, 'deltaF', k)] = errors[k].subgradient
    values[k === 0 ? 'deltaC' : 'deltaD'] = errors[k].projection
    values[nameFor(model, 'Delta', k)] = errors[k].inexactness
    values[nameFor(model, 'startDistance', k)] = startDistance
  })
  if (!model.bilinear) values.startNorm = norm(model.sides[0].start)
  return values
}

/** The sharp bound of the setting, which the `auto` step and the planner's advice go by. */
export const sharpBoundOf = ({ setting }: Model): BoundName => (setting === 'unbounded' ? 'sharpBest' : 'sharp')
