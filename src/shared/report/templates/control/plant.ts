// A plant's file, checked and brought to full matrices and lists.
import { z } from 'zod'
import { LIMITS } from '../../../base/limits'
import { Refusal } from '../../../base/refusal'
import { countOf, formatCount } from '../../../base/text'
import { isRecord } from '../../../base/json'
import { fieldRefusal, parseWith } from '../../../experiment/schema-issues'

export interface Limits {
  lower: number[]
  upper: number[]
}

/** x_{k+1} = A x_k + B u_k, at the cost Σ_{k=1…N} (x_k − r)ᵀQ(x_k − r) + Σ_{k<N} u_kᵀRu_k. */
export interface Plant extends Record<'A' | 'B' | 'Q' | 'R', number[][]> {
  name?: string
  description?: string
  horizon: number
  inputs: Limits
  states?: Limits & { weight: number }
  start: Limits
  terminal?: number[][] | 'riccati'
  reference?: number[] | Limits
}

const list = z.array(z.number()).min(1)
const vector = z.union([z.number(), list])
const matrix = z.union([z.number(), list, z.array(list).min(1)])
/** MATLAB and JavaScript write null for an infinite number. */
const end = z.union([z.number(), z.enum(['Infinity', '-Infinity']), z.null()])
const side = z.union([end, z.array(end).min(1)]).optional()
const range = z.strictObject({ lower: vector, upper: vector })

const plantSchema = z.strictObject({
  name: z.string().optional(),
  description: z.string().optional(),
  A: matrix,
  B: matrix,
  Q: matrix,
  R: matrix,
  horizon: z.number().int().min(1),
  inputs: z.strictObject({ lower: side, upper: side }).optional(),
  states: z.strictObject({ lower: side, upper: side, weight: z.number().positive() }).optional(),
  start: range,
  terminal: z.union([z.enum(['riccati']), matrix]).optional(),
  reference: z.union([vector, range]).optional(),
})

type Written = z.infer<typeof matrix>

/** A flat list is one row where `isRow`, and else one column. */
function rowsOf(field: string, written: Written, isRow = false): number[][] {
  if (typeof written === 'number') return [[written]]
  if (!Array.isArray(written[0])) return isRow ? [written as number[]] : (written as number[]).map((entry) => [entry])
  const rows = written as number[][]
  const ragged = rows.findIndex((row) => row.length !== rows[0].length)
  if (ragged < 0) return rows
  const found = `row ${ragged + 1} has ${countOf(rows[ragged].length, 'number')}`
  throw fieldRefusal(field, `has rows of unequal length: ${found}, and row 1 has ${rows[0].length}.`)
}

const shapeOf = (rows: number[][]): string => `${rows.length} × ${rows[0].length}`

/** One number stands for a multiple of the identity, and a list for a diagonal. */
function weightsOf(field: string, written: Written, size: number, noun: string): number[][] {
  const rows = rowsOf(field, written)
  if (rows.length === size && rows[0].length === size) return rows
  const diagonal = rows.flat()
  if (Math.min(rows.length, rows[0].length) > 1 || ![1, size].includes(diagonal.length))
    throw fieldRefusal(
      field,
      `is ${shapeOf(rows)}, but the plant has ${countOf(size, noun)}. Give a ${size} × ${size} matrix, its diagonal, or one number.`,
    )
  return Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (i === j ? (diagonal[i] ?? diagonal[0]) : 0)),
  )
}

/** One entry stands for all. */
function entriesOf(field: string, written: z.infer<typeof side>, size: number, noun: string, open = NaN): number[] {
  const entries = [written ?? null].flat().map((entry) => (entry === null ? open : Number(entry)))
  if (entries.length === size) return entries
  if (!Array.isArray(written)) return new Array<number>(size).fill(entries[0])
  throw fieldRefusal(field, `has ${countOf(entries.length, 'number')}, but the plant has ${countOf(size, noun)}.`)
}

function limitsOf(
  field: string,
  written: Partial<Record<keyof Limits, z.infer<typeof side>>>,
  size: number,
  noun: string,
): Limits {
  const lower = entriesOf(`${field}.lower`, written.lower, size, noun, -Infinity)
  const upper = entriesOf(`${field}.upper`, written.upper, size, noun, Infinity)
  const empty = lower.findIndex((least, i) => least > upper[i] || least === Infinity || upper[i] === -Infinity)
  if (empty >= 0)
    throw fieldRefusal(
      field,
      `leaves no value for ${noun} ${empty + 1}: "lower" is ${lower[empty]}, and "upper" is ${upper[empty]}.`,
    )
  return { lower, upper }
}

export function parsePlant(json: unknown): Plant {
  if (!isRecord(json)) throw new Refusal('A plant is an object with the keys A, B, Q, R, horizon and start.')
  if (isRecord(json.states) && json.states.weight === undefined)
    throw fieldRefusal(
      'states.weight',
      'is missing. A hard limit on a state can leave no input that meets it, and has no integer form, so these limits are soft. ' +
        'Give the weight of their squared excess, such as 100.',
    )
  const {
    name,
    description,
    horizon,
    inputs = {},
    states,
    start,
    terminal,
    reference,
    ...written
  } = parsePlantSchema(json)
  const A = rowsOf('A', written.A)
  const n = A.length
  if (A[0].length !== n) throw fieldRefusal('A', `must be square, and is ${shapeOf(A)}.`)
  const B = rowsOf('B', written.B, n === 1)
  if (B.length !== n)
    throw fieldRefusal('B', `has ${countOf(B.length, 'row')}, but A has ${n}. It needs one for each state.`)
  const m = B[0].length
  const entries = horizon * n * (horizon * m + n)
  if (entries > LIMITS.plantEntries)
    throw fieldRefusal(
      'horizon',
      `is too long: the matrices of the predicted states would have ${formatCount(entries)} entries, past the limit of ${formatCount(LIMITS.plantEntries)}.`,
    )
  return {
    ...{ name, description, A, B, horizon },
    Q: weightsOf('Q', written.Q, n, 'state'),
    R: weightsOf('R', written.R, m, 'input'),
    inputs: limitsOf('inputs', inputs, m, 'input'),
    states: states && { ...limitsOf('states', states, n, 'state'), weight: states.weight },
    start: limitsOf('start', start, n, 'state'),
    terminal: terminal === undefined || terminal === 'riccati' ? terminal : weightsOf('terminal', terminal, n, 'state'),
    reference:
      reference === undefined
        ? undefined
        : isRecord(reference)
          ? limitsOf('reference', reference, n, 'state')
          : entriesOf('reference', reference, n, 'state'),
  }
}

function parsePlantSchema(json: unknown): z.infer<typeof plantSchema> {
  try {
    return parseWith(plantSchema, json)
  } catch (error) {
    throw error instanceof Refusal
      ? new Refusal(error.message.replace(/^The experiment/, 'The plant'), error.place)
      : error
  }
}
