import { TERM_NAMES, type Bound, type BoundName, type Bounds, type Hypothesis } from '@shared/experiment/bounds'
import type { Constants, Outcome, Setting } from '@shared/experiment/result'
import { caveatOf, standingOf, theoremOf } from '@shared/evidence/standing'
import type { Theorem } from '@shared/guarantees/theorem'
import { limitedFormula } from '@shared/guarantees/words'
import { constantMeaning, LISTED_CONSTANTS } from '@shared/report/constant-labels'
import { formatBound, formatNumber } from '@shared/base/text'
import { alarm, caution, dim, good, paragraph, table, type Block, type Text } from './output'

export const claimOf = (theorem: Theorem, value: number | null, sense?: Outcome['sense']): string =>
  `${limitedFormula(theorem.limits, sense)} ≤ ${formatBound(value, 'up')}`

export function termsLine({ terms }: Bound, indent: number): Block {
  const parts = terms
    ? TERM_NAMES.filter((name) => terms[name] !== 0).map((name) => `${name} ${formatNumber(terms[name], 3)}`)
    : []
  return parts.length > 0 ? paragraph(dim(`= ${parts.join(' + ')}`), indent) : []
}

/** The conclusions that a theorem has besides its value. */
export const furtherClaims = ({ saddle, radius, distance }: Bound): string[] => [
  ...(saddle === undefined ? [] : [`either player's gain by deviating ≤ ${formatBound(saddle, 'up')}`]),
  ...(radius === undefined ? [] : [`‖x_t‖ ≤ ${formatBound(radius, 'up')}`]),
  ...(distance === undefined ? [] : [`‖x_T − x*‖ ≤ ${formatBound(distance, 'up')}`]),
]

export function hypothesisLines(hypotheses: Hypothesis[], indent: number): Block {
  const rows = hypotheses.flatMap(({ statement, holds, detail, remedy }): Text[][] => [
    [holds ? good('✓') : alarm('✗'), `${statement}  (${detail})`],
    ...(holds || !remedy ? [] : [['', caution(remedy)]]),
  ])
  return table(rows, { indent })
}

export interface BoundsContext {
  setting: Setting
  sense: Outcome['sense']
  constants: Constants
  estimated?: boolean
}

function verdictOf(theorem: Theorem, bound: Bound, { constants, estimated, sense }: BoundsContext): Text {
  const { kind, label } = standingOf(bound, constants, estimated)
  const claims = [claimOf(theorem, bound.value, sense), ...furtherClaims(bound)].join('; ')
  if (kind === 'proved') return good(`${theorem.title} guarantees ${claims}`)
  if (kind === 'conditional' || kind === 'probable')
    return caution(`${theorem.title} gives ${claims}, ${caveatOf(bound, constants)}`)
  if (kind === 'estimated')
    return caution(`${theorem.title}: ${label.toLowerCase()} ${formatNumber(bound.value)}, which is no guarantee`)
  return `${theorem.title} does not apply`
}

/** Each bound with its verdict, and the hypotheses that fail or else all of them. */
export function boundsBlock(bounds: Bounds, context: BoundsContext, hypotheses: 'all' | 'failed'): Block {
  return (Object.entries(bounds) as [BoundName, Bound][]).map(([name, bound], index) => [
    hypotheses === 'all' && index > 0 && '',
    paragraph(verdictOf(theoremOf(name, context.setting === 'game'), bound, context), 2),
    bound.applies && termsLine(bound, 4),
    hypothesisLines(
      bound.hypotheses.filter(({ holds }) => hypotheses === 'all' || !holds),
      4,
    ),
  ])
}

const SOURCES = {
  derived: 'Derived',
  asserted: 'Asserted by you, not proved',
  reference: 'From the reference solution',
}

/** Each constant with its meaning, under where it comes from. */
export function constantsBlock({ constants, setting }: Pick<BoundsContext, 'constants' | 'setting'>): Block {
  const rows = Object.entries(SOURCES).flatMap(([source, label]): Text[][] =>
    LISTED_CONSTANTS.filter((name) => constants[name]?.source === source).map((name, k) => [
      k > 0 ? '' : source === 'derived' ? label : caution(label),
      `${name}=${formatBound(constants[name]!.value, 'up')}`,
      dim(constantMeaning(name, setting)),
    ]),
  )
  return table(rows)
}
