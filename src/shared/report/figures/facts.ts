import type { BoundName } from '../../experiment/bounds'
import type { Outcome, OutputGap, PerPlayer, Solver } from '../../experiment/result'
import { FORMAT_PLACES, METHOD_NAMES } from '../../experiment/schema'
import { formatEnd, formatExact, intervalText } from '../../base/digits'
import { countOf, formatBound, formatCount, formatNumber } from '../../base/text'
import { caveatOf, certificateCondition, limitedBy, strongestBound } from '../../evidence/standing'
import { limitedFormula } from '../../guarantees/words'
import { OBSERVED_VALUE } from '../../numeric/tolerances/runs'
import { formatDuration } from './duration'
import { gapOf, isChecked, isMeasuredFromCertificate, widthOf } from './gaps'
import { BOUNDS, ERROR_LABELS, ERROR_NAMES, optimumName } from './labels'

/** A labelled number, as the page and the report both show it. */
export interface Fact {
  label: string
  text: string
  detail?: string
  /** What it takes on trust. */
  condition?: string
}

const SOLVERS: Record<Solver, string> = {
  ...METHOD_NAMES,
  newton: 'Newton’s method',
  highs: 'HiGHS',
  clarabel: 'Clarabel',
  scs: 'SCS',
}

const solverName = (solver: Solver): string => SOLVERS[solver]

/** A solve has no errors and no bounds: it is after the answer, and not the method's behaviour. */
export const isSolve = ({ task }: Outcome): boolean => task === 'solve'

export const formatPerPlayer = (size: PerPlayer): string =>
  [size]
    .flat()
    .map((each) => formatBound(each, 'up', 3))
    .join(' and ')

/** Enough digits to tell the two ends apart, each rounded outward; or one number if they share eight. */
export function formatInterval(lower: number | null, upper: number | null): string {
  if (lower === null) return upper === null ? 'unknown' : `at most ${formatEnd(upper, 'up', 6)}`
  if (upper === null) return `at least ${formatEnd(lower, 'down', 6)}`
  const text = intervalText(lower, upper, 8)
  return 'low' in text ? `${text.low} to ${text.high}` : text.isExact ? text.middle : `about ${text.middle}`
}

/** No feasible point beats the certificate, so a value that does was taken outside the set. */
export function isBeyondOptimum({ certificate: { lower, upper }, sense, setting }: Outcome, value: number): boolean {
  const [end, sign] = sense === 'minimize' ? [lower, 1] : [upper, -1]
  return setting !== 'game' && end !== null && sign * (end - value) > OBSERVED_VALUE * (Math.abs(end) || 1)
}

const mayStray = ({ errors, observed }: Outcome): boolean =>
  [errors.projection].flat().some((size) => size > OBSERVED_VALUE * observed.largestNorm)

/** What must be said of a value of f at the run's own points, which unlike `solution` need not be feasible. */
function feasibilityOf(outcome: Outcome, value: number): string | undefined {
  if (isBeyondOptimum(outcome, value)) return 'outside the set'
  const { certificate, sense, setting } = outcome
  const [attained, sign] = sense === 'minimize' ? [certificate.upper, 1] : [certificate.lower, -1]
  const isAttained =
    setting === 'game' || (attained !== null && sign * (attained - value) <= OBSERVED_VALUE * Math.abs(attained))
  return mayStray(outcome) && !isAttained ? 'perhaps outside the set' : undefined
}

/** What the run did, in the one quantity that this bound limits. */
function attainedFor(outcome: Outcome, name: BoundName): string | undefined {
  const { observed, setting } = outcome
  const limits = limitedBy(name, setting)
  const measure = limits === 'value' ? 'mean' : limits
  const gap = gapOf(outcome, observed, measure)
  if (Number.isNaN(gap)) return undefined
  const isOverstated = measure === 'dualityGap' || isMeasuredFromCertificate(outcome)
  const size = isOverstated ? `at most ${formatBound(gap, 'up', 3)}` : formatNumber(gap, 3)
  const flag = feasibilityOf(outcome, observed[measure]!)
  return `the run has ${size}${flag ? `, ${flag}` : ''}`
}

