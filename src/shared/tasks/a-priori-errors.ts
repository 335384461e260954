import { formatNumber } from '../base/text'
import { nameFor } from '../constants/bounded'
import type { ConstantTable } from '../constants/constant-table'
import { outerRadius } from '../constants/region'
import type { Sizes } from '../evidence/apply-bound'
import { testAssertions } from '../evidence/assertions'
import { constantsOf, premisesOf, type Premises } from '../evidence/premises'
import type { Study } from '../evidence/study'
import type { Hypothesis } from '../experiment/bounds'
import { constantSteps, type StepSums } from '../guarantees/steps'
import { formatsInUse, formatsOf } from '../inexact/formats'
import { boundRounding } from '../inexact/rounding-bounds'
import { retractionsFor } from '../methods/table'
import { norm } from '../numeric/vector'
import type { Errors } from '../problem/errors'
import { atStart } from '../problem/iterate'
import { autoStep } from './auto-step'
import { pilotNearOptimum, type Pilot } from './pilot'

/** The errors of a run that has not been made. Those of rounding and of passes are unknown, not zero. */
export interface APrioriErrors {
  errors: Errors[]
  estimated: boolean
  /** What the bounds must assume of them. */
  hypotheses: Hypothesis[]
}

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

/** The stated errors with the passes' tolerance; null if the passes may stop short of one. */
function errorsWithoutRounding(study: Study): Errors[] | null {
  const { problem, experiment, method, constants, stated } = study
  const { tolerance, sweeps } = experiment.method?.retraction ?? {}
  const isHeld = tolerance !== undefined && sweeps === undefined
  if (!retractionsFor(problem, experiment).every(({ exact, measures }) => exact || (measures && isHeld))) return null
  if (method.autoStep !== 'inverseSmoothness') return withFirstReply(study, withTolerance(study, stated))
  // A Δ-subgradient of a β-smooth function lies within √(2βΔ) of its gradient.
  const beta = constants.curvature.constants.beta?.value ?? Infinity
  return stated.map(({ subgradient, projection, inexactness }) => ({
    subgradient: subgradient + (inexactness && Math.sqrt(2 * beta * inexactness)),
    projection,
    inexactness: 0,
  }))
}

/** Proved bounds on the errors where there are any, and else a pilot run's figures at about this step. */
export function errorsInAdvance(study: Study, alpha?: number): APrioriErrors {
  const { problem, experiment, constants, stated, method } = study
  const formats = formatsOf(experiment)
  const pilot = (): Pilot => pilotNearOptimum(study, alpha ?? autoStep(study, stated, study.iterations).alpha)
  const estimate = (cause: string, remedy = '', { errors } = pilot()): APrioriErrors => ({
    errors,
    estimated: true,
    hypotheses: [estimatedHypothesis(cause, remedy)],
  })

  const others = errorsWithoutRounding(study)
  if (!others)
    return estimate(
      'nothing bounds how far a limited number of passes ends from the set',
      ' For a bound in advance, give a tolerance alone.',
    )
  const hypotheses = problem.players[0].cost ? [] : [inexactnessHypothesis(others)]
  if (others.some((own, k) => own.projection > stated[k].projection)) {
    const tried = pilot()
    if (tried.missedTolerance) return estimate('the passes do not always reach their tolerance', '', tried)
    const detail = `a pilot run always reached δ_C ≤ ${formatNumber(experiment.method?.retraction?.tolerance)}, which is no proof; a run measures every step`
    hypotheses.push({ statement: 'the passes reach their tolerance', holds: true, assumed: true, detail })
  }
  const used = formatsInUse(formats)
  if (used.length === 0) return { errors: others, estimated: false, hypotheses }
  const proved =
    method.autoStep === 'sharp' && !formats.data ? boundRounding(problem, constants, others, formats) : null
  if (!proved) return estimate('nothing bounds the values that are rounded')
  const narrow = used.find(({ largest }) => proved.largest > largest)
  if (narrow) return estimate(`values of up to ${formatNumber(proved.largest)} may pass the range of ${narrow.name}`)
  return { errors: proved.errors, estimated: false, hypotheses }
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
  { errors, hypotheses }: APrioriErrors,
  steps: StepSums | null = constantSteps(1, 1),
): { table: ConstantTable; premises: Premises[]; sizes: Sizes } {
  const { problem, optimum } = study
  const table = constantsOf(study, errors)
  const { value, iterates } = atStart(problem)
  const subgradients = iterates.map(({ subgradientSquares }) => Math.sqrt(subgradientSquares))
  const seen = { subgradients, norms: iterates.map(() => 0), best: value, bestPoint: iterates[0].x }
  const assertions = testAssertions(study, table, seen, errors, optimum?.value ?? -Infinity)
  const circumstances = { table, errors, plannedSteps: () => steps, isOutOfRange: false }
  return {
    table,
    premises: premisesOf(study, circumstances, assertions, hypotheses),
    sizes: sizesInAdvance(study, table, subgradients),
  }
}
