import { LIMITS } from '../base/limits'
import { formatNumber } from '../base/text'
import { nameFor } from '../constants/bounded'
import type { ConstantTable } from '../constants/constant-table'
import { around, outerRadius, pointBounds } from '../constants/region'
import { hypothesesOn } from '../evidence/anchored-values'
import { applyBound, type Sizes } from '../evidence/apply-bound'
import { testAssertions } from '../evidence/assertions'
import { asCounted, errorsUseSlope, withFormulas, type FormulaShare } from '../evidence/formula-errors'
import { constantsOf, premisesOf, type Premises } from '../evidence/premises'
import type { Study } from '../evidence/study'
import type { Hypothesis } from '../experiment/bounds'
import type { ErrorSizes } from '../experiment/result'
import { constantSteps, type StepSums } from '../guarantees/steps'
import { formatsOf, roundsAnything } from '../inexact/formats'
import { holdsLimitsAndKinks } from '../inexact/grid'
import { boundRounding, type RoundingBound } from '../inexact/rounding-bounds'
import { retractionsFor } from '../methods/table'
import { norm } from '../numeric/vector'
import { hasErrorFormulas, injectedErrors, toErrorSizes, type Errors } from '../problem/errors'
import { atStart } from '../problem/iterate'
import type { Region } from '../problem/ranges'
import { autoStep } from './auto-step'
import { confinementRadius, whereaboutsOf } from './confinement'
import { pilotNearOptimum, type Pilot } from './pilot'

/** A ball that proves too small for a run is widened to this multiple of what the run needs, at most so often. */
const BALL = { room: 1.15, rounds: 8 }

/** The errors of a run that has not been made. Those of rounding and of passes are unknown, not zero. */
export interface APrioriErrors {
  errors: Errors[]
  estimated: boolean
  /** What the bounds must assume of them. */
  hypotheses: Hypothesis[]
  /** Where rounding is proved: at least the size of every value, at each place. */
  largest?: RoundingBound['largest']
  /** Set where δ_C is only rounding to a grid that holds every limit and kink, and nothing saturates. */
  isOnGrid?: boolean
  /** The most steps for which they must hold, since a formula may grow with t. Default: as many as any run has. */
  length?: number
  /** The share of `errors` that their formulas have. */
  formulas?: FormulaShare
}

/** The steps of the run that is meant, which a plan chooses by the errors; null if they are not known. */
export type StepsUnder = (advance: APrioriErrors) => StepSums | null

const UNBOUNDED = 'nothing bounds the values that are rounded'

const estimatedHypothesis = (cause: string, remedy: string): Hypothesis => ({
  statement: 'the errors are proved in advance',
  holds: false,
  detail: `${cause}, so they are estimated from a short pilot run`,
  remedy: `A run measures them, and its bounds can then apply.${remedy}`,
})

/** Adds the passes' tolerance to the δ_C of each player whose retraction is not exact. */
export function withTolerance({ problem, experiment }: Study, errors: Errors[]): Errors[] {
  const tolerance = experiment.method?.retraction?.tolerance
  const retractions = tolerance ? retractionsFor(problem, experiment) : []
  return errors.map((own, k) =>
    retractions[k]?.exact === false ? { ...own, projection: own.projection + tolerance! } : own,
  )
}

/** Only a run sees how inexact a user's oracle is. Before it, the first reply stands for all. */
function withFirstReply({ problem }: Study, errors: Errors[]): Errors[] {
  if (problem.players[0].cost) return errors
  const [{ cost, height }] = atStart(problem).iterates
  return errors.map((own) => ({ ...own, inexactness: Math.max(own.inexactness, cost - height) }))
}

const inexactnessHypothesis = ([{ inexactness }]: Errors[]): Hypothesis => ({
  statement: `your oracle's inexactness is at most ${formatNumber(inexactness)}`,
  holds: true,
  assumed: true,
  detail: 'its first reply agrees; a run measures every reply',
})

