import { group, least } from 'd3-array'
import { countOf, formatBound, formatCount, formatNumber } from '../base/text'
import { caveatOf, conditionOfBound, limitedBy, type Standing } from '../evidence/standing'
import { BOUND_NAMES } from '../experiment/bounds'
import type { Advice, Alternative, PlanReport } from '../experiment/reports'
import { isRunnable } from '../guarantees/planner'
import { isCertain } from '../guarantees/table'
import { describeProbability } from '../guarantees/words'
import { METHODS } from '../methods/table'
import { describeRun, POINTS } from '../tasks/planning/advice'
import { formatDuration } from './figures/duration'
import { BOUNDS } from './figures/labels'

export const BASES = ['proved', 'tried'] as const
export type Basis = (typeof BASES)[number]
export type Answers = Record<Basis, Advice | null>

/** What the two kinds of answer are worth, and for which data. */
export function describeWorth({ parameters }: PlanReport): string {
  const tried = 'A tried answer was run and checked, and stayed within the accuracy for as many steps again.'
  if (!parameters)
    return `A proved answer holds for any errors of that size. ${tried} Both hold for this data alone: if some of it changes from call to call, give it a range in problem.parameters.`
  const names = new Intl.ListFormat('en-GB').format(parameters)
  return `A proved answer holds for every value in the range of ${names}, and for any errors of that size. ${tried} It rests on a sample of the range, so another value may do worse.`
}

export type AdviceStanding = Standing | { kind: 'tried'; label: string }

/** What an answer is worth. Only one that takes nothing on trust and leaves nothing to chance is "Proved". */
export function standingOfAdvice({ basis, risk, conditional }: Advice): AdviceStanding {
  const also = conditional ? ', conditional' : ''
  if (basis === 'estimated') return { kind: 'estimated', label: 'Estimate' }
  if (basis === 'tried') return { kind: 'tried', label: `Tried${also}` }
  if (risk !== undefined) return { kind: 'probable', label: `With ${describeProbability(risk)}${also}` }
  return conditional ? { kind: 'conditional', label: 'Conditional' } : { kind: 'proved', label: 'Proved' }
}

/** Which point gets there, and how near. */
export function describeOutcome(
  { point, gap, moved, basis, samples }: Advice,
  { setting, startDistance, parameters }: PlanReport,
): string {
  const [size, verb] = [formatBound(gap, 'up', 3), { proved: 'is', tried: 'was', estimated: 'should be' }[basis]]
  // A bound limits best − f* only from above, and an infeasible start can lie far below f*.
  if (point === 'best' && basis !== 'tried' && startDistance)
    return `The best value ${verb} at most ${size} worse than the optimum, but it may be that of the start, which lies ${formatNumber(startDistance, 2)} outside the set.`
  const onto = moved ? `, moved by ${formatNumber(moved, 2)} onto the set,` : ''
  const subject = (point === 'average' ? 'average' : `${point} point`) + onto
  const scope = samples
    ? ' for the worst of them'
    : parameters && basis === 'proved'
      ? ' for every value in the range'
      : ''
  return setting === 'game'
    ? `The duality gap at the ${subject} ${verb} at most ${size}${scope}.`
    : `The ${subject} ${verb} within ${size} of the optimum${scope}.`
}

/** So many entries of a worst value are shown. */
const MOST_SHOWN = 8

/** "state = (2, −2, 0.5)", for each parameter. */
export function describeWorst(worst: NonNullable<Advice['worst']>): string {
  const values = Object.entries(worst).map(([name, value]) => {
    const entries = [value].flat(2).map((entry) => formatNumber(entry, 6))
    const shown = entries.length > MOST_SHOWN ? [...entries.slice(0, MOST_SHOWN), '…'] : entries
    return `${name} = ${entries.length > 1 ? `(${shown.join(', ')})` : entries[0]}`
  })
  return values.join(' and ')
}

