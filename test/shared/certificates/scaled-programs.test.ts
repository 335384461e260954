import { describe, expect, test } from 'vitest'
import { isProvedEmpty } from '@shared/duals/emptiness'
import { solvers } from '../../support/experiments'
import { seeds } from '../../support/generate'
import { scaledProgram } from './scaled-programs'
import { certifyAt, compile, unaidedProblemOf } from './support'

describe('a linear program in any units, with no help from its set', () => {
  test.each([
    ['rescaled', {}, 1e-10, 1e-9],
    ['rescaled, from a poor point', {}, 0.5, 1e-9],
    ['rescaled and shifted', { shift: 1e12 }, 1e-3, 0.1],
    ['sparse', { size: 60, density: 0.08 }, 1e-10, 1e-9],
  ])('%s: both ends hold the optimum, and the lower one is near it', (_, options, error, near) => {
    for (const seed of seeds(15)) {
      const { json, optimum, pointNear } = scaledProgram(seed, options)
      const { lower, upper } = certifyAt(unaidedProblemOf(json), [pointNear(error)])
      expect(lower, `seed ${seed}`).toBeLessThanOrEqual(optimum)
      expect(lower, `seed ${seed}`).toBeGreaterThan(optimum - near)
      expect(upper, `seed ${seed}`).toBeGreaterThanOrEqual(optimum)
      expect(upper, `seed ${seed}`).toBeLessThan(Infinity)
    }
  })

  test.each([{}, { shift: 1e12 }])('is proved empty when it is, and only then: %o', (options) => {
    for (const seed of seeds(20))
      for (const isEmpty of [true, false]) {
        const [{ dimension, constraints }] = compile(scaledProgram(seed, { ...options, isEmpty }).json).players
        expect(isProvedEmpty(dimension, constraints, solvers), `seed ${seed}`).toBe(isEmpty)
      }
  })
})
