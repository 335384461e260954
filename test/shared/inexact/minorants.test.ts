import { expect, test } from 'vitest'
import { roundedMinorants } from '@shared/inexact/minorants'
import { parseNumberFormat } from '@shared/inexact/number-formats'
import { functionOf, onInterval, run } from '../../support/experiments'

const grid = Array.from({ length: 61 }, (_, k) => (k - 30) / 13)

test.each([
  'max(x, 0.4)',
  'max(abs(x), 0.9, 2*x - 0.4)',
  '-min(0.6, x, -x^2)',
  'max([x, 0.4, -x])',
  'sum(max(x, [0.4, -0.6]))',
  'norm2([x - 0.1, 0.4]) + sumLargest([x, 0.4, -x], 2)',
  'logSumExp([huber(x - 0.2, 0.7), 0.4]) + pinball(x + 0.3, 0.2)',
  'pos(exp(x) - 1.4)^1.5 + logistic(max(x, -0.1))',
])('what rounded arguments pick lies below %s', (formula) => {
  const { cost, at } = functionOf(formula, 1)
  const values = grid.map((z) => at([z]).value)
  for (const arithmetic of ['fixed(8,1)', 'fixed(3,2)', 'bfloat16']) {
    const minorants = roundedMinorants(cost, parseNumberFormat(arithmetic))
    for (const x of grid) {
      const slope = new Float64Array(1)
      const height = minorants.evaluate(Float64Array.of(x), slope)
      const excess = Math.max(...grid.map((z, k) => height + slope[0] * (z - x) - values[k]))
      expect(excess, `${arithmetic} at ${x}`).toBeLessThan(1e-12)
    }
  }
})

test('a constant that rounds upward does not lift the certificate', async () => {
  const { certificate, errors } = await run(
    onInterval('max(x, 0.4)', 0.45, { method: { iterations: 1, step: 0.1 }, errors: { arithmetic: 'fixed(8,1)' } }),
  )
  expect([certificate.lower, errors.inexactness]).toEqual([expect.closeTo(0.4, 12), expect.closeTo(0.05, 12)])
})
