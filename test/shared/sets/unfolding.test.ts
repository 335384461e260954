import { expect, test } from 'vitest'
import { Random } from '@shared/numeric/random'
import { distance } from '@shared/numeric/vector'
import { expectAtMost, gaussian, moved, study } from './support'

test.each([
  ['abs(min(x, 0)) <= 1'],
  ['min(x, 0)^2 <= [1, 2, 0.5]'],
  ['pos(x - 1)^2 <= 0.25'],
  ['max(x[1:2]) <= x[3] + [0, 1]'],
  ['pos(x[1]) + x[2] <= 1'],
  ['pinball(norm1(x), 0.3) <= 1'],
  ['pinball(x, 1) <= 0.5', 'pinball(x + 1, 0) <= 0.5'],
  ['huber(norm2(x), 1) <= 4'],
  ['exp(norm1(x - 0.5)) <= 20'],
  ['logistic(max(x)) <= 1'],
  ['abs(x[1]) + x[1] + abs(x[2]) <= 1', 'x[1] >= -1'],
  ['norm1(x - 1) <= 4', 'x <= 1'],
  ['abs(x)^1.5 <= 2', 'norm2(x[1]) <= x[2] + 1'],
  ['(norm2(x) + 1)^2 <= 9'],
  ['norm2(abs(x) + 1) <= 4'],
  ['norm2([x[1], x[2], 1]) <= 2'],
  ['norm2([x[1], 1]) <= x[2] + 2'],
  ['norm2([x[1], x[1] - 1]) <= x[2] + x[3] + 2'],
  ['norm2([x[1], x[2]]) <= x[1] + 1'],
  ['abs(x[1]) + abs(x[1] - 1) + abs(x[2]) <= 3'],
  ['abs(x[1] + x[2]) + abs(x[2]) <= 2'],
  ['(x[1] + x[2])^2 + (x[1] + x[2] - 1)^2 <= x[3] + 3'],
  ['x^2 <= x[1] + 2'],
  ['hypot(x[1], x[2] - 1, 0.5) <= 2'],
  ['hypot(x[1], x[2]) <= x[3] + 1'],
  ['hypot(x[1:2], x[2:3]) <= 2'],
  ['norm(x, 3) <= 2', 'norm(x[1], 1.5) <= 1'],
  ['max(normInf(x[1:2]), sumSquares(x[2:3]), 0.5) <= 2'],
])('%s keeps its points, and gains none', (...subjectTo) => {
  const { set, violation } = study(3, subjectTo)
  const random = new Random(11)
  const sides = new Set<boolean>()
  for (let trial = 0; trial < 200; trial++) {
    const x = gaussian(random, 3, 1.5)
    const image = moved(x, (y) => set.project(y))
    const isInside = violation(x) === 0
    sides.add(isInside)
    expect(distance(x, image) < 1e-12).toBe(isInside)
    expectAtMost(violation(image), 0)
  }
  expect(sides.size).toBe(2)
})
