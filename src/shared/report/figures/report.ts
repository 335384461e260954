import type { RunDetail } from '../../api/contract'
import type { BoundName, Hypothesis } from '../../experiment/bounds'
import type { RunResult } from '../../experiment/result'
import type { ConstantName, ProblemSpec } from '../../experiment/schema'
import { formatBound, formatCount } from '../../base/text'
import { constantMeaning } from '../constant-labels'
import { boundsIn } from './bound-series'
import { withoutHints } from '../../base/hints'
import {
  columnsOf,
  CONSTRAINT_COLUMNS,
  constraintTables,
  describeBinding,
  describeMultipliers,
  formatCell,
  leadingRows,
} from './constraint-rows'
import { headlineFacts, isSolve, methodFacts, type Fact } from './facts'
import type { Figure } from './figure'
import { BOUNDS } from './labels'
import { Markup, tag, type Content } from './markup'
import { splitScripts } from './scripts'
import { coefficientsTitle, describeAnswer, firstRows, formatEntry, solutionEntries, type Entry } from './solution'
import { caveatOf, quantityOf, standingOf } from '../../evidence/standing'
import { figureElement } from './svg'

const MOST_ROWS = 1000

const STYLE = new Markup(`
body { max-width: 760px; margin: 40px auto; padding: 0 20px; color: #1b2230; font: 15px/1.5 system-ui, sans-serif }
h1 { margin-bottom: 0 } h2 { margin-top: 36px; font-size: 19px } h3 { margin-bottom: 4px; font-size: 15px }
table { width: 100%; border-collapse: collapse; font-size: 14px }
th, td { padding: 5px 12px 5px 0; border-bottom: 1px solid #dfe3ea; text-align: left; vertical-align: top }
th { font-weight: 500 } sub, sup { line-height: 0 }
pre { padding: 12px; background: #f5f6f8; white-space: pre-wrap; overflow-wrap: anywhere }
figure { margin: 24px 0; break-inside: avoid } svg { max-width: 100%; height: auto }
figcaption, .quiet { color: #576173; font-size: 13.5px } .caution { color: #835200 } .fault { color: #b0281e }
`)

const symbols = (text: string): Content =>
  splitScripts(text).map((run) =>
    run.script === 'none' ? run.text : tag(run.script === 'sub' ? 'sub' : 'sup', {}, run.text),
  )

const caution = (text: string): Markup => tag('span', { class: 'caution' }, symbols(text))

function table(rows: Content[][]): Markup {
  const row = ([head, ...cells]: Content[]): Markup =>
    tag('tr', {}, tag('th', { scope: 'row' }, head), ...cells.map((cell) => tag('td', {}, cell)))
  return tag('table', {}, rows.map(row))
}

const factRow = ({ label, text, detail = '', condition }: Fact): Content[] => [
  symbols(label),
  [text, condition && caution(` ${condition}`)],
  tag('span', { class: 'quiet' }, symbols(detail)),
]

function statement({ minimize, maximize, maximizeOver, subjectTo = [], variables, data = {} }: ProblemSpec): string {
  const numbers = Object.entries(data).flatMap(([name, value]) =>
    typeof value === 'number' ? `${name} = ${value}` : [],
  )
  const lines = [
    `variables   ${Object.entries(variables)
      .map(([name, length]) => `${name} (${length})`)
      .join(', ')}`,
    maximize === undefined ? `minimise    ${minimize}` : `maximise    ${maximize}`,
    ...(maximizeOver?.length ? [`maximiser   ${maximizeOver.join(', ')}`] : []),
    ...subjectTo.map((constraint) => `subject to  ${constraint}`),
    ...(numbers.length > 0 ? [`where       ${numbers.join(', ')}`] : []),
  ]
  return lines.join('\n')
}

const hypothesisRow = ({ statement, holds, detail, remedy }: Hypothesis): Content[] => [
  symbols(statement),
  symbols(detail),
  holds ? 'holds' : caution(`fails. ${remedy ?? ''}`),
]

function boundSection(name: BoundName, result: RunResult): Content {
  const bound = result.bounds[name]!
  const { kind, label } = standingOf(bound, result.constants)
  const claim = `${quantityOf(name, result.setting)} is at most ${formatBound(bound.value, 'up')}`
  const caveat = caveatOf(bound, result.constants)
  const verdict = !bound.applies
    ? caution(`${label}: it promises nothing here.`)
    : kind === 'proved'
      ? `${label}: ${claim}.`
      : caution(`Not guaranteed outright: ${claim}, ${caveat}.`)
  return [tag('h3', {}, BOUNDS[name].label), tag('p', {}, verdict), table(bound.hypotheses.map(hypothesisRow))]
}