/** The errors that are stated as numbers, with the passes' tolerance; null if the passes may stop short of one. */
export function errorsWithoutRounding(study: Study): Errors[] | null {
  const { problem, experiment, method, stated } = study
  const { tolerance, sweeps } = experiment.method?.retraction ?? {}
  const isHeld = tolerance !== undefined && sweeps === undefined
  if (!retractionsFor(problem, experiment).every(({ exact, measures }) => exact || (measures && isHeld))) return null
  if (!method.usesSmoothness) return withFirstReply(study, withTolerance(study, stated))
  return stated.map((own) => asCounted(study, own))
}

/** The errors with their rounding, for a run that stays in the ball; or why they are not proved. */
function withRounding(study: Study, others: APrioriErrors, ball?: Region): APrioriErrors | string {
  const { problem, experiment, method, rounded } = study
  const formats = formatsOf(experiment)
  // A stated Δ takes its slope at a point of which nothing is known, and there the data's error has no bound.
  if (method.evaluatesAt === 'anyPoint' || (rounded && injectedErrors(experiment).includes('inexactness')))
    return UNBOUNDED
  const style = { isSmooth: method.usesSmoothness, extrapolates: method.evaluatesAt === 'extrapolations' }
  const bound = boundRounding({ problem, rounded, formats, ...style }, others.errors, ball)
  if (!bound) return UNBOUNDED
  for (const place of ['iterate', 'argument', 'subgradient'] as const) {
    const [format, size] = [formats[place], bound.largest[place]]
    if (format && size > format.largest)
      return `values of up to ${formatNumber(size)} may pass the range of ${format.name}`
  }
  const isOnGrid =
    style.isSmooth &&
    !problem.coupling &&
    others.errors[0].projection === 0 &&
    formats.iterate !== null &&
    holdsLimitsAndKinks(problem.players[0], formats.iterate)
  return { ...others, ...bound, isOnGrid }
}

/** The errors with their formulas and their rounding, for a run that stays in the ball; or why they are not proved. */
const errorsWithin = (study: Study, others: APrioriErrors, ball?: Region): APrioriErrors | string =>
  withFormulas(study, { others: others.errors, length: others.length ?? LIMITS.iterations, ball }, (errors) =>
    roundsAnything(study.experiment) ? withRounding(study, { ...others, errors }, ball) : { ...others, errors },
  )

/** The errors on the least ball about the anchor that the run is proved to stay in, if there is one. */
function onAnchorBall(study: Study, others: APrioriErrors, stepsUnder: StepsUnder): APrioriErrors | null {
  const [anchor, { set }] = [whereaboutsOf(study), study.problem.players[0]]
  if (!anchor || (anchor.condition && set.bounded)) return null
  const center = pointBounds(anchor.point)
  const assuming = { ...others, hypotheses: [...others.hypotheses, ...hypothesesOn(anchor)] }
  let radius = BALL.room * anchor.R
  for (let round = 0; round < BALL.rounds && radius < Infinity; round++) {
    const advance = errorsWithin(study, assuming, around(center, anchor.slack + radius))
    if (typeof advance === 'string') return null
    const steps = stepsUnder(advance)
    const needed = steps ? confinementRadius(study, anchor, advance.errors, steps, radius) : Infinity
    if (needed <= radius) return advance
    // The need grows with the ball, so the room does too.
    radius = BALL.room ** (round + 1) * needed
    if (set.bounded && radius > 3 * set.diameter) return null
  }
  return null
}

/** Adds proved bounds on the formulas and the rounding to the other errors, or says why there are none. */
export function provedErrors(study: Study, others: APrioriErrors, stepsUnder: StepsUnder): APrioriErrors | string {
  if (!study.method.takesAnyRetraction && study.problem.players.some(({ set }) => set.projectsByCuts))
    return 'the nearest point of this curved set is found only to about seven digits'
  const isRounded = roundsAnything(study.experiment)
  if (!isRounded && !hasErrorFormulas(study.experiment)) return others
  const needsBall = isRounded || (errorsUseSlope(study) && study.problem.setting === 'unbounded')
  return (needsBall && onAnchorBall(study, others, stepsUnder)) || errorsWithin(study, others)
}

