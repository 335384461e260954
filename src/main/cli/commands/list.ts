import type { RunQuery, RunSummary, Saved, SweepSummary } from '@shared/api/contract'
import { Refusal } from '@shared/base/refusal'
import { formatCount } from '@shared/base/text'
import { describeProgress, sweepStatus } from '@shared/report/sweep-status'
import { findId } from '../../library/find-id'
import type { History } from '../../library/history'
import { historyCsv } from '../../services/exports'
import type { CommonFlags } from '../flags'
import { bold, dim, paragraph, print, printJsonList, table, type Text } from '../print/output'
import { footnotes, FIGURE_HEADINGS, figureCells } from '../print/runs'
import { withLibrary } from '../resources'

interface ListFlags extends CommonFlags, RunQuery {
  csv?: boolean
  problems?: boolean
  sweeps?: boolean
  sweep?: string
}

const FILTERS = ['search', 'tag', 'status', 'setting', 'method', 'format', 'errors', 'sweep', 'limit'] as const
const RECORDS = { indent: 0, wraps: false }

/** 2025-03-14 09:26, in local time. */
function dateText(iso: string): string {
  const date = new Date(iso)
  return new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 16).replace('T', ' ')
}

const runRow = (run: RunSummary): Text[] => [
  run.id,
  dateText(run.deletedAt ?? run.createdAt),
  ...figureCells(run),
  [run.name, run.kind === 'audit' && '(audit)', ...run.tags.map((tag) => `#${tag}`)].filter(Boolean).join(' '),
]

const dateHeading = ([first]: { deletedAt?: string }[]): string => (first.deletedAt ? 'Deleted' : 'Started')

function printRuns({ runs, total }: History, path: string): void {
  if (runs.length === 0) return print(paragraph(`There are no such runs in ${path}.`))
  print(
    table([['Id', dateHeading(runs), ...FIGURE_HEADINGS, 'Name'].map(bold), ...runs.map(runRow)], RECORDS),
    footnotes(runs),
    total > runs.length && paragraph(dim(`and ${formatCount(total - runs.length)} more`)),
  )
}

function printProblems(problems: Saved[], path: string): void {
  if (problems.length === 0) return print(paragraph(`There are no saved problems in ${path}.`))
  const rows = problems.map(({ id, savedAt, name }) => [id, dateText(savedAt), name])
  print(table([['Id', 'Saved', 'Name'].map(bold), ...rows], RECORDS))
}

function printSweeps(sweeps: SweepSummary[], path: string): void {
  if (sweeps.length === 0) return print(paragraph(`There are no such sweeps in ${path}.`))
  const rows = sweeps.map((sweep) => [
    sweep.id,
    dateText(sweep.deletedAt ?? sweep.createdAt),
    sweep.deletedAt ? 'deleted' : `${sweepStatus(sweep)}: ${describeProgress(sweep)}`,
    `${sweep.name} (sweep of ${sweep.fields.join(', ')})`,
  ])
  print(table([['Sweep', dateHeading(sweeps), 'Status', 'Name'].map(bold), ...rows], RECORDS))
}

const sweepRecord = (sweep: SweepSummary): object => ({ ...sweep, kind: 'sweep', status: sweepStatus(sweep) })

function refuseClashes(flags: ListFlags): void {
  const refuse = (flag: keyof ListFlags, others: readonly (keyof ListFlags)[]): void => {
    const other = flags[flag] && others.find((name) => flags[name])
    if (other) throw new Refusal(`--${flag} cannot go with --${other}.`)
  }
  refuse('csv', ['json', 'problems', 'sweeps'])
  refuse('problems', ['sweeps', 'deleted'])
  refuse('sweeps', [...FILTERS, 'sort'])
}

export default function list(flags: ListFlags): Promise<void> {
  const { json, csv, deleted } = flags
  refuseClashes(flags)
  return withLibrary(flags, ({ problems, sweeps, runs, connection, path }) => {
    if (flags.problems) return json ? printJsonList(problems.list()) : printProblems(problems.list(), path)
    const hasSweeps = flags.sweeps || (deleted && !FILTERS.some((name) => flags[name]))
    const listed = hasSweeps ? sweeps.list({ deleted }) : []
    if (flags.sweeps) return json ? printJsonList(listed.map(sweepRecord)) : printSweeps(listed, path)
    const sweepId =
      flags.sweep && findId(connection, flags.sweep, { kinds: ['sweep'], deleted: deleted ? null : false }).id
    const history = runs.list({ ...flags, sweepId, descending: sweepId ? false : undefined })
    if (json) return printJsonList([...listed.map(sweepRecord), ...history.runs])
    if (csv) return void process.stdout.write(historyCsv(history.runs))
    if (listed.length > 0) printSweeps(listed, path)
    if (listed.length > 0 && history.total > 0) print('')
    if (listed.length === 0 || history.total > 0) printRuns(history, path)
  })
}
