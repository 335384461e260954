import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { constantForm, variableForm } from '@shared/conic/forms'
import { Random } from '@shared/numeric/random'
import { distance, dot, norm } from '@shared/numeric/vector'
import { conditionsOf } from '@shared/sets/conditions/collector'
import { SETS, recognise } from '@shared/sets/table'
import { constraintsOf, expectAtMost, gaussian, INTERSECTIONS, moved, study } from './support'

const SPELLINGS = SETS.flatMap((kind) => kind.spellings.map((subjectTo) => ({ kind, subjectTo })))
const PRODUCTS = [
  ['simplex(x[1:2])', 'abs(x[3]) <= 2'],
  ['norm2([x[1], x[3]]) <= 1', 'x[2] >= 1'],
]

test.each(SPELLINGS)('$subjectTo is recognised', ({ kind, subjectTo }) => {
  const set = recognise(conditionsOf(3, constraintsOf(3, subjectTo)))
  const first = recognise(conditionsOf(3, constraintsOf(3, kind.spellings[0])))
  expect(set).not.toBeNull()
  if (set!.diameter > 0) expect(set!.constructor).toBe(first!.constructor)
  expect(study(3, subjectTo).set.closedForm).toBe(true)
})

test.each(INTERSECTIONS)('%j is an intersection; bounded: %s', (subjectTo, bounded) => {
  expect(study(3, subjectTo).set).toMatchObject({ closedForm: false, bounded, warnings: [] })
})

const ALL = [...SPELLINGS.map(({ subjectTo }) => subjectTo), ...PRODUCTS, ...INTERSECTIONS.map(([texts]) => texts)]

describe.each(ALL.map((subjectTo) => [subjectTo]))('%j', (subjectTo) => {
  const { set, violation, solveLinear, solveNearest, program } = study(3, subjectTo)
  const random = new Random(1)
  const points = Array.from({ length: 40 }, (_, k) => gaussian(random, 3, [0.3, 1, 3, 30][k % 4]))
  const images = points.map((x) => moved(x, (y) => set.project(y)))
  const slopes = [...points.slice(0, 4), ...points.slice(1, 4).map((x, k) => images[k + 1].map((z, j) => z - x[j]))]
  const accuracy = set.closedForm ? 1e-11 : 1e-5

  test('the projection lands in the set, and is idempotent', () => {
    for (const image of images) {
      expectAtMost(violation(image), 0, 1e-9)
      const again = moved(image, (y) => set.project(y))
      expectAtMost(distance(again, image), 0, 1e-10)
    }
  })

  test('it meets the variational inequality ⟨x − Px, z − Px⟩ ≤ 0', () => {
    points.forEach((x, k) => {
      const normal = x.map((value, j) => value - images[k][j])
      for (const z of images) expectAtMost(dot(normal, z) - dot(normal, images[k]), 0, accuracy * (1 + dot(x, x)))
    })
  })

  test("it is the solver's nearest point", () => {
    points.slice(0, 3).forEach((x, k) => expectAtMost(distance(images[k], solveNearest(x)), 0, 2e-5))
  })

  test('restore finds a point of the set, also from very far', () => {
    for (const x of [...points.slice(0, 8), gaussian(random, 3, set.bounded ? 1e12 : 1e3)].map((x) => x.slice())) {
      expect(set.restore(x)).toBe(true)
      expectAtMost(violation(x), 0, 1e-9 * (1 + norm(x)))
    }
  })

  test("linear minima are lower bounds, and the tight one is the solver's", () => {
    for (const slope of set.bounded ? slopes : slopes.slice(0, 4)) {
      const least = solveLinear(slope)
      const tight = set.tightLinearMinimum(slope)
      for (const z of images) expectAtMost(tight, dot(slope, z))
      expectAtMost(set.linearMinimum(slope), tight)
      if (least === -Infinity) expect(tight).toBe(-Infinity)
      else if (least !== null) expect(tight).toBeCloseTo(least, 4)
    }
  })

  test("within a ball it is the solver's too", () => {
    const within = { center: points[1], radius: distance(points[1], images[1]) + 2 }
    for (const slope of slopes.slice(0, 3)) {
      const builder = program()
      const offsets = [...within.center].map((value, j) => ({ ...variableForm(j), constant: -value }))
      builder.cone({ kind: 'secondOrder', forms: [constantForm(within.radius), ...offsets] })
      expect(set.tightLinearMinimum(slope, within)).toBeCloseTo(solveLinear(slope, builder)!, 4)
    }
  })

  test('the outerBounds, the diameter and the farthest distance hold every point, without much to spare', () => {
    const { lower, upper, center, radius, norm1 } = set.outerBounds
    for (const z of images) {
      z.forEach((value, j) => expectAtMost(Math.max(lower[j] - value, value - upper[j]), 0))
      expectAtMost(distance(z, center), radius)
      expectAtMost(Math.abs(z[0]) + Math.abs(z[1]) + Math.abs(z[2]), norm1)
    }
    const farthestFrom = (x: Float64Array) => Math.max(...images.map((z) => distance(x, z)))
    for (const x of points.slice(0, 8)) expectAtMost(farthestFrom(x), set.farthest(x))
    const span = Math.max(...images.map(farthestFrom))
    expectAtMost(span, set.diameter)
    if (set.bounded) expectAtMost(set.diameter, 3 * span)
  })
})

test.each(SETS)('the manual lists: $name', ({ name, spellings }) => {
  const manual = readFileSync(new URL('../../../docs/problems.md', import.meta.url), 'utf8')
  for (const text of [name, ...spellings[0]]) expect(manual).toContain(text)
})
