import type { Plan, PlanReport } from '@shared/experiment/reports'
import type { BoundName } from '@shared/experiment/bounds'
import type { Constants, ErrorSizes, Outcome } from '@shared/experiment/result'
import { formatDuration } from '@shared/report/figures/duration'
import { formatPerPlayer } from '@shared/report/figures/facts'
import { ERROR_LABELS, ERROR_NAMES } from '@shared/report/figures/labels'
import { caveatOf, theoremOf } from '@shared/evidence/standing'
import type { Theorem } from '@shared/guarantees/theorem'
import { ERROR_RANGE } from '@shared/numeric/tolerances/guarantees'
import { formatBound, formatCount, formatNumber } from '@shared/base/text'
import { claimOf, constantsBlock } from './bounds'
import { caution, paragraph, section, table, type Block, type Text } from './output'

export const errorRows = (errors: ErrorSizes): Text[][] =>
  ERROR_NAMES.map((name) => [ERROR_LABELS[name], formatPerPlayer(errors[name])])

function stepText({ alpha, iterations }: Plan): string | false {
  if (alpha === null) return false
  if (iterations !== null) return formatNumber(alpha, 6)
  return alpha === 0 ? 'ever shorter, as the run gets longer' : `${formatNumber(alpha, 6)} for long runs`
}

function toleranceText({ tolerances }: Plan): string | undefined {
  const symbols = { subgradient: 'δ_f', projection: 'δ_C', inexactness: 'Δ' }
  const allowed = ERROR_NAMES.filter((name) => tolerances && tolerances[name] !== null)
  const limits = allowed.map((name) => {
    const most = tolerances![name]
    if (most! > ERROR_RANGE[1] / 2) return `${symbols[name]} of any size`
    return `${symbols[name]} ${most === 0 ? '=' : '≤'} ${formatBound(most, 'down', 3)}`
  })
  return limits.length > 0 ? `${limits.join(', or ')} (each with the others as they are)` : undefined
}

/** What a plan for an experiment is read with. Bare constants have neither. */
interface PlanContext {
  constants?: Constants
  sense?: Outcome['sense']
}

export function planBlock(theorem: Theorem, plan: Plan, { constants = {}, sense }: PlanContext = {}): Block {
  const caveat = plan.floor !== null && caveatOf(plan, constants)
  const { floor, iterations, value, seconds, obstacle } = plan
  const rows: [string, Text | false | undefined][] = [
    ['Floor', floor !== null && `${formatBound(floor, 'down')}, which no run length beats`],
    ['Step', stepText(plan)],
    [
      'Iterations',
      iterations !== null && formatCount(iterations) + (seconds ? `, about ${formatDuration(seconds)}` : ''),
    ],
    [plan.applies === false ? 'Estimate' : 'Bound', value !== null && claimOf(theorem, value, sense)],
    ['Holds only', caveat && caution(caveat)],
    ['Errors allowed', toleranceText(plan)],
    ['In the way', obstacle && caution(obstacle)],
  ]
  return table(rows.filter((row): row is [string, Text] => Boolean(row[1])))
}

function adviceBlock(title: string, advice: PlanReport['bits' | 'sweeps']): Block {
  if (!advice) return []
  const answers = Object.entries({
    Proved: advice.proved,
    ['tried' in advice ? 'Tried' : 'Estimated']: advice.estimated,
  })
  const blocks = answers.map(([label, answer]): Block => {
    if (!answer) return []
    const flags = Object.entries(answer.changes).map(([field, value]) => {
      const change = `${field}=${typeof value === 'string' ? value : JSON.stringify(value ?? null)}`
      return /^[\w.=+-]+$/.test(change) ? `--set ${change}` : `--set "${change}"`
    })
    // People paste the flags, so they stay on one line.
    return [paragraph(`${label}: ${answer.text}`, 2), table([[flags.join(' ')]], { indent: 4, wraps: false })]
  })
  return section(title, blocks, paragraph(advice.note, 2))
}

export function planReportBlock(report: PlanReport): Block {
  const { setting, errors, estimated, accuracy, recommended, constants } = report
  const plans = (Object.entries(report.plans) as [BoundName, Plan][]).map(([name, plan]) => {
    const theorem = theoremOf(name, setting === 'game')
    return section(theorem.title + (name === recommended ? ' (recommended)' : ''), planBlock(theorem, plan, report))
  })
  return [
    table([
      ['Setting', setting],
      ...(accuracy ? [['Wanted accuracy', formatNumber(accuracy)]] : []),
      ...errorRows(errors),
    ]),
    estimated &&
      paragraph(caution('The errors come from a pilot run, so these plans are estimates and no guarantees.'), 2),
    plans,
    adviceBlock('How many bits', report.bits),
    adviceBlock('How many sweeps', report.sweeps),
    section('Constants', constantsBlock(constants)),
  ]
}