/** The tightest deterministic bound, named for the quantity that it limits. */
function guaranteeFact(outcome: Outcome): Fact {
  const { bounds, constants, setting, sense } = outcome
  const name = strongestBound(bounds)
  if (!name) return { label: 'Guarantee', text: 'None', detail: 'No deterministic bound applies to this run' }
  const limits = limitedBy(name, setting)
  const quantity = limits === 'dualityGap' ? 'the averages’ duality gap' : limitedFormula(limits, sense)
  const condition = caveatOf(bounds[name]!, constants)
  return {
    label: `${condition ? 'Conditional bound' : 'Guarantee'} on ${quantity}`,
    text: `≤ ${formatBound(bounds[name]!.value, 'up', 3)}`,
    detail: [BOUNDS[name].label, attainedFor(outcome, name)].filter(Boolean).join('; '),
    condition,
  }
}

/** The certificate's width, which is how far the solution shown can be from the optimum. */
function gapFact(outcome: Outcome): Fact {
  const width = widthOf(outcome.certificate)
  if (Number.isNaN(width)) {
    const detail = outcome.solution ? 'The certificate has only one end' : 'No feasible point is known'
    return { label: 'Certified gap', text: 'unknown', detail }
  }
  const condition = certificateCondition(outcome)
  return {
    label: !isChecked(outcome) ? 'Estimated gap' : condition ? 'Conditional gap' : 'Certified gap',
    text: width > 0 ? `≤ ${formatBound(width, 'up', 3)}` : '0',
    detail: outcome.setting === 'game' ? 'Of the strategies shown' : 'Of the solution shown',
    condition,
  }
}

function intervalFact(outcome: Outcome): Fact {
  const { certificate, reference } = outcome
  const finder = reference && `${solverName(reference.solver)} finds ${formatExact(reference.value)}`
  return {
    label: `Interval for the ${optimumName(outcome)}`,
    text: formatInterval(certificate.lower, certificate.upper),
    detail: finder ?? (isSolve(outcome) ? 'Checked against the problem as stated' : 'From the run alone'),
    condition: certificateCondition(outcome),
  }
}

function describeMethod({ method }: Outcome): string {
  return `${solverName(method?.kind ?? 'subgradient')}${method?.restart ? ', with restarts' : ''}`
}

function effortFact(outcome: Outcome): Fact {
  const { iterations, seconds } = outcome
  const time = formatDuration(seconds)
  if (isSolve(outcome) && iterations === 0) return { label: 'Time', text: time, detail: 'With the check' }
  return { label: 'Iterations', text: formatCount(iterations), detail: `in ${time}` }
}

const formatOutputGap = ({ atMost }: OutputGap): string =>
  atMost === null ? 'unknown' : `≤ ${formatBound(atMost, 'up', 3)}`

/** The gap of the point that a device puts out, and whether the run met the accuracy that it was planned for. */
function outputFacts(outcome: Outcome): Fact[] {
  const { lastGap, goal, observed, setting } = outcome
  const [gap, condition] = [setting === 'game' ? 'duality gap' : 'gap', certificateCondition(outcome)]
  const facts: Fact[] = []
  if (lastGap) {
    const where = observed.last === undefined ? undefined : feasibilityOf(outcome, observed.last)
    const detail = `What a device would put out${where ? `; ${where}` : ''}`
    facts.push({ label: `Last point’s ${gap}`, text: formatOutputGap(lastGap), detail, condition })
  }
  if (goal) {
    const { accuracy, point, met } = goal
    const { atLeast, atMost } = goal.gap
    const subject = point === 'average' ? 'The average' : `The ${point} point`
    const detail =
      met === false && atMost !== null && atMost < 0
        ? `${subject} lies far outside the set`
        : `${subject}’s ${gap} is ${met === false ? `≥ ${formatBound(atLeast, 'down', 3)}` : formatOutputGap(goal.gap)}`
    const verdict = met === null ? 'not confirmed' : met ? 'met' : 'missed'
    facts.push({ label: 'Accuracy asked for', text: `${formatNumber(accuracy, 6)}: ${verdict}`, detail, condition })
  }
  return facts
}

