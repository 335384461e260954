import { optionHint } from '@shared/base/hints'
import { countOf } from '@shared/base/text'
import { fileRefusal, listOf, placed } from '@shared/table/messages'
import { cellPlace, lineOf, type Dataset } from '@shared/table/dataset'

/** Columns that one data entry reads. */
export interface Selection {
  dataset: Dataset
  columns: number[]
  missing?: 'refuse' | 'drop'
}

/** The first missing cell of each row that has one. */
function gapsIn({ dataset: { numbers, texts }, columns }: Selection): { row: number; column: number }[] {
  if (!numbers.values.includes(NaN)) return []
  const gaps = []
  for (let row = 0, start = 0; row < numbers.rows; row++, start += numbers.columns) {
    const column = columns.find((j) => Number.isNaN(numbers.values[start + j]) && !texts[j]?.[row])
    if (column !== undefined) gaps.push({ row, column })
  }
  return gaps
}

/**
 * The rows that each selection keeps. All read the same table, and a row that one drops goes from all, so that they
 * stay aligned.
 */
export function completeRows(selections: Selection[], warnings: string[]): number[][] {
  const anyDrops = selections.some(({ missing }) => missing === 'drop')
  const dropped = new Set<number>()
  for (const selection of selections) {
    const { dataset, missing } = selection
    const gaps = gapsIn(selection)
    if (gaps.length > 0 && (missing === 'refuse' || !anyDrops)) {
      const remedy = `Fill it in, or drop the ${countOf(gaps.length, 'row')} with a missing value${optionHint('missing', 'drop')}.`
      throw fileRefusal(cellPlace(dataset, gaps[0].row, gaps[0].column), `A value is missing. ${remedy}`)
    }
    for (const { row } of gaps) dropped.add(lineOf(dataset, row))
  }
  const { place } = selections[0].dataset
  if (dropped.size > 0) {
    const where = `${place.lineWord ?? 'line'} ${listOf(
      [...dropped].sort((a, b) => a - b),
      10,
    )}`
    warnings.push(placed(place, `Dropped ${countOf(dropped.size, 'row')} with a missing value (${where}).`))
  }
  return selections.map(({ dataset }) => {
    const rows = [...Array(dataset.numbers.rows).keys()].filter((row) => !dropped.has(lineOf(dataset, row)))
    if (rows.length === 0) throw fileRefusal(place, 'Every row lacks a value, so none is left.')
    return rows
  })
}
