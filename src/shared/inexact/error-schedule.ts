import { formatCount, formatNumber } from '../base/text'
import { nextStepToTry } from '../formula/step-formula'
import { ERROR_NAMES, type ErrorFormulas, type ErrorName, type Errors } from '../problem/errors'
import { StepFailure } from '../problem/failure'

/** Counts the steps that have been taken. */
export interface Clock {
  readonly count: number
}

/** The sizes of the errors that are injected into one player's steps. */
export class ErrorSchedule {
  /** Those of the step that is being taken. */
  readonly sizes: Errors
  private readonly varying: ErrorName[]

  constructor(
    stated: Errors,
    private readonly formulas: ErrorFormulas,
    private readonly clock: Clock,
  ) {
    this.sizes = { ...stated }
    this.varying = ERROR_NAMES.filter((name) => formulas[name])
  }

  get varies(): boolean {
    return this.varying.length > 0
  }

  injects(name: ErrorName): boolean {
    return this.sizes[name] > 0 || name in this.formulas
  }

  /** Evaluates the formulas for this step, where the exact subgradient has the size g. */
  update(g: number): void {
    const t = this.clock.count
    for (const name of this.varying) this.sizes[name] = sizeAt(this.formulas, name, t, g)
  }
}

function sizeAt(formulas: ErrorFormulas, name: ErrorName, t: number, g: number): number {
  const { evaluate, usesTime, usesGradient } = formulas[name]!
  const size = evaluate(t, g)
  // A subgradient that overflows is not the formula's fault, and ends the step by itself.
  if ((size >= 0 && size < Infinity) || !(g < Infinity)) return size
  const place = [usesTime && `t = ${formatCount(t)}`, usesGradient && `g = ${formatNumber(g)}`].filter(Boolean)
  const hint = size < 0 ? ' Write pos(…) to cut it off at 0.' : t === 0 && usesTime ? ' Note that t starts from 0.' : ''
  throw new StepFailure(
    `errors.${name} has no valid size`,
    `it gives ${formatNumber(size)} at ${place.join(' and ')}. An error must be finite, and not negative.${hint}`,
    { field: `errors.${name}` },
  )
}

/** Refuses a formula that fails at some step of the run. One that uses g can be tried only at the start. */
export function requireValidSizes(formulas: ErrorFormulas, iterations: number, firstSlope: number): void {
  for (const name of ERROR_NAMES.filter((each) => formulas[each])) {
    const count = formulas[name]!.usesGradient ? 1 : iterations
    for (let t = 0; t < count; t = nextStepToTry(t)) sizeAt(formulas, name, t, firstSlope)
  }
}
