import { figureTable } from '@shared/report/figures/table'
import { boundsFigure, type Against } from '@shared/report/figures/theory-figures'
import { evaluateScenario, type Scenario } from '@shared/report/scenarios'
import { expect, it } from 'vitest'

const conditions = { deltaF: 0.001, deltaC: 1e-4, Delta: 0, iterations: 1e4 }
const bounded: Scenario = { setting: 'bounded', name: 'theorem1', constants: { M: 1, L: 2 }, ...conditions }
const curveOf = (scenario: Scenario, against: Against) => boundsFigure([scenario], { against }).series[0].points
const valueOf = (changes: Partial<Scenario>) => evaluateScenario({ ...bounded, ...changes }).bound.value
/** Theorem 1 at these constants, written out. */
const byHand = (alpha: number, T: number, deltaC = 1e-4, deltaF = 0.001) =>
  9 / (2 * alpha * T) + 2 * alpha + (7 * deltaC) / alpha + 6 * deltaF

it('draws a bound against the step, with the best step at its lowest point', () => {
  const { series, spans } = boundsFigure([bounded], { against: 'alpha' })
  const [curve, best] = series
  for (const { x, y, unproved } of curve.points) {
    expect(y / byHand(x, 1e4)).toBeCloseTo(1, 10)
    expect(unproved).toBe(x > 1)
  }
  expect(best.points[0].x).toBeCloseTo(Math.sqrt((4.5e-4 + 7e-4) / 2), 12)
  expect(best.points[0].y).toBe(Math.min(...curve.points.map(({ y }) => y)))
  expect(spans).toMatchObject([{ range: [0, 1] }])
})

it('keeps a given step against T and against the errors', () => {
  const fixed = { ...bounded, alpha: 0.01 }
  for (const { x, y } of curveOf(fixed, 'iterations')) expect(y / byHand(0.01, x)).toBeCloseTo(1, 10)
  for (const { x, y } of curveOf(fixed, 'deltaC')) expect(y / byHand(0.01, 1e4, x)).toBeCloseTo(1, 10)
  for (const { x, y } of curveOf(fixed, 'deltaF')) expect(y / byHand(0.01, 1e4, 1e-4, x)).toBeCloseTo(1, 10)
  expect(curveOf(fixed, 'Delta').every(({ unproved }) => unproved)).toBe(true)
})

it('marks no step where the hypotheses leave none', () => {
  const constants = { Kbar: 1, Lbar: 1, K1: 5, L1: 9 }
  const squeezed: Scenario = { ...conditions, setting: 'unbounded', name: 'theorem3', constants, deltaF: 0.1 }
  const { series, spans } = boundsFigure([squeezed], { against: 'alpha' })
  expect([series.length, spans]).toEqual([1, []])
  expect(series[0].points.every(({ unproved }) => unproved)).toBe(true)
})

it('never draws a printed statement as proved', () => {
  const constants = { M1: 1, M2: 1, L1: 100, L2: 0, r1: 1, r2: 1 }
  const game: Scenario = {
    ...conditions,
    setting: 'game',
    name: 'theorem6',
    constants,
    deltaF: 0,
    deltaC: 0,
    alpha: 0.01,
  }
  const [repaired, printed] = boundsFigure([game], { against: 'iterations', withPrinted: true }).series
  expect(repaired.points.find(({ x }) => x === 1e4)).toMatchObject({ y: expect.closeTo(50.045, 9), unproved: false })
  expect(printed.points.find(({ x }) => x === 1e4)!.y).toBeCloseTo(0.545, 9)
  expect(printed.points.every(({ unproved }) => unproved)).toBe(true)
})

it("joins both players' constants and errors for the extragradient bound", () => {
  const constants = { R1: 3, R2: 4, D1: 6, D2: 8, G1: 5, G2: 12, beta: 1 }
  const e = Math.SQRT2 * (0.5 * 0.001 + 1e-4)
  expect(valueOf({ setting: 'game', name: 'extragradient', constants, alpha: 0.5 })).toBeCloseTo(
    25 / 1e4 + 4 * e * (10 + e) + 13 * e,
    12,
  )
})

it('charges Δ to the gradient in a bound that has no term for it', () => {
  const smooth = { name: 'smooth', constants: { R: 1, G: 2, beta: 2, mu: 0, eta: 0 }, alpha: 0.5 } as const
  expect(valueOf({ ...smooth, deltaF: 0, Delta: 0.01 })).toBeCloseTo(valueOf({ ...smooth, deltaF: 0.2 })!, 12)
})

it('gives Theorem 2 the Lipschitz constant of its wider ball', () => {
  const constants = { M: 1, L: 2, Lwide: 5, r: 1 }
  expect(valueOf({ name: 'theorem2', constants })).toBe(valueOf({ constants: { M: 1, L: 5 } }))
  expect(valueOf({ constants })).toBe(valueOf({}))
})

it('never tabulates the unbiased bound as certain, and leaves out a bound that lacks a constant', () => {
  const constants = { R: 1, D: 2, G: 2, beta: NaN }
  const scenarios = (['unbiased', 'accelerated'] as const).map((name) => ({ ...bounded, name, constants }))
  const figure = boundsFigure(scenarios, { against: 'iterations' })
  const rows = figureTable(figure).filter(([label]) => String(label).startsWith('Bounded'))
  expect(new Set(rows.map((row) => row[5]))).toEqual(new Set(['with probability 1 − 10⁻⁶']))
  expect(figure.notes!.join()).toContain('β unknown')
})
