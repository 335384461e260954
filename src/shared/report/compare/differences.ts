import type { Draft } from '../../api/contract'
import { isRecord } from '../../base/json'
import { DEFAULT_ITERATIONS, type DataSpec } from '../../experiment/schema'
import { fieldLabel, formatValue } from '../figures/field-labels'
import { describeData } from '../describe-data'

/** `key` says whether two values are the same, which a short description cannot. */
export interface Entry {
  key: string
  text: string
}

/** A field that is left out is the same as one that states its default. */
const DEFAULTS = {
  method: { kind: 'subgradient', restart: false, iterations: DEFAULT_ITERATIONS, step: 'auto' },
  errors: {
    subgradient: 0,
    projection: 0,
    inexactness: 0,
    model: 'random',
    seed: 1,
    arithmetic: 'float64',
    rounding: 'nearest',
  },
}

const PROBLEM_LABELS: Record<string, string> = {
  'problem.minimize': 'Minimise',
  'problem.maximize': 'Maximise',
  'problem.maximizeOver': 'Maximiser’s variables',
  'problem.subjectTo': 'Subject to',
}
const PREFIXES = {
  'problem.variables.': 'Length of ',
  'problem.start.': 'Start of ',
  'problem.data.': 'Data ',
  'constants.': 'Asserted ',
}

function labelOf(path: string): string {
  const prefix = Object.entries(PREFIXES).find(([start]) => path.startsWith(start))
  return prefix ? path.replace(...prefix) : (PROBLEM_LABELS[path] ?? fieldLabel(path))
}

function leaves(node: unknown, path: string): [string, Entry][] {
  if (isRecord(node))
    return Object.entries(node).flatMap(([key, child]) => leaves(child, path ? `${path}.${key}` : key))
  if (node === undefined) return []
  return [[path, { key: JSON.stringify(node), text: [node].flat().map(formatValue).join(', ') }]]
}

/** Field path → its value, with the defaults filled in. */
export function entriesOf({ experiment, files }: Draft): Map<string, Entry> {
  const { problem, method, errors, constants } = experiment
  const dataEntry = (spec: DataSpec): Entry => ({
    key: JSON.stringify(typeof spec === 'object' && 'file' in spec ? { ...spec, file: files[spec.file] } : spec),
    text: describeData(spec).replace('= ', ''),
  })
  const stated = { ...problem, data: undefined, labels: undefined, coefficients: undefined }
  return new Map([
    ...leaves({ problem: stated }, ''),
    ...Object.entries(problem.data ?? {}).map(([name, spec]): [string, Entry] => [
      `problem.data.${name}`,
      dataEntry(spec),
    ]),
    ...leaves({ method: { ...DEFAULTS.method, ...method }, errors: { ...DEFAULTS.errors, ...errors }, constants }, ''),
  ])
}

/** The fields in which the runs' experiments are not all the same, with one cell for each run. */
export function differences(drafts: Draft[]): { path: string; label: string; cells: string[] }[] {
  const tables = drafts.map(entriesOf)
  const paths = [...new Set(tables.flatMap((table) => [...table.keys()]))]
  const isOfProblem = (path: string): number => Number(path.startsWith('problem.'))
  return paths
    .toSorted((a, b) => isOfProblem(b) - isOfProblem(a))
    .flatMap((path) => {
      const entries = tables.map((table) => table.get(path))
      const keys = [...new Set(entries.map((entry) => entry?.key))]
      if (keys.length === 1) return []
      const looksAlike = new Set(entries.map((entry) => entry?.text)).size < keys.length
      const cells = entries.map((entry) => {
        if (!entry) return path.startsWith('method.') ? 'default' : '–'
        return looksAlike ? `${entry.text} (version ${keys.indexOf(entry.key) + 1})` : entry.text
      })
      return [{ path, label: labelOf(path), cells }]
    })
}
