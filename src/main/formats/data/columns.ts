import { optionHint } from '@shared/base/hints'
import type { FileData } from '@shared/experiment/schema'
import type { Refusal } from '@shared/base/refusal'
import { countOf, suggestion } from '@shared/base/text'
import { fileRefusal, listOf, quote } from '@shared/table/messages'
import { columnName, type Dataset } from '@shared/table/dataset'

/** A name without regard to case, spacing or the way that its accents are stored. */
export const folded = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim()

export function allColumns({ numbers }: Dataset): number[] {
  return Array.from({ length: numbers.columns }, (_, j) => j)
}

export const defaultColumns = (dataset: Dataset): number[] => allColumns(dataset).filter((j) => !dataset.aside.has(j))

export const columnList = (dataset: Dataset): string => listOf(allColumns(dataset).map((j) => columnName(dataset, j)))

function unknownColumn(dataset: Dataset, wanted: string | number): Refusal {
  const { names, numbers, place } = dataset
  if (typeof wanted === 'number')
    return fileRefusal(place, `There is no column ${wanted}: it has ${countOf(numbers.columns, 'column')}.`)
  const help = names
    ? `${suggestion(wanted, names)} The columns are: ${columnList(dataset)}.`
    : ` No row of names was found: use numbers from 1 to ${numbers.columns}, or read the first row as the header${optionHint('header', true)}.`
  return fileRefusal(place, `There is no column ${quote(wanted)}.${help}`)
}

/** Finds columns by name, exactly if possible, or by number from 1. */
export function findColumns(dataset: Dataset, wanted: (string | number)[]): number[] {
  const hasNames = wanted.some((column) => typeof column === 'string')
  const byName = Map.groupBy(hasNames ? allColumns(dataset) : [], (j) => folded(columnName(dataset, j)))
  return wanted.map((column) => {
    const near = typeof column === 'string' ? (byName.get(folded(column)) ?? []) : []
    const exact = near.filter((j) => columnName(dataset, j) === column)
    const matches = exact.length > 0 ? exact : near
    if (matches.length > 1) {
      const numbers = listOf(matches.map((j) => j + 1))
      throw fileRefusal(
        dataset.place,
        `Columns ${numbers} are all named ${quote(String(column))}. Give the number of one.`,
      )
    }
    if (matches.length === 1) return matches[0]
    const number = Number(column)
    if (Number.isInteger(number) && number >= 1 && number <= dataset.numbers.columns) return number - 1
    throw unknownColumn(dataset, column)
  })
}

/** How an experiment should refer to columns: by name where that is unique. */
export function referencesTo({ names = [] }: Dataset, columns: number[]): (string | number)[] {
  const namesakes = Map.groupBy(names, (name) => name)
  return columns.map((j) => (names[j] && namesakes.get(names[j])?.length === 1 ? names[j] : j + 1))
}

export function pickColumns(dataset: Dataset, { columns, part }: FileData): number[] {
  if (part && dataset.target === undefined)
    throw fileRefusal(dataset.place, '"part" is for LIBSVM files, and this is not one. Use "columns".')
  if (part === 'labels') return [dataset.target!]
  const picked = columns ? findColumns(dataset, columns) : defaultColumns(dataset)
  if (picked.length === 0) throw fileRefusal(dataset.place, 'It has no columns of numbers.')
  return picked
}
