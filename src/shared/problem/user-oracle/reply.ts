import { countOf, suggestion } from '../../base/text'
import { isRecord } from '../../base/json'
import type { CompiledProblem } from '../../formula/compile'
import type { Primal } from '../primal'

/** What one call promised: cost(z) ≥ height + ⟨slope, z − point⟩, and cost(point) ≤ height + inexactness. */
export interface Reply {
  /** From 1. */
  call: number
  point: Float64Array
  height: number
  slope: Float64Array
  inexactness: number
  primal?: Primal
}

/** A call that gave no usable reply. The message goes on from "on call 7, …". */
export class CallFault extends Error {}

const LONGEST_QUOTE = 200

export const quoted = (text: string): string =>
  `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`

export function describe(value: unknown): string {
  if (value === undefined) return 'missing'
  if (value === null) return 'null, as JavaScript writes NaN and ∞ in JSON'
  if (typeof value === 'string') return `the text ${quoted(value)}`
  if (typeof value === 'object') return isList(value) ? 'a list' : 'an object'
  return typeof value === 'number' ? String(value) : `a ${typeof value}`
}

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)

export const notFinite = (what: string, value: unknown): CallFault =>
  new CallFault(`${what} is ${describe(value)}. It must be a finite number.`)

function readSlope({ variables, players, sign }: CompiledProblem, given: unknown): Float64Array {
  if (!isRecord(given) || isList(given)) {
    const shape = `{${variables.map(({ name }) => `"${name}": […]`).join(', ')}}`
    throw new CallFault(`"subgradient" is ${describe(given)}. It must hold a list for each variable: ${shape}.`)
  }
  const slope = new Float64Array(players[0].dimension)
  for (const { name, size, column } of variables) {
    const entries = size === 1 && typeof given[name] === 'number' ? [given[name]] : given[name]
    if (!isList(entries))
      throw new CallFault(
        `the subgradient for "${name}" is ${describe(entries)}. It must be a list of ${countOf(size, 'number')}.`,
      )
    if (entries.length !== size)
      throw new CallFault(`the subgradient has ${countOf(entries.length, 'number')} for "${name}", which has ${size}.`)
    for (let i = 0; i < size; i++) {
      const entry = entries[i]
      if (!Number.isFinite(entry)) throw notFinite(`entry ${i + 1} of the subgradient for "${name}"`, entry)
      slope[column + i] = sign * (entry as number)
    }
  }
  return slope
}

/** Checks an answer's form. Other fields are the user's own, but a misspelt `inexactness` would spoil the certificate. */
export function readReply(problem: CompiledProblem, answer: unknown): Omit<Reply, 'call' | 'point' | 'primal'> {
  if (!isRecord(answer))
    throw new CallFault(`the reply is ${describe(answer)}. It must be an object with "value" and "subgradient".`)
  const { value, subgradient, inexactness = 0 } = answer
  if (!Number.isFinite(value)) throw notFinite('"value"', value)
  if (!Number.isFinite(inexactness)) throw notFinite('"inexactness"', inexactness)
  if ((inexactness as number) < 0) throw new CallFault(`"inexactness" is ${inexactness}. It must not be negative.`)
  if (!('inexactness' in answer))
    for (const key in answer) {
      const hint = key !== 'value' && key !== 'subgradient' && suggestion(key, ['inexactness'])
      if (hint) throw new CallFault(`the reply has the field ${quoted(key)}.${hint}`)
    }
  const slope = readSlope(problem, subgradient)
  return { height: problem.sign * (value as number), slope, inexactness: inexactness as number }
}
