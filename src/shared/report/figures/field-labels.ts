import { capitalise, formatCount, formatNumber } from '../../base/text'
import type { Solver } from '../../experiment/result'
import { METHOD_KINDS } from '../../experiment/schema'
import { ERROR_LABELS } from './labels'

export const SEED = 'errors.seed'

export const FIELD_LABELS: Record<string, string> = {
  'errors.projection': ERROR_LABELS.projection,
  'errors.subgradient': ERROR_LABELS.subgradient,
  'errors.inexactness': ERROR_LABELS.inexactness,
  [SEED]: 'Seed',
  'errors.model': 'Error model',
  'errors.arithmetic': 'Number format',
  'errors.rounding': 'Rounding',
  'method.kind': 'Method',
  'method.iterations': 'Iterations',
  'method.step': 'Step',
  'method.retraction.kind': 'Retraction',
  'method.retraction.sweeps': 'Passes of the retraction',
  'method.retraction.tolerance': 'Tolerance of the retraction',
}

const shortNames = Object.fromEntries(METHOD_KINDS.map((kind) => [kind, capitalise(kind)]))
export const SOLVER_LABELS = {
  ...shortNames,
  newton: 'Newton',
  highs: 'HiGHS',
  clarabel: 'Clarabel',
  scs: 'SCS',
} as Record<Solver, string>

/** Fields whose values say what they are. */
const SELF_EVIDENT = ['method.kind', 'errors.model', 'errors.arithmetic', 'method.retraction.kind']

const SYMBOLS: Record<string, string | undefined> = {
  'errors.projection': 'δ_C',
  'errors.subgradient': 'δ_f',
  'errors.inexactness': 'Δ',
  'method.iterations': 'T',
}

/** Those that are not offered for a sweep. */
const OTHER_LABELS: Record<string, string | undefined> = {
  'method.accuracy': 'Stop at accuracy',
  'method.restart': 'Restarts',
  'method.target': 'Target',
  'errors.risk': 'Risk',
}

const knownLabel = (path: string): string | undefined =>
  FIELD_LABELS[path] ?? OTHER_LABELS[path] ?? /^errors\.formats\.(\w+)$/.exec(path)?.[1].replace(/^/, 'Format of the ')

export const fieldLabel = (path: string): string => knownLabel(path) ?? path.replace(/^problem\.data\./, '')

/** For the middle of a sentence. */
export const fieldInWords = (path: string): string =>
  knownLabel(path)?.replace(/^./, (letter) => letter.toLowerCase()) ?? fieldLabel(path)

export function formatValue(value: unknown): string {
  if (typeof value === 'number')
    return Number.isSafeInteger(value) && value >= 1000 ? formatCount(value) : formatNumber(value, 12)
  return typeof value === 'string' ? value : value === null ? 'default' : JSON.stringify(value)
}

export const shortLabel = (path: string): string => SYMBOLS[path] ?? fieldInWords(path)

/** "δ_C = 1e-4", "float16": as short as can be, since a legend repeats it for each line. */
export const describeField = (path: string, text: string): string =>
  SELF_EVIDENT.includes(path) && text !== 'default' ? text : `${shortLabel(path)} = ${text}`

/** The point in a run's name, as `splitPointName` gives it. */
export function describePoint(point: Record<string, string>): string {
  const valueOf = (text: string): unknown =>
    text === 'null' ? null : /^-?\d[\d.e+-]*$/.test(text) ? Number(text) : text
  return Object.entries(point)
    .map(([path, text]) => describeField(path, formatValue(valueOf(text))))
    .join(', ')
}
