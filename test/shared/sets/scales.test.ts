import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { fromRows } from '@shared/numeric/matrix'
import { Random } from '@shared/numeric/random'
import { distance, dot, norm } from '@shared/numeric/vector'
import { NearestPoint } from '@shared/sets/intersection/nearest-point'
import { createRetraction } from '@shared/sets/retractions/create'
import { exactProjection, type ExactRow } from './exact'
import { gaussian, INTERSECTIONS, moved, solvers, study } from './support'

const TRIALS = 12
const CHANGES = [
  { name: 'as it is', exponent: 0, offset: 0, hasLarge: false },
  { name: 'rescaled by 2^±12', exponent: 12, offset: 0, hasLarge: false },
  { name: 'rescaled by 2^±30', exponent: 30, offset: 0, hasLarge: false },
  { name: 'shifted by 10¹²', exponent: 0, offset: 1e12, hasLarge: false },
  { name: 'beside a large variable', exponent: 0, offset: 0, hasLarge: true },
  { name: 'rescaled, shifted and beside a large variable', exponent: 30, offset: 1e12, hasLarge: true },
]

/** A bounded polyhedron of whole numbers with 0 on its boundary, changed in ways that round nothing. */
function generate(seed: number, { exponent, offset, hasLarge }: (typeof CHANGES)[number], isEmpty: boolean) {
  const random = new Random(seed)
  const whole = (most: number) => Math.floor(random.uniform() * (2 * most + 1)) - most
  const row = (a: number[], b: number, isEquality = false): ExactRow => ({ a, b, isEquality })
  const normal = (): number[] => ((a) => (a.filter(Boolean).length > 1 ? a : normal()))([whole(3), whole(3), whole(3)])
  const axis = (j: number, entry: number, others = 0) => [0, 1, 2].map((k) => (k === j ? entry : others))
  const isCutBox = seed % 5 === 0
  const plain = [0, 1, 2].map((j) => row(axis(j, -4, isCutBox ? 0 : seed % 2), 4 * Math.abs(whole(4))))
  plain.push(row(normal(), 0, seed % 3 === 0))
  if (isCutBox) plain.push(...[0, 1, 2].map((j) => row(axis(j, 1), 1 + Math.abs(whole(4)))))
  else plain.push(row([1, 2, 1], 24), seed % 7 === 3 ? row(normal(), 0, true) : row(normal(), 8 * Math.abs(whole(2))))
  if (isEmpty)
    plain.push(
      row(
        plain[4].a.map((a, j) => -a - plain[5].a[j]),
        -plain[4].b - plain[5].b - 4,
      ),
    )
  const shift = [0, 1, 2].map(() => Math.round(offset * (2 * random.uniform() - 1)))
  if (hasLarge) {
    for (const { a } of plain) a.push(0)
    plain.push(row([-1, 0, -1, -1], 1e9), row([0, 0, 0, 1], 0))
    shift.push(2e9)
  }
  const units = shift.map(() => 2 ** whole(exponent))
  const rows = plain.map(({ a, b, isEquality }) => {
    const factor = 2 ** whole(exponent)
    const level = a.reduce((sum, value, j) => sum + value * shift[j], b)
    return row(
      a.map((value, j) => (factor * value) / units[j]),
      factor * level,
      isEquality,
    )
  })
  const data = Object.fromEntries(
    rows.flatMap(({ a, b }, i) => [
      [`a${i}`, fromRows([a])],
      [`b${i}`, b],
    ]),
  )
  const subjectTo = rows.map(({ isEquality }, i) => `a${i}*x ${isEquality ? '==' : '<='} b${i}`)
  const member = Float64Array.from(shift, (value, j) => value * units[j])
  const around = (spread: (j: number) => number) => member.map((value, j) => value + spread(j) * random.normal())
  const starts = [
    around((j) => 20 * units[j]),
    around(() => 20 * Math.max(...units)),
    around(() => 1),
    around((j) => 1e4 * units[j]),
  ]
  return { rows, units, member, starts, build: () => study(shift.length, subjectTo, data) }
}

