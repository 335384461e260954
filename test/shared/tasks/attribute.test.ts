import { expect, test } from 'vitest'
import { attributeErrors } from '@shared/tasks/attribute'
import { host, inputOf, onInterval } from '../../support/experiments'

const attribute = (experiment) => attributeErrors(inputOf(experiment), host)

test('each error is charged with what it did', async () => {
  // The run settles where a step takes back what the two errors add: αx = αδ_f + δ_C.
  const errors = { model: 'adversarial', subgradient: 0.1, projection: 0.3 }
  const report = await attribute(
    onInterval('0.5*x^2', 1, { method: { kind: 'proximal', step: 0.5, iterations: 80 }, errors }),
  )
  const settled = (deltaF, deltaC) => (0.5 * deltaF + deltaC) ** 2 / 0.5 ** 2 / 2
  expect(report.gap).toBeCloseTo(settled(0.1, 0.3), 6)
  expect(report.costs.map(({ source, gap, terms }) => [source, gap, terms])).toEqual([
    ['errors.subgradient', expect.closeTo(settled(0, 0.3), 6), ['subgradient']],
    ['errors.projection', expect.closeTo(settled(0.1, 0), 6), ['projection']],
    ['all', expect.closeTo(0, 6), ['subgradient', 'projection']],
  ])
  expect(report.costs[2].cost).toBeCloseTo(report.gap, 6)
  expect(report.costs[2].allowed).toBeGreaterThan(report.costs[2].cost)
})

test('a stall is laid to the iterate, also when maximising', async () => {
  const { problem } = onInterval('x', 0)
  const { costs } = await attribute({
    problem: { ...problem, minimize: undefined, maximize: '-abs(x - 0.9)' },
    method: { step: 0.01, iterations: 2000 },
    errors: { arithmetic: 'fixed(8,4)' },
  })
  expect(costs.map(({ source, cost }) => [source, cost])).toEqual([
    ['errors.formats.iterate', expect.closeTo(0.9, 1)],
    ['errors.formats.argument', 0],
    ['errors.formats.subgradient', 0],
    ['all', expect.closeTo(0.9, 1)],
  ])
})

test('an exact run is refused', () => expect(attribute(onInterval('x', 0))).rejects.toThrow(/no errors/))
