import type { Limited, Terms } from '../experiment/bounds'
import type { Condition } from './conditions'
import type { StepSums } from './steps'
import type { Summation } from './summation'

/**
 * Constants and errors by the keys of `subgrad bound`, and the facts of a start where there is one: `startNorm`, and
 * `startDistance` = d(x_0, C) or in a game `startDistance1` and `startDistance2`. A run that may stop early gives its
 * planned T and S as `plannedCount` and `plannedSquares`. `onGrid` is 1 where every x_{t+1} is itself a prox.
 */
export type Values = Record<string, number | undefined>

/** A theorem's keys and the facts of the run, with defaults filled in and NaN for what is unknown. */
export type Known = Record<string, number>

export type ErrorName = 'subgradient' | 'projection' | 'inexactness'

export interface Key {
  /** As in `subgrad bound`. */
  name: string
  /** In plain text, and in LaTeX. */
  symbol: string
  latex: string
  meaning: string
  default?: number
  /** What to do if it is unknown, where it cannot be asserted. */
  remedy?: string
  /** The key of the error whose spread this is. It defaults to that error's size, and scales with it. */
  spreadOf?: string
  /** Set when the key is the size of an error, and not a constant of the problem. */
  error?: ErrorName
  /** Set for an error that the theorem does not allow. */
  mustBeZero?: boolean
}

/** The five terms: (start/A + anchorGap) + (step·S + givenSum)/A + (projection·T/A + edge) + subgradient + inexactness. */
export interface Coefficients {
  start: number
  step: number
  projection: number
  subgradient: number
  inexactness: number
  /** η, by which an anchor may miss the optimum. */
  anchorGap?: number
  /** Games: the price of averages that lie just outside their sets. */
  edge?: number
  /** A sum over the steps that the user has worked out. */
  givenSum?: number
}

/** One side of the interval that the hypotheses leave for α. */
export interface StepLimit {
  formula: string
  value: number
}

export type { Limited }

interface Statement {
  title: string
  /** What it says, in plain words. */
  summary: string
  limits: Limited
  /** Formulas in LaTeX, one for each displayed line. */
  latex: { hypotheses: string[]; conclusions: string[] }
  keys: Key[]
  /** The hypotheses that do not involve the steps. */
  conditions(known: Known): Condition[]
  stepLimits?(known: Known): { lower?: StepLimit[]; upper: StepLimit }
  needsConstantStep?: boolean
  leastIterations?: number
  /** A bound on every ‖x_t‖. */
  radius?(known: Known): number
  /** A bound on ‖x_T − x*‖. */
  distance?(known: Known, steps: StepSums): number
  /** Set when it can charge each step its own errors. */
  summation?: Summation
  /** Set when it also bounds the two saddle-point inequalities, by 2·value − edge. */
  hasSaddle?: boolean
  /** The statement as the talk prints it, where that is false, and why it is. */
  printed?: Theorem & { flaw: string }
  /** The form that it takes on a game's own constants and errors. */
  inGame?: Theorem
}

/** A bound that is a/(αT) + bα + c/α + d at a constant step, and is planned in closed form. */
interface ByCoefficients {
  /** The bound is the largest that these give; in a game there is one for each player. They share `start`. */
  coefficients(known: Known, steps?: StepSums): Coefficients[]
  terms?: undefined
}

/** Any other bound, which is planned by search. At each step it must be monotone in T, unless errors accumulate. */
export interface ByTerms {
  terms(known: Known, steps: StepSums): Terms
  /** Set when the bound falls and then rises with T. */
  errorsAccumulate?: boolean
  coefficients?: undefined
}

/** One definition serves the charts, the planner, `subgrad bound` and the theory page. */
export type Theorem = Statement & (ByCoefficients | ByTerms)

const PLANNED_FACTS = ['plannedCount', 'plannedSquares', 'onGrid']
const START_FACTS = ['startNorm', 'startDistance', 'startDistance1', 'startDistance2']

export function knownValues(theorem: Theorem, values: Values): Known {
  const known: Known = {}
  for (const key of theorem.keys) {
    const value = values[key.name] ?? key.default ?? (key.spreadOf ? known[key.spreadOf] : NaN)
    known[key.name] = value >= 0 && value < Infinity ? value : NaN
  }
  // A fact that was not given goes untested, but one that was measured as NaN must fail.
  for (const fact of [...START_FACTS, ...PLANNED_FACTS])
    known[fact] = Number.isNaN(values[fact]) ? Infinity : (values[fact] ?? NaN)
  return known
}

export const unknownKeys = (theorem: Theorem, known: Known): Key[] =>
  theorem.keys.filter((key) => Number.isNaN(known[key.name]))
