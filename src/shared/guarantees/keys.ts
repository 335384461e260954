import type { ErrorName, Key, Known } from './theorem'

export const constant = (name: string, meaning: string, symbol = name, latex = symbol): Key => ({
  name,
  symbol,
  latex,
  meaning,
})

function errorKey(error: ErrorName, name: string, symbol: string, latex: string): Key {
  const meanings = {
    subgradient: 'the largest error in a subgradient',
    projection: 'the largest error in a projection',
    inexactness: 'the most by which a subgradient may miss its inequality',
  }
  return { name, symbol, latex, meaning: meanings[error], default: 0, error }
}

export const DELTA_F = errorKey('subgradient', 'deltaF', 'δ_f', '\\delta_f')
export const DELTA_C = errorKey('projection', 'deltaC', 'δ_C', '\\delta_C')
export const DELTA = errorKey('inexactness', 'Delta', 'Δ', '\\Delta')
export const ERROR_KEYS = [DELTA_F, DELTA_C, DELTA]
/** For the theorems that ask for Δ = 0. */
export const EXACT_ERROR_KEYS = [DELTA_F, DELTA_C, { ...DELTA, mustBeZero: true }]

export const M = constant('M', 'the radius of a ball around the origin that holds the set')
export const MARGIN = { ...constant('r', 'a margin around the set, within which L holds'), default: 1 }

export const ETA = {
  ...constant('eta', "a bound on the anchor's gap f(z) − f*", 'η', '\\eta'),
  default: 0,
  remedy: 'Bound the variables, so that the optimum can be certified.',
}
/** G about an anchor is derived from the formula, and asserted only for an oracle. */
export const slopeNearAnchor = (meaning: string): Key => ({
  ...constant('G', meaning),
  remedy: 'Start nearer the optimum, or bound the variables. For an oracle, assert it under "constants" as "G".',
})
export const ANCHOR_DISTANCE = constant('R', 'the distance from the start to the anchor z, or to a minimiser')
export const BETA = constant('beta', "a Lipschitz constant of the smooth part's gradient", 'β', '\\beta')
export const MU = constant('mu', "a lower bound on the smooth part's strong convexity", 'μ', '\\mu')
export const RISK = { ...constant('risk', 'the chance that the bound fails', 'risk', '\\mathrm{risk}'), default: 1e-6 }

/** One side of a game, which has its own copy of each key. */
export interface PlayerKeys {
  /** d(x_0, C) or d(y_0, D). */
  startDistance: string
  key(single: Key): Key
  /** Its values, under the names of a minimisation. */
  view(known: Known): Known
}

const PLAYER_VALUES = ['M', 'L', 'r', 'R', 'D', 'G', 'deltaF', 'deltaC', 'Delta', 'startDistance']

function createPlayer(index: number, role: string, startDistance: string, projection: Key): PlayerKeys {
  const nameOf = (name: string): string => (name === DELTA_C.name ? projection.name : `${name}${index}`)
  const numbered = (key: Key): Key => ({
    ...key,
    name: nameOf(key.name),
    symbol: `${key.symbol}${index}`,
    latex: key === DELTA_F ? `\\delta_{f,${index}}` : `${key.latex}_${index}`,
  })
  return {
    startDistance,
    key: (key) => ({ ...(key === DELTA_C ? projection : numbered(key)), meaning: `${key.meaning} (${role})` }),
    view: (known) => Object.fromEntries(PLAYER_VALUES.map((name) => [name, known[nameOf(name)]])),
  }
}

export const PLAYERS = [
  createPlayer(1, 'minimiser', 'd(x_0, C)', DELTA_C),
  createPlayer(2, 'maximiser', 'd(y_0, D)', errorKey('projection', 'deltaD', 'δ_D', '\\delta_D')),
]

export const ofBothPlayers = (keys: Key[]): Key[] => keys.flatMap((key) => PLAYERS.map((player) => player.key(key)))
