export const TERM_NAMES = ['start', 'step', 'projection', 'subgradient', 'inexactness'] as const
export type TermName = (typeof TERM_NAMES)[number]
export type Terms = Record<TermName, number>

// prettier-ignore
export const BOUND_NAMES = [
  'theorem1', 'theorem2', 'theorem3', 'theorem4', 'proposition1', 'theorem5', 'theorem6', 'sharp', 'sharpBest',
  'anchored', 'smooth', 'contraction', 'descent', 'accelerated', 'extragradient', 'unbiased',
] as const
export type BoundName = (typeof BOUND_NAMES)[number]

/** The gap of the mean, best or last value; or in a game the duality gap, or the mean's distance from the value. */
export type Limited = 'mean' | 'best' | 'last' | 'dualityGap' | 'value'

export interface Hypothesis {
  statement: string
  holds: boolean
  /** The numbers on both sides. */
  detail: string
  /** When it fails, the change that would make it hold. */
  remedy?: string
  /** Set when it is taken on trust: it holds only in that nothing has refuted it. */
  assumed?: true
}

/** One conclusion of a bound beside what the run did. */
export interface Conclusion {
  statement: string
  observed: number
  limit: number
  holds: boolean
}

export interface Bound {
  /** Every hypothesis holds. Only then is `value` a guarantee, and with a `risk` only a probable one. */
  applies: boolean
  /** Null when a constant that it needs is unknown. */
  value: number | null
  terms: Terms | null
  saddle?: number
  radius?: number
  /** A bound on ‖x_T − x*‖. */
  distance?: number
  /** The chance that it fails, for a bound that is not certain. */
  risk?: number
  /** Whether a hypothesis is `assumed`. Where this is missing, any unproved constant of the result makes it so. */
  conditional?: boolean
  hypotheses: Hypothesis[]
  conclusions?: Conclusion[]
}
export type Bounds = Partial<Record<BoundName, Bound>>
