import { Refusal } from '@shared/base/refusal'
import { suggestion } from '@shared/base/text'
import { isRecord } from '@shared/base/json'
import type { Point } from '@shared/experiment/result'
import type { Experiment } from '@shared/experiment/schema'
import { toCell } from '../formats/data/inline'
import type { Source } from '../runs/source'
import { takeOutArrays } from './arrays'

/** No valid experiment is nested so deep, and one that holds itself would never end. */
const DEEPEST = 12

const isTypedArray = (value: unknown): value is ArrayLike<number | bigint> =>
  ArrayBuffer.isView(value) && 'length' in value

/** A copy as a file would hold it: typed arrays become lists, and ±∞ becomes text. */
export function asJson(value: unknown, field: string, depth = 0): unknown {
  if (typeof value === 'number') return Math.abs(value) === Infinity ? toCell(value) : value
  if (isTypedArray(value)) return Array.from(value, (entry) => asJson(Number(entry), field))
  if (typeof value === 'function' || typeof value === 'symbol' || depth > DEEPEST) {
    const hint = typeof value === 'function' ? ' For a function, write "oracle" and give it as the option oracle.' : ''
    throw new Refusal(`${field || 'The experiment'} holds something that JSON cannot.${hint}`, { field })
  }
  if (Array.isArray(value)) return Array.from(value, (item) => asJson(item, field, depth + 1))
  if (!isRecord(value)) return value
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return Object.fromEntries(
    entries.map(([key, item]) => [key, asJson(item, field ? `${field}.${key}` : key, depth + 1)]),
  )
}

/** The worker validates it. */
export function sourceOf(given: unknown): Source {
  if (!isRecord(given)) throw new Refusal('The experiment must be an object, as in { problem: { … } }.')
  const { problem, arrays } = takeOutArrays(given.problem)
  const experiment = asJson({ ...given, problem, sweep: undefined }, '') as Experiment
  const [name] =
    Object.entries(experiment.problem?.data ?? {}).find(([, spec]) => isRecord(spec) && 'file' in spec) ?? []
  if (name !== undefined) {
    const field = `problem.data.${name}`
    throw new Refusal(`${field} names a file, and the package reads none. Give the numbers themselves.`, { field })
  }
  return { draft: { experiment, files: {} }, paths: {}, arrays }
}

export function pointOf(at: unknown): Point {
  const entries = Object.entries(asJson(at, 'at') as object).map(([name, value]) => [name, [value].flat()])
  return Object.fromEntries(entries)
}

const isPositive = (value: unknown): boolean => typeof value === 'number' && value > 0 && value < Infinity

const WANTED = {
  oracle: ['a function', (value) => typeof value === 'function'],
  onProgress: ['a function', (value) => typeof value === 'function'],
  signal: ['an AbortSignal', (value) => isRecord(value) && typeof value.addEventListener === 'function'],
  reference: ['true or false', (value) => typeof value === 'boolean'],
  accuracy: ['a number above 0', isPositive],
  distance: ['a number above 0', isPositive],
  bits: ['16 or 32', (value) => value === 16 || value === 32],
  name: ['text', (value) => typeof value === 'string'],
  at: ['an object with numbers for each variable', isRecord],
} satisfies Record<string, [string, (value: unknown) => boolean]>

/** One object of options may serve all the functions, so each takes every name. */
export function checkOptions(options: unknown): void {
  if (!isRecord(options)) throw new Refusal('The options must be an object.')
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(WANTED, name))
      throw new Refusal(`There is no option "${name}".${suggestion(name, Object.keys(WANTED))}`)
    const [wanted, fits] = WANTED[name as keyof typeof WANTED]
    if (value !== undefined && !fits(value)) throw new Refusal(`The option ${name} must be ${wanted}.`)
  }
}
