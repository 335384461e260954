import type { OptimumBracket } from '../../evidence/optimum-bracket'
import type { Study } from '../../evidence/study'
import type { Outcome } from '../../experiment/result'
import { toPoint } from '../../problem/points'
import { accuracyOf } from './accuracy'
import { constraintsAt } from './constraints'
import { exactStrategies } from './fractions'
import { classificationOf, modelWarnings, originalCoefficients } from './linear-model'
import { qualityOf } from './quality'

type SolutionFields = Pick<
  Outcome,
  'solution' | 'coefficients' | 'quality' | 'fractions' | 'classification' | 'constraints'
>

/** The certificate's points by name, and once the run is over all that is said of them. */
export function solutionOf(
  study: Study,
  located: OptimumBracket,
  end?: { multipliers?: Float64Array[]; errors?: Float64Array[]; isSolve: boolean },
): SolutionFields & { warnings: string[] } {
  const { problem, experiment } = study
  const points = located.bracket.points.filter((point) => point !== null)
  if (points.length < problem.players.length) return { solution: null, warnings: [] }
  const solution = toPoint(problem, points)
  const coefficients = originalCoefficients(experiment.problem, solution)
  if (!end) return { solution, coefficients, warnings: [] }
  const accuracy = accuracyOf(study, located, points, end.errors)
  return {
    solution,
    coefficients,
    quality: qualityOf(study, located, { solution, coefficients }, accuracy, end.isSolve),
    fractions: exactStrategies(problem, points),
    classification: classificationOf(study, solution),
    constraints:
      coefficients || problem.bilinear ? undefined : constraintsAt(problem, points[0], accuracy, end.multipliers),
    warnings: modelWarnings(study, solution),
  }
}
