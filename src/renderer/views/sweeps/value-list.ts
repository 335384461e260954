import { LIMITS } from '@shared/base/limits'
import { Refusal } from '@shared/base/refusal'
import { formatCount } from '@shared/base/text'
import { range } from 'd3-array'
import { numberText, parseNumberText } from '../../components/form/number-text'

const WHOLE_RANGE = /^(-?\d+)\s*\.\.\s*(-?\d+)$/

/** Cuts at the commas that lie outside all brackets, so that fixed(16,8) stays whole. */
function splitItems(text: string): string[] {
  const items = ['']
  let depth = 0
  for (const character of text) {
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character))
    if (character === ',' && depth === 0) items.push('')
    else items[items.length - 1] += character
  }
  return items.map((item) => item.trim()).filter(Boolean)
}

function readItem(item: string): unknown[] {
  const [from, to] = WHOLE_RANGE.exec(item)?.slice(1).map(Number) ?? []
  if (from !== undefined) {
    if (to < from) throw new Refusal(`The range ${item} is empty.`)
    if (to - from >= LIMITS.sweepRuns)
      throw new Refusal(`A sweep may have at most ${formatCount(LIMITS.sweepRuns)} runs.`)
    return range(from, to + 1)
  }
  if (item === 'default') return [null]
  if (!/^[[{]/.test(item)) return [parseNumberText(item) ?? item]
  try {
    return [JSON.parse(item)]
  } catch {
    throw new Refusal(`${item} is not a list of numbers.`)
  }
}

/** Reads "1e-2, 1e-4", "1..5", "float16, fixed(12,8)" or "[0.1, 0], default". */
export function parseValueList(text: string): unknown[] {
  const items = splitItems(text)
  // Read as a list, 0,05 or 1,000 would silently become two values.
  const split = items.find((item, index) => index > 0 && /^0\d/.test(item))
  if (split) throw new Refusal('Commas separate the values. Write each number without one, as 0.05 or 1e3.')
  if (items.length === 0) throw new Refusal('Enter the values to try.')
  return items.flatMap(readItem)
}

function itemText(value: unknown): string {
  if (typeof value === 'number') return numberText(value)
  return typeof value === 'string' ? value : value === null ? 'default' : JSON.stringify(value)
}

export const valueListText = (values: unknown[]): string => values.map(itemText).join(', ')
