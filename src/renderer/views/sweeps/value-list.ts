import { LIMITS } from '@shared/base/limits'
import { Refusal } from '@shared/base/refusal'
import { formatCount } from '@shared/base/text'
import { parseCell, parseGrid } from '@shared/table/typed'
import { range } from 'd3-array'
import { numberText } from '../../components/form/number-text'

const MOST_SHOWN = 8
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
  return items.filter((item) => item.trim())
}

const isNumeric = (item: string): boolean =>
  item.split(/[\s;]+/).every((piece) => piece === '' || parseCell(piece) !== undefined)

/** Joins each run of numbers again, since the reader of typed numbers has to see their commas, as in "0,5". */
function joinNumbers(items: string[]): string[] {
  const joined: string[] = []
  for (const [k, item] of items.entries())
    joined.push(k > 0 && isNumeric(item) && isNumeric(items[k - 1]) ? `${joined.pop()},${item}` : item)
  return joined.map((item) => item.trim())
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
  if (item.split(',').every(isNumeric)) return parseGrid(item).rows.flat()
  if (!/^[[{]/.test(item)) return [item]
  try {
    return [JSON.parse(item)]
  } catch {
    throw new Refusal(`${item} is not a list of numbers.`)
  }
}

/** Reads "1e-2, 1e-4", "1..5", "float16, fixed(12,8)" or "[0.1, 0], default". */
export function parseValueList(text: string): unknown[] {
  const items = joinNumbers(splitItems(text))
  if (items.length === 0) throw new Refusal('Enter the values to try.')
  return items.flatMap(readItem)
}

function itemText(value: unknown): string {
  if (typeof value === 'number') return numberText(value)
  return typeof value === 'string' ? value : value === null ? 'default' : JSON.stringify(value)
}

export const valueListText = (values: unknown[]): string => values.map(itemText).join(', ')

/** The first values as they were read, where that is not as they were typed. */
export function readingOf(text: string, values?: unknown[]): string | undefined {
  if (!values || valueListText(values) === text.trim()) return undefined
  return `Read as ${valueListText(values.slice(0, MOST_SHOWN))}${values.length > MOST_SHOWN ? ', …' : ''}`
}
