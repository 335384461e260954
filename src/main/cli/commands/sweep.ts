import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { pointText } from '@shared/experiment/point-name'
import { formatDuration } from '@shared/report/figures/duration'
import { sideEffectsOf } from '@shared/report/side-effects'
import { countOf, formatCount, formatNumber } from '@shared/base/text'
import type { Library } from '../../library/library'
import type { StoredResult } from '../../library/runs'
import { libraryPath } from '../../paths'
import type { Pool } from '../../runs/pool'
import type { Source } from '../../runs/source'
import { LiveSweep, type PointReport } from '../../services/live-sweep'
import { inScratchFolder } from '../../services/scratch'
import { EXIT, stopOnInterrupt } from '../exit'
import type { SavingFlags } from '../flags'
import { programRequestOf } from '../oracle'
import {
  alarm,
  bold,
  complain,
  paragraph,
  print,
  printJsonList,
  soundAlarm,
  table,
  warn,
  type Text,
} from '../print/output'
import { footnotes, FIGURE_HEADINGS, figureCells } from '../print/runs'
import { Progress } from '../progress'
import { openInput, withLibrary, withPool } from '../resources'
import type { SweepPlotFlags } from '../sweep-plot'

interface SweepFlags extends SavingFlags, SweepPlotFlags {
  jobs?: number
  shard?: [number, number]
}

const MOST_COMPLAINTS = 10

function showProgress(progress: Progress, sweep: LiveSweep): void {
  const total = sweep.positions.length
  const { done, computed } = sweep.progress()
  const left =
    computed > 0 && done < total ? `, ${formatDuration((process.uptime() * (total - done)) / computed)} left` : ''
  progress.update(done / total, `${formatCount(sweep.reports.length)} of ${countOf(total, 'run')}${left}`)
}

function* resultsOf({ runs }: Library, reports: PointReport[]): Generator<object> {
  for (const { runId, name, status, message, point, skipped = false } of reports)
    yield { ...(runId ? runs.result(runId) : { id: null, name, status, message }), point, skipped }
}

function printTable({ runs, sweeps }: Library, { id, reports, positions }: LiveSweep, isKept: boolean): void {
  const total = positions.length
  const summaries = reports.map(({ runId }) => (runId ? runs.summary(runId) : undefined))
  const fields = Object.keys(reports.find(({ runId }) => runId)?.point ?? {})
  const stored = summaries.flatMap((run, k) => (run ? [{ run, values: Object.values(reports[k].point) }] : []))
  const effects = fields.flatMap((field) => sideEffectsOf({ fields, runs: stored }, field))
  const showsStep = effects.some(({ measure }) => measure === 'step')
  const rows = reports.map(({ point, status, refusal }, k): Text[] => {
    const run = summaries[k]
    const cells = run ? [run.id, ...figureCells(run)] : ['–', alarm(refusal ? 'refused' : status), '', '', '', '']
    const step = run?.step?.alpha === undefined ? '' : formatNumber(run.step.alpha, 3)
    return [...cells, ...(showsStep ? [step] : []), pointText(point)]
  })
  const held = reports.filter(({ skipped }) => skipped).length
  const left = total - reports.filter(({ status }) => status !== 'stopped').length
  const refused = reports.filter(({ refusal }) => refusal).length
  const isDeleted = !sweeps.annotationOf(id)
  const tally = [
    `${countOf(total, 'run')} in all${refused > 0 ? `, of which ${formatCount(refused)} could not be run` : ''}.`,
    held > 0 && `The library held ${formatCount(held)} already.`,
    left > 0 && !isDeleted && `Stopped with ${formatCount(left)} to go: the same command picks the sweep up.`,
    isKept && (isDeleted ? `The sweep ${id} was deleted meanwhile.` : `The sweep's id is ${id}.`),
  ]
  print(
    rows.length > 0 && [
      table([['Id', ...FIGURE_HEADINGS, ...(showsStep ? ['Step'] : []), 'Point'].map(bold), ...rows], {
        indent: 0,
        wraps: false,
      }),
      '',
    ],
    footnotes(stored.map(({ run }) => run)),
    effects.map(({ text }) => paragraph(text)),
    paragraph(tally.filter(Boolean).join(' ')),
  )
}

function reportTrouble({ runs }: Library, reports: PointReport[]): void {
  const warnings = new Set<string>()
  const failures: string[] = []
  for (const { runId, name, status, message } of reports) {
    const result: StoredResult = runId ? runs.result(runId) : { id: '', name, status, message }
    if (result.status === 'failed') failures.push(`${name} failed. ${result.message}`)
    if (!('observed' in result)) continue
    for (const warning of result.warnings) warnings.add(warning)
    for (const fault of result.faults) soundAlarm(`${name}: ${fault}`)
  }
  for (const [messages, tell] of [
    [[...warnings], warn],
    [failures, complain],
  ] as const) {
    messages.slice(0, MOST_COMPLAINTS).forEach(tell)
    if (messages.length > MOST_COMPLAINTS)
      tell(`There are ${formatCount(messages.length - MOST_COMPLAINTS)} more, which --json prints.`)
  }
  if (failures.length > 0) process.exitCode = EXIT.failed
}

async function runSweep(pool: Pool, library: Library, source: Source, flags: SweepFlags): Promise<void> {
  const progress = new Progress()
  const request = {
    source,
    useReference: flags.reference,
    oracle: programRequestOf(flags),
    shard: flags.shard,
    tags: flags.tag,
    notes: flags.notes,
  }
  const sweep: LiveSweep = new LiveSweep(pool, library, request, () => showProgress(progress, sweep))
  stopOnInterrupt(() => sweep.stop())
  const reports = await sweep
    .begin()
    .then(() => sweep.finish())
    .finally(() => progress.stop())
  if (reports.length === sweep.total && reports.every(({ refusal }) => refusal)) {
    library.sweeps.discardIfEmpty(sweep.id)
    throw reports[0].refusal
  }
  if (flags.json) printJsonList(resultsOf(library, reports))
  else printTable(library, sweep, flags.save)
  reportTrouble(library, reports)
  if (flags.plot) await (await import('../sweep-plot')).writeSweepPlot(library, sweep.id, flags)
}

export default function sweep(input: string, flags: SweepFlags): Promise<void> {
  return withPool(flags.jobs ?? availableParallelism(), async (pool) => {
    const source = await openInput(pool, input, flags, { keepSweep: true })
    if (flags.plot ?? flags.show ?? flags.against ?? flags.curves ?? flags.bounds) {
      const inUse = [input, libraryPath(flags.library), ...Object.values(source.paths)]
      const { checkSweepPlot } = await import('../sweep-plot')
      checkSweepPlot(flags, Object.keys(source.draft.experiment.sweep ?? {}), inUse)
    }
    const runIn = (path?: string): Promise<void> =>
      withLibrary({ library: path }, (library) => runSweep(pool, library, source, flags))
    await (flags.save ? runIn(flags.library) : inScratchFolder((folder) => runIn(join(folder, 'library.sqlite'))))
  })
}
