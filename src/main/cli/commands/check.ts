import type { CheckReport } from '@shared/experiment/reports'
import type { Point } from '@shared/experiment/result'
import { describeStep } from '@shared/report/figures/facts'
import { boundsOfOracle } from '@shared/report/oracle-bounds'
import { Refusal } from '@shared/base/refusal'
import { formatCount, formatNumber } from '@shared/base/text'
import { runWithOracle } from '../../oracle/run-task'
import type { InputFlags } from '../flags'
import { programOf } from '../oracle'
import { boundsBlock, constantsBlock } from '../print/bounds'
import { caution, paragraph, print, printJson, section, table, warn, type Block } from '../print/output'
import { errorRows } from '../print/plans'
import { openInput, withPool } from '../resources'

const MOST_ENTRIES = 20

function readPoint(text: string): Point {
  const refusal = new Refusal(
    `--at takes JSON with a list of numbers for each variable, as in '{"x":[1,2]}', not: ${text}`,
  )
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch {
    throw refusal
  }
  if (typeof json !== 'object' || json === null || Array.isArray(json)) throw refusal
  const entries = Object.entries(json).map(([name, value]) => [name, Array.isArray(value) ? value : [value]] as const)
  if (!entries.every(([, values]) => values.every(Number.isFinite))) throw refusal
  return Object.fromEntries(entries)
}

function pointText(point: Point): string {
  const list = (values: number[]): string =>
    values
      .slice(0, MOST_ENTRIES)
      .map((value) => formatNumber(value, 6))
      .join(', ') + (values.length > MOST_ENTRIES ? ', …' : '')
  return Object.entries(point)
    .map(([name, values]) => `${name} = [${list(values)}]`)
    .join('\n')
}

function reportBlock(report: CheckReport, isOracle: boolean): Block {
  const { bounds, note } = isOracle ? boundsOfOracle(report) : { ...report, note: undefined }
  const missing = isOracle ? [] : Object.entries(report.missingConstants)
  const { setting, sets, iterations, step, errors, estimated, at } = report
  return [
    table([
      ['Setting', setting],
      [sets.length > 1 ? 'Sets' : 'Set', sets.join('; ')],
      ['Iterations', formatCount(iterations)],
      ['Step', describeStep(step)],
      ...errorRows(errors),
    ]),
    estimated && paragraph(caution('The errors are estimates from a pilot run, so nothing is guaranteed yet.'), 2),
    section('Constants', constantsBlock(report), table(missing.map(([name, why]) => [caution(`No ${name}`), why]))),
    section('Bounds', boundsBlock(bounds, report, 'all'), note && paragraph(note, 2)),
    at &&
      section(
        'At the point',
        table([
          ['Value', formatNumber(at.value, 10)],
          ['Subgradient', pointText(at.subgradient)],
          ['Nearest feasible point', pointText(at.projection)],
          ['Distance from it', formatNumber(at.distance, 6)],
        ]),
      ),
  ]
}

export default async function check(input: string, flags: InputFlags & { at?: string }): Promise<void> {
  const at = flags.at === undefined ? undefined : readPoint(flags.at)
  const report = await withPool(1, async (pool) =>
    runWithOracle(
      pool,
      'check',
      { source: await openInput(pool, input, flags), useReference: flags.reference, at },
      programOf(flags),
    ),
  )
  if (flags.json) printJson(report)
  else print(reportBlock(report, flags.oracle !== undefined))
  report.warnings.forEach(warn)
}
