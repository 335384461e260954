import { describe, expect, it } from 'vitest'
import { applyChanges } from '@main/runs/changes'
import { fieldOf } from '@shared/experiment/fields'
import { SMALL, SWEPT } from '../samples'

describe('--set', () => {
  it.each([
    ['method.iterations', '1e6', 1e6],
    ['method.step', '.5', 0.5],
    ['method.step', '0.1/sqrt(t+1)', '0.1/sqrt(t+1)'],
    ['errors.subgradient', '[0.1, 0.2]', [0.1, 0.2]],
    ['errors.arithmetic', 'fixed(16,8)', 'fixed(16,8)'],
    ['name', '2024', '2024'],
    ['problem.subjectTo.1', 'sum(x) == 1', 'sum(x) == 1'],
    ['errors', 'null', undefined],
  ])('reads %s=%s', (path, text, value) => {
    expect(fieldOf(applyChanges(SMALL, [`${path}=${text}`]), path)).toEqual(value)
  })

  it('takes a field that it sets out of the sweep', () => {
    expect(Object.keys(applyChanges(SWEPT, ['errors.seed=9']).sweep!)).toEqual(['errors.projection'])
  })

  it.each(['method.step=-1', 'method.iterations=many', 'method.iterations=1e999', '=3'])('refuses %s', (change) => {
    expect(() => applyChanges(SMALL, [change])).toThrow(/method\./)
  })
})
