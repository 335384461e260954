import { describe, expect, test } from 'vitest'
import { Random } from '@shared/numeric/random'
import { applyTo } from '@shared/numeric/arithmetic'
import { fromRows } from '@shared/numeric/matrix'
import { distance, dot } from '@shared/numeric/vector'
import { Refusal } from '@shared/base/refusal'
import { buildSet } from '@shared/sets/build'
import { exactProjection } from './exact'
import { constraintsOf, expectAtMost, gaussian, gaussianMatrix, moved, solvers, study } from './support'

const project = (subjectTo: string[], x: number[]) => [
  ...moved(Float64Array.from(x), (y) => study(x.length, subjectTo).set.project(y)),
]
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 12))

test.each<[string[], string]>([
  [[], 'the whole space'],
  [['x >= 0'], 'an orthant'],
  [['0 <= x <= 1', 'sum(x) <= 9'], 'a box'],
  [['x >= 0', 'norm1(x) <= 1', 'sum(x) >= 1'], 'a simplex'],
  [['simplex(x)', 'x <= 0.4'], 'a capped simplex'],
  [['simplex(x[1:2])', 'norm2(x[3:4]) <= 1'], 'a simplex × a Euclidean ball'],
  [['x[1:2]^2 + x[3:4]^2 <= 1'], 'a Euclidean ball (2 times)'],
  [['max(norm1(x[1:2]), sumSquares(x[3:4])) <= 1'], 'an ℓ1 ball × a Euclidean ball'],
  [['diff(x) >= 0', 'sum(x) == 0'], 'a polyhedron given by 3 half-spaces and 1 equality'],
  [['norm2(x) <= 1', 'x >= 0'], 'a convex set given by a Euclidean ball and bounds on the variables'],
])('%j is %s', (subjectTo, description) => expect(study(4, subjectTo).set.description).toBe(description))

test('nearest points that are known by hand', () => {
  expect(project(['simplex(x)'], [0.9, 0.5, -0.2])).toEqual(near([0.7, 0.3, 0]))
  expect(project(['norm1(x) <= 1'], [0.9, -0.5, 0.2])).toEqual(near([0.7, -0.3, 0]))
  expect(project(['0 <= x <= 1', 'x[1] + x[2] <= 1'], [10, 4])).toEqual(near([1, 0]))
  expect(project(['norm2(x[1:2]) <= x[3]'], [3, 4, 1])).toEqual(near([1.8, 2.4, 3]))
  expect(project(['diff(x) >= 0'], [1, 3, 2, 0, 5])).toEqual(near([1, 5 / 3, 5 / 3, 5 / 3, 5]))
  expect(project(['norm2(x - 2) <= 0'], [0, 7])).toEqual([2, 2])
})

test('the constants of a simplex and of an ellipsoid are exact', () => {
  const origin = new Float64Array(5)
  const { set: simplex } = study(5, ['simplex(x, 3)'])
  expect([simplex.farthest(origin), simplex.diameter, simplex.outerBounds.norm1]).toEqual(near([3, 3 * Math.SQRT2, 3]))
  // From (0, 1) the farthest point of x²/9 + y² ≤ 1 has y = −1/8.
  const { set: ellipse } = study(2, ['x[1]^2/9 + x[2]^2 <= 1'])
  expect(ellipse.farthest(Float64Array.of(0, 1))).toBeCloseTo(Math.sqrt(81 / 8), 12)
})

test.each([['simplex(x)'], ['norm1(x) <= 3'], ['0 <= x <= 0.01', 'sum(x) == 1'], ['norm2(x .* w) <= 1']])(
  '%s in 300 variables, against the solver',
  (...subjectTo) => {
    const random = new Random(4)
    const { set, solveNearest } = study(300, subjectTo, { w: gaussian(random, 300, 5) })
    const x = gaussian(random, 300, 0.1)
    const nearest = moved(x, (y) => set.project(y))
    expect(set.closedForm).toBe(true)
    expectAtMost(distance(nearest, solveNearest(x)), 0, 1e-5)
  },
)

test('a projection from far away leaves exact zeros', () => {
  const slope = [-1000, -999.9999999999, 3, 700, -40]
  for (const constraint of ['simplex(x)', 'norm1(x) <= 1']) {
    const nearest = project(
      [constraint],
      slope.map((value) => -1e6 * value),
    )
    expect(nearest.slice(2)).toEqual([0, 0, 0].map((zero) => expect.toSatisfy((value) => value === zero)))
    expect(nearest[0] + nearest[1]).toBeCloseTo(1, 14)
  }
})

