import type { SparseMatrix } from '@shared/numeric/matrix'
import { fileRefusal, placed, quote, type FilePlace } from '@shared/table/messages'
import { Triplets, type Column } from './program'

export interface QuadraticEntry {
  place: FilePlace
  i: number
  j: number
  value: number
}

/** Relative to an entry. Its mirror image may have been rounded differently in the twelve characters of a field. */
const MIRROR_TOLERANCE = 1e-9

/**
 * Q from a quadratic section. QMATRIX lists all of it. QUADOBJ and QSECTION should list one triangle, but some
 * programs write both, which shows in an entry that has a mirror image.
 */
export function symmetricMatrix(
  section: string,
  entries: QuadraticEntry[],
  columns: Column[],
): { Q: SparseMatrix; warnings: string[] } {
  const size = columns.length
  const sums = new Map<number, number>()
  for (const { i, j, value } of entries) sums.set(i * size + j, (sums.get(i * size + j) ?? 0) + value)
  const at = (i: number, j: number): number => sums.get(i * size + j) ?? 0
  const mirrored = entries.find(({ i, j }) => i !== j && at(i, j) !== 0 && at(j, i) !== 0)
  const isWhole = section === 'QMATRIX' || mirrored !== undefined
  const differs = ({ i, j }: QuadraticEntry): boolean =>
    Math.abs(at(i, j) - at(j, i)) > MIRROR_TOLERANCE * Math.abs(at(i, j))
  const uneven = isWhole && entries.find(differs)
  if (uneven) {
    const { place, i, j } = uneven
    const entry = (i: number, j: number): string =>
      `(${quote(columns[i].name)}, ${quote(columns[j].name)}) is ${at(i, j)}`
    throw fileRefusal(
      place,
      `${section} lists both triangles, which must agree, but ${entry(i, j)} and ${entry(j, i)}.`,
    )
  }
  const Q = new Triplets()
  for (const [key, value] of sums) {
    const [i, j] = [Math.floor(key / size), key % size]
    if (isWhole) Q.add(i, j, value / 2 + at(j, i) / 2)
    else Q.addWithMirror(i, j, value)
  }
  const note = `${section} should list one triangle, but lists both. It was read as the whole symmetric matrix.`
  return { Q: Q.build(size, size), warnings: mirrored && section !== 'QMATRIX' ? [placed(mirrored.place, note)] : [] }
}