describe.each(CHANGES)('a polyhedron $name', (change) => {
  const seeds = Array.from({ length: TRIALS }, (_, seed) => seed + 1)

  test('is proved empty if it is', () => {
    for (const seed of seeds)
      expect(generate(seed, change, true).build, `seed ${seed}`).toThrow('The feasible set is empty')
  })

  test('has true bounds and true errors, and seldom has none', () => {
    const misses = { bounded: 0, confirmed: 0, measured: 0 }
    for (const seed of seeds) {
      const { rows, units, member, starts, build } = generate(seed, change, false)
      const atMost = (what: string, value: number, limit: number) =>
        expect.soft(value, `${what}, seed ${seed}`).toBeLessThanOrEqual(limit)
      const { set } = build()
      const passes = createRetraction(set, { kind: 'cyclic', sweeps: 2 }, new Random(1))
      const rounding = (x: Float64Array) => 1e-14 * norm(x) + 1e-9 * Math.max(...units)
      const points = [member]
      for (const start of starts) {
        const [x, truth] = [start.slice(), exactProjection(rows, start)]
        const error = set.project(x)
        atMost('projection', distance(x, truth), error + rounding(start) + rounding(truth))
        misses.confirmed += Number(error > 0) / starts.length
        points.push(truth)
      }
      const u = starts[0].slice()
      const bound = passes.apply(u)
      if (passes.measures) atMost('passes', distance(u, exactProjection(rows, u)), bound + rounding(u))
      misses.measured += Number(!passes.measures)
      misses.bounded += Number(!set.bounded)

      const { lower, upper, center, radius } = set.outerBounds
      const slope = Float64Array.from(units, (unit, j) => (j % 2 ? 1 : -1) / unit)
      const least = [set.linearMinimum(slope), set.tightLinearMinimum(slope)]
      for (const z of points) {
        z.forEach((value, j) => atMost('range', Math.max(lower[j] - value, value - upper[j]), 1e-8 * units[j]))
        atMost('radius', distance(z, center), radius * (1 + 1e-9))
        atMost('diameter', distance(z, member), set.diameter * (1 + 1e-9))
        atMost('farthest', distance(z, starts[0]), set.farthest(starts[0]) * (1 + 1e-9))
        atMost('minimum', Math.max(...least), dot(slope, z) + 1e-7 + 1e-15 * change.offset + 1e-5 * +change.hasLarge)
      }
    }
    for (const count of Object.values(misses)) expect(count).toBeLessThanOrEqual(TRIALS / 3)
  })
})

describe.each(CHANGES.slice(1))('a curved set $name', ({ exponent, offset, hasLarge }) => {
  const curved = [...INTERSECTIONS.slice(7), [['norm2([x[1] + x[2], x[2] - x[3], 2*x[3] + x[1]]) <= 2'], true] as const]

  test.each(curved)('%j keeps its points, and loses them to a row beyond it', (subjectTo) => {
    const random = new Random(subjectTo.join().length + exponent)
    const whole = (most: number) => Math.floor(random.uniform() * (2 * most + 1)) - most
    const units = Array.from({ length: hasLarge ? 4 : 3 }, () => 2 ** whole(exponent))
    const shift = [0, 1, 2].map(() => whole(offset))
    const data = {
      D: fromRows(shift.map((_, i) => units.map((unit, j) => (i === j ? 1 / unit : 0)))),
      s: fromRows(shift.map((value) => [value])),
    }
    const large = hasLarge ? [`1e9 <= x[4]/${units[3]} + (D*x - s)[1] <= 2e9`] : []
    const build = (texts: readonly string[]) =>
      study(units.length, [...texts.map((text) => text.replace(/\bx\b/g, '(D*x - s)')), ...large], data).set
    const changed = (y: Float64Array) => Float64Array.from(units, (unit, j) => unit * (j < 3 ? y[j] + shift[j] : 1.5e9))

    const plain = study(3, [...subjectTo]).set
    const set = build(subjectTo)
    const { lower, upper, center, radius } = set.outerBounds
    const [accuracy, largest] = [1e-6 + 1e-15 * offset, Math.max(...units)]
    const start = changed(gaussian(random, 3, 4))
    const nearest = start.slice()
    const error = set.project(nearest)
    for (let trial = 0; trial < 8; trial++) {
      const z = changed(moved(gaussian(random, 3, 3), (y) => plain.project(y)))
      z.forEach((value, j) => expect(Math.max(lower[j] - value, value - upper[j]) / units[j]).toBeLessThan(accuracy))
      expect(distance(z, center)).toBeLessThanOrEqual(radius + accuracy * largest)
      expect(distance(z, nearest)).toBeLessThanOrEqual(distance(z, start) + error + 10 * accuracy * largest)
    }
    const least = plain.tightLinearMinimum(Float64Array.of(1, 2, 3))
    expect(() => build([...subjectTo, `dot([1, 2, 3], x) <= ${Math.floor(4 * least) / 4 - 0.5}`])).toThrow(
      /^The feasible set is empty|^No feasible point was found/,
    )
  })
})

