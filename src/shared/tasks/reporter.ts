import type { Hypothesis } from '../experiment/bounds'
import type { Certificate, Checkpoint, Observed, Outcome, Snapshot } from '../experiment/result'
import { toErrorSizes } from '../problem/errors'
import type { Reading } from '../evidence/recorder'
import type { Range } from '../evidence/tally'
import { boxWarnings, originalCoefficients } from './coefficients'
import { BoundChecker, type Verdict } from '../evidence/bound-checker'
import { mergeJoint, toPoint } from '../problem/points'
import { toReference } from './reference'
import { warningsOf, type Study } from './study'
import { summarize } from '../evidence/summary'
import type { OptimumBracket } from '../evidence/optimum-bracket'

/** The parts of an outcome that only the source of the steps knows. */
export type Account = Pick<
  Outcome,
  'status' | 'message' | 'plannedIterations' | 'seconds' | 'step' | 'retraction' | 'arithmetic' | 'audit' | 'warnings'
>

const SET_ASIDE = "The reference solver's optimum lies outside the certificate, so it was set aside."
const FAR_OFF =
  'The run ended far from the optimum. The auto step suits the worst case that the constants allow: try the step ' +
  '"adaptive" or "polyak", a tighter set, or standardised data.'

const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null)

/** Turns a recorder's readings into curves and an outcome, in the user's own sign and names. */
export class Reporter {
  private readonly checkpoints: Checkpoint[] = []
  private readonly judge: BoundChecker
  private readonly sign: number

  constructor(
    private readonly study: Study,
    common: Hypothesis[] = [],
  ) {
    this.judge = new BoundChecker(study, common)
    this.sign = study.problem.sign
  }

  /** Adds a point to the curves, and returns the width of the certificate. */
  note(reading: Reading): number {
    const verdict = this.judge.judge(reading, 'checkpoint')
    this.checkpoints.push(this.checkpointOf(reading, verdict))
    return verdict.truth.bracket.upper - verdict.truth.bracket.lower
  }

  snapshot(reading: Reading, account: Account): Snapshot {
    const verdict = this.judge.judge(reading, account.status === 'running' ? 'glance' : 'last')
    const checkpoints = [...this.checkpoints]
    const latest = this.checkpointOf(reading, verdict)
    if (latest.t === checkpoints.at(-1)?.t) {
      const { value, norm, step, errors } = checkpoints.pop()!
      checkpoints.push({ ...latest, value, norm, step, errors })
    } else if (latest.t > 0) checkpoints.push(latest)
    return { outcome: this.outcomeOf(reading, verdict, account), checkpoints }
  }

  private observedOf({ best, mean, atAverage, largestNorm, replies }: Reading): Observed {
    const { sign } = this
    const observed = { best: sign * best + 0, mean: sign * mean + 0, atAverage: sign * atAverage + 0, largestNorm }
    return replies ? { ...observed, dualityGap: replies.upper - replies.lower } : observed
  }

  private certificateOf({ truth }: Verdict): Certificate {
    const { lower, upper } = truth.bracket
    const [low, high] = this.sign > 0 ? [lower, upper] : [-upper, -lower]
    return { lower: finiteOrNull(low), upper: finiteOrNull(high) }
  }

  private baselineOf({ lower, optimum }: OptimumBracket): Outcome['baseline'] {
    return lower > -Infinity ? { value: this.sign * lower + 0, source: optimum ? 'reference' : 'certificate' } : null
  }

  /** Whether a long run at the auto step, with nothing else to blame, left much of the gap that it began with. */
  private isFarOff(
    { steps, errors }: Reading,
    { optimum, lower, slack, bracket }: OptimumBracket,
    { step }: Account,
  ): boolean {
    const isExact = errors.every((own) => Object.values(own).every((size) => size === 0))
    if (!optimum || !isExact || step.rule !== 'auto' || steps.count < 10_000 || this.study.problem.bilinear)
      return false
    const began = this.judge.startValue - lower
    return began > slack && bracket.upper - lower > 0.05 * began + slack
  }

  private checkpointOf(reading: Reading, verdict: Verdict): Checkpoint {
    const { problem } = this.study
    const { players } = problem
    const { value, normSquares, step, errors } = reading.recent
    const pair = ({ least, greatest }: Range): [number, number] => [least, greatest]
    const inPlane = (vectors: Float64Array[]): [number, number] =>
      [...mergeJoint(problem, vectors, new Float64Array(2))] as [number, number]
    const isPlanar = players.reduce((sum, { dimension }) => sum + dimension, 0) === 2
    const curves = Object.entries(verdict.bounds).map(([name, { applies, value, terms, saddle, radius }]) => [
      name,
      { applies, value, terms, ...(saddle !== undefined && { saddle }), ...(radius !== undefined && { radius }) },
    ])
    return {
      t: reading.steps.count,
      observed: this.observedOf(reading),
      certificate: this.certificateOf(verdict),
      value: this.sign > 0 ? pair(value) : [0 - value.greatest, 0 - value.least],
      norm: [Math.sqrt(normSquares.least), Math.sqrt(normSquares.greatest)],
      step: pair(step),
      errors: toErrorSizes(errors),
      bounds: Object.fromEntries(curves),
      ...(isPlanar && { iterate: inPlane(reading.iterates), average: inPlane(reading.averages) }),
    }
  }

  private outcomeOf(reading: Reading, verdict: Verdict, account: Account): Outcome {
    const { problem, experiment, derivation } = this.study
    const { truth, constants, bounds, faults } = verdict
    const { optimum, bracket } = truth
    const kind = { setting: problem.setting, sense: this.sign > 0 ? 'minimize' : 'maximize' } as const
    const certificate = this.certificateOf(verdict)
    const reference = optimum && toReference(problem, optimum)
    const points = bracket.points.filter((point) => point !== null)
    const solution = points.length === problem.players.length ? toPoint(problem, points) : null
    const remarks = this.study.optimum && !optimum ? [SET_ASIDE] : []
    if (solution && account.status !== 'running') remarks.push(...boxWarnings(experiment.problem, solution))
    if (account.status === 'finished' && this.isFarOff(reading, truth, account)) remarks.push(FAR_OFF)
    return {
      ...kind,
      ...account,
      summary: summarize(certificate, kind, derivation.minimizerBall?.asserted),
      iterations: reading.steps.count,
      sets: problem.players.map(({ set }) => set.description),
      constants,
      errors: toErrorSizes(reading.errors),
      observed: this.observedOf(reading),
      baseline: this.baselineOf(truth),
      solution,
      coefficients: (solution && originalCoefficients(experiment.problem, solution)) ?? undefined,
      certificate,
      reference,
      bounds,
      warnings: [...warningsOf(this.study), ...account.warnings, ...remarks],
      faults,
    }
  }
}