test('a box cut by a plane has the nearest points of exact arithmetic, however a kink is rounded', () => {
  const random = new Random(3)
  for (let trial = 0; trial < 40; trial++) {
    const a = [1, 2, 3].map(() => (trial % 4 === 0 ? 1 : random.normal()))
    const b = 0.3 * (a[0] + a[1] + a[2])
    const { set } = study(3, ['0.1 <= x <= 0.7', `dot([${a}], x) == ${b}`])
    const limits = (sign, b) => a.map((_, j) => ({ a: [0, 0, 0].with(j, sign), b, isEquality: false }))
    const rows = [{ a, b, isEquality: true }, ...limits(-1, -0.1), ...limits(1, 0.7)]
    for (const x of [gaussian(random, 3, 5), new Float64Array(3).fill(random.normal())]) {
      const nearest = moved(x, (y) => set.project(y))
      expectAtMost(distance(nearest, exactProjection(rows, x)), 0)
    }
  }
})

test('a huge bound hides no other from the ranges', () => {
  const { set } = study(2, ['x[1] >= -1e30', 'x[2] >= 0', 'x[1] + x[2] <= 5'])
  expect(set.outerBounds.upper[0]).toBeGreaterThanOrEqual(5)
})

test('supplies that fall short of the demands only by rounding are met, and leave room to measure', () => {
  const supplies = ['sum(x[1:2]) <= 1000.3', 'sum(x[3:4]) <= 0.1']
  const demands = (last) => ['x[1] + x[3] >= 1000.2', `x[2] + x[4] >= ${last}`, 'x >= 0']
  expect(study(4, [...supplies, ...demands(0.2)]).set.split().intersection.pieces.measures).toBe(true)
  expect(() => study(4, [...supplies, ...demands(0.2 + 1e-9)])).toThrow('The feasible set is empty')
})

describe('equalities', () => {
  test('rows that are far from orthogonal: the nearest straight line is that of least squares', () => {
    const y = gaussian(new Random(3), 400)
    const t = y.map((_, i) => i - 199.5)
    const [mean, rise] = [y.reduce((sum, value) => sum + value) / 400, dot(t, y) / dot(t, t)]
    const nearest = moved(y, (x) => study(400, ['diff(diff(x)) == 0']).set.project(x))
    expectAtMost(
      distance(
        nearest,
        t.map((at) => mean + rise * at),
      ),
      0,
      1e-9,
    )
  })

  test('sparse rows that depend on each other: the margins of a table', () => {
    const cells = Array.from({ length: 144 }, (_, k) => [k % 12, 12 + Math.floor(k / 12)])
    const A = fromRows(Array.from({ length: 24 }, (_, i) => cells.map((lines) => Number(lines.includes(i)))))
    const { set, solveNearest } = study(144, ['A*x == 1'], { A })
    const x = gaussian(new Random(5), 144)
    const nearest = moved(x, (y) => set.project(y))
    expectAtMost(distance(nearest, solveNearest(x)), 0, 1e-7)
    expect(set.tightLinearMinimum(new Float64Array(144).fill(2))).toBeCloseTo(24, 10)
  })

  test('rows that are nearly parallel are both kept', () => {
    const subjectTo = ['sum(x) == 1', 'sum(x) + 1e-8*x[1] == 1 + 1e-8']
    expect(project(subjectTo, [0, 1, 1])).toEqual([1, 0, 0].map((value) => expect.closeTo(value, 6)))
  })

  test('a small coefficient keeps its row, among dense rows and among sparse ones', () => {
    expect(project(['1e8*x[1] + 1e-4*x[2] == 0', 'x[1] == 0'], [5, 1000])).toEqual(near([0, 0]))
    const chain = ['diff(x[3:60]) == 0', '1e8*x[1] + 1e-8*x[2] == 0', 'x[1] + x[3] == 0', 'x[60] == 0']
    expect(project(chain, Array(60).fill(1000))).toEqual(Array(60).fill(expect.closeTo(0, 9)))
  })

  test.each([3, 60])('a conflict is seen beside a large level, in %d variables', (n) => {
    const rows = (level: number) => [
      'x[1] + x[2] == 1e12',
      `diff(x[2:${n}]) == 0`,
      'x[2] + x[3] == 1',
      `x[2] + 2*x[${n}] == ${level}`,
    ]
    expect(study(n, rows(1.5)).set.dimension).toBe(n)
    expect(() => study(n, rows(1.501))).toThrow(Refusal)
  })

  test('a limit that the only solution misses is seen beside a large variable', () => {
    const rows = ['x[1] + x[2] == 1e12', 'x[2] + x[3] == 0.3', 'x[2] == 2*x[3]']
    expect(study(3, rows).set.description).toBe('a point')
    expect(project([...rows, 'x[3] >= 0.1'], [0, 0, 0]).slice(1)).toEqual([
      expect.closeTo(0.2, 3),
      expect.closeTo(0.1, 3),
    ])
    expect(() => study(3, [...rows, 'x[3] >= 0.11'])).toThrow(Refusal)
  })

  test.each<[string[], number[]]>([
    [['norm2(x) <= 1'], [1, 2, 6]],
    [['simplex(x)'], [-2, -1, 3]],
    [
      ['0 <= x <= 1', 'sum(x) == 1.5', 'x[2] == 0.5'],
      [-2.5, 0, 2.5],
    ],
    [
      ['x[1] == x[2]', 'norm2(x) <= 1', 'sum(x) <= 0'],
      [1.5, 1.5, 6],
    ],
    [['x[3] == 4'], [1, 2, 0]],
  ])('the part of a direction along %j', (subjectTo, along) => {
    expect([...moved(Float64Array.of(1, 2, 6), (d) => study(3, subjectTo).set.alongEqualities(d))]).toEqual(near(along))
  })

  test('dense rows of low rank', () => {
    const random = new Random(6)
    const [B, C] = [gaussianMatrix(random, 9, 4), gaussianMatrix(random, 4, 7)]
    const b = applyTo(B, gaussian(random, 4))
    const { set, violation } = study(7, ['B*C*x == b'], { B, C, b })
    expectAtMost(violation(moved(gaussian(random, 7), (x) => set.project(x))), 0, 1e-12)
    expect(() => study(7, ['B*C*x == b + 1e-6'], { B, C, b })).toThrow(/No feasible point was found/)
  })
})

