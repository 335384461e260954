import { strongestBound } from '@shared/evidence/standing'
import type { Bounds } from '@shared/experiment/bounds'
import type { AuditFindings, RunResult } from '@shared/experiment/result'
import type { ProblemSpec } from '@shared/experiment/schema'
import { isCertain } from '@shared/guarantees/table'
import { boundsIn, leadingSharpBound, leadingTheorem } from '@shared/report/figures/bound-series'
import {
  columnsOf,
  CONSTRAINT_COLUMNS,
  constraintTables,
  describeBinding,
  describeMultipliers,
  formatCell,
  leadingRows,
} from '@shared/report/figures/constraint-rows'
import { headlineFacts, isSolve, methodFacts, type Fact } from '@shared/report/figures/facts'
import {
  coefficientsTitle,
  describeClassification,
  describeFractions,
  firstRows,
  formatEntry,
  solutionEntries,
} from '@shared/report/figures/solution'
import { boundsOfOracle } from '@shared/report/oracle-bounds'
import { describePrimal, primalRows } from '@shared/report/primal'
import { countOf, formatCount, formatNumber } from '@shared/base/text'
import type { StoredResult } from '../../library/runs'
import { boundsBlock, constantsBlock } from './bounds'
import { alarm, bold, caution, dim, paragraph, section, table, type Block, type Text } from './output'

const MOST_ENTRIES = 30
const UNJUDGED = 'This is only the latest point. It was not checked, so nothing says how near it is to an optimum.'

const factRow = ({ label, text, detail, condition }: Fact): Text[] => [
  label,
  [text, condition && ` ${condition}`, detail && `  (${detail})`].filter(Boolean).join(''),
]

/** Digits line up under a minus sign. */
const signed = (text: string): string => (text.startsWith('−') ? text : ` ${text}`)

const restLine = (rest: number, where: string): Block =>
  rest > 0 ? paragraph(dim(`and ${formatCount(rest)} more, which ${where}`), 2) : []

function entriesBlock(title: string, result: RunResult, problem: ProblemSpec): Block {
  const rows = solutionEntries(result, problem)
  const shown = firstRows(rows, MOST_ENTRIES, result)
  const lines = table(shown.map((entry) => [entry.name, signed(formatEntry(entry, result)), entry.fraction ?? '']))
  return section(title, lines, restLine(rows.length - shown.length, '--json prints'))
}

/** Labels may repeat from one variable to the next, so those of a game or with labels get a heading each. */
function solutionBlock(result: RunResult, problem: ProblemSpec): Block {
  if (result.coefficients) return entriesBlock(coefficientsTitle(problem), result, problem)
  const variables = Object.entries(result.solution ?? {})
  const isGame = result.setting === 'game'
  if (!isGame && (variables.length === 1 || !problem.labels)) return entriesBlock('Solution', result, problem)
  return variables.map(([name, values]) => {
    const title = !isGame
      ? 'Solution'
      : problem.maximizeOver?.includes(name)
        ? "Maximiser's strategy"
        : "Minimiser's strategy"
    return entriesBlock(`${title}: ${name}`, { ...result, solution: { [name]: values } }, problem)
  })
}

/** Most entries of a subproblem's solution are 0, so only the others are listed. */
function primalBlock(result: RunResult): Block {
  const all = primalRows(result)
  const rows = all.filter(({ value }) => value !== 0)
  const shown = rows.slice(0, MOST_ENTRIES)
  const zeros = rows.length < all.length ? ' Entries that round to 0 are left out.' : ''
  return section(
    'Primal solution',
    table(shown.map(({ name, value }) => [name, signed(formatNumber(value, 4))])),
    restLine(rows.length - shown.length, 'export --primal writes'),
    paragraph(dim(describePrimal(result) + zeros), 2),
  )
}

function remarksOn(result: RunResult): Block {
  const isUnjudged = result.solution && result.method && !result.quality
  const note = isUnjudged ? UNJUDGED : result.quality?.note
  const remarks = [describeFractions(result), describeClassification(result), note && caution(note)]
  return remarks.map((remark) => remark && ['', paragraph(remark, 2)])
}

function constraintsBlock(result: RunResult, problem: ProblemSpec): Block {
  const sections = constraintTables(result, problem).map(({ title, rows }) => {
    const columns = columnsOf(rows)
    const lines = leadingRows(rows, MOST_ENTRIES).map((row) => [
      row.name,
      ...columns.map((column) => signed(formatCell(row, column, result))),
      row.binds ? 'binding' : '',
    ])
    const head = ['', ...columns.map((column) => dim(signed(CONSTRAINT_COLUMNS[column]))), '']
    return section(
      `${title}: ${describeBinding(rows)}`,
      table([head, ...lines], { wraps: false }),
      restLine(rows.length - lines.length, '`subgrad export ID FILE.csv --constraints` writes'),
    )
  })
  return sections.length > 0 ? [sections, '', paragraph(dim(describeMultipliers(result)), 2)] : []
}

