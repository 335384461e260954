import { theoremOf } from '../evidence/standing'
import type { Bound, BoundName } from '../experiment/bounds'
import type { Setting } from '../experiment/result'
import type { ConstantName } from '../experiment/schema'
import { evaluateBound } from '../guarantees/evaluate'
import { stepInterval, type StepInterval } from '../guarantees/hypotheses'
import { BETA, RISK } from '../guarantees/keys'
import { bestStepOf } from '../guarantees/schedules'
import { constantSteps } from '../guarantees/steps'
import { theoremFor } from '../guarantees/table'
import { knownValues, type Key, type Values } from '../guarantees/theorem'

/** A constant that is missing or NaN is unknown. */
export type BareConstants = Partial<Record<ConstantName, number>>

/** What all the explored bounds share. In a game each player has these errors. */
export interface Conditions {
  deltaF: number
  deltaC: number
  Delta: number
  iterations: number
  /** Default: the best step that the hypotheses allow. */
  alpha?: number
}

/** One bound of one setting on bare constants, at a constant step. */
export interface Scenario extends Conditions {
  setting: Setting
  name: BoundName
  constants: BareConstants
  asPrinted?: boolean
}

const OF_ANY_MINIMUM = ['sharpBest', 'anchored', 'smooth', 'contraction', 'descent', 'accelerated'] as const

/** Proposition 1 takes sums over a run, and has no value on bare constants. */
export const EXPLORED_BOUNDS: Record<Setting, BoundName[]> = {
  bounded: ['theorem1', 'theorem2', 'sharp', ...OF_ANY_MINIMUM, 'unbiased'],
  unbounded: ['theorem3', 'theorem4', ...OF_ANY_MINIMUM],
  game: ['theorem5', 'theorem6', 'sharp', 'extragradient'],
}

/** The constants that a problem derives for one bound alone. Where they are given, they take the key's place. */
const SPECIAL_CONSTANTS: Partial<Record<BoundName, Record<string, ConstantName | undefined>>> = {
  theorem2: { L: 'Lwide' },
  theorem6: { L1: 'Lwide1', L2: 'Lwide2' },
  anchored: { R: 'Rz' },
  smooth: { R: 'Rz' },
  accelerated: { R: 'Rz' },
}

const ERROR_SIZES = { subgradient: 'deltaF', projection: 'deltaC', inexactness: 'Delta' } as const

const keysOf = ({ name, setting }: Scenario): Key[] => theoremOf(name, setting === 'game').keys

/** The bound treats both players as one: each size is the root of the sum of their squares. */
const isJoint = ({ name }: Scenario): boolean => name === 'extragradient'

/** The spreads and the risk keep their defaults, which cover any errors of mean 0. */
const isConstant = (key: Key): boolean => !key.error && !key.spreadOf && key !== RISK

function constantsBehind(key: Key, scenario: Scenario): ConstantName[] {
  if (isJoint(scenario) && key.name !== BETA.name) return [`${key.name}1`, `${key.name}2`] as ConstantName[]
  const special = SPECIAL_CONSTANTS[scenario.name]?.[key.name]
  return [special && special in scenario.constants ? special : (key.name as ConstantName)]
}

/** The constants that a scenario's bound reads. */
export const constantsUsedBy = (scenario: Scenario): ConstantName[] =>
  keysOf(scenario)
    .filter(isConstant)
    .flatMap((key) => constantsBehind(key, scenario))

export const unknownConstants = (scenario: Scenario): ConstantName[] =>
  constantsUsedBy(scenario).filter((name) => Number.isNaN(scenario.constants[name] ?? NaN))

/** A bound for smooth problems has no term for Δ, which counts as an error of √(2βΔ) in the gradient. */
export const foldsInexactness = (scenario: Scenario): boolean =>
  scenario.Delta > 0 && !keysOf(scenario).some(({ error }) => error === 'inexactness')

/** By the keys of `subgrad bound`. */
export function valuesOf(scenario: Scenario): Values {
  const { constants, deltaF, Delta } = scenario
  const folded = foldsInexactness(scenario) ? Math.sqrt(2 * (constants.beta ?? NaN) * Delta) : 0
  const errors = { ...scenario, deltaF: deltaF + folded }
  const valueOf = (key: Key): number =>
    key.error
      ? errors[ERROR_SIZES[key.error]] * (isJoint(scenario) ? Math.SQRT2 : 1)
      : Math.hypot(...constantsBehind(key, scenario).map((name) => constants[name] ?? NaN))
  const given = keysOf(scenario).filter((key) => key.error || isConstant(key))
  return Object.fromEntries(given.map((key) => [key.name, valueOf(key)]))
}

export function evaluateScenario(scenario: Scenario): { alpha: number; interval: StepInterval; bound: Bound } {
  const { name, iterations, asPrinted } = scenario
  const values = valuesOf(scenario)
  const theorem = theoremFor(name, values, asPrinted)
  const known = knownValues(theorem, values)
  const interval = stepInterval(theorem, known)
  const alpha = scenario.alpha ?? bestStepOf(theorem, known, iterations)
  return { alpha, interval, bound: evaluateBound(name, values, constantSteps(alpha, iterations), { asPrinted }) }
}
