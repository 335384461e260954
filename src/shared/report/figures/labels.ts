import type { BoundName, TermName } from '../../experiment/bounds'
import type { ErrorSizes, Outcome, Setting } from '../../experiment/result'
import type { Axis } from './figure'
import type { Color } from './palette'

/** A quantity has one name and one colour in every figure. */
export interface Identity {
  label: string
  color: Color
}

export const SETTING_LABELS: Record<Setting, string> = {
  bounded: 'Bounded',
  unbounded: 'Unbounded',
  game: 'Saddle-point',
}

export const BOUNDS: Record<BoundName, Identity> = {
  theorem1: { label: 'Theorem 1', color: 'vermilion' },
  theorem2: { label: 'Theorem 2', color: 'wine' },
  theorem3: { label: 'Theorem 3', color: 'vermilion' },
  theorem4: { label: 'Theorem 4', color: 'wine' },
  proposition1: { label: 'Proposition 1', color: 'grey' },
  theorem5: { label: 'Theorem 5', color: 'vermilion' },
  theorem6: { label: 'Theorem 6', color: 'wine' },
  sharp: { label: 'Sharp bound', color: 'purple' },
  sharpBest: { label: 'Sharp bound on the best', color: 'indigo' },
  anchored: { label: 'Anchored bound', color: 'olive' },
  smooth: { label: 'Smooth bound', color: 'olive' },
  contraction: { label: 'Contraction bound', color: 'brown' },
  descent: { label: 'Descent bound', color: 'purple' },
  accelerated: { label: 'Accelerated bound', color: 'brown' },
  extragradient: { label: 'Extragradient bound', color: 'olive' },
  unbiased: { label: 'Unbiased bound', color: 'brown' },
}

export const OBSERVED = {
  mean: { label: 'Mean value', color: 'blue' },
  best: { label: 'Best value', color: 'green' },
  atAverage: { label: 'At the average', color: 'sky' },
  last: { label: 'Last value', color: 'grey' },
  dualityGap: { label: 'Duality gap', color: 'green' },
} satisfies Record<string, Identity>

export const CERTIFICATE: Identity = { label: 'Certificate', color: 'orange' }

export const TERMS: Record<TermName, Identity> = {
  start: { label: 'Start', color: 'blue' },
  step: { label: 'Step', color: 'sky' },
  projection: { label: 'Projection', color: 'orange' },
  subgradient: { label: 'Subgradient', color: 'green' },
  inexactness: { label: 'Inexactness', color: 'purple' },
}

export const ERROR_NAMES = ['subgradient', 'projection', 'inexactness'] as const
export const ERROR_LABELS: Record<keyof ErrorSizes, string> = {
  subgradient: 'Subgradient error δ_f',
  projection: 'Projection error δ_C',
  inexactness: 'Inexactness Δ',
}

export const ITERATION_AXIS: Axis = { label: 'Iterations t', scale: 'log', whole: true }

export const playerName = (player: number): string => (player === 0 ? 'minimiser' : 'maximiser')

export const optimumName = (outcome: Outcome): string => (outcome.setting === 'game' ? 'value of the game' : 'optimum')
