import type { Outcome, PerPlayer, Solver } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'
import { countOf, formatBound, formatCount, formatNumber } from '../../base/text'
import { formatDuration } from './duration'
import { entryNames } from './game-figures'
import { gapOf, isMeasuredFromCertificate } from './gaps'
import { BOUNDS, ERROR_LABELS, ERROR_NAMES, optimumName } from './labels'
import { certificateCondition, conditionOn, strongestBound } from '../../evidence/standing'

/** A labelled number, as the page and the report both show it. */
export interface Fact {
  label: string
  text: string
  detail?: string
  /** What it takes on trust. */
  condition?: string
}

const SOLVERS: Partial<Record<Solver, string>> = { highs: 'HiGHS', scs: 'SCS' }

export const solverName = (solver: Solver): string => SOLVERS[solver] ?? `The ${solver} method`

export const formatPerPlayer = (size: PerPlayer): string =>
  [size]
    .flat()
    .map((each) => formatBound(each, 'up', 3))
    .join(' and ')

/** Enough digits to tell the two ends apart, each rounded outward. */
export function formatInterval(lower: number | null, upper: number | null): string {
  if (lower === null) return upper === null ? 'unknown' : `at most ${formatBound(upper, 'up', 6)}`
  if (upper === null) return `at least ${formatBound(lower, 'down', 6)}`
  const shared = Math.log10(Math.max(Math.abs(lower), Math.abs(upper)) / Math.abs(upper - lower)) || 0
  const digits = Math.min(Math.max(Math.ceil(shared) + 2, 4), 8)
  return `${formatBound(lower, 'down', digits)} to ${formatBound(upper, 'up', digits)}`
}

function guaranteeFact({ bounds, constants }: Outcome): Fact {
  const name = strongestBound(bounds)
  if (!name) return { label: 'Guarantee', text: 'None', detail: 'No bound applies to this run' }
  const condition = conditionOn(constants)
  return {
    label: condition ? 'Conditional bound on that gap' : 'Guarantee on that gap',
    text: `≤ ${formatBound(bounds[name]!.value, 'up', 3)}`,
    detail: BOUNDS[name].label,
    condition,
  }
}

/** The gap shown is the one that the guarantee beside it speaks of. */
function gapFact(outcome: Outcome): Fact {
  const name = strongestBound(outcome.bounds)
  const isGame = outcome.setting === 'game'
  if (isGame && (!name || name === 'sharp')) {
    const text = formatBound(outcome.observed.dualityGap, 'up', 3)
    return { label: 'Duality gap', text, detail: 'Of the two players’ averages' }
  }
  const measure = name === 'sharpBest' ? 'best' : 'mean'
  const gap = gapOf(outcome, outcome.observed, measure)
  const label = `Gap of the ${measure} value`
  if (Number.isNaN(gap)) return { label, text: 'unknown', detail: 'There is nothing to measure it from' }
  const from = isMeasuredFromCertificate(outcome) ? 'certificate' : 'reference optimum'
  return {
    label,
    text: formatNumber(gap, 3),
    detail: gap < 0 ? 'Below 0: iterates may leave the set' : `Measured from the ${from}`,
  }
}

/** The four numbers that head a run. */
export function headlineFacts(outcome: Outcome): Fact[] {
  const { certificate, reference, iterations, seconds } = outcome
  return [
    {
      label: `Interval for the ${optimumName(outcome)}`,
      text: formatInterval(certificate.lower, certificate.upper),
      detail: reference
        ? `${solverName(reference.solver)} finds ${formatNumber(reference.value, 7)}`
        : 'From the run alone',
      condition: certificateCondition(outcome),
    },
    gapFact(outcome),
    guaranteeFact(outcome),
    { label: 'Iterations', text: formatCount(iterations), detail: `in ${formatDuration(seconds)}` },
  ]
}

export const describeStep = ({ rule, alpha }: Outcome['step']): string =>
  alpha === undefined ? rule : /^(auto|theorem)$/.test(rule) ? `${formatNumber(alpha)} (${rule})` : formatNumber(alpha)

function describeRetraction({ kind, meanSweeps, missedTolerance }: Outcome['retraction']): string {
  const sweeps = meanSweeps === undefined ? '' : `, ${formatNumber(meanSweeps, 3)} sweeps a step`
  return `${kind}${sweeps}${missedTolerance ? `; ${countOf(missedTolerance, 'step')} missed the tolerance` : ''}`
}

function describeArithmetic({ arithmetic }: Outcome): string {
  if (!arithmetic) return 'float64'
  const { format, overflows, saturations } = arithmetic
  return [format, overflows && countOf(overflows, 'overflow'), saturations && countOf(saturations, 'saturation')]
    .filter(Boolean)
    .join(', ')
}

/** How the run was made, and what it met. */
export function methodFacts(outcome: Outcome): Fact[] {
  const { observed, setting } = outcome
  const own = [
    { label: 'Retraction', text: describeRetraction(outcome.retraction) },
    { label: 'Number format', text: describeArithmetic(outcome) },
  ]
  return [
    ...(setting === 'game' ? [] : [{ label: 'Best value', text: formatNumber(observed.best, 7) }]),
    { label: 'Mean value', text: formatNumber(observed.mean, 7) },
    { label: 'Value at the average', text: formatNumber(observed.atAverage, 7) },
    { label: outcome.sets.length > 1 ? 'Sets' : 'Set', text: outcome.sets.join('; ') },
    { label: 'Step', text: describeStep(outcome.step) },
    ...(outcome.audit ? [] : own),
    ...ERROR_NAMES.map((name) => ({ label: ERROR_LABELS[name], text: formatPerPlayer(outcome.errors[name]) })),
  ]
}

/** The solution by name: a template's coefficients in the original units, else the entries of each variable. */
export function solutionRows(outcome: Outcome, problem: ProblemSpec): { name: string; value: number }[] {
  if (outcome.coefficients) return outcome.coefficients
  const variables = Object.entries(outcome.solution ?? {})
  return variables.flatMap(([variable, values]) => {
    // Two players may well give their choices the same labels.
    const prefix = variables.length > 1 && problem.labels?.[variable] ? `${variable}: ` : ''
    // A projection leaves entries such as 2e-16 where 0 is meant.
    const noise = 1e-14 * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
    const shown = values.map((value) => (Math.abs(value) < noise ? 0 : value))
    return entryNames(problem, variable).map((name, index) => ({ name: prefix + name, value: shown[index] }))
  })
}
