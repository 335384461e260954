import type { RunQuery, RunSummary, SavedProblem } from '@shared/api/contract'
import { Refusal } from '@shared/base/refusal'
import { formatCount } from '@shared/base/text'
import type { History } from '../../library/history'
import { historyCsv } from '../../services/exports'
import type { CommonFlags } from '../flags'
import { bold, dim, paragraph, print, printJsonList, table, type Text } from '../print/output'
import { footnotes, FIGURE_HEADINGS, figureCells } from '../print/runs'
import { withLibrary } from '../resources'

interface ListFlags extends CommonFlags, RunQuery {
  csv?: boolean
  problems?: boolean
}

const RECORDS = { indent: 0, wraps: false }

/** 2025-03-14 09:26, in local time. */
function dateText(iso: string): string {
  const date = new Date(iso)
  return new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 16).replace('T', ' ')
}

const runRow = (run: RunSummary): Text[] => [
  run.id,
  dateText(run.createdAt),
  ...figureCells(run),
  [run.name, run.kind === 'audit' && '(audit)', ...run.tags.map((tag) => `#${tag}`)].filter(Boolean).join(' '),
]

function printRuns({ runs, total }: History, path: string): void {
  if (runs.length === 0) return print(paragraph(`There are no such runs in ${path}.`))
  print(
    table([['Id', 'Started', ...FIGURE_HEADINGS, 'Name'].map(bold), ...runs.map(runRow)], RECORDS),
    footnotes(runs),
    total > runs.length && paragraph(dim(`and ${formatCount(total - runs.length)} more`)),
  )
}

function printProblems(problems: SavedProblem[], path: string): void {
  if (problems.length === 0) return print(paragraph(`There are no saved problems in ${path}.`))
  const rows = problems.map(({ id, savedAt, name }) => [id, dateText(savedAt), name])
  print(table([['Id', 'Saved', 'Name'].map(bold), ...rows], RECORDS))
}

export default function list(flags: ListFlags): Promise<void> {
  const { json, csv, problems } = flags
  if (csv && (json || problems)) throw new Refusal(`--csv cannot go with ${json ? '--json' : '--problems'}.`)
  return withLibrary(flags, (library) => {
    if (problems)
      return json ? printJsonList(library.problems.list()) : printProblems(library.problems.list(), library.path)
    const history = library.runs.list(flags)
    if (json) printJsonList(history.runs)
    else if (csv) process.stdout.write(historyCsv(history.runs))
    else printRuns(history, library.path)
  })
}
