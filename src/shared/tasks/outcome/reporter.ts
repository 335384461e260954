import { BoundChecker, type RunFacts, type Verdict } from '../../evidence/bound-checker'
import { widthOf } from '../../evidence/checked-bracket'
import type { Reading } from '../../evidence/reading'
import type { Study } from '../../evidence/study'
import type { Range } from '../../evidence/tally'
import type { Bound } from '../../experiment/bounds'
import type { Certificate, Checkpoint, Observed, Outcome, Snapshot } from '../../experiment/result'
import { toErrorSizes } from '../../problem/errors'
import { mergeJoint } from '../../problem/points'
import { answerOf, certificateOf } from './answer'
import { outputGapsOf } from './output-gaps'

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
      certificate: certificateOf(this.sign, verdict.located.bracket),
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
    const { located, constants, bounds, faults, float64Error } = verdict
    const { checked } = reading
    const answer = answerOf(study, located, account.task === 'solve', checked)
    return {
      ...answer,
      ...account,
      iterations: reading.steps.count,
      constants,
      errors: toErrorSizes(reading.errors.map((own) => ({ ...own, projection: own.projection + float64Error }))),
      observed: this.observedOf(reading),
      ...(checked && account.task !== 'solve' && outputGapsOf(study, reading, located.bracket)),
      bounds,
      warnings: [...study.warnings, ...account.warnings, ...answer.warnings],
      faults,
    }
  }
}
