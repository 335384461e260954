import { USUAL_DIGITS } from '../../base/digits'
import { countOf, formatBound, formatCount, formatNumber } from '../../base/text'
import { widthOf } from '../../evidence/checked-bracket'
import type { OptimumBracket } from '../../evidence/optimum-bracket'
import type { Study } from '../../evidence/study'
import type { Outcome, Point, SolutionQuality } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'
import { SMALL_ENTRY } from '../../numeric/tolerances/answers'
import { UNSTANDARDISED } from '../../numeric/tolerances/runs'
import { toPoint } from '../../problem/points'
import { storedErrors, type Accuracy } from './accuracy'

/** The errors of a template's coefficients in the original units. The intercept gathers those of all the slopes. */
function coefficientErrors({ coefficients }: ProblemSpec, values: number[], errors: Point): Float64Array {
  const { weights, intercept = '', columns, target } = coefficients!
  const slopes = columns.map(({ deviation }, j) => (target.deviation * errors[weights][j]) / deviation)
  const level = target.deviation * (errors[intercept]?.[0] ?? 0) + UNSTANDARDISED * Math.abs(target.mean)
  const carried = columns.map(({ mean }, j) => Math.abs(mean) * (slopes[j] + UNSTANDARDISED * Math.abs(values[j])))
  return Float64Array.from([...slopes, carried.reduce((sum, error) => sum + error, level)])
}

/** The digits that hold in each entry, where an entry near 0 is judged beside the largest. */
function digitsOfEach(values: number[], errors: number[], haveOwnUnits: boolean): number[] {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  return values.map((value, j) => {
    const scale = (haveOwnUnits && Math.abs(value)) || Math.max(Math.abs(value), SMALL_ENTRY * largest) || 1
    return Math.max(0, Math.min(USUAL_DIGITS, Math.floor(-Math.log10(errors[j] / scale)))) || 0
  })
}

function noteOn({ problem }: Study, { bracket, optimum, lower, slack }: OptimumBracket, digits: number[]): string {
  const far = digits.filter((each) => each < 2).length
  const which =
    far === digits.length
      ? 'This solution'
      : `In ${formatCount(far)} of its ${countOf(digits.length, 'entry', 'entries')} this solution`
  const [width, miss] = [widthOf(bracket), bracket.upper - lower]
  const finding = optimum?.points
    ? `is far from the reference solution${miss > slack && !problem.bilinear ? `, and its value misses the optimum by ${formatNumber(miss, 3)}` : ''}`
    : `may be far from the exact one, because ${width < Infinity ? `its gap may be as large as ${formatBound(width, 'up', 2)}` : 'nothing bounds its gap'}`
  return `${which} ${finding}. To get the exact solution, solve the problem (subgrad solve).`
}

/** The gap and the error of each entry, and for a run that is far off a note that says so. */
export function qualityOf(
  study: Study,
  located: OptimumBracket,
  { solution, coefficients }: { solution: Point; coefficients: Outcome['coefficients'] },
  { entries, isExact }: Accuracy,
  isSolve: boolean,
): SolutionQuality {
  const width = widthOf(located.bracket)
  const errors = toPoint(study.problem, entries.map(storedErrors))
  const values = coefficients?.map(({ value }) => value) ?? Object.values(solution).flat()
  const ofCoefficients =
    coefficients &&
    Array.from(storedErrors(coefficientErrors(study.experiment.problem, values, toPoint(study.problem, entries))))
  const each = digitsOfEach(values, ofCoefficients ?? Object.values(errors).flat(), Boolean(coefficients))
  const digits = each.reduce((least, own) => Math.min(least, own), USUAL_DIGITS)
  return {
    gap: width < Infinity ? width : null,
    isExact,
    digits,
    errors,
    ...(ofCoefficients && { coefficientErrors: ofCoefficients }),
    ...(digits < 2 && !isSolve && !isExact && { note: noteOn(study, located, each) }),
  }
}
