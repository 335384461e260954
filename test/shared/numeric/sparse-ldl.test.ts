import { expect, test } from 'vitest'
import { fromTriplets, toRows } from '@shared/numeric/matrix'
import { minimumDegreeOrder } from '@shared/numeric/minimum-degree'
import { SparseLdl } from '@shared/numeric/sparse-ldl'
import { Generator } from '../../support/generate'

/** From the entries (i, j, value) of one triangle. */
function symmetric(size, entries) {
  const both = entries.flatMap(([i, j, value]) =>
    i === j
      ? [[i, j, value]]
      : [
          [i, j, value],
          [j, i, value],
        ],
  )
  return fromTriplets(size, size, ...[0, 1, 2].map((k) => both.map((entry) => entry[k])))
}
const upTo = (size) => Int32Array.from({ length: size }, (_, i) => i)

test.each([1, 2, 3, 4, 5])('a quasi-definite system gives back its solution in any order, seed %i', (seed) => {
  const [generator, size, positive] = [new Generator(seed), 30, 18]
  const entries = [...upTo(size)].map((i) => [i, i, (i < positive ? 1 : -1) * generator.number(0.5, 2)])
  for (let i = positive; i < size; i++)
    for (let k = 0; k < 3; k++) entries.push([i, generator.pick([...upTo(positive)]), generator.number(-2, 2)])
  const matrix = symmetric(size, entries)
  const x = Array.from(upTo(size), () => generator.number(-1, 1))
  const rightSide = toRows(matrix).map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0))
  for (const order of [upTo(size), upTo(size).reverse(), minimumDegreeOrder(matrix)]) {
    const found = SparseLdl.analyse(matrix, order).factorise()(Float64Array.from(rightSide))
    expect([...found]).toEqual(x.map((value) => expect.closeTo(value, 11)))
  }
})

test('the hub of an arrow is ordered last, so its factor has no fill', () => {
  const size = 200
  const arrow = symmetric(
    size,
    [...upTo(size)].flatMap((i) =>
      i === 0
        ? [[0, 0, size]]
        : [
            [i, i, 1],
            [i, 0, 1],
          ],
    ),
  )
  expect(SparseLdl.analyse(arrow, minimumDegreeOrder(arrow)).work).toBe(size - 1)
  expect(SparseLdl.analyse(arrow, upTo(size), size ** 2)).toBeNull()
})
