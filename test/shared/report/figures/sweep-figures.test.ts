import type { SweepDetail } from '@shared/api/contract'
import { layOut } from '@shared/report/figures/layout'
import { logSlope } from '@shared/report/figures/slope'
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
        return {
          values: [size, model, seed],
          run: sampleSummary({ gap, guarantee: size, applying: { sharp: 1e4 * size, sharpBest: size } }),
          bestGap: null,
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
  const lines = sweepLines(sampleSweep(), FIELD, 'gap')
  expect(axisFields(sampleSweep())).toEqual([FIELD, 'errors.model'])
  expect(lines.map(({ label }) => label)).toEqual(['error model = random', 'error model = bias'])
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
  const line = sweepLines(sweep, FIELD, 'gap').find(({ label }) => label.endsWith('random'))!
  expect(line.observed.at(-1)!.y).toBeCloseTo(0.3)
  expect(line.guarantee.map(({ y }) => y)).toEqual([expect.closeTo(0.01), NaN, 100])
})

it('draws the bound on the best value only beside the best value', () => {
  const lastBound = (measure: 'gap' | 'bestGap') => sweepLines(sampleSweep(), FIELD, measure)[0].guarantee.at(-1)!.y
  expect([lastBound('gap'), lastBound('bestGap')]).toEqual([100, 0.01])
})

it('does not call a bound on asserted constants a guarantee', () => {
  const sweep = sampleSweep()
  for (const { run } of sweep.runs) run.asserted = true
  const labels = layOut(sweepFigure(sweep, FIELD, 'gap')).legend.map(({ label }) => label)
  expect(labels[2]).toBe('Bound, error model = random (if the asserted constants hold)')
})

it('averages the other fields in a heat map', () => {
  const { heatMap, x, y } = sweepHeatMap(sampleSweep(), FIELD, 'errors.model', 'gap')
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

it('fits a slope only to points that have logarithms', () => {
  const points = [
    { x: 1, y: 8 },
    { x: 4, y: 4 },
    { x: 16, y: 2 },
    { x: 0, y: 5 },
    { x: 9, y: -1 },
  ]
  expect(logSlope(points)).toBeCloseTo(-0.5, 12)
  expect(logSlope(points.slice(2))).toBeUndefined()
})