/** The summary has given the interval, so of that fact only the reference is shown. */
function headlineBlock(result: RunResult): Block {
  const [gap, interval, ...others] = headlineFacts(result)
  const context = [
    ['Setting', result.setting],
    ['Reference', result.reference ? interval.detail! : 'none'],
  ]
  return ['', table([...[gap, ...others].map(factRow), ...(isSolve(result) ? [] : context)])]
}

function auditBlock({ worstSubgradient, worstProjection, kinks }: AuditFindings): Block {
  const rowOf = (symbol: string, step: { t: number; line: number; error: number; atKink?: boolean }): Text[] => [
    `${symbol} = ${formatNumber(step.error)}`,
    `at t = ${formatCount(step.t)}, line ${formatCount(step.line)}${step.atKink ? ', a sign flip at a kink' : ''}`,
  ]
  return section(
    'Worst steps',
    table([
      ...worstSubgradient.filter(({ atKink }) => !atKink).map((step) => rowOf('δ_f', step)),
      ...worstProjection.map((step) => rowOf('δ_C', step)),
      ...worstSubgradient.filter(({ atKink }) => atKink).map((step) => rowOf('δ_f', step)),
    ]),
    kinks > 0 && paragraph(`A sign flip at a kink is no fault of the solver. The log has ${formatCount(kinks)}.`, 2),
  )
}

/** The talk's theorem for the setting and the tightest deterministic bound, with a probable one if that is tighter still. */
function leadingBounds(result: RunResult): Bounds {
  const { bounds } = result
  const tightest = strongestBound(bounds)
  const limit = tightest ? bounds[tightest]!.value! : Infinity
  const probable = boundsIn(result).filter(
    (name) => !isCertain(name) && bounds[name]!.applies && bounds[name]!.value! < limit,
  )
  // Where none applies, the sharp bound's remedies are the ones worth reading.
  const names = [leadingTheorem(result), tightest ?? leadingSharpBound(result), ...probable]
  return Object.fromEntries(names.flatMap((name) => (name ? [[name, bounds[name]]] : [])))
}

/** Without `isWhole`: the leading bounds, and of the constants only those that are taken on trust. */
function studyBlock(result: RunResult, problem: ProblemSpec, isWhole: boolean): Block {
  const { bounds, note } = result.oracle ? boundsOfOracle(result) : { ...result, note: undefined }
  const shown = isWhole ? bounds : leadingBounds({ ...result, bounds })
  const constants = Object.entries(result.constants).filter(([, { source }]) => isWhole || source !== 'derived')
  const others = Object.keys(bounds).length - Object.keys(shown).length
  const rest = [
    others > 0 && countOf(others, 'more bound'),
    constants.length < Object.keys(result.constants).length && 'the derived constants',
    !isWhole && result.constraints?.length && 'the constraints',
  ].filter(Boolean)
  return [
    isWhole && constraintsBlock(result, problem),
    result.audit && auditBlock(result.audit),
    section(result.audit ? 'The log' : 'The run', table(methodFacts(result).map(factRow))),
    section('Bounds', boundsBlock(shown, result, 'failed'), note && paragraph(note, 2)),
    section('Constants', constantsBlock({ ...result, constants: Object.fromEntries(constants) })),
    rest.length > 0 && ['', paragraph(dim(`--all adds ${rest.join(', ').replace(/, (?=[^,]*$)/, ' and ')}.`))],
  ]
}

/** A run, a solve or an audit for people: the answer first, then what it rests on. */
export function resultBlock(
  result: StoredResult,
  problem: ProblemSpec,
  { all = false }: { all?: boolean } = {},
): Block {
  const { name, status, message } = result
  const tone = status === 'failed' ? alarm : status === 'finished' ? String : caution
  const ending = status === 'finished' ? message : `Status: ${status}. ${message ?? ''}`
  const heading = [paragraph(bold(name)), ending && paragraph(tone(ending))]
  if (!('observed' in result)) return heading
  return [
    heading,
    result.faults.map((fault) => paragraph(alarm(`FAULT IN SUBGRAD: ${fault}`))),
    '',
    paragraph(result.summary),
    result.coefficients && paragraph(dim('Values and gaps are those of the objective on the standardised data.')),
    headlineBlock(result),
    solutionBlock(result, problem),
    remarksOn(result),
    result.primal && primalBlock(result),
    isSolve(result) ? constraintsBlock(result, problem) : studyBlock(result, problem, all),
  ]
}
