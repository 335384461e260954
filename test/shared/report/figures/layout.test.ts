import type { Datum, Figure, Range } from '@shared/report/figures/figure'
import { layOut } from '@shared/report/figures/layout'
import { readAt } from '@shared/report/figures/readout'
import { splitScripts } from '@shared/report/figures/scripts'
import { figureToSvg } from '@shared/report/figures/svg'
import { figureTable } from '@shared/report/figures/table'
import { ticksOf } from '@shared/report/figures/ticks'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'

const figureOf = (points: Datum[], label = 'Gap'): Figure => ({
  title: label,
  x: { label: 't', scale: 'log' },
  y: { label: 'y', scale: 'log' },
  series: [{ label, color: 'blue', style: 'line', points }],
})
const curve = (...ys: number[]) => figureOf(ys.map((y, index) => ({ x: 10 ** index, y })))

describe('a logarithmic axis', () => {
  const figure = curve(1, 0.002, 0, -0.5)

  it('draws zeros and negatives at a stated floor, below every true value', () => {
    const { y, marks, notes } = layOut(figure)
    expect(y.floor).toBe(1e-4)
    expect(marks).toMatchObject([
      { kind: 'line', points: [{ y: 1 }, { y: 0.002 }, { y: 1e-4 }, { y: 1e-4 }] },
      { kind: 'dots', shape: 'down', points: [{ x: 100 }, { x: 1000 }] },
    ])
    expect(notes.join()).toContain('10⁻⁴')
  })

  it('keeps the true values in the tooltip and the table', () => {
    const readout = readAt(figure, figure.series, layOut(figure), { x: 800, y: 1 })
    expect(readout).toMatchObject({ title: 't = 1,000', rows: [{ text: '−0.5' }] })
    expect(figureTable(figure).map((row) => row[2])).toEqual(['y', 1, 0.002, 0, -0.5])
  })

  it('needs no floor once it is switched to linear', () => {
    const { y, notes } = layOut(figure, { scales: { y: 'linear' } })
    expect([y.floor, notes]).toEqual([undefined, []])
    expect(y.range[0]).toBeLessThan(-0.5)
  })

  it('states the floor only while a value on it is in view', () => {
    const statesFloor = (x: Range, y: Range) => figureToSvg(figure, { zoom: { x, y } }).includes('at the floor')
    expect(statesFloor([50, 500], [1e-5, 1])).toBe(true)
    expect(statesFloor([200, 500], [1e-5, 1]), 'the line between two such values').toBe(true)
    expect(statesFloor([1, 1000], [1e-3, 1]), 'above them').toBe(false)
    expect(statesFloor([1, 50], [1e-5, 1]), 'before them').toBe(false)
  })

  it('has its ticks at powers of ten', () => {
    expect(ticksOf({ scale: 'log', range: [0.005, 20] }, 7).map(({ label }) => label)).toEqual([
      '10⁻²',
      '10⁻¹',
      '10⁰',
      '10¹',
    ])
  })
})

it('breaks a line at a value that is not finite', () => {
  const lines = layOut(curve(1, 2, NaN, 3, 4, Infinity)).marks
  expect(lines.map((mark) => mark.kind === 'line' && mark.points.map(({ y }) => y))).toEqual([
    [1, 2],
    [3, 4],
  ])
})

it('fits its range to the series that are shown', () => {
  const figure = curve(1, 2)
  figure.series.push({ ...curve(1e9, 1e9).series[0], label: 'Huge', hidden: true })
  expect(layOut(figure).y.range[1]).toBeLessThan(10)
  expect(layOut(figure, { shown: { Huge: true } }).y.range[1]).toBeGreaterThan(1e9)
})

it('sets short subscripts, and leaves the names of columns alone', () => {
  expect(splitScripts('δ_C of air_flow')).toEqual([
    { text: 'δ', script: 'none' },
    { text: 'C', script: 'sub' },
    { text: ' of air_flow', script: 'none' },
  ])
})

describe('the SVG file', () => {
  it('places a power law on a straight line', () => {
    const svg = figureToSvg(curve(1, 0.1, 0.01))
    const [a, b, c] = /<polyline points="([^"]+)"/
      .exec(svg)![1]
      .split(' ')
      .map((pair) => pair.split(',').map(Number))
    expect(b[0]).toBeCloseTo((a[0] + c[0]) / 2, 1)
    expect(b[1]).toBeCloseTo((a[1] + c[1]) / 2, 1)
    expect(c[1]).toBeGreaterThan(a[1])
  })

  it("keeps users' text as text", () => {
    const svg = figureToSvg(figureOf([{ x: 1, y: 1 }], '<script>"a" & b\u0000'))
    expect(svg).toContain('&lt;script&gt;&quot;a&quot; &amp; b ')
    expect(svg).not.toContain('<script')
  })

  it('has only finite coordinates, whatever the numbers', () => {
    const points = fc.array(fc.record({ x: fc.double(), y: fc.double() }), { maxLength: 6 })
    const scale = fc.constantFrom('log' as const, 'linear' as const)
    fc.assert(
      fc.property(points, scale, scale, (data, x, y) => {
        expect(figureToSvg(figureOf(data), { scales: { x, y } })).not.toMatch(/NaN|Infinity/)
      }),
      { seed: 1, numRuns: 500 },
    )
  })
})
