import type { ErrorSizes } from '../experiment/result'
import type { Experiment } from '../experiment/schema'
import { oncePer } from '../base/once'
import { Refusal } from '../base/refusal'
import { formatNumber } from '../base/text'
import { compileStepFormula, type StepFormula } from '../formula/step-formula'

export const ERROR_NAMES = ['subgradient', 'projection', 'inexactness'] as const

export type ErrorName = (typeof ERROR_NAMES)[number]

/** One player's δ_f, δ_C and Δ. */
export type Errors = Record<ErrorName, number>

/** Those of one player's errors that vary with t or g. */
export type ErrorFormulas = Partial<Record<ErrorName, StepFormula>>

export const mapErrors = (sizeOf: (name: ErrorName) => number): Errors => ({
  subgradient: sizeOf('subgradient'),
  projection: sizeOf('projection'),
  inexactness: sizeOf('inexactness'),
})

const noErrors = (): Errors => mapErrors(() => 0)

/** The larger of each error, for each player. */
export const largerErrors = (a: Errors[], b: Errors[]): Errors[] =>
  a.map((own, k) => mapErrors((name) => Math.max(own[name], b[k][name])))

export const addErrors = (a: Errors[], b: Errors[]): Errors[] =>
  a.map((own, k) => mapErrors((name) => own[name] + b[k][name]))

/** The errors that one player's steps have met. */
export class ErrorMeter {
  /** Those of the step that is being taken, and whether its point is itself a prox. */
  readonly latest = { ...noErrors(), isProx: false }
  /** The largest since the last checkpoint. */
  readonly recent = noErrors()
  private earlier = noErrors()

  get largest(): Errors {
    return largerErrors([this.earlier], [this.recent])[0]
  }

  noteSubgradient(size: number): void {
    this.latest.subgradient = size
    if (size > this.recent.subgradient) this.recent.subgradient = size
  }

  noteProjection(size: number): void {
    this.latest.projection = size
    if (size > this.recent.projection) this.recent.projection = size
  }

  noteInexactness(size: number): void {
    this.latest.inexactness = size
    if (size > this.recent.inexactness) this.recent.inexactness = size
  }

  beginInterval(): void {
    this.earlier = this.largest
    Object.assign(this.recent, noErrors())
  }
}

/** A formula that uses neither t nor g is a number. */
export function readErrorSize(size: number | string, field: string): number | StepFormula {
  if (typeof size === 'number') return size
  const formula = compileStepFormula(size, field, { subject: 'An error', names: [] })
  if (formula.usesTime || formula.usesGradient) return formula
  const value = formula.evaluate(0, 0)
  if (value >= 0 && value < Infinity) return value
  throw new Refusal(`${field} is ${formatNumber(value)}. An error must be finite, and not negative.`, { field })
}

/** Each error as the experiment gives it, for both players. */
const sizesOf = oncePer(({ errors }: Experiment) =>
  [0, 1].map((player) =>
    ERROR_NAMES.map((name) => {
      const size = errors?.[name] ?? 0
      return [name, readErrorSize(Array.isArray(size) ? size[player] : size, `errors.${name}`)] as const
    }),
  ),
)

/** For both players, of whom a minimisation has only the first. */
export const errorFormulasOf = oncePer((experiment: Experiment): ErrorFormulas[] =>
  sizesOf(experiment).map((own) => Object.fromEntries(own.filter(([, size]) => typeof size !== 'number'))),
)

export const hasErrorFormulas = (experiment: Experiment): boolean =>
  errorFormulasOf(experiment).some((own) => Object.keys(own).length > 0)

/** The errors that the experiment injects, as a positive number or as a formula. */
export const injectedErrors = (experiment: Experiment): ErrorName[] =>
  ERROR_NAMES.filter((_, i) => sizesOf(experiment).some((own) => own[i][1] !== 0))

/** The errors that are stated as numbers. A formula counts as 0 here: a run measures it, and a proof must bound it. */
export function statedErrors(experiment: Experiment, players: number): Errors[] {
  const pair = ERROR_NAMES.find((name) => Array.isArray(experiment.errors?.[name]))
  if (pair && players === 1)
    throw new Refusal(`errors.${pair} must be one number or formula. A pair is for the players of a game.`, {
      field: `errors.${pair}`,
    })
  return sizesOf(experiment)
    .slice(0, players)
    .map((own) => Object.fromEntries(own.map(([name, size]) => [name, typeof size === 'number' ? size : 0])) as Errors)
}

export function toErrorSizes([first, second]: Errors[]): ErrorSizes {
  if (!second) return { ...first }
  return {
    subgradient: [first.subgradient, second.subgradient],
    projection: [first.projection, second.projection],
    inexactness: [first.inexactness, second.inexactness],
  }
}