test('a steep constraint leaves a point, and room inside', () => {
  const { set } = study(2, ['exp(x[1]) <= x[2]', 'x[1] >= 25'])
  const x = new Float64Array(2)
  expect([set.project(x), x[0], x[1] / Math.exp(25), set.warnings]).toEqual([0, 25, expect.closeTo(1, 12), []])
})

test.each([1e4, 1e6, 1e8])('an ellipsoid whose axes are %d squared apart is no cylinder', (size) => {
  const { set } = study(2, [`norm2([${size}*x[1], (x[2] + x[1] - ${3 * size})/${size}]) <= 1`])
  const x = Float64Array.of(0, 9 * size)
  set.project(x)
  expect(x[1] / size).toBeCloseTo(4, 6)
  expect(set.outerBounds.upper[1]).toBeGreaterThanOrEqual(4 * size * (1 - 1e-12))
})

test('rows that differ only in a small coefficient are not merged', () => {
  const { set } = study(2, ['x[1] + 1e-17*x[2] <= 0', 'x[1] + 3e-17*x[2] >= 0'])
  expect(moved(Float64Array.of(0, -5), (x) => set.project(x))[1]).toBeCloseTo(0, 9)
})

test('a small coefficient leaves a side open, and a small slope is not 0', () => {
  const { set } = study(3, ['x[1] <= 1 + 1e-13*x[2]', 'x[1] + x[3] >= 0', 'x >= 0'])
  expect(set.outerBounds.upper[0]).toBe(Infinity)
  expect(set.tightLinearMinimum(Float64Array.of(-1, 0, 0))).toBe(-Infinity)
  for (const subjectTo of [['x[1] + x[2] >= 0'], ['x[1] + x[2] == 0', 'x[2] == x[3]']])
    expect(study(3, subjectTo).set.linearMinimum(Float64Array.of(1e8, 1e8 - 5e-7, 0))).toBe(-Infinity)
})

test('where constraints only touch, the error of a projection is reported', () => {
  const { set } = study(2, ['x[1]^8 + 1 <= x[2]', 'x[2] <= 1', 'x[1] + x[2] <= 9'])
  const x = Float64Array.of(-3, 0)
  const error = set.project(x)
  expect(distance(x, Float64Array.of(0, 1))).toSatisfy((miss: number) => miss <= error && error < 1)
})

test.each(INTERSECTIONS)('when the search and the solver both give up, %j reports a true error', (subjectTo) => {
  const set = study(3, subjectTo).set
  const start = Float64Array.of(5, -7, -2)
  const nearest = moved(start, (x) => set.project(x))
  const reflected = moved(start, (x) => createRetraction(set, { kind: 'reflection' }, new Random(1)).apply(x))
  vi.spyOn(NearestPoint.prototype, 'find').mockReturnValue(false)
  for (const solver of ['simplex', 'interiorPoint']) vi.spyOn(solvers, solver).mockReturnValue({ status: 'unsolved' })
  onTestFinished(() => void vi.restoreAllMocks())
  for (const [kind, truth] of [
    ['projection', nearest],
    ['reflection', reflected],
  ] as const) {
    const x = start.slice()
    const error = createRetraction(set, { kind }, new Random(1)).apply(x)
    expect(error).toBeGreaterThan(0)
    expect(distance(x, truth)).toBeLessThanOrEqual(error + 1e-6)
  }
})

test('a conflict is seen far from the origin, where the other rows are far away too', () => {
  const rows = ['x[1] + x[2] <= 2e12', 'x[2] + x[3] >= 2e12', 'x[1] + 3*x[2] + x[3] <= 9e12']
  expect(study(3, [...rows, 'x[3] <= x[1]']).set.dimension).toBe(3)
  expect(() => study(3, [...rows, 'x[3] <= x[1] - 1'])).toThrow('The feasible set is empty')
})
