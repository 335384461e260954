import type { RunSummary, SweepDetail } from '@shared/api/contract'
import { layOutHeatMap } from '@shared/report/figures/heat-map'
import { layOut } from '@shared/report/figures/layout'
import { logSlope, theorySlope, type Evidence } from '@shared/report/figures/slope'
import { axisFields, sweepFigure, sweepHeatMap, sweepLines } from '@shared/report/figures/sweep-figures'
import { expect, it } from 'vitest'
import { sampleSummary } from './sample-run'

const FIELD = 'errors.projection'

/** The gap is seed · √δ_C, and ten times that under a bias. */
function sampleSweep(): SweepDetail {
  const sweep = { [FIELD]: [1e-2, 1e-4, 1e-6], 'errors.model': ['random', 'bias'], 'errors.seed': [1, 3] }
  const runs = sweep[FIELD].flatMap((size) =>
    sweep['errors.model'].flatMap((model) =>
      sweep['errors.seed'].map((seed) => {
        const gap = seed * Math.sqrt(size) * (model === 'bias' ? 10 : 1)
        const step = { rule: 'auto', alpha: Math.sqrt(size) }
        const applying = { sharp: 1e4 * size, sharpBest: size }
        return {
          values: [size, model, seed],
          run: sampleSummary({ gaps: { mean: gap }, guarantee: size, applying, step }),
        }
      }),
    ),
  )
  const draft = { experiment: { problem: { variables: { x: 1 } }, sweep }, files: {} }
  return {
    id: 's',
    name: 'Sweep',
    createdAt: '',
    fields: Object.keys(sweep),
    total: 12,
    done: 12,
    running: false,
    draft,
    runs,
  }
}

it('draws a line for each other setting, with a band over the seeds', () => {
  const lines = sweepLines(sampleSweep(), FIELD, 'mean')
  expect(axisFields(sampleSweep())).toEqual([FIELD, 'errors.model'])
  expect(lines.map(({ label }) => label)).toEqual(['random', 'bias'])
  expect(lines[1].observed.at(-1)).toEqual({
    x: 0.01,
    y: expect.closeTo(2),
    low: expect.closeTo(1),
    high: expect.closeTo(3),
  })
  expect(lines[0].slopes).toEqual({ observed: expect.closeTo(0.5, 9), guarantee: expect.closeTo(1, 9) })
})

it('leaves out unfinished runs, and a guarantee that some seed lacks', () => {
  const sweep = sampleSweep()
  sweep.runs[0].run.status = 'stopped'
  sweep.runs[4].run.applying = { sharpBest: 1 }
  const line = sweepLines(sweep, FIELD, 'mean').find(({ label }) => label.endsWith('random'))!
  expect(line.observed.at(-1)!.y).toBeCloseTo(0.3)
  expect(line.guarantee.map(({ y }) => y)).toEqual([expect.closeTo(0.01), NaN, 100])
})

it('draws the bound on the best value only beside the best value', () => {
  const lastBound = (measure: 'mean' | 'best' | 'certifiedGap') =>
    sweepLines(sampleSweep(), FIELD, measure)[0].guarantee.at(-1)!.y
  expect([lastBound('mean'), lastBound('best'), lastBound('certifiedGap')]).toEqual([100, 0.01, NaN])
})

it('does not call a bound on asserted constants a guarantee', () => {
  const sweep = sampleSweep()
  for (const { run } of sweep.runs) run.asserted = true
  const figure = sweepFigure(sweep, FIELD, 'mean')
  expect(figure.series[1]).toMatchObject({ label: 'Bound, random', caveat: 'if what was taken on trust holds' })
  expect(layOut(figure).notes.join()).toContain('only if what was taken on trust holds')
})

it('says what changed with the field, and draws the wanted accuracy', () => {
  const { notes, series } = sweepFigure(sampleSweep(), FIELD, 'mean', 0.05)
  expect(notes).toEqual([expect.stringMatching(/step.*“auto”.*100-fold.*from 0.001 at 1e-6 to 0.1 at 0.01/)])
  expect(series.at(-1)!.points).toEqual([1e-6, 1e-2].map((x) => ({ x, y: 0.05 })))
  expect(sweepFigure(sampleSweep(), 'errors.model', 'mean').notes).toEqual([])
})

it("gives the theory's slope only for the worst case at the best step, where its term leads", () => {
  const theoryWith = (run: Partial<RunSummary>, changes: Partial<Evidence> = {}) =>
    theorySlope(FIELD, { runs: [sampleSummary(run)], model: 'adversarial', boundSlope: 0.47, ...changes })
  expect(theoryWith({})).toEqual({ slope: 0.5 })
  expect(theoryWith({}, { model: 'random' }).obstacle).toMatch(/not adversarial/)
  expect(theoryWith({}, { boundSlope: 0.2 }).obstacle).toMatch(/other terms/)
  expect(theoryWith({}, { boundSlope: undefined }).obstacle).toMatch(/no bound/)
  expect(theoryWith({ step: { rule: 'constant', alpha: 0.1 } }).obstacle).toMatch(/best step/)
  expect(theoryWith({ method: 'proximal' }).obstacle).toMatch(/subgradient method/)
})

it('averages the other fields in a heat map', () => {
  const { heatMap, x, y } = sweepHeatMap(sampleSweep(), FIELD, 'errors.model', 'mean')
  expect([x.categories, y.categories]).toEqual([
    ['1e-6', '1e-4', '0.01'],
    ['random', 'bias'],
  ])
  expect(heatMap!.values).toEqual(
    [
      [0.002, 0.02, 0.2],
      [0.02, 0.2, 2],
    ].map((row) => row.map((value) => expect.closeTo(value, 9))),
  )
})

it('rounds a certified gap up in a heat map, and names its condition', () => {
  const sweep = sampleSweep()
  for (const { run } of sweep.runs)
    Object.assign(run, { certifiedGap: 0.1231, certificate: { lower: 0, upper: 0.1231, condition: 'if G = 1' } })
  const figure = sweepHeatMap(sweep, FIELD, 'errors.model', 'certifiedGap')
  expect(layOutHeatMap(figure.heatMap!).boxes.map(({ label }) => label?.text)).toEqual(Array(6).fill('0.124'))
  expect(figure.notes).toEqual(['A gap here is certified only if G = 1.'])
})

it('fits a slope to all the results, or not at all', () => {
  const points = [
    { x: 1, y: 8 },
    { x: 4, y: 4 },
    { x: 16, y: 2 },
    { x: 0, y: 5 },
  ]
  expect(logSlope(points)).toBeCloseTo(-0.5, 12)
  expect(logSlope([...points, { x: 9, y: -1 }])).toBeUndefined()
  expect(logSlope(points.slice(2))).toBeUndefined()
})