/** The facts that head a result: the gap, the interval, the guarantee or a solve's method, the effort, and the output. */
export function headlineFacts(outcome: Outcome): Fact[] {
  const third = isSolve(outcome)
    ? { label: 'Method', text: describeMethod(outcome), detail: `Because ${outcome.method!.reason}` }
    : guaranteeFact(outcome)
  return [gapFact(outcome), intervalFact(outcome), third, effortFact(outcome), ...outputFacts(outcome)]
}

export const describeStep = ({ rule, alpha }: Outcome['step']): string =>
  alpha === undefined ? rule : /^(auto|theorem)$/.test(rule) ? `${formatNumber(alpha)} (${rule})` : formatNumber(alpha)

function describeRetraction({ kind, meanSweeps, missedTolerance }: Outcome['retraction']): string {
  const sweeps = meanSweeps === undefined ? '' : `, ${formatNumber(meanSweeps, 3)} passes a step`
  return `${kind}${sweeps}${missedTolerance ? `; ${countOf(missedTolerance, 'step')} missed the tolerance` : ''}`
}

function arithmeticFacts({ arithmetic }: Outcome): Fact[] {
  if (!arithmetic) return [{ label: 'Number format', text: 'float64' }]
  const { format, formats, rounding, overflows, saturations, stalledAt } = arithmetic
  const parts = [
    ...(formats ? FORMAT_PLACES.map((place) => `${place} ${formats[place]}`) : [format]),
    overflows && countOf(overflows, 'overflow'),
    saturations && countOf(saturations, 'saturation'),
  ]
  return [
    { label: 'Number format', text: parts.filter(Boolean).join(', ') },
    { label: 'Rounding', text: rounding ?? 'nearest' },
    ...(typeof stalledAt === 'number' ? [{ label: 'Stalled', text: `from step ${formatCount(stalledAt)} on` }] : []),
  ]
}

function valueFacts(outcome: Outcome): Fact[] {
  const { best, mean, atAverage, last } = outcome.observed
  const isGame = outcome.setting === 'game'
  const values = {
    'Best value': isGame ? undefined : best,
    'Mean value': mean,
    'Value at the average': atAverage,
    'Last value': last,
  }
  return Object.entries(values).flatMap(([label, value]) => {
    if (typeof value !== 'number' || Number.isNaN(value)) return []
    return [{ label, text: formatExact(value), detail: feasibilityOf(outcome, value) }]
  })
}

/** An error may fade or vary from step to step, and a result keeps the largest. */
const errorFacts = (outcome: Outcome): Fact[] =>
  ERROR_NAMES.map((name) => {
    const sizes = outcome.errors[name]
    const straying = name === 'projection' && mayStray(outcome) ? '; an iterate may lie this far outside the set' : ''
    const detail = [sizes].flat().some((size) => size > 0) ? `the largest in any step${straying}` : undefined
    return { label: ERROR_LABELS[name], text: formatPerPlayer(sizes), detail }
  })

/** How the run was made, and what it met. Of a solve only the set matters. */
export function methodFacts(outcome: Outcome): Fact[] {
  const sets = { label: outcome.sets.length > 1 ? 'Sets' : 'Set', text: outcome.sets.join('; ') }
  if (isSolve(outcome)) return [sets]
  const own = [
    { label: 'Method', text: describeMethod(outcome) },
    { label: 'Retraction', text: describeRetraction(outcome.retraction) },
    ...arithmeticFacts(outcome),
  ]
  return [
    ...valueFacts(outcome),
    sets,
    ...(outcome.audit ? [] : own),
    ...(outcome.oracle
      ? [
          {
            label: 'Oracle',
            text: outcome.oracle.command ?? 'a function',
            detail: countOf(outcome.oracle.calls, 'call'),
          },
        ]
      : []),
    { label: 'Step', text: describeStep(outcome.step) },
    ...errorFacts(outcome),
  ]
}
