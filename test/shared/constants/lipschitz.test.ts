import { expect, test } from 'vitest'
import { lipschitzOn } from '@shared/constants/lipschitz'
import { around, pointBounds } from '@shared/constants/region'
import { linear, total } from '@shared/formula/algebra'
import { abs } from '@shared/formula/atoms/abs'
import { norm2 } from '@shared/formula/atoms/norm2'
import { ATOMS } from '@shared/formula/atoms/table'
import { Graph } from '@shared/formula/graph'
import { filled } from '@shared/numeric/arithmetic'
import { identity, SparseBuilder } from '@shared/numeric/matrix'
import { norm } from '@shared/numeric/vector'
import { functionOf } from '../../support/experiments'
import { parametersOf, spell } from '../../support/generate'

const unitBall = (size) => around(pointBounds(new Float64Array(size)), 1)

/** Ones on the diagonal and on the next, round the corner too. Its norm is 2, at the vector of ones. */
function cycle(size) {
  const builder = new SparseBuilder(size)
  for (let i = 0; i < size; i++) {
    for (const j of [i, (i + 1) % size]) builder.add(j, 1)
    builder.endRow()
  }
  return builder.build()
}

// Each matrix stretches the vector of ones most, so both functions are steepest there.
test.each([
  ['a small matrix', () => filled(5, 3, 1), Math.sqrt(15)],
  ['too many entries for the backward pass', () => filled(700_000, 3, 1), Math.sqrt(2_100_000)],
  ['too many columns to factorise', () => cycle(3000), 2],
  ['a matrix with the fewest bisections', () => cycle(700), 2],
  ['orthogonal columns', () => identity(3000), 1],
  ['tiny entries', () => filled(5, 3, 1e-200), 1e-200 * Math.sqrt(15)],
])('L is the true constant with %s', (_, build, spectralNorm) => {
  const matrix = build()
  const graph = new Graph({ split: matrix.columns, variables: matrix.columns, end: matrix.columns })
  const u = linear(matrix)
  const ratios = [
    lipschitzOn(graph.apply(norm2, [u]), unitBall(matrix.columns)) / spectralNorm,
    lipschitzOn(total(graph.apply(abs, [u])), unitBall(matrix.columns)) / (spectralNorm * Math.sqrt(matrix.rows)),
  ]
  for (const ratio of ratios) {
    expect(ratio).toBeGreaterThan(1 - 1e-9)
    expect(ratio).toBeLessThan(1.05)
  }
})

test.each([1500, 2500])('L adds up terms of %i entries, whether they are stacked or not', (size) => {
  const { cost } = functionOf(`norm1(x*ones(${size / 2})) + 2*norm1(x*ones(${size / 2}) - 0.5)`, 1)
  expect(lipschitzOn(cost, unitBall(1))).toBeCloseTo(1.5 * size, 6)
})

test.each(ATOMS.filter(({ entrywise }) => !entrywise))('L of $name counts all 100 entries of its argument', (atom) => {
  for (const parameter of parametersOf(atom, 100)) {
    const { cost, at } = functionOf(spell(atom, ['x*ones(100)'], parameter), 1)
    for (const x of [-1, 1])
      expect(norm(at([x]).slope)).toBeLessThanOrEqual(lipschitzOn(cost, unitBall(1)) * (1 + 1e-12))
  }
})
