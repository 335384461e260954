import { describe, expect, test } from 'vitest'
import { loadHighs } from '@main/reference/highs'
import type { Cone, ConeProgram } from '@shared/conic/program'
import { form, program, solved } from '../../support/programs'

function optimum(input: ConeProgram) {
  const solution = solved(input)
  if (solution.status !== 'optimal') throw new Error(`Not optimal: ${JSON.stringify(solution)}`)
  return solution
}

const statusOf = (input: ConeProgram) => solved(input).status
const disc = (radius: number): Cone => ({ kind: 'secondOrder', forms: [form([], radius), form([1]), form([0, 1])] })
/** exp(v₀) ≤ v₁ */
const exponential: Cone = { kind: 'exponential', forms: [form([1]), form([], 1), form([0, 1])] }
/** |v₀|^p ≤ v₁ */
const power = (p: number): Cone => ({ kind: 'power', exponent: 1 / p, forms: [form([0, 1]), form([], 1), form([1])] })

const corner = (cost: number, size: number, row = 1) =>
  program([-cost, -cost], {
    inequalities: [form([-1]), form([0, -1]), form([row, 2 * row], -row * size), form([2, 1], -size)],
  })

describe('optima', () => {
  const scales = [1e-12, 5e-8, 1, 1e6, 1e12]
  test.each(scales.flatMap((cost) => scales.map((size) => [cost, size])))('cost %d, size %d', (cost, size) => {
    const { value, solver } = optimum(corner(cost, size, cost))
    expect(solver).toBe('highs')
    expect(value / (cost * size)).toBeCloseTo(-2 / 3, 13)
  })

  test('repeated indices add up, the constant counts, and an infinite limit asks nothing', () => {
    const cost = { indices: [0, 0], coefficients: [1, 2], constant: 5 }
    const inequalities = [{ indices: [0, 0], coefficients: [-3, 1], constant: 4 }, form([1], -Infinity)]
    expect(optimum(program([0], { cost, inequalities })).value).toBe(11)
  })

  test('a small cost on a wide variable is not lost beside a large one', () => {
    const inequalities = [form([-1]), form([0, -1]), form([1e-10, 1], -1)]
    expect(optimum(program([-1e-10, 1], { inequalities })).value).toBeCloseTo(-1, 9)
  })

  test.each([1e-6, 1, 1e6])('the nearest point of a simplex of size %d', (size) => {
    const squares = [0, 1, 2].map((index) => ({ index, weight: 0.5 }))
    const inequalities = [form([-1]), form([0, -1]), form([0, 0, -1])]
    const cost = [-0.9 * size, -0.5 * size, 0.2 * size]
    const { point } = optimum(program(cost, { squares, inequalities, equalities: [form([1, 1, 1], -size)] }))
    ;[0.7, 0.3, 0].forEach((expected, j) => expect(point[j] / size).toBeCloseTo(expected, 10))
  })

  test('programs without rows', () => {
    expect(optimum(program([0, 0])).value).toBe(0)
    expect(optimum(program([-4], { squares: [{ index: 0, weight: 1 }] })).value).toBeCloseTo(-4, 10)
  })

  test.each([1e-8, 1, 1e8])('a disc of radius %d', (radius) => {
    const { value, solver } = optimum(program([3e-9, 4e-9], { cones: [disc(radius)] }))
    expect(solver).toBe('clarabel')
    expect(value / (1e-9 * radius)).toBeCloseTo(-5, 13)
  })

  test('exponential and power cones, given in any order', () => {
    expect(optimum(program([-2, 1], { cones: [exponential] })).value).toBeCloseTo(2 - 2 * Math.LN2, 13)
    expect(optimum(program([-4, 1], { cones: [power(4), disc(10)] })).value).toBeCloseTo(-3, 13)
  })
})

