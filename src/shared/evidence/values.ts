import { nameFor } from '../constants/bounded'
import type { ConstantTable } from '../constants/constant-table'
import type { BoundName, Hypothesis } from '../experiment/bounds'
import type { ConstantName } from '../experiment/schema'
import type { StepSums } from '../guarantees/steps'
import { theoremFor } from '../guarantees/table'
import type { Values } from '../guarantees/theorem'
import { norm } from '../numeric/vector'
import type { Errors } from '../problem/errors'
import type { Problem } from '../problem/problem'
import type { FormulaShare } from './formula-errors'
import type { Study } from './study'

/** What a run, made or planned, brings to its bounds. */
export interface Circumstances {
  table: ConstantTable
  errors: Errors[]
  /** The most steps that it may take. */
  length: number
  /** The sums of all its steps, if they are fixed before it begins. */
  plannedSteps(): StepSums | null
  /** Whether a value was, or may be, held at the end of a format's range. */
  isOutOfRange: boolean
  /** Whether it is known in advance that every x_{t+1} will itself be a prox. A run sees that step by step. */
  isOnGrid?: boolean
  /** Before a run: the share of `errors` that their formulas have. */
  formulas?: FormulaShare
}

/** Finds the values of a bound's keys, and says which constants they rest on. Null if the bound has no place in the study. */
export type ValueSource = (
  study: Study,
  name: BoundName,
  circumstances: Circumstances,
) => { valuesAt(steps: StepSums): Values; uses: ConstantName[]; extra?: Hypothesis[] } | null

/** The constant that serves as a theorem's key: Theorems 2 and 6 take L on their wider ball. */
function constantForKey(problem: Problem, table: ConstantTable, bound: BoundName, key: string): ConstantName {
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

/** For the bounds whose keys are the setting's constants. */
export const settingSource: ValueSource = ({ problem }, name, { table, errors }) => {
  const values = valuesFor(problem, table, name, errors)
  const uses = theoremFor(name, values).keys.map((key) => constantForKey(problem, table, name, key.name))
  return { valuesAt: () => values, uses }
}

/** For a bound on both players as one: each constant and error is the root of the sum of their squares. */
export const jointSource: ValueSource = (_, __, { table: { constants }, errors }) => {
  const joint = (name: 'R' | 'D' | 'G'): number =>
    Math.hypot(constants[`${name}1`]?.value ?? NaN, constants[`${name}2`]?.value ?? NaN)
  const values = { R: joint('R'), D: joint('D'), G: joint('G'), beta: constants.beta?.value, ...smoothErrors(errors) }
  return { valuesAt: () => values, uses: ['R1', 'R2', 'D1', 'D2', 'G1', 'G2', 'beta'] }
}

export const smoothErrors = (errors: Errors[]): { deltaF: number; deltaC: number } => ({
  deltaF: Math.hypot(...errors.map(({ subgradient }) => subgradient)),
  deltaC: Math.hypot(...errors.map(({ projection }) => projection)),
})
