import { evaluateScenario, scenarioFigure, type Scenario } from '@shared/report/figures/theory-figures'
import { expect, it } from 'vitest'

const bounded: Scenario = { name: 'theorem1', values: { M: 1, L: 2, deltaF: 0.001, deltaC: 1e-4 }, iterations: 1e4 }
/** Theorem 1 at these constants, written out. */
const byHand = (alpha: number, T: number, deltaC = 1e-4) =>
  9 / (2 * alpha * T) + 2 * alpha + (7 * deltaC) / alpha + 0.006

it('draws a bound against the step, with the best step at its lowest point', () => {
  const { series, spans } = scenarioFigure(bounded, 'alpha', false)
  const [curve, best] = series
  for (const { x, y, unproved } of curve.points) {
    expect(y / byHand(x, 1e4)).toBeCloseTo(1, 10)
    expect(unproved).toBe(x > 1)
  }
  expect(best.points[0].x).toBeCloseTo(Math.sqrt((4.5e-4 + 7e-4) / 2), 12)
  expect(best.points[0].y).toBe(Math.min(...curve.points.map(({ y }) => y)))
  expect(spans).toMatchObject([{ range: [0, 1] }])
})

it('keeps a given step against T and against δ_C', () => {
  const fixed = { ...bounded, alpha: 0.01 }
  for (const { x, y } of scenarioFigure(fixed, 'iterations', false).series[0].points)
    expect(y / byHand(0.01, x)).toBeCloseTo(1, 10)
  for (const { x, y } of scenarioFigure(fixed, 'deltaC', false).series[0].points)
    expect(y / byHand(0.01, 1e4, x)).toBeCloseTo(1, 10)
})

it('marks no step where the hypotheses leave none', () => {
  const squeezed: Scenario = {
    name: 'theorem3',
    values: { Kbar: 1, Lbar: 1, K1: 5, L1: 9, deltaF: 0.1 },
    iterations: 100,
  }
  const { series, spans } = scenarioFigure(squeezed, 'alpha', false)
  expect(evaluateScenario(squeezed).bound.applies).toBe(false)
  expect([series.length, spans]).toEqual([1, []])
  expect(series[0].points.every(({ unproved }) => unproved)).toBe(true)
})

it('never draws a printed statement as proved', () => {
  const game: Scenario = { name: 'theorem6', values: { M1: 1, M2: 1, L1: 100, L2: 0 }, iterations: 1e4, alpha: 0.01 }
  const [repaired, printed] = scenarioFigure(game, 'iterations', true).series
  expect(repaired.points.find(({ x }) => x === 1e4)).toMatchObject({ y: expect.closeTo(50.045, 9), unproved: false })
  expect(printed.points.find(({ x }) => x === 1e4)!.y).toBeCloseTo(0.545, 9)
  expect(printed.points.every(({ unproved }) => unproved)).toBe(true)
})
