import { LONGEST_NAME, pointName, splitPointName } from '@shared/experiment/point-name'
import { expect, it } from 'vitest'

it('takes the values of a sweep out of a name, and nothing else', () => {
  const name = pointName('Fit (τ = 0.9)', { 'method.step': 'min(1, 1/t)', 'errors.arithmetic': 'fixed(12,8)' })
  expect(splitPointName(name)).toEqual({
    base: 'Fit (τ = 0.9)',
    point: { 'method.step': 'min(1, 1/t)', 'errors.arithmetic': 'fixed(12,8)' },
  })
  expect(splitPointName('Fit (a=1)')).toEqual({ base: 'Fit (a=1)', point: {} })
  expect(splitPointName('A (errors.seed=1) (errors.seed=2)')).toEqual({ base: 'A', point: { 'errors.seed': '2' } })
})

it('keeps the values within the length that the library stores', () => {
  const name = pointName('x'.repeat(LONGEST_NAME), { 'errors.seed': 7 })
  expect(splitPointName(name.slice(0, LONGEST_NAME)).point).toEqual({ 'errors.seed': '7' })
})
