import { BoundChecker, type RunFacts, type Verdict } from '../../evidence/bound-checker'
import { conditionsOf, conflictsByRounding, describeConditions, widthOf } from '../../evidence/checked-bracket'
import type { Reading } from '../../evidence/reading'
import type { Study } from '../../evidence/study'
import type { Range } from '../../evidence/tally'
import type { Bound } from '../../experiment/bounds'
import type { Certificate, Checkpoint, Observed, Outcome, Snapshot } from '../../experiment/result'
import { toErrorSizes } from '../../problem/errors'
import { mergeJoint } from '../../problem/points'
import { outputGapsOf } from './output-gaps'
import { solutionOf } from './solution'
import { toReference } from './stored-reference'
import { summarize } from './summary'

/** The parts of an outcome that only the source of the steps knows. */
export type Account = Pick<
  Outcome,
  | 'status'
  | 'message'
  | 'plannedIterations'
  | 'seconds'
  | 'task'
  | 'method'
  | 'step'
  | 'retraction'
  | 'arithmetic'
  | 'audit'
  | 'warnings'
>

const SET_ASIDE = "The reference solver's optimum lies outside the certificate, so it was set aside."
const BROKEN_PROMISE =
  "The cuts lie above a value that your oracle gave, so it has broken its promise. The certificate's far end is dropped."

const CONFLICT =
  'Taken exactly as float64 reads them, the constraints conflict in their last digits, as 0.1 + 0.2 ≤ 0.3 does. ' +
  'This result is for constraints that give way by that much. If the conflict is meant, the set is empty.'

const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null)

/** An estimate along the way stands only as far as the checked certificate implies it. */
const impliedBy = (checked: Certificate, { lower, upper }: Certificate): Certificate => ({
  lower: lower === null || checked.lower === null ? null : Math.min(lower, checked.lower),
  upper: upper === null || checked.upper === null ? null : Math.max(upper, checked.upper),
})

function curvePointOf(bound: Bound): Checkpoint['bounds']['sharp'] {
  const { applies, value, terms, saddle, radius, distance, risk, conditional } = bound
  const optional = Object.entries({ saddle, radius, distance, risk, conditional }).filter(
    ([, each]) => each !== undefined,
  )
  return { applies, value, terms, ...Object.fromEntries(optional) }
}

/** Turns a recorder's readings into curves and an outcome, in the user's own sign and names. */
export class Reporter {
  private readonly checkpoints: Checkpoint[] = []
  private readonly checker: BoundChecker
  private readonly sign: number

  constructor(
    private readonly study: Study,
    facts: RunFacts,
  ) {
    this.checker = new BoundChecker(study, facts)
    this.sign = study.problem.sign
  }

  /** Adds a point to the curves, and returns the estimated width of the certificate. */
  note(reading: Reading): number {
    const verdict = this.checker.check(reading, 'checkpoint')
    this.checkpoints.push(this.checkpointOf(reading, verdict))
    return widthOf(verdict.located.bracket)
  }

  snapshot(reading: Reading, account: Account): Snapshot {
    const verdict = this.checker.check(reading, reading.checked ? 'end' : 'progress')
    const outcome = this.outcomeOf(reading, verdict, account)
    const checkpoints = this.checkpoints.map((each) =>
      reading.checked ? { ...each, certificate: impliedBy(outcome.certificate, each.certificate) } : each,
    )
    const latest = this.checkpointOf(reading, verdict)
    if (latest.t === checkpoints.at(-1)?.t) {
      const { value, norm, step, errors } = checkpoints.pop()!
      checkpoints.push({ ...latest, value, norm, step, errors })
    } else if (latest.t > 0) checkpoints.push(latest)
    return { outcome, checkpoints }
  }

  private observedOf({ best, mean, atAverage, last, largestNorm, replies }: Reading): Observed {
    const signed = (value: number): number => this.sign * value + 0
    return {
      best: signed(best),
      mean: signed(mean),
      atAverage: signed(atAverage),
      ...(last !== undefined && { last: signed(last) }),
      largestNorm,
      ...(replies && { dualityGap: replies.upper - replies.lower }),
    }
  }

  private certificateOf({ located }: Verdict): Certificate {
    const { lower, upper } = located.bracket
    const [low, high] = this.sign > 0 ? [lower, upper] : [-upper, -lower]
    return { lower: finiteOrNull(low), upper: finiteOrNull(high) }
  }

  private checkpointOf(reading: Reading, verdict: Verdict): Checkpoint {
    const { problem } = this.study
    const { value, normSquares, step, errors } = reading.recent
    const pair = ({ least, greatest }: Range): [number, number] => [least, greatest]
    const inPlane = (vectors: Float64Array[]): [number, number] =>
      [...mergeJoint(problem, vectors, new Float64Array(2))] as [number, number]
    const isPlanar = problem.players.reduce((sum, { dimension }) => sum + dimension, 0) === 2
    return {
      t: reading.steps.count,
      observed: this.observedOf(reading),
      certificate: this.certificateOf(verdict),
      value: this.sign > 0 ? pair(value) : [0 - value.greatest, 0 - value.least],
      norm: [Math.sqrt(normSquares.least), Math.sqrt(normSquares.greatest)],
      step: pair(step),
      errors: toErrorSizes(errors),
      bounds: Object.fromEntries(Object.entries(verdict.bounds).map(([name, bound]) => [name, curvePointOf(bound)])),
      ...(isPlanar && { iterate: inPlane(reading.points), average: inPlane(reading.averages) }),
    }
  }

  private outcomeOf(reading: Reading, verdict: Verdict, account: Account): Outcome {
    const { study } = this
    const { problem } = study
    const { located, constants, bounds, faults, float64Error } = verdict
    const { optimum, lower } = located
    const { checked } = reading
    const { relaxed } = study.experiment.problem
    const kind = {
      setting: problem.setting,
      sense: this.sign > 0 ? 'minimize' : 'maximize',
      ...(relaxed && { relaxed }),
    } as const
    const condition = describeConditions(conditionsOf(study, checked))
    const certificate = { ...this.certificateOf(verdict), ...(condition && { condition }) }
    const { warnings, ...solution } = solutionOf(
      study,
      located,
      checked && { ...checked, isSolve: account.task === 'solve' },
    )
    if (checked && conflictsByRounding(study, checked)) warnings.push(CONFLICT)
    if (study.optimum && !optimum) warnings.push(SET_ASIDE)
    if (checked && located.isContradicted && !problem.players[0].cost) warnings.push(BROKEN_PROMISE)
    return {
      ...kind,
      ...account,
      summary: summarize(certificate, kind, checked !== undefined),
      iterations: reading.steps.count,
      sets: problem.players.map(({ set }) => set.description),
      constants,
      errors: toErrorSizes(reading.errors.map((own) => ({ ...own, projection: own.projection + float64Error }))),
      observed: this.observedOf(reading),
      baseline:
        lower > -Infinity ? { value: this.sign * lower + 0, source: optimum ? 'reference' : 'certificate' } : null,
      ...solution,
      certificate,
      ...(checked && account.task !== 'solve' && outputGapsOf(study, reading, located.bracket)),
      reference: toReference({ ...study, optimum }),
      bounds,
      warnings: [...study.warnings, ...account.warnings, ...warnings],
      faults,
    }
  }
}
