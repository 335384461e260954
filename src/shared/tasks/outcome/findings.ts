import { flagHint } from '../../base/hints'
import { countOf, formatCount, formatNumber } from '../../base/text'
import type { Study } from '../../evidence/study'
import type { ArithmeticFindings, Outcome, Status } from '../../experiment/result'
import { FORMAT_PLACES } from '../../experiment/schema'
import { formatsInUse } from '../../inexact/formats'
import { stalledAt } from '../../inexact/stall'
import { TargetRule, type StepRule } from '../../methods/step-rules'
import type { Problem } from '../../problem/problem'
import type { Execution } from '../execution'

const MOST_NAMED = 8
const REMEDIES =
  `Take a longer step where that is still stable, round at random${flagHint('set', 'errors.rounding=stochastic')}, or keep a wider iterate` +
  `${flagHint('set', 'errors.formats.iterate=float64')}. If the subgradient itself rounds to 0, widen its format.`

function entryName({ variables }: Problem, player: number, entry: number): string {
  const { name, size, column } = variables.findLast((each) => each.player === player && each.column <= entry)!
  return size > 1 ? `${name}[${entry - column + 1}]` : name
}

/** Under stochastic rounding a point that stands still is only waiting for its luck. */
function stallOf(
  { problem, experiment }: Study,
  { errors, tally }: Execution,
): Pick<ArithmeticFindings, 'stalledAt' | 'stuck'> {
  const watches = errors.updates.flatMap(({ stall }) => stall ?? [])
  if (watches.length === 0 || experiment.errors?.rounding === 'stochastic') return { stalledAt: null }
  const step = stalledAt(watches, tally.count)
  const stuck = step === null ? watches.flatMap((watch, k) => watch.stuckEntries().map((entry) => [k, entry])) : []
  const names = stuck.slice(0, MOST_NAMED).map(([k, entry]) => entryName(problem, k, entry))
  return { stalledAt: step, ...(stuck.length > 0 && { stuck: { count: stuck.length, names } }) }
}

function arithmeticOf(study: Study, execution: Execution): ArithmeticFindings | undefined {
  const { formats } = execution.errors
  const used = formatsInUse(formats)
  if (used.length === 0) return undefined
  const nameAt = (place: keyof typeof formats): string => formats[place]?.name ?? 'float64'
  const isUniform =
    !formats.data && nameAt('iterate') === nameAt('argument') && nameAt('argument') === nameAt('subgradient')
  const heldIn = (kind: string): number =>
    used.reduce(
      (sum, format) =>
        sum + (format.kind !== kind ? 0 : format === formats.data ? study.rounded!.outOfRange : format.outOfRange),
      0,
    )
  const { rounding, arithmetic } = study.experiment.errors!
  return {
    format: isUniform ? nameAt('iterate') : (arithmetic?.replaceAll(' ', '') ?? 'float64'),
    ...(rounding && { rounding }),
    ...(!isUniform && {
      formats: Object.fromEntries(
        FORMAT_PLACES.map((place) => [place, nameAt(place)]),
      ) as ArithmeticFindings['formats'],
    }),
    overflows: heldIn('float'),
    saturations: heldIn('fixed'),
    ...stallOf(study, execution),
  }
}

function warningsOn(
  { format, formats, overflows, saturations, stalledAt: step, stuck }: ArithmeticFindings,
  isOver: boolean,
): string[] {
  const held = overflows + saturations
  const warnings =
    held > 0
      ? [
          `${formats ? 'A format' : format} was too narrow for ${countOf(held, 'value')}; each was held at the end of its range.`,
        ]
      : []
  if (isOver && typeof step === 'number')
    warnings.push(`The run stalled: from step ${formatCount(step)} on, rounding swallowed every move. ${REMEDIES}`)
  if (isOver && stuck) {
    const names = `${stuck.names.join(', ')}${stuck.count > stuck.names.length ? ', …' : ''}`
    warnings.push(
      `${countOf(stuck.count, 'entry', 'entries')} stuck (${names}): rounding swallowed every move there through the run's second half. ${REMEDIES}`,
    )
  }
  return warnings
}

/** What the passes, the number formats and the step rule met. */
export function findingsOf(
  study: Study,
  execution: Execution,
  rule: StepRule,
  status: Status,
): Pick<Outcome, 'retraction' | 'arithmetic' | 'warnings'> {
  const { retractions, tally } = execution
  const cutOff = retractions.filter(({ exact }) => !exact)
  const sum = (key: 'sweeps' | 'missedTolerance'): number => cutOff.reduce((total, each) => total + each[key], 0)
  const missedTolerance = sum('missedTolerance')
  const arithmetic = arithmeticOf(study, execution)
  const warnings = arithmetic ? warningsOn(arithmetic, status !== 'running') : []
  if (missedTolerance > 0)
    warnings.unshift(
      `The passes missed their tolerance ${countOf(missedTolerance, 'time')}. The bounds use the δ_C that was measured.`,
    )
  if (rule instanceof TargetRule && rule.passedAt !== undefined)
    warnings.push(
      `The run passed method.target at step ${formatCount(rule.passedAt)}, so the target moved on. ` +
        `It ended at ${formatNumber(study.problem.sign * rule.target, 7)}.`,
    )
  return {
    retraction: {
      kind: (cutOff[0] ?? retractions[0]).kind,
      ...(cutOff.length > 0 && {
        meanSweeps: sum('sweeps') / Math.max(1, tally.count * cutOff.length),
        missedTolerance,
      }),
    },
    ...(arithmetic && { arithmetic }),
    warnings,
  }
}
