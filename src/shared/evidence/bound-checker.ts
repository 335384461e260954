import { countOf, formatNumber } from '../base/text'
import type { ConstantTable } from '../constants/constant-table'
import type { Bound, Bounds, Conclusion, Hypothesis } from '../experiment/bounds'
import type { Constants } from '../experiment/result'
import type { ConstantName } from '../experiment/schema'
import { isCertain, THEOREMS } from '../guarantees/table'
import { largerErrors, type Errors } from '../problem/errors'
import { atStart, startsOf } from '../problem/iterate'
import { ANCHORED_BOUNDS } from './anchored-values'
import { applyBound } from './apply-bound'
import { testAssertions } from './assertions'
import { conclusionsOf, nearnessOfAverages } from './conclusions'
import type { ErrorLedger } from './error-ledger'
import { locateOptimum, sizeNear, type OptimumBracket } from './optimum-bracket'
import { constantsOf, premisesOf, type Premises } from './premises'
import type { Reading } from './reading'
import type { Study } from './study'
import type { Circumstances } from './values'

/** What the theory says of a run in one state. */
export interface Verdict {
  constants: Constants
  bounds: Bounds
  /** What float64's own rounding adds to δ_C, where some bound notices it. */
  float64Error: number
  located: OptimumBracket
  faults: string[]
}

/** A look for a progress report changes nothing. The one at the end gets the tightest constants. */
export type Occasion = 'progress' | 'checkpoint' | 'end'

/** What the source of the steps knows of them. */
export interface RunFacts extends Pick<Circumstances, 'plannedSteps'> {
  /** Hypotheses that every bound of this run shares. */
  hypotheses: Hypothesis[]
  isOutOfRange(): boolean
  ledger?: ErrorLedger
}

/** When the errors outgrow G it is derived for this multiple of them, so that this is rare. */
const ROOM_TO_GROW = 1.5

const REFERENCE_REFUTED: Hypothesis = {
  statement: 'the reference solution, which gives R, is a minimiser',
  holds: false,
  detail: "its value lies outside the run's certificate",
  remedy: 'The problem may have no minimum. Bound the variables, or assert R if you can prove a value.',
}

const describeExcess = ({ statement, observed, limit }: Conclusion, t: number): string =>
  `after ${countOf(t, 'step')} "${statement}" fails, with ${formatNumber(observed, 8)} against ${formatNumber(limit, 8)}`

/** Evaluates every bound on a run's readings, and tests each conclusion against what the run did. */
export class BoundChecker {
  /** The first excess of each bound at a checkpoint. It stands for the rest of the run. */
  private readonly excesses = new Map<string, string>()
  private covered: Errors[]
  private readonly sizeNearStart: number

  constructor(
    private readonly study: Study,
    private readonly facts: RunFacts,
  ) {
    this.covered = study.stated
    this.sizeNearStart = study.optimum ? sizeNear(study.problem, startsOf(study.problem)) : 0
  }

  check(reading: Reading, occasion: Occasion): Verdict {
    const { study, facts } = this
    const { problem, method, stated } = study
    // A smooth method's Δ is part of the δ_f that it measures.
    const counted = method.usesSmoothness ? stated.map((own) => ({ ...own, inexactness: 0 })) : stated
    const errors = largerErrors(counted, reading.errors)
    const table = constantsOf(study, this.coveredFor(errors, occasion), reading.subgradients[0])
    const located = locateOptimum(study, reading, atStart(problem).value, this.sizeNearStart)
    const assertions = this.assertionsAt(reading, table, errors, located)
    const circumstances = {
      table,
      errors,
      length: study.iterations,
      plannedSteps: facts.plannedSteps,
      isOutOfRange: facts.isOutOfRange(),
    }
    const sizes = {
      iterate: reading.largestNorm,
      subgradient: Math.hypot(...reading.subgradients, ...errors.map((own) => own.subgradient)),
    }
    const nearness =
      problem.bilinear && occasion === 'end' && study.bounds.length > 1
        ? nearnessOfAverages(problem, reading, errors)
        : []

    const verdict: Verdict = { located, constants: table.constants, bounds: {}, float64Error: 0, faults: [] }
    for (const premises of premisesOf(study, circumstances, assertions, facts.hypotheses)) {
      const steps = facts.ledger?.withSums(premises.name, reading.steps) ?? reading.steps
      const { bound, G, float64Error } = applyBound(premises, steps, sizes)
      bound.conclusions = [
        ...conclusionsOf(problem, premises.name, bound, reading, located),
        ...(bound.saddle === undefined ? [] : nearness),
      ]
      verdict.bounds[premises.name] = bound
      verdict.float64Error = Math.max(verdict.float64Error, float64Error)
      verdict.faults.push(...this.faultsOf(bound, premises, reading, occasion))
      if (study.anchor && premises.name === study.bounds.find((name) => ANCHORED_BOUNDS.includes(name)))
        table.enter('Gz', () => G ?? NaN, '')
    }
    const isBlamed = study.constants.ballAtHand?.asserted || !problem.players[0].cost
    if (located.isContradicted && reading.checked && !isBlamed)
      verdict.faults.push("The certificate's ends have crossed. This is a fault in Subgrad; please report it.")
    return verdict
  }

  private assertionsAt(
    reading: Reading,
    table: ConstantTable,
    errors: Errors[],
    located: OptimumBracket,
  ): Map<ConstantName, Hypothesis> {
    const assertions = testAssertions(this.study, table, reading, errors, located.lower)
    const blamed = this.study.constants.ballAtHand?.asserted
    if (located.isContradicted && blamed && assertions.has(blamed))
      assertions.set(blamed, {
        ...assertions.get(blamed)!,
        holds: false,
        detail: 'no minimiser lies that near: points further out have better values',
        remedy: `Raise constants.${blamed}, or leave it out to have it derived.`,
      })
    if (table.constants.R?.source === 'reference' && !located.optimum) assertions.set('R', REFERENCE_REFUTED)
    return assertions
  }

  /** The errors that the constants are derived for. */
  private coveredFor(errors: Errors[], occasion: Occasion): Errors[] {
    const fits = (own: Errors, k: number): boolean =>
      own.projection <= this.covered[k].projection && own.inexactness <= this.covered[k].inexactness
    if (occasion !== 'end' && errors.every(fits)) return this.covered
    if (occasion !== 'checkpoint') return errors
    return (this.covered = errors.map((own) => ({
      ...own,
      projection: ROOM_TO_GROW * own.projection,
      inexactness: ROOM_TO_GROW * own.inexactness,
    })))
  }

  /** An excess refutes what the bound takes on trust. If that is nothing, it is a fault, unless the bound allows bad luck. */
  private faultsOf(bound: Bound, { name, unproved }: Premises, { steps }: Reading, occasion: Occasion): string[] {
    const failed = bound.applies && isCertain(name) ? bound.conclusions!.find(({ holds }) => !holds) : undefined
    const excess = this.excesses.get(name) ?? (failed && describeExcess(failed, steps.count))
    if (!excess) return []
    if (occasion !== 'progress') this.excesses.set(name, excess)
    if (unproved.length === 0 && !bound.conditional)
      return [
        `${THEOREMS[name].title} applies but was exceeded: ${excess}. This is a fault in Subgrad; please report it.`,
      ]
    bound.applies = false
    bound.hypotheses.push({
      statement: 'the run agrees with the constants that are not proved',
      holds: false,
      detail: excess,
      remedy:
        unproved.length > 0
          ? `Raise ${unproved.join(' or ')} under "constants".`
          : 'Check what the bound takes on trust.',
    })
    return []
  }
}
