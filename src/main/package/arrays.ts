// Checking and cloning a large table as JSON takes a microsecond a number, which is far longer than a fit of it.
import { LIMITS } from '@shared/base/limits'
import { isRecord } from '@shared/base/json'
import type { PackedArray } from '../runs/source'

/** Smaller data stays in the experiment. */
const LEAST_ENTRIES = 10_000

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)

/** Copies the row to its place, unless it holds anything but finite numbers. */
function copyRow(row: ArrayLike<unknown>, values: Float64Array, at: number): boolean {
  for (let j = 0; j < row.length; j++) {
    if (!Number.isFinite(row[j])) return false
    values[at + j] = row[j] as number
  }
  return true
}

/** Null unless it is a large vector, or large rows of one length, of finite numbers. The schema judges all else. */
function pack(spec: unknown): PackedArray | null {
  if (!isList(spec)) return null
  const rows = isList(spec[0]) ? Array.from(spec) : [spec]
  const { length } = rows[0] as ArrayLike<unknown>
  if (rows.length * length < LEAST_ENTRIES || rows.length * length > LIMITS.matrixEntries) return null
  const values = new Float64Array(rows.length * length)
  const isPlain = rows.every((row, i) => isList(row) && row.length === length && copyRow(row, values, i * length))
  return isPlain ? { columns: isList(spec[0]) ? length : 1, values } : null
}

/** The problem's large data by name, and the problem with a 0 in the place of each. A parameter's value stays. */
export function takeOutArrays(problem: unknown): { problem: unknown; arrays: Record<string, PackedArray> } {
  if (!isRecord(problem) || !isRecord(problem.data)) return { problem, arrays: {} }
  const { data, parameters } = problem
  const packed = Object.entries(data).flatMap(([name, spec]) => {
    const array = isRecord(parameters) && name in parameters ? null : pack(spec)
    return array ? [[name, array] as const] : []
  })
  const zeros = Object.fromEntries(packed.map(([name]) => [name, 0]))
  return { problem: { ...problem, data: { ...data, ...zeros } }, arrays: Object.fromEntries(packed) }
}
