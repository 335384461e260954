import type { BoundName } from '../experiment/bounds'
import type { Setting } from '../experiment/result'
import { RISK } from './keys'
import type { Theorem, Values } from './theorem'
import { accelerated } from './theorems/accelerated'
import { anchored } from './theorems/anchored'
import { contraction } from './theorems/contraction'
import { descent } from './theorems/descent'
import { extragradient } from './theorems/extragradient'
import { proposition1 } from './theorems/proposition1'
import { sharp } from './theorems/sharp'
import { sharpBest } from './theorems/sharp-best'
import { smooth } from './theorems/smooth'
import { theorem1 } from './theorems/theorem1'
import { theorem2 } from './theorems/theorem2'
import { theorem3 } from './theorems/theorem3'
import { theorem4 } from './theorems/theorem4'
import { theorem5 } from './theorems/theorem5'
import { theorem6 } from './theorems/theorem6'
import { unbiased } from './theorems/unbiased'

export const THEOREMS: Record<BoundName, Theorem> = {
  theorem1,
  theorem2,
  theorem3,
  theorem4,
  proposition1,
  theorem5,
  theorem6,
  sharp,
  sharpBest,
  anchored,
  smooth,
  contraction,
  descent,
  accelerated,
  extragradient,
  unbiased,
}

export const BOUNDS_OF: Record<Setting, BoundName[]> = {
  bounded: ['theorem1', 'theorem2', 'sharp', 'sharpBest'],
  unbounded: ['theorem3', 'theorem4', 'sharpBest'],
  game: ['proposition1', 'theorem5', 'theorem6', 'sharp'],
}

const hasKey = (theorem: Theorem, name: string): boolean => theorem.keys.some((key) => key.name === name)

/** False for a bound that holds only with a probability, which must never stand in for a guarantee. */
export const isCertain = (name: BoundName): boolean => !hasKey(THEOREMS[name], RISK.name)

/** The form of a bound that these values call for: the game's, if they name keys that only it has. */
export function theoremFor(name: BoundName, values: Values, asPrinted = false): Theorem {
  const theorem = THEOREMS[name]
  const { inGame } = theorem
  if (!inGame) return (asPrinted && theorem.printed) || theorem
  const namesGameKey = inGame.keys.some((key) => key.name in values && !hasKey(theorem, key.name))
  const givesOwnKey = theorem.keys.some(
    (key) => values[key.name] !== undefined && !key.error && !hasKey(inGame, key.name),
  )
  return namesGameKey && !givesOwnKey ? inGame : theorem
}
