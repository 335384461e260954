import type { RunDetail } from '@shared/api/contract'
import { comparisonOf, leadingMeasure } from '@shared/report/compare/comparison'
import { linesOf, type Line } from '@shared/report/compare/lines'
import {
  COMPARED_MEASURES,
  MOST_COMPARED,
  MOST_LINES,
  type CompareChoices,
} from '@shared/report/figures/compare-figure'
import { Refusal } from '@shared/base/refusal'
import { formatCount } from '@shared/base/text'
import { findId } from '../../library/find-id'
import type { Library } from '../../library/library'
import type { CommonFlags } from '../flags'
import { checkPlotDestination, writeFigure } from '../plot'
import { bold, print, printJsonList, table } from '../print/output'
import { FIGURE_HEADINGS, figureCells, footnotes } from '../print/runs'
import { withLibrary } from '../resources'

export interface CurveFlags {
  show?: string
  bounds?: CompareChoices['bound']
}

export function checkCurveFlags({ show }: CurveFlags): void {
  if (show !== undefined && !Object.hasOwn(COMPARED_MEASURES, show))
    throw new Refusal(`For curves, --show takes ${Object.keys(COMPARED_MEASURES).join(', ')}, and not "${show}".`)
}

/** One line for each run, or for runs that differ only in their seeds. */
export function linesFor({ runs }: Library, ids: string[]): Line[] {
  const refusal = (count: number, what: string): Refusal =>
    new Refusal(
      `A comparison takes at most ${MOST_COMPARED} runs in ${MOST_LINES} lines, and this has ${formatCount(count)} ${what}. ` +
        'Name fewer runs.',
    )
  const distinct = [...new Set(ids)]
  if (distinct.length > MOST_COMPARED) throw refusal(distinct.length, 'runs')
  const lines = linesOf(
    distinct.map((id): RunDetail => runs.detail(id)),
    true,
  )
  if (lines.length > MOST_LINES) throw refusal(lines.length, 'lines')
  return lines
}

export async function writeCurves(path: string, lines: Line[], flags: CurveFlags): Promise<void> {
  const measure = (flags.show as CompareChoices['measure']) ?? leadingMeasure(lines.flatMap(({ runs }) => runs))
  const figure = comparisonOf(lines, { measure, bound: flags.bounds ?? 'sharp' })
  if (!figure) throw new Refusal('None of these runs has taken a step, so there is nothing to plot.')
  await writeFigure(path, figure)
}

export default function compare(ids: string[], flags: CommonFlags & CurveFlags & { plot?: string }): Promise<void> {
  checkCurveFlags(flags)
  return withLibrary(flags, async (library) => {
    const { runs, sweeps, path } = library
    if (flags.plot) checkPlotDestination(flags.plot, [path])
    const named = ids.flatMap((start) => {
      const { id, kind } = findId(library.connection, start)
      return kind === 'sweep' ? sweeps.detail(id).runs.map(({ run }) => run.id) : id
    })
    const lines = linesFor(library, named)
    if (flags.plot) await writeCurves(flags.plot, lines, flags)
    const rows = lines.flatMap(({ label, runs: own }) => own.map(({ summary }) => ({ label, summary })))
    if (flags.json) return printJsonList(rows.map(({ label, summary }) => ({ ...runs.result(summary.id), label })))
    const cells = rows.map(({ label, summary }) => [summary.id, ...figureCells(summary), label])
    print(
      table([['Id', ...FIGURE_HEADINGS, 'What differs'].map(bold), ...cells], { indent: 0, wraps: false }),
      footnotes(rows.map(({ summary }) => summary)),
    )
  })
}
