import { Refusal } from '@shared/base/refusal'
import { countOf } from '@shared/base/text'
import type { DataSpec, RangeSpec } from '@shared/experiment/schema'
import { parseList } from './grid-text'

type Side = keyof RangeSpec

const MATRIX = 'Only a number or a list can have a range, and this is a matrix.'

/** The range that two fields give, or what is wrong in each. The length of data in a file is left to the check. */
export function readRange(
  texts: Record<Side, string>,
  spec?: DataSpec,
): { range?: RangeSpec; faults: Partial<Record<Side, string>> } {
  if (Array.isArray(spec) && spec.length > 1 && Array.isArray(spec[0]) && spec[0].length > 1)
    return { faults: { lower: MATRIX } }
  const length = Array.isArray(spec) ? spec.flat().length : typeof spec === 'number' ? 1 : undefined
  const ends: Record<Side, number[]> = { lower: [], upper: [] }
  for (const side of ['lower', 'upper'] as const) {
    try {
      ends[side] = parseList(texts[side])
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      return { faults: { [side]: error.message } }
    }
    const [given, wanted] = [ends[side].length, length ?? (ends.lower.length > 1 ? ends.lower.length : undefined)]
    if (given > 1 && wanted !== undefined && given !== wanted)
      return {
        faults: { [side]: `This has ${countOf(given, 'number')}. Give one${wanted > 1 ? `, or ${wanted}` : ''}.` },
      }
  }
  const { lower, upper } = ends
  if (lower.length === 0 || upper.length === 0) return { faults: {} }
  const longer = lower.length > 1 ? lower : upper
  const crossed = longer.findIndex((_, i) => (lower[i] ?? lower[0]) > (upper[i] ?? upper[0]))
  if (crossed >= 0)
    return { faults: { upper: `${longer.length > 1 ? `Entry ${crossed + 1}` : 'It'} is below the least value.` } }
  return {
    range: { lower: lower.length > 1 ? lower : lower[0], upper: upper.length > 1 ? upper : upper[0] },
    faults: {},
  }
}
