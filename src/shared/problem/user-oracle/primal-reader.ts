import { countOf } from '../../base/text'
import { isRecord } from '../../base/json'
import type { Point } from '../../experiment/result'
import { compactPrimal, type Primal } from '../primal'
import { CallFault, describe, isList, notFinite, quoted } from './reply'

type Lists = [name: string, entries: ArrayLike<unknown>][]

function listsIn(given: unknown): Lists {
  if (given === undefined) return []
  if (!isRecord(given) || isList(given))
    throw new CallFault(`"primal" is ${describe(given)}. It must give each of its parts a name, as in {"x": […]}.`)
  return Object.entries(given).map(([name, entries]) => [name, isList(entries) ? entries : [entries]])
}

const describeShape = (shape: [string, number][]): string =>
  shape.map(([name, size]) => `${countOf(size, 'number')} for ${quoted(name)}`).join(', ') || 'nothing'

/** Reads each reply's `primal` into one vector. The first reply fixes the names and the lengths. */
export class PrimalReader {
  private shape?: [name: string, size: number][]

  read(given: unknown): Primal | undefined {
    const lists = new Map(listsIn(given))
    const own = [...lists].map(([name, { length }]): [string, number] => [name, length])
    const shape = (this.shape ??= own)
    if (own.length !== shape.length || shape.some(([name, size]) => lists.get(name)?.length !== size))
      throw new CallFault(
        `"primal" holds ${describeShape(own)}, and in the first reply it held ${describeShape(shape)}. ` +
          'To be averaged, it must be alike in every reply.',
      )
    if (shape.length === 0) return undefined
    const all = new Float64Array(shape.reduce((sum, [, size]) => sum + size, 0))
    let place = 0
    for (const [name, size] of shape) {
      const entries = lists.get(name)!
      for (let i = 0; i < size; i++) {
        const entry = entries[i]
        if (!Number.isFinite(entry) && typeof entry !== 'boolean')
          throw notFinite(`entry ${i + 1} of the primal ${quoted(name)}`, entry)
        all[place++] = Number(entry)
      }
    }
    return compactPrimal(all)
  }

  /** A vector of the primal's length, under the user's names. */
  named(vector: Float64Array): Point {
    let end = 0
    return Object.fromEntries(
      this.shape!.map(([name, size]) => [name, Array.from(vector.subarray(end, (end += size)))]),
    )
  }
}