/** The shortest run that a deterministic bound promises with the experiment's own errors. A mean payoff is no point to advise. */
function plannedRun({ plans, setting, constants }: PlanReport): Advice | null {
  const runs = BOUND_NAMES.flatMap((bound): Advice[] => {
    const [plan, point] = [plans[bound], POINTS[limitedBy(bound, setting)]]
    if (!plan?.changes || !point || !isRunnable(plan) || (plan.applies === false && !plan.estimated)) return []
    const { alpha, iterations, value, changes, risk, estimated } = plan
    const caveat = estimated ? 'with the errors of a pilot run' : caveatOf(plan, constants)
    const text = describeRun(alpha!, iterations!) + (caveat ? `, ${caveat}` : '')
    const conditional = Boolean(conditionOfBound(plan, constants))
    const basis = estimated ? 'estimated' : 'proved'
    return [
      { basis, count: null, changes, text, iterations: iterations!, point, gap: value!, bound, risk, conditional },
    ]
  })
  const proved = runs.filter(({ basis }) => basis === 'proved')
  const best = [proved.filter(({ risk }) => risk === undefined), proved, runs].find(({ length }) => length > 0)
  return least(best ?? [], ({ iterations }) => iterations) ?? null
}

/** What stops the deterministic bound that comes nearest. Of equals the last has the fewest hypotheses. */
function whatIsInTheWay({ plans, estimated }: PlanReport): string {
  const names = BOUND_NAMES.filter((name) => isCertain(name) && plans[name]?.obstacle).reverse()
  const nearest =
    least(names, (name) => plans[name]!.iterations ?? NaN) ?? least(names, (name) => plans[name]!.floor ?? Infinity)
  if (!nearest) return ''
  return ` ${BOUNDS[nearest].label}${estimated ? ", with a pilot run's errors" : ''}: ${plans[nearest]!.obstacle}`
}

/** What the plan leads with: the user's method under the user's errors, and why an answer is missing. */
export function ownRuns(report: PlanReport): Answers & { obstacle?: string } {
  const proved = plannedRun(report)
  const obstacle = !proved
    ? `No run can be promised this accuracy.${whatIsInTheWay(report)}`
    : proved.risk === undefined
      ? undefined
      : `No run can be promised this accuracy for certain.${whatIsInTheWay(report)}`
  return { proved, tried: report.tried ?? null, obstacle }
}

/** One method or way of rounding: its shortest runs, and its narrowest formats. */
export interface Comparison {
  title: string
  isOwn: boolean
  runs: Answers
  formats: Answers
}

/** The user's own choice and then each alternative; nothing if there is none. */
export function comparisons(report: PlanReport): Comparison[] {
  const { alternatives = [], bits, method } = report
  if (!bits || alternatives.length === 0) return []
  const pick = (answers: Alternative[]): Answers => {
    const [proved = null, tried = null] = BASES.map((basis) => answers.find((each) => each.basis === basis))
    return { proved, tried }
  }
  const others = [...group(alternatives, ({ title }) => title)].map(([title, answers]) => ({
    title,
    isOwn: false,
    runs: pick(answers.filter(({ count }) => count === null)),
    formats: pick(answers.filter(({ count }) => count !== null)),
  }))
  return [{ title: `${METHODS[method].title}, as given`, isOwn: true, runs: ownRuns(report), formats: bits }, ...others]
}

/** A comparison's entry with the point that gets there, and without its standing. */
export const briefly = ({ count, iterations, point }: Advice): string =>
  `${count === null ? formatCount(iterations) : `${count} bits, ${countOf(iterations, 'step')}`} (${point})`

/** What must be said of an entry under the heading "Proved" or "Tried". Empty if nothing. */
export function caveatOfAdvice(advice: Advice): string {
  const { kind, label } = standingOfAdvice(advice)
  const isPlain = kind === 'proved' || (kind === 'tried' && !advice.conditional)
  return [!isPlain && label, advice.seeds && `On each of ${advice.seeds} seeds`].filter(Boolean).join('. ')
}

/** Bits against iterations: each width at which a proved or a tried run gets shorter. */
export function tradeOffRows({ bits }: PlanReport): Advice[] {
  return bits ? [...bits.tradeOff.tried, ...bits.tradeOff.proved].sort((a, b) => a.count! - b.count!) : []
}

export const describeTime = (seconds: number): string =>
  formatDuration(seconds).replace(/^(< )?/, (less) => (less ? 'under ' : 'about '))
