import { formatBound, formatNumber } from '../../base/text'
import { widthOf } from '../../evidence/checked-bracket'
import type { OptimumBracket } from '../../evidence/optimum-bracket'
import type { Study } from '../../evidence/study'
import type { Outcome, Point, SolutionQuality } from '../../experiment/result'
import { SOLVED } from '../../numeric/tolerances/runs'
import { toPoint } from '../../problem/points'
import { sizeOfOptimum } from '../solving/target'
import { errorsByGap } from './accuracy'
import { constraintsAt } from './constraints'
import { exactStrategies } from './fractions'
import { classificationOf, modelWarnings, originalCoefficients } from './linear-model'

const MOST_DIGITS = 7
/** Without a reference nothing says how far the entries are off, and no more than this are shown. */
const MOST_UNCHECKED_DIGITS = 3
/** An entry is compared at no finer a scale than this share of the largest. */
const SMALL_ENTRY = 1e-2

/** The significant digits that all entries share with those of the reference solution. */
function digitsInCommon({ experiment }: Study, solution: Point, reference: Point): number {
  const shown = (point: Point): number[] =>
    originalCoefficients(experiment.problem, point)?.map(({ value }) => value) ?? Object.values(point).flat()
  const [ours, theirs] = [shown(solution), shown(reference)]
  // A template's coefficients each have a unit of their own, and only those that are 0 need a floor.
  const largest = theirs.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  const scaleOf = (value: number): number =>
    (experiment.problem.coefficients && Math.abs(value)) || Math.max(Math.abs(value), SMALL_ENTRY * largest) || 1
  return -Math.log10(
    ours.reduce((worst, value, j) => Math.max(worst, Math.abs(value - theirs[j]) / scaleOf(theirs[j])), 0),
  )
}

function qualityOf(
  study: Study,
  { bracket, optimum, lower, slack }: OptimumBracket,
  solution: Point,
  isSolve: boolean,
): SolutionQuality {
  const { problem } = study
  const [width, size] = [widthOf(bracket), sizeOfOptimum(problem, bracket)]
  const gap = width < Infinity ? width : null
  const isExact = width <= SOLVED.formula * size
  // Near a smooth minimum the error in x goes as the root of the gap.
  const byGap = -Math.log10((problem.bilinear ? width : bracket.upper - lower) / size) / 2 || 0
  const reference = optimum?.points && toPoint(problem, optimum.points)
  // A minimiser need not be unique, so one that matches the reference's value is not held to its entries.
  const matchesValue = optimum && !problem.bilinear && bracket.upper - lower <= SOLVED.formula * size
  const estimate =
    isExact || matchesValue
      ? MOST_DIGITS
      : reference
        ? digitsInCommon(study, solution, reference)
        : Math.min(byGap, isSolve ? MOST_DIGITS : MOST_UNCHECKED_DIGITS)
  const digits = Math.max(0, Math.min(MOST_DIGITS, Math.floor(estimate)))
  if (digits >= 2 || isSolve) return { gap, isExact, digits }
  const distance = reference
    ? `Its entries share ${digits === 0 ? 'no digit' : 'one digit'} with the reference solution${bracket.upper - lower > slack && !problem.bilinear ? `, and its value misses the optimum by ${formatNumber(bracket.upper - lower, 3)}` : ''}`
    : gap === null
      ? 'Nothing bounds its gap'
      : `Its gap may be as large as ${formatBound(gap, 'up', 2)}`
  const note = `This solution ${reference ? 'is' : 'may be'} far from the exact one. ${distance}. To get the exact one, solve the problem (subgrad solve).`
  return { gap, isExact, digits, note }
}

type SolutionFields = Pick<
  Outcome,
  'solution' | 'coefficients' | 'quality' | 'fractions' | 'classification' | 'constraints'
>

/** The certificate's points by name, and once the run is over all that is said of them. */
export function solutionOf(
  study: Study,
  located: OptimumBracket,
  end?: { multipliers?: Float64Array[]; isSolve: boolean },
): SolutionFields & { warnings: string[] } {
  const { problem, experiment } = study
  const points = located.bracket.points.filter((point) => point !== null)
  if (points.length < problem.players.length) return { solution: null, warnings: [] }
  const solution = toPoint(problem, points)
  const coefficients = originalCoefficients(experiment.problem, solution)
  if (!end) return { solution, coefficients, warnings: [] }
  const quality = qualityOf(study, located, solution, end.isSolve)
  const { bracket } = located
  const entries = errorsByGap(problem, points, widthOf(bracket), sizeOfOptimum(problem, bracket))
  return {
    solution,
    coefficients,
    quality,
    fractions: exactStrategies(problem, points),
    classification: classificationOf(study, solution),
    constraints:
      coefficients || problem.bilinear
        ? undefined
        : constraintsAt(problem, points[0], { entries, isExact: quality.isExact }, end.multipliers),
    warnings: modelWarnings(study, solution),
  }
}