describe('verdicts', () => {
  const squares = [{ index: 0, weight: 1 }]

  test.each<[string, ConeProgram]>([
    ['crossed bounds', program([1], { inequalities: [form([1]), form([-1], 1)] })],
    ['a false constant row', program([1], { inequalities: [form([0], 1e-9)] })],
    ['a box and a half-space', program([1, 1], { inequalities: [form([1], -1), form([0, 1], -1), form([-1, -1], 3)] })],
    ['a tiny gap at a tiny scale', program([1, 1], { inequalities: [form([1, 1], -1e-10), form([-1, -1], 2e-10)] })],
    ['equalities, with a ray of descent', program([0, 0, 1], { equalities: [form([1, 1]), form([2, 2], 1)] })],
    ['a quadratic program', program([0, 1], { squares, inequalities: [form([1, 1]), form([-1, -1], 1)] })],
    ['a disc and a half-space', program([1, 0], { cones: [disc(1)], inequalities: [form([-1, -1], 2)] })],
    ['an exponential', program([0, 0], { cones: [exponential], inequalities: [form([-1, 1])] })],
    ['a power', program([0, 0], { cones: [power(4)], inequalities: [form([-1, 1], 1)] })],
  ])('infeasible: %s', (_, input) => expect(statusOf(input)).toBe('infeasible'))

  test.each<[string, ConeProgram]>([
    ['a free variable', program([1e-12])],
    ['a wedge', program([1, 0, 1], { inequalities: [form([0, 1, -1]), form([0, -1, -1])] })],
    ['a quadratic program', program([1, 1e-3], { squares, inequalities: [form([1, 1])] })],
    ['an exponential', program([1, 1], { cones: [exponential] })],
    ['a cone', program([2, 1], { cones: [{ kind: 'secondOrder', forms: [form([0, 1]), form([1])] }] })],
  ])('unbounded: %s', (_, input) => expect(statusOf(input)).toBe('unbounded'))

  test.each<[string, ConeProgram, number]>([
    ['exp(v) for v ≥ 40', program([0, 1], { cones: [exponential], inequalities: [form([-1], 40)] }), Math.exp(40)],
    ['v⁴ for v ≥ 10⁴', program([0, 1], { cones: [power(4)], inequalities: [form([-1], 1e4)] }), 1e16],
    ['v⁴ − 4·10¹² v', program([-4e12, 1], { cones: [power(4)] }), -3e16],
  ])('a huge optimum is found or not claimed: %s', (_, input, expected) => {
    const solution = solved(input)
    if (solution.status === 'optimal') expect(solution.value / expected).toBeCloseTo(1, 6)
    else expect(solution).not.toHaveProperty('point')
  })
})

describe('failures', () => {
  test('NaN reaches no solver', () => {
    expect(solved(program([1], { inequalities: [form([NaN], 1)] }))).toEqual({ status: 'unsolved' })
  })

  test('a program past the work that is allowed is not begun', () => {
    expect(solved(program([3, 4], { cones: [disc(1)] }), { mostWork: 100 })).toEqual({ status: 'tooLarge' })
  })

  test('after an abort, a new HiGHS is loaded', () => {
    const aborted = loadHighs()
    aborted.createModel = () => {
      throw new WebAssembly.RuntimeError('unreachable')
    }
    expect(statusOf(corner(1, 3))).toBe('unsolved')
    expect(loadHighs()).not.toBe(aborted)
    expect(optimum(corner(1, 3))).toMatchObject({ solver: 'highs', value: -2 })
  })
})

describe('units', () => {
  /** The distance from (3, 4) to the half-plane v₀ + v₁ ≤ 1, with v in some unit and within ±far. */
  const distanceProgram = (unit: number, far: number) =>
    program([0, 0, 1], {
      inequalities: [form([1 / unit, 1 / unit], -1), form([1], -far * unit), form([0, -1], -far * unit)],
      cones: [{ kind: 'secondOrder', forms: [form([0, 0, 1]), form([1 / unit], -3), form([0, 1 / unit], -4)] }],
    })

  test.each([1e-8, 1e-4, 1e4, 1e8].flatMap((unit) => [10, 1e7].map((far) => [unit, far])))(
    'variables in units of %d, with bounds %d away',
    (unit, far) => expect(optimum(distanceProgram(unit, far)).value).toBeCloseTo(6 / Math.SQRT2, 11),
  )

  test.each([1.5, 2, 3].flatMap((p) => [1e-4, 1e4].map((size) => [p, size])))('power %d of a size %d', (p, size) => {
    const { value } = optimum(
      program([0, 1], { cones: [power(p)], inequalities: [form([-1], size), form([1], -2 * size)] }),
    )
    expect(value / size ** p).toBeCloseTo(1, 6)
  })
})
