import type { RunDetail } from '../../api/contract'
import { splitPointName } from '../../experiment/point-name'
import { describeField, SEED, SOLVER_LABELS } from '../figures/field-labels'
import { group, groups } from 'd3-array'
import { differences, entriesOf } from './differences'

/** One run, or several that differ only in their seeds. */
export interface Line {
  label: string
  runs: RunDetail[]
}

/** More fields than this are named only as far as they are needed to tell the lines apart. */
const MOST_FIELDS = 3

/** A number in the data, such as a penalty, is a setting of one problem. */
function isOfProblem(path: string, { draft }: RunDetail): boolean {
  const [section, table, name] = path.split('.')
  return section === 'problem' && !(table === 'data' && typeof draft.experiment.problem.data?.[name] === 'number')
}

function keyOf(run: RunDetail, counts: (path: string) => boolean): string {
  const entries = [...entriesOf(run.draft)].filter(([path]) => counts(path))
  return JSON.stringify(entries.map(([path, { key }]) => `${path} ${key}`).sort())
}

/** The name that the user gave, without a sweep's values. */
const nameOf = ({ summary }: RunDetail): string => splitPointName(summary.name).base

/** A run that was cut short would shorten the band, and a repeated seed would count twice. */
function mergeSeeds(runs: RunDetail[]): RunDetail[][] {
  const seen = new Set<string>()
  const bandOf = (run: RunDetail): string => {
    const { id, kind, status, method } = run.summary
    const whole = keyOf(run, () => true)
    if (kind === 'audit' || status !== 'finished' || seen.has(whole)) return id
    seen.add(whole)
    return JSON.stringify([method, nameOf(run), keyOf(run, (path) => path !== SEED)])
  }
  return [...group(runs, bandOf).values()]
}

/** `solve` may have chosen the method, which its experiment then does not name. */
export const draftAsRun = ({ draft, summary: { method } }: RunDetail): RunDetail['draft'] =>
  method
    ? ({
        ...draft,
        experiment: { ...draft.experiment, method: { ...draft.experiment.method, kind: method } },
      } as RunDetail['draft'])
    : draft

/** For each line of one problem, what sets it apart from the others. */
function settingsOf(lines: RunDetail[][]): string[][] {
  const rows = differences(lines.map(([run]) => draftAsRun(run))).filter(
    ({ path }) => path !== SEED || lines.every(({ length }) => length === 1),
  )
  let parts = lines.map((): string[] => [])
  const distinct = (lists: string[][]): number => new Set(lists.map(String)).size
  for (const { path, cells } of rows) {
    const textOf = (k: number): string =>
      path === 'method.kind' && lines[k][0].summary.method
        ? SOLVER_LABELS[lines[k][0].summary.method]
        : describeField(path, cells[k])
    const longer = parts.map((own, k) => [...own, textOf(k)])
    if (rows.length <= MOST_FIELDS || distinct(longer) > distinct(parts)) parts = longer
  }
  return parts
}

/** Labelled by what differs: the name where names or problems do, and the fields that differ under one name. */
export function linesOf(runs: RunDetail[], mergesSeeds: boolean): Line[] {
  const merged = mergesSeeds ? mergeSeeds(runs) : runs.map((run) => [run])
  const problems = groups(merged, ([run]) => keyOf(run, (path) => isOfProblem(path, run)) + nameOf(run))
  const labels = new Map(
    problems.flatMap(([, lines]) =>
      settingsOf(lines).map((parts, k): [RunDetail[], string] => {
        const [run] = lines[k]
        const isNamed = problems.length > 1 || parts.length === 0
        const words = [isNamed && nameOf(run), ...parts, run.summary.kind === 'audit' && 'audit']
        return [lines[k], words.filter(Boolean).join(', ')]
      }),
    ),
  )
  const alike = group(merged, (line) => labels.get(line)!)
  return merged.map((line) => {
    const label = labels.get(line)!
    const twins = alike.get(label)!
    return { label: twins.length > 1 ? `${label} (${twins.indexOf(line) + 1})` : label, runs: line }
  })
}
