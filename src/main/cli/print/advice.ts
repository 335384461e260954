import { formatBound, formatCount, formatNumber } from '@shared/base/text'
import { planStanding, theoremOf } from '@shared/evidence/standing'
import type { BoundName } from '@shared/experiment/bounds'
import type { Advice, Changes, Plan, PlanReport } from '@shared/experiment/reports'
import { isRecord } from '@shared/base/json'
import { isRunnable } from '@shared/guarantees/planner'
import {
  BASES,
  briefly,
  caveatOfAdvice,
  comparisons,
  describeOutcome,
  describeTime,
  describeWorth,
  ownRuns,
  standingOfAdvice,
  tradeOffRows,
} from '@shared/report/advice'
import { BOUNDS } from '@shared/report/figures/labels'
import { constantsBlock } from './bounds'
import { caution, dim, paragraph, section, table, type Block, type Text } from './output'
import { errorRows, planBlock } from './plans'

/** An object is set field by field, since no way to quote its JSON serves every shell. */
function flagsFor(changes: Changes, prefix = ''): string[] {
  return Object.entries(changes).flatMap(([name, value]) => {
    const field = prefix + name
    if (isRecord(value)) return [`--set ${field}=null`, ...flagsFor(value as Changes, `${field}.`)]
    const change = `${field}=${Array.isArray(value) ? JSON.stringify(value) : String(value ?? null)}`
    return /^[\w.=+-]+$/.test(change) ? `--set ${change}` : `--set "${change}"`
  })
}

function adviceBlock(advice: Advice | null | undefined, report: PlanReport): Block {
  if (!advice) return []
  const { kind, label } = standingOfAdvice(advice)
  // The text gives the probability.
  const line = `${kind === 'probable' ? 'Probable' : label}: ${advice.text}. ${describeOutcome(advice, report)}`
  // People paste the flags, so they stay on one line.
  const flags = (changes: Changes, lead = ''): Block =>
    table([[dim(lead + flagsFor(changes).join(' '))]], { indent: 4, wraps: false })
  return [
    paragraph(line, 2),
    flags(advice.changes),
    advice.worstChanges && flags(advice.worstChanges, 'For the worst value, add '),
  ]
}

const noteBlock = (note?: string): Block => (note ? paragraph(note, 2) : [])

function leadBlock(report: PlanReport): Block {
  const { proved, tried, obstacle } = ownRuns(report)
  const seconds = proved && report.plans[proved.bound!]?.seconds
  return section(
    `To reach ${formatNumber(report.accuracy)} by the method "${report.method}"`,
    adviceBlock(proved && seconds ? { ...proved, text: `${proved.text}, ${describeTime(seconds)}` } : proved, report),
    obstacle && paragraph(caution(obstacle), 2),
    adviceBlock(tried, report),
    noteBlock(report.note),
  )
}

function bitsBlock(report: PlanReport): Block {
  const [{ bits }, rows] = [report, tradeOffRows(report)]
  const rowOf = (advice: Advice): Text[] => [
    String(advice.count),
    advice.format!,
    formatCount(advice.iterations),
    advice.point,
    standingOfAdvice(advice).label,
  ]
  return section(
    'How many bits',
    BASES.map((basis) => adviceBlock(bits?.[basis], report)),
    noteBlock(bits?.note),
    rows.length > 2 && ['', table([['Bits', 'Format', 'Iterations', 'Point', 'Worth'].map(dim), ...rows.map(rowOf)])],
  )
}

/** The plan is for the experiment's own method, which may need far more than the solver that `codegen` writes. */
function deviceBlock({ parameters }: PlanReport): Block {
  if (!parameters) return []
  const text =
    'For a strongly convex quadratic, such as a plant, `subgrad codegen` writes integer C that is proved for this range. It has a method and a proof of its own, so the figures above do not limit it.'
  return section('On to a device', paragraph(text, 2))
}

function sweepsBlock(report: PlanReport): Block {
  const { proved, tolerance, estimated, note } = report.sweeps ?? {}
  const answers = [proved, tolerance, estimated].map((advice) => adviceBlock(advice, report))
  return section('How many passes', answers, noteBlock(note))
}