/** Proved bounds on the errors where there are any, and else a pilot run's figures at about the step `alpha`. */
export function errorsInAdvance(
  study: Study,
  stepsUnder: StepsUnder = () => null,
  alpha?: number,
  length?: number,
): APrioriErrors {
  const { experiment, stated } = study
  const pilot = (): Pilot => pilotNearOptimum(study, alpha ?? autoStep(study, stated, study.iterations).alpha)
  const estimate = (cause: string, remedy = ''): APrioriErrors => ({
    errors: pilot().errors,
    estimated: true,
    hypotheses: [estimatedHypothesis(cause, remedy)],
  })

  const errors = errorsWithoutRounding(study)
  if (!errors)
    return estimate(
      'nothing bounds how far a limited number of passes ends from the set',
      ' For a bound in advance, set method.retraction.kind to "projection".',
    )
  const hypotheses = study.problem.players[0].cost ? [] : [inexactnessHypothesis(errors)]
  if (errors.some((own, k) => own.projection > stated[k].projection)) {
    if (pilot().missedTolerance) return estimate('the passes do not always reach their tolerance')
    const detail = `a pilot run always reached δ_C ≤ ${formatNumber(experiment.method?.retraction?.tolerance)}, which is no proof; a run measures every step`
    hypotheses.push({ statement: 'the passes reach their tolerance', holds: true, assumed: true, detail })
  }
  const proved = provedErrors(study, { errors, estimated: false, hypotheses, length }, stepsUnder)
  return typeof proved === 'string' ? estimate(proved) : proved
}

/** How large the iterates and the subgradients get: by the set, or else by the way to a minimiser. */
function sizesInAdvance({ problem }: Study, { constants }: ConstantTable, atFirst: number[]): Sizes {
  const way = 2 * ((constants.Rz ?? constants.R)?.value ?? 0)
  const norms = problem.players.map(({ set, start }) =>
    Math.max(norm(start), set.bounded ? outerRadius(set.outerBounds) : norm(start) + way),
  )
  const lengths = atFirst.map((length, k) => constants[nameFor(problem, 'G', k)]?.value ?? length)
  return { iterate: Math.hypot(...norms), subgradient: Math.hypot(...lengths) }
}

/** The constants and each bound's premises under these errors. Asserted constants are tested at the start. */
export function premisesInAdvance(
  study: Study,
  { errors, hypotheses, isOnGrid, formulas, length = LIMITS.iterations }: APrioriErrors,
  steps: StepSums | null = constantSteps(1, 1),
): { table: ConstantTable; premises: Premises[]; sizes: Sizes } {
  const { problem, optimum } = study
  const table = constantsOf(study, errors)
  const { value, iterates } = atStart(problem)
  const subgradients = iterates.map(({ subgradientSquares }) => Math.sqrt(subgradientSquares))
  const seen = { subgradients, norms: iterates.map(() => 0), best: value, bestPoint: iterates[0].x }
  const assertions = testAssertions(study, table, seen, errors, optimum?.value ?? -Infinity)
  const circumstances = { table, errors, length, plannedSteps: () => steps, isOutOfRange: false, isOnGrid, formulas }
  return {
    table,
    premises: premisesOf(study, circumstances, assertions, hypotheses),
    sizes: sizesInAdvance(study, table, subgradients),
  }
}

/** As a report gives them: with float64's own rounding of these steps, where some bound notices it. */
export function reportedErrors(
  errors: Errors[],
  premises: Premises[],
  sizes: Sizes,
  steps: StepSums | null,
): ErrorSizes {
  const added = steps ? Math.max(0, ...premises.map((each) => applyBound(each, steps, sizes).float64Error)) : 0
  return toErrorSizes(errors.map((own) => ({ ...own, projection: own.projection + added })))
}
