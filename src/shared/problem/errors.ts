import type { ErrorSizes } from '../experiment/result'
import type { Experiment } from '../experiment/schema'
import { Refusal } from '../base/refusal'

export const ERROR_NAMES = ['subgradient', 'projection', 'inexactness'] as const

/** One player's δ_f, δ_C and Δ. */
export type Errors = Record<(typeof ERROR_NAMES)[number], number>

const noErrors = (): Errors => ({ subgradient: 0, projection: 0, inexactness: 0 })

/** The larger of each error, for each player. */
export const largerErrors = (a: Errors[], b: Errors[]): Errors[] =>
  a.map((own, k) => ({
    subgradient: Math.max(own.subgradient, b[k].subgradient),
    projection: Math.max(own.projection, b[k].projection),
    inexactness: Math.max(own.inexactness, b[k].inexactness),
  }))

/** The largest errors that one player's steps have met. */
export class ErrorMeter {
  /** Since the last checkpoint. Whoever measures an error raises it here. */
  readonly recent = noErrors()
  private earlier = noErrors()

  get largest(): Errors {
    return largerErrors([this.earlier], [this.recent])[0]
  }

  raise(name: keyof Errors, size: number): void {
    this.recent[name] = Math.max(this.recent[name], size)
  }

  beginInterval(): void {
    this.earlier = this.largest
    Object.assign(this.recent, noErrors())
  }
}

export const areZero = (errors: Errors[]): boolean =>
  errors.every((own) => ERROR_NAMES.every((name) => own[name] === 0))

export function statedErrors({ errors }: Experiment, players: number): Errors[] {
  return Array.from({ length: players }, (_, player) => {
    const own = noErrors()
    for (const name of ERROR_NAMES) {
      const size = errors?.[name] ?? 0
      if (typeof size !== 'number' && players === 1)
        throw new Refusal(`errors.${name} must be one number. A pair is for the players of a game.`, {
          field: `errors.${name}`,
        })
      own[name] = typeof size === 'number' ? size : size[player]
    }
    return own
  })
}

export function toErrorSizes([first, second]: Errors[]): ErrorSizes {
  if (!second) return { ...first }
  return {
    subgradient: [first.subgradient, second.subgradient],
    projection: [first.projection, second.projection],
    inexactness: [first.inexactness, second.inexactness],
  }
}