const restNote = (count: number): Content =>
  count > MOST_ROWS && tag('p', { class: 'quiet' }, `These are ${formatCount(MOST_ROWS)} of ${formatCount(count)}.`)

function solutionSection(result: RunResult, problem: ProblemSpec): Content {
  const rows = solutionEntries(result, problem)
  if (rows.length === 0) return null
  const rowOf = (entry: Entry): Content[] => [
    entry.name,
    formatEntry(entry, result),
    ...(entry.fraction ? [entry.fraction] : []),
  ]
  return [
    tag('h2', {}, result.coefficients ? coefficientsTitle(problem) : 'Solution'),
    result.quality?.note && tag('p', {}, caution(withoutHints(result.quality.note))),
    table(firstRows(rows, MOST_ROWS, result).map(rowOf)),
    restNote(rows.length),
  ]
}

const constraintSections = (result: RunResult, problem: ProblemSpec): Content =>
  constraintTables(result, problem).map(({ title, rows }, index) => {
    const columns = columnsOf(rows)
    const cells = leadingRows(rows, MOST_ROWS).map((row) => [
      row.name,
      ...columns.map((column) => formatCell(row, column, result)),
      row.binds ? 'binding' : '',
    ])
    return [
      tag('h2', {}, title),
      tag('p', { class: 'quiet' }, `${describeBinding(rows)}. `, index === 0 && describeMultipliers(result)),
      table([['Name', ...columns.map((column) => CONSTRAINT_COLUMNS[column]), ''], ...cells]),
      restNote(rows.length),
    ]
  })

/** A heading with its content, or nothing. */
const sectionOf = (title: string, content: Content[]): Content => content.length > 0 && [tag('h2', {}, title), content]

const figureSection = ([name, figure]: [string, Figure]): Markup =>
  tag('figure', {}, figureElement(figure, {}, name), tag('figcaption', {}, symbols(figure.caption ?? '')))

/** A run as one HTML file that needs nothing else: no script, font or picture lies outside it. */
export function runReport(detail: RunDetail, result: RunResult, figures: Record<string, Figure>): string {
  const { summary, draft, madeBy } = detail
  const { problem, description } = draft.experiment
  const constants = Object.entries(result.constants).map(([name, { value, source }]) => {
    const meaning = constantMeaning(name as ConstantName, result.setting)
    return [name, meaning, formatBound(value, 'up'), source === 'derived' ? source : caution(source)]
  })
  const made = `${summary.createdAt.slice(0, 10)} · ${summary.kind} ${summary.id} · ${result.status} · Subgrad ${madeBy}`
  const answer = describeAnswer(result, problem)
  const head = [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('title', {}, summary.name),
    tag('style', {}, STYLE),
  ]
  const body = [
    tag('h1', {}, summary.name),
    tag('p', { class: 'quiet' }, made),
    result.faults.map((fault) => tag('p', { class: 'fault' }, `A fault in Subgrad: ${fault}`)),
    answer !== result.summary && tag('p', {}, tag('strong', {}, answer)),
    [result.summary, isSolve(result) && result.message, description, summary.notes].map(
      (text) => text && tag('p', {}, symbols(text)),
    ),
    [!isSolve(result) && result.message, ...result.warnings].map(
      (text) => text && tag('p', {}, caution(withoutHints(text))),
    ),
    table(headlineFacts(result).map(factRow)),
    solutionSection(result, problem),
    constraintSections(result, problem),
    sectionOf('Figures', Object.entries(figures).map(figureSection)),
    sectionOf('Problem', [tag('pre', {}, statement(problem)), table(methodFacts(result).map(factRow))]),
    sectionOf(
      'Bounds',
      boundsIn(result).map((name) => boundSection(name, result)),
    ),
    sectionOf('Constants', constants.length > 0 && !isSolve(result) ? [table(constants)] : []),
  ]
  const page = tag('html', { lang: 'en' }, tag('head', {}, head), tag('body', {}, tag('main', {}, body)))
  return `<!doctype html>\n${page.source}\n`
}
