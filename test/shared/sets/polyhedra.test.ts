import { expect, test } from 'vitest'
import { Random } from '@shared/numeric/random'
import { applyTo } from '@shared/numeric/arithmetic'
import { distance, dot, norm } from '@shared/numeric/vector'
import { expectAtMost, gaussian, gaussianMatrix, moved, study } from './support'

const axis = (dimension: number, j: number, sign: number) => new Float64Array(dimension).fill(sign, j, j + 1)

test.each([1e-6, 1, 1e6])('degenerate programs with equalities, at scale %d', (scale) => {
  const random = new Random(7)
  for (let trial = 0; trial < 12; trial++) {
    const [A, G] = [gaussianMatrix(random, 1 + (trial % 4), 8), gaussianMatrix(random, 6 + trial, 8)]
    const member = gaussian(random, 8, scale).map((value) => Math.max(value, 0))
    const h = applyTo(G, member).map((value, i) => value + (i % 3 === 0 ? scale : 0))
    const subjectTo = ['A*x == b', 'G*x <= h', 'x >= 0', `sum(x) <= ${20 * scale}`]
    const { set, violation, solveLinear } = study(8, subjectTo, { A, G, h, b: applyTo(A, member) })
    expect(set.bounded).toBe(true)

    const x = gaussian(random, 8, 3 * scale)
    const nearest = moved(x, (y) => set.project(y))
    expectAtMost(violation(nearest), 0, 1e-10 * scale)
    const inward = nearest.map((value, j) => (value - x[j]) / scale)
    expect(solveLinear(inward)! / scale).toBeCloseTo(dot(inward, nearest) / scale, 6)
    expect(set.tightLinearMinimum(inward) / scale).toBeCloseTo(dot(inward, nearest) / scale, 6)

    const { pieces } = set.split()!.intersection
    pieces.pass(x)
    const outside = distance(
      x,
      moved(x, (y) => set.project(y)),
    )
    expectAtMost(outside, pieces.distanceBound(x), 1e-9 * scale)
  }
})

test('the ranges of 2,000 dense half-spaces are those of linear programs', () => {
  const { set, solveLinear } = study(20, ['A*(x - 3) <= 1'], { A: gaussianMatrix(new Random(8), 2000, 20) })
  for (const j of [0, 11]) {
    const [least, most] = [solveLinear(axis(20, j, 1))!, -solveLinear(axis(20, j, -1))!]
    expect(least - set.outerBounds.lower[j]).toSatisfy((spare: number) => spare >= 0 && spare < 0.01)
    expect(set.outerBounds.upper[j] - most).toSatisfy((spare: number) => spare >= 0 && spare < 0.01)
  }
})

test('a polyhedron too large for ranges is still proved bounded, and an open one is not', () => {
  const random = new Random(9)
  const { set } = study(130, ['A*x <= 1'], { A: gaussianMatrix(random, 600, 130) })
  const corner = moved(gaussian(random, 130, 100), (x) => set.project(x))
  expect(set).toMatchObject({ bounded: true, warnings: [] })
  expectAtMost(norm(corner), set.farthest(new Float64Array(130)))
  expect(study(40, ['A*x <= 1'], { A: gaussianMatrix(random, 50, 40) }).set).toMatchObject({
    bounded: false,
    warnings: [],
  })
})

test('a projection does not depend on the ones before it', () => {
  const random = new Random(10)
  const data = { A: gaussianMatrix(random, 60, 6) }
  const { set } = study(6, ['A*x <= 1', 'sum(x) == 0.1'], data)
  const x = new Float64Array(6)
  for (let step = 0; step < 1200; step++) {
    gaussian(random, 6, 0.2).forEach((value, j) => (x[j] += value))
    const fresh = moved(x, (y) => set.restore(y))
    set.project(x)
    expectAtMost(distance(x, fresh), 0, 1e-11)
  }
})
