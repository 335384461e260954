import { Refusal } from '@shared/base/refusal'
import { parseGrid } from '@shared/table/typed'
import { numberText } from '../../../components/form/number-text'

const EXCERPT = { rows: 3, columns: 6 }

/** The numbers on one line, with or without brackets; none for an empty one. */
export function parseList(text: string): number[] {
  try {
    return text.trim() ? parseGrid(text).rows.flat() : []
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.message.replace('Row 1, column', 'Entry')) : error
  }
}

export const gridText = (rows: number[][]): string => rows.map((row) => row.map(numberText).join(', ')).join('\n')

const shortList = (items: string[], most: number): string =>
  `[${[...items.slice(0, most), ...(items.length > most ? ['…'] : [])].join(', ')}]`

/** The first entries of a vector or a matrix, as a formula would write them. */
export function excerptOf(data: number[] | number[][]): string {
  const isMatrix = Array.isArray(data[0])
  const most = isMatrix ? EXCERPT.rows : EXCERPT.columns
  const items = data.slice(0, most + 1).map((item) => (Array.isArray(item) ? excerptOf(item) : numberText(item)))
  return shortList(items, most)
}
