import type { ConstantTable } from '../constants/constant-table'
import type { Bound, Bounds, Conclusion, Hypothesis } from '../experiment/bounds'
import type { Constants } from '../experiment/result'
import type { ConstantName } from '../experiment/schema'
import { evaluateBound } from '../guarantees/evaluate'
import { THEOREMS } from '../guarantees/table'
import { largerErrors, type Errors } from '../problem/errors'
import { atStart } from '../problem/iterate'
import type { Reading } from './recorder'
import { countOf, formatNumber } from '../base/text'
import { testAssertions } from './assertions'
import { conclusionsOf, nearnessOfAverages } from './conclusions'
import { premisesOf, type Premises } from './premises'
import type { Study } from '../tasks/study'
import { locateOptimum, sizeNearStart, type OptimumBracket } from './optimum-bracket'

/** What the theory says of a run in one state. */
export interface Verdict {
  constants: Constants
  bounds: Bounds
  truth: OptimumBracket
  faults: string[]
}

/** A `glance` leaves no trace. The `last` look gets the tightest constants. */
type Look = 'glance' | 'checkpoint' | 'last'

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
  private table: ConstantTable
  readonly startValue: number
  private readonly nearbySize: number

  /** `common` are hypotheses that every bound of this run shares. */
  constructor(
    private readonly study: Study,
    private readonly common: Hypothesis[],
  ) {
    const { problem, stated, derivation } = study
    this.covered = stated
    this.table = derivation.constantsFor(stated)
    this.startValue = atStart(problem).value
    this.nearbySize = study.optimum ? sizeNearStart(problem) : 0
  }

  judge(reading: Reading, kind: Look): Verdict {
    const { problem, stated, derivation } = this.study
    const errors = largerErrors(stated, reading.errors)
    const table = this.ledgerFor(errors, kind)
    const truth = locateOptimum(this.study, reading, this.startValue, this.nearbySize)
    const assertions = testAssertions(this.study, table, reading, errors, truth.lower)
    const blamed = derivation.minimizerBall?.asserted
    if (truth.isContradicted && blamed) assertions.set(blamed, contradicted(assertions.get(blamed)!, blamed))

    if (table.constants.R?.source === 'reference' && !truth.optimum) assertions.set('R', REFERENCE_REFUTED)
    const nearness = problem.bilinear && kind === 'last' ? nearnessOfAverages(problem, reading, errors) : []
    const bounds: Bounds = {}
    const faults: string[] = []
    for (const premises of premisesOf(problem, table, errors, assertions, this.common)) {
      const { name, values, extra } = premises
      const bound = (bounds[name] = evaluateBound(name, values, reading.steps, { extra }))
      bound.conclusions = [
        ...conclusionsOf(problem, name, bound, reading, truth),
        ...(bound.saddle === undefined ? [] : nearness),
      ]
      const failed = bound.applies ? bound.conclusions.find(({ holds }) => !holds) : undefined
      const excess = this.excesses.get(name) ?? (failed && describeExcess(failed, reading.steps.count))
      if (excess && kind !== 'glance') this.excesses.set(name, excess)
      if (excess) faults.push(...explainExcess(bound, premises, excess))
    }
    if (truth.isContradicted && !blamed)
      faults.push("The certificate's ends have crossed. This is a fault in Subgrad; please report it.")
    return { truth, constants: table.constants, bounds, faults }
  }

  /** G is derived again when the errors outgrow it, with room to spare so that this is rare. */
  private ledgerFor(errors: Errors[], kind: Look): ConstantTable {
    const fits = (own: Errors, k: number): boolean =>
      own.projection <= this.covered[k].projection && own.inexactness <= this.covered[k].inexactness
    if (errors.every(fits) && (kind !== 'last' || this.covered === this.study.stated)) return this.table
    if (kind !== 'checkpoint') return this.study.derivation.constantsFor(errors)
    this.covered = errors.map((own) => ({
      ...own,
      projection: 1.5 * own.projection,
      inexactness: 1.5 * own.inexactness,
    }))
    return (this.table = this.study.derivation.constantsFor(this.covered))
  }
}

const contradicted = (hypothesis: Hypothesis, name: ConstantName): Hypothesis => ({
  ...hypothesis,
  holds: false,
  detail: 'no minimiser lies that near: points further out have better values',
  remedy: `Raise constants.${name}, or leave it out to have it derived.`,
})

/** An excess refutes an unproved constant if the bound has one. Otherwise it is a fault, and is returned. */
function explainExcess(bound: Bound, { name, unproved }: Premises, excess: string): string[] {
  if (unproved.length === 0)
    return [
      `${THEOREMS[name].title} applies but was exceeded: ${excess}. This is a fault in Subgrad; please report it.`,
    ]
  bound.applies = false
  bound.hypotheses.push({
    statement: 'the run agrees with the constants that are not proved',
    holds: false,
    detail: excess,
    remedy: `Raise ${unproved.join(' or ')} under "constants".`,
  })
  return []
}
