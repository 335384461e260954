import { bundleSizeFor } from '../evidence/bundle'
import { ErrorLedger } from '../evidence/error-ledger'
import type { Study } from '../evidence/study'
import { Tally } from '../evidence/tally'
import { ErrorSources } from '../inexact/error-sources'
import { formatsInUse, roundsAnything } from '../inexact/formats'
import { Loop, type StepListener } from '../methods/loop'
import type { Stepper } from '../methods/method'
import { constantRule, type StepRule } from '../methods/step-rules'
import { retractionsFor } from '../methods/table'
import { injectedErrors } from '../problem/errors'
import { iteratesAt, startsOf } from '../problem/iterate'
import { distanceToSet } from '../problem/problem'
import type { Retraction } from '../sets/retractions/retraction'

/** Up to this many variables, the bundle's linear program is quick enough to end any run with. */
const SMALL_BUNDLE_DIMENSION = 30

/** The step from which a run's cuts are kept: always where they are its evidence, and else for its last steps. */
export function firstCutOf({ problem, method, iterations }: Study): number {
  const [{ dimension, cost }] = problem.players
  if (method.evidence === 'bundle' || !cost) return 0
  const isWorthwhile = method.evidence === 'averages' && !problem.bilinear && dimension <= SMALL_BUNDLE_DIMENSION
  return isWorthwhile ? iterations - bundleSizeFor(dimension) : Infinity
}

/** Whether a step can have any error but float64's own. */
const canErr = ({ problem, experiment }: Study, retractions: Retraction[]): boolean =>
  injectedErrors(experiment).length > 0 ||
  roundsAnything(experiment) ||
  problem.players.some(({ cost, set }) => !cost || !set.closedForm) ||
  !retractions.every(({ exact }) => exact)

/** A method under way on a study, with its errors and its tally. */
export class Execution {
  readonly tally: Tally
  readonly errors: ErrorSources
  readonly retractions: Retraction[]
  readonly stepper: Stepper
  readonly loop: Loop
  /** Missing where there is nothing to add up, or where δ_C is not measured at every step. */
  readonly ledger?: ErrorLedger

  constructor(
    private readonly study: Study,
    rule: StepRule,
    { firstCut, onStep, addsUpErrors }: { firstCut?: number; onStep?: StepListener; addsUpErrors?: boolean } = {},
  ) {
    const { problem, experiment, method, rounded, optimum } = study
    this.tally = new Tally(startsOf(problem), firstCut)
    this.errors = new ErrorSources(problem, experiment, rounded, this.tally, optimum?.points)
    this.retractions = retractionsFor(problem, experiment)
    const { errors, retractions, tally: sink } = this
    this.stepper = method.start({
      problem,
      errors,
      retractions,
      rule,
      sink,
      restart: experiment.method?.restart ?? false,
      units: study.units ?? new Float64Array(problem.players[0].dimension).fill(1),
    })
    if (addsUpErrors && canErr(study, retractions) && retractions.every(({ measures }) => measures))
      this.ledger = new ErrorLedger(study)
    this.loop = new Loop(this.stepper, sink, onStep, this.ledger?.recorderOf(errors.meters))
  }

  get isOutOfRange(): boolean {
    return formatsInUse(this.errors.formats).some(({ outOfRange }) => outOfRange > 0)
  }

  /** Shows the watches for a stall where the last step would have led with no errors. It costs a step, so no oracle is asked. */
  compareWithExactStep(): void {
    const { study, stepper, errors } = this
    if (!errors.updates[0].stall || !study.problem.players[0].cost || !(stepper.alpha > 0)) return
    const experiment = { ...study.experiment, errors: undefined }
    const exact = new Execution(
      startingAt({ ...study, experiment, rounded: null }, stepper.points),
      constantRule(stepper.alpha),
    )
    exact.loop.advance(1)
    if (exact.loop.failure) return
    // An exact step that only hops across a kink is no loss.
    const valueAt = (points: Float64Array[]): number => iteratesAt(study.problem, points).value
    if (!study.problem.bilinear && !(valueAt(exact.stepper.points) < valueAt(stepper.points))) return
    errors.updates.forEach(({ stall }, k) => stall!.noteExactStep(exact.stepper.points[k]))
  }

  /** Where passes cannot bound their own distance from the set, an exact projection measures it. */
  measureByProjection(): void {
    const { meters, updates } = this.errors
    this.stepper.points.forEach((x, k) => {
      if (this.retractions[k].measures || !x.every(Number.isFinite)) return
      const outside = distanceToSet(this.study.problem.players[k].set, x)
      meters[k].noteProjection(outside + updates[k].largestDisplacement)
    })
  }
}

/** The study from other points, for a run that claims no bound. */
export function startingAt(study: Study, points: Float64Array[]): Study {
  const players = study.problem.players.map((player, k) => ({ ...player, start: points[k], startDistance: 0 }))
  return { ...study, problem: { ...study.problem, players } }
}
