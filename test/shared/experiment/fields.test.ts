import { describe, expect, test } from 'vitest'
import { fieldOf, withField } from '@shared/experiment/fields'
import { expandSweep } from '@shared/experiment/sweep'

const base = {
  problem: { variables: { x: 1 }, data: { radius: 2 }, minimize: 'abs(x - k)', subjectTo: ['x <= radius'] },
  errors: { projection: 0.5 },
}

describe('withField', () => {
  test.each<[string, unknown]>([
    ['method.retraction.kind', 'cyclic'],
    ['problem.subjectTo.0', 'x <= 1'],
    ['problem.subjectTo[1]', 'x >= 0'],
    ['problem.data.k', 3],
    ['constants.L', 4],
    ['sweep.errors.seed', [1, 2]],
  ])('sets %s in a copy', (path, value) => {
    const before = structuredClone(base)
    expect(fieldOf(withField(base, path, value), path)).toEqual(value)
    expect(base).toEqual(before)
  })

  test("sets one player's error, and removes a field", () => {
    expect(withField(base, 'errors.projection.1', 0.1).errors).toEqual({ projection: [0.5, 0.1] })
    expect(withField(base, 'errors.projection', null).errors).toStrictEqual({})
  })

  test.each([
    ['method.iteratons', /Did you mean "iterations"/],
    ['constants.Lbra', /Did you mean "Lbar"/],
    ['problem.data.raduis', /Did you mean "radius"/],
    ['problem.subjectTo.5', /has 1 item/],
    ['errors.projection.2', /no field/],
    ['method.iterations.more', /no field/],
    ['__proto__.polluted', /no field/],
    ['problem.data.constructor', /no field/],
  ])('refuses %s', (path, message) => {
    expect(() => withField(base, path, 1)).toThrow(message)
  })
})

describe('expandSweep', () => {
  test('gives the product, with the last field fastest', () => {
    const sweep = expandSweep({ ...base, sweep: { 'problem.data.radius': [1, 2], 'errors.seed': [7, 8, 9] } })
    const runs = Array.from({ length: sweep.total }, (_, index) => sweep.at(index))
    expect(runs.map(({ values }) => values.join())).toEqual(['1,7', '1,8', '1,9', '2,7', '2,8', '2,9'])
    expect(runs[4].experiment).toEqual({ ...base, errors: { projection: 0.5, seed: 8 } })
  })

  test('refuses a bad value, a bad path and too many runs before any run', () => {
    const many = Array.from({ length: 400 }, (_, k) => k + 1)
    const expand = (sweep: Record<string, unknown[]>) => () => expandSweep({ ...base, sweep })
    expect(expand({ 'method.iterations': [10, -1] })).toThrow(/sweep.method.iterations.1 must be at least 1/)
    expect(expand({ 'errors.sed': [1] })).toThrow(/"seed"/)
    expect(expand({ 'errors.seed': many, 'method.iterations': many })).toThrow(/160,000 runs.*100,000/)
  })
})