function comparisonBlock(report: PlanReport): Block {
  const all = comparisons(report)
  if (all.length === 0) return []
  // A standing other than the column's is given under the table.
  const footnotes: string[] = []
  const cellOf = (advice: Advice | null): string => {
    if (!advice) return '–'
    const note = caveatOfAdvice(advice)
    if (note && !footnotes.includes(note)) footnotes.push(note)
    return briefly(advice) + (note && ` [${footnotes.indexOf(note) + 1}]`)
  }
  const tableOf = (heading: string, part: 'runs' | 'formats'): Block => {
    const shown = all.filter((each) => each.isOwn || BASES.some((basis) => each[part][basis]))
    const rows = shown.map((each) => [each.title, ...BASES.map((basis) => cellOf(each[part][basis]))])
    return rows.length > 1 ? table([[heading, 'Proved', 'Tried'].map(dim), ...rows]) : []
  }
  const [runs, formats] = [tableOf('Fewest iterations', 'runs'), tableOf('Narrowest format', 'formats')]
  return section(
    'Other methods and ways of rounding',
    runs,
    runs.length > 0 && formats.length > 0 && '',
    formats,
    footnotes.map((note, k) => paragraph(`[${k + 1}] ${note}.`, 2)),
  )
}

const plansOf = ({ plans }: PlanReport): [BoundName, Plan][] => Object.entries(plans) as [BoundName, Plan][]

function boundsInBrief(report: PlanReport): Block {
  const rows = plansOf(report).map(([name, plan]) => [
    BOUNDS[name].label,
    plan.floor === null ? '–' : formatBound(plan.floor, 'down', 3),
    ...(isRunnable(plan)
      ? [formatNumber(plan.alpha), formatCount(plan.iterations!), planStanding(plan, report).label]
      : [
          '–',
          plan.iterations ? formatNumber(plan.iterations) : '–',
          plan.reachable ? 'Too long to run' : plan.floor === null ? 'Does not apply' : 'Out of reach',
        ]),
  ])
  return rows.length > 0
    ? section('Bound by bound', table([['Bound', 'Floor', 'Step', 'Iterations', 'Worth'].map(dim), ...rows]))
    : []
}

function boundsInFull(report: PlanReport): Block {
  const { setting, errors, estimated, recommended, constants, parameters } = report
  return [
    table([
      ['Setting', setting],
      ['Data', parameters ? `every value in the range of ${parameters.join(', ')}` : 'this data alone'],
      ...errorRows(errors),
    ]),
    estimated &&
      paragraph(caution('The errors come from a pilot run, so these plans are estimates and no guarantees.'), 2),
    plansOf(report).map(([name, plan]) => {
      const theorem = theoremOf(name, setting === 'game')
      return section(theorem.title + (name === recommended ? ' (recommended)' : ''), planBlock(theorem, plan, report))
    }),
    section('Constants', constantsBlock({ constants, setting })),
  ]
}

/** The advice first. Without an accuracy there is none, and each bound gives its floor. */
export function planReportBlock(report: PlanReport, showsAll = false): Block {
  if (report.accuracy === undefined)
    return [boundsInFull(report), '', paragraph(dim('For advice on iterations and bits, give --accuracy.'))]
  const alternatives = comparisons(report)
    .filter(({ isOwn }) => !isOwn)
    .map(({ title, runs, formats }) =>
      section(
        title,
        [runs, formats].map((answers) => BASES.map((basis) => adviceBlock(answers[basis], report))),
      ),
    )
  return [
    leadBlock(report).slice(1),
    bitsBlock(report),
    sweepsBlock(report),
    comparisonBlock(report),
    deviceBlock(report),
    showsAll ? [alternatives, '', boundsInFull(report)] : boundsInBrief(report),
    '',
    paragraph(
      dim(describeWorth(report) + (showsAll ? '' : " --all adds each alternative's flags, and the bounds in full.")),
    ),
  ]
}
