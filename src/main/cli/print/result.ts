import type { AuditFindings, RunResult } from '@shared/experiment/result'
import type { ProblemSpec } from '@shared/experiment/schema'
import { headlineFacts, methodFacts, solutionRows, type Fact } from '@shared/report/figures/facts'
import { countOf, formatCount, formatNumber } from '@shared/base/text'
import type { StoredResult } from '../../library/runs'
import { boundsBlock, constantsBlock } from './bounds'
import { alarm, bold, caution, dim, paragraph, section, table, type Block, type Text } from './output'

const MOST_ENTRIES = 30

const factRow = ({ label, text, detail, condition }: Fact): Text[] => [
  label,
  [text, condition && ` ${condition}`, detail && `  (${detail})`].filter(Boolean).join(''),
]

function entriesBlock(title: string, rows: { name: string; value: number }[]): Block {
  const rest = rows.length - MOST_ENTRIES
  return section(
    title,
    table(
      rows.slice(0, MOST_ENTRIES).map(({ name, value }) => [name, (value < 0 ? '' : ' ') + formatNumber(value, 7)]),
    ),
    rest > 0 && paragraph(dim(`and ${formatCount(rest)} more, which --json prints`), 2),
  )
}

/** Labels may repeat from one variable to the next, so those of a game or with labels get a heading each. */
function solutionBlock(result: RunResult, problem: ProblemSpec): Block {
  if (result.coefficients) return entriesBlock('Coefficients, in the original units', result.coefficients)
  const variables = Object.entries(result.solution ?? {})
  const isGame = result.setting === 'game'
  if (!isGame && (variables.length === 1 || !problem.labels))
    return entriesBlock('Solution', solutionRows(result, problem))
  return variables.map(([name, values]) => {
    const title = !isGame
      ? 'Solution'
      : problem.maximizeOver?.includes(name)
        ? "Maximiser's strategy"
        : "Minimiser's strategy"
    return entriesBlock(`${title}: ${name}`, solutionRows({ ...result, solution: { [name]: values } }, problem))
  })
}

/** The summary has given the interval, so of that fact only the rest is shown. */
function headlineBlock(result: RunResult): Block {
  const [interval, ...others] = headlineFacts(result)
  return [
    interval.condition && paragraph(caution(`That interval is proved only ${interval.condition}.`)),
    '',
    table([
      ['Setting', result.setting],
      ['Reference', result.reference ? interval.detail! : 'none'],
      ...others.map(factRow),
    ]),
  ]
}

function auditBlock({ worstSubgradient, worstProjection, kinks }: AuditFindings): Block {
  const rowOf = (symbol: string, step: { t: number; line: number; error: number; atKink?: boolean }): Text[] => [
    `${symbol} = ${formatNumber(step.error)}`,
    `at t = ${formatCount(step.t)}, line ${formatCount(step.line)}${step.atKink ? ', at a kink' : ''}`,
  ]
  return section(
    'Worst steps',
    table([
      ...worstSubgradient.map((step) => rowOf('δ_f', step)),
      ...worstProjection.map((step) => rowOf('δ_C', step)),
    ]),
    kinks > 0 &&
      paragraph(
        `At a kink the measured δ_f may be an overestimate, and the log has ${countOf(kinks, 'such step')}.`,
        2,
      ),
  )
}

/** A run or an audit for people: the answer first, then what it rests on. */
export function resultBlock(result: StoredResult, problem: ProblemSpec): Block {
  const { name, status, message } = result
  const tone = status === 'failed' ? alarm : status === 'finished' ? String : caution
  const heading = [
    paragraph(bold(name)),
    (status !== 'finished' || message) && paragraph(tone(`Status: ${status}. ${message ?? ''}`)),
  ]
  if (!('observed' in result)) return heading
  return [
    heading,
    result.faults.map((fault) => paragraph(alarm(`FAULT IN SUBGRAD: ${fault}`))),
    '',
    paragraph(result.summary),
    headlineBlock(result),
    solutionBlock(result, problem),
    result.audit && auditBlock(result.audit),
    section(result.audit ? 'The log' : 'The run', table(methodFacts(result).map(factRow))),
    section('Bounds', boundsBlock(result.bounds, result, 'failed')),
    section('Constants', constantsBlock(result.constants)),
  ]
}
