import type { Plan } from '@shared/experiment/reports'
import type { Constants, ErrorSizes, Outcome } from '@shared/experiment/result'
import { describeTime } from '@shared/report/advice'
import { formatPerPlayer } from '@shared/report/figures/facts'
import { ERROR_LABELS, ERROR_NAMES } from '@shared/report/figures/labels'
import { caveatOf } from '@shared/evidence/standing'
import type { Theorem } from '@shared/guarantees/theorem'
import { ERROR_RANGE } from '@shared/numeric/tolerances/guarantees'
import { formatBound, formatCount, formatNumber } from '@shared/base/text'
import { claimOf } from './bounds'
import { caution, table, type Block, type Text } from './output'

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
    ['Iterations', iterations !== null && formatCount(iterations) + (seconds ? `, ${describeTime(seconds)}` : '')],
    [plan.applies === false ? 'Estimate' : 'Bound', value !== null && claimOf(theorem, value, sense)],
    ['Holds only', caveat && caution(caveat)],
    ['Errors allowed', toleranceText(plan)],
    ['In the way', obstacle && caution(obstacle)],
  ]
  return table(rows.filter((row): row is [string, Text] => Boolean(row[1])))
}
