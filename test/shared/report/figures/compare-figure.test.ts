import { compareFigure, type CompareChoices } from '@shared/report/figures/compare-figure'
import { layOut } from '@shared/report/figures/layout'
import { expect, it } from 'vitest'
import { sampleRun } from './sample-run'

const figureOf = (measure: CompareChoices['measure'], ...runs: ReturnType<typeof sampleRun>[]) =>
  compareFigure([{ label: 'A', runs }], { measure, bound: 'theorem' })

it('spans the seeds with a band, under a bound that is proved only where it is for all', () => {
  const other = sampleRun({}, (t) => t < 100)
  for (const { observed } of other.checkpoints) observed.mean += 2
  const figure = figureOf('mean', sampleRun(), other)
  const [band, bound] = figure.series
  expect(band.points[0]).toEqual({ x: 1, y: 2, low: 1, high: 3 })
  expect(bound.points.map(({ unproved }) => unproved)).toEqual([false, false, true, true])
  expect(layOut(figure).legend.map(({ label }) => label)).toEqual(['A'])
  expect(layOut(figure, { shown: { A: false } }).marks).toEqual([])
})

it('draws a bound only beside a gap that it limits', () => {
  const counts = (['mean', 'best', 'last', 'certified'] as const).map(
    (measure) => figureOf(measure, sampleRun()).series.length,
  )
  expect(counts).toEqual([2, 2, 1, 1])
})

it('joins no line to the certificate of the final check', () => {
  const runs = [1e-9, 3e-9].map((width) => {
    const run = sampleRun()
    run.checkpoints.at(-1)!.certificate = { lower: 0, upper: width }
    return run
  })
  const figure = figureOf('certified', ...runs)
  const { x, marks, notes } = layOut(figure)
  const joined = [{ x: 1 }, { x: 10 }, { x: 100 }]
  expect(marks).toMatchObject([
    { kind: 'area', points: [...joined, ...joined.toReversed()] },
    { kind: 'line', points: joined },
    { kind: 'line', points: [1e-9, 3e-9].map((y) => ({ x: 1000, y })) },
    { kind: 'dots', shape: 'diamond', points: [{ x: 1000, y: expect.closeTo(2e-9, 15) }] },
  ])
  expect(x.range[1], 'room for the diamond').toBeGreaterThan(1100)
  expect(notes.join()).toContain('◆ The final certificate')
  expect(layOut(figure, { zoom: { x: [1, 100], y: [1e-10, 1] } }).notes).toEqual([])
  expect(layOut(figureOf('certified', sampleRun({ status: 'running' }))).marks).toMatchObject([
    { kind: 'line', points: [...joined, { x: 1000 }] },
  ])
})

it('does not pass off the interval of a run in progress as certified', () => {
  expect(figureOf('certified', sampleRun({ status: 'running' })).notes!.join()).toContain('estimate')
})