describe('an empty set is refused with the constraints in conflict', () => {
  function refusal(subjectTo: string[], data = {}, labels = {}) {
    try {
      buildSet(3, constraintsOf(3, subjectTo, data, labels), solvers)
    } catch (error) {
      if (error instanceof Refusal) return error
      throw error
    }
    throw new Error('The set was accepted.')
  }

  test.each<[string[], string]>([
    [
      ['norm2(x) <= 9', '0 <= x <= 1', 'x[1] + x[2] >= 3'],
      '"0 <= x <= 1" (entries 1 and 2) and "x[1] + x[2] >= 3" together',
    ],
    [['x >= 0', 'norm2(x) <= -1'], '"norm2(x) <= -1"'],
    [['exp(x) <= -1'], '"exp(x) <= -1" (entry 1)'],
    [['[0, 2, 0] <= x <= 1'], '"[0, 2, 0] <= x <= 1" (entry 2)'],
    [['sum(x) == 1', 'x[1] == x[2]', 'mean(x) == 1'], '"sum(x) == 1" and "mean(x) == 1" together'],
    [['norm2(x) <= 1', 'x <= 5', 'norm1(x - 3) <= 2'], '"norm2(x) <= 1" and "norm1(x - 3) <= 2" together'],
    [['sum(exp(x)) <= 1', 'sum(x) >= 0'], '"sum(exp(x)) <= 1" and "sum(x) >= 0" together'],
    [['diff(x) >= 1e-9', 'x[3] <= x[1]'], '"diff(x) >= 1e-9" and "x[3] <= x[1]" together'],
  ])('%j', (subjectTo, names) => {
    expect(refusal(subjectTo).message).toBe(`The feasible set is empty: no point meets ${names}.`)
  })

  test("rows go by the user's names, and the place is the last constraint", () => {
    const A = fromRows([
      [1, 1, 0],
      [1, 0, 5],
      [0, -1, 1],
      [-1, 0, -1],
    ])
    const labels = { A: ['steel', 'labour', 'paint', 'demand'] }
    const { message, place } = refusal(['x <= 100', 'A*x <= [1, 50, 1, -3]'], { A }, labels)
    expect(message).toContain('(for steel, paint and demand)')
    expect(place.field).toBe('problem.subjectTo.1')
  })

  test('a set that only rounding would empty is kept', () => {
    expect(project(['x >= 0.1', 'sum(x) <= 0.3'], [1, 2, 3])).toEqual(near([0.1, 0.1, 0.1]))
    expect(project(['x >= 0.1 + 0.2', 'x <= 0.3'], [1])).toEqual([0.3])
  })
})
