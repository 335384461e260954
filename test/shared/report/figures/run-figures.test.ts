import type { RunDetail } from '@shared/api/contract'
import type { Outcome, Snapshot } from '@shared/experiment/result'
import { compareFigure } from '@shared/report/figures/compare-figure'
import { formatDuration } from '@shared/report/figures/duration'
import { obstacleOf, termsFigure } from '@shared/report/figures/error-figures'
import { formatInterval, headlineFacts, methodFacts } from '@shared/report/figures/facts'
import { figuresOf } from '@shared/report/figures/figure-list'
import { levelLines } from '@shared/report/figures/landscape-figure'
import { layOut } from '@shared/report/figures/layout'
import { STROKES, UNPROVED_STROKE } from '@shared/report/figures/marks'
import { runReport } from '@shared/report/figures/report'
import { gapFigure } from '@shared/report/figures/run-figures'
import { conditionOn, standingOf } from '@shared/evidence/standing'
import { figureToSvg } from '@shared/report/figures/svg'
import { figureTable } from '@shared/report/figures/table'
import { describe, expect, it } from 'vitest'
import { sampleRun, sampleSummary } from './sample-run'

const problem = { variables: { x: 2 }, minimize: 'norm1(x)', subjectTo: ['-1 <= x <= 1'] }
const gaps = ({ outcome, checkpoints }: Snapshot) => gapFigure(outcome, checkpoints)
const valuesOf = (run: Snapshot, label: string) =>
  gaps(run)
    .series.find((series) => series.label === label)!
    .points.map(({ y }) => y)
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9))

function reportOf(run: Snapshot, name = 'A run') {
  const result = { ...run.outcome, id: 'abc123', name }
  const detail: RunDetail = {
    summary: sampleSummary({ name }),
    draft: { experiment: { problem }, files: {} },
    result,
    checkpoints: run.checkpoints,
    madeBy: '1.0.0',
  }
  return runReport(detail, result, figuresOf(run, { problem }))
}

describe('the gap', () => {
  it('is measured from the reference, and may be negative', () => {
    expect(valuesOf(sampleRun(), 'Mean value')).toEqual(near([1, 0.1, 0.01, 0.001]))
    expect(valuesOf(sampleRun(), 'Best value')).toEqual(near([0.05, 0.05, -0.01, -0.01]))
  })

  it('changes sign when maximising', () => {
    const run = sampleRun({ sense: 'maximize', baseline: { value: 4, source: 'reference' } })
    expect(valuesOf(run, 'Mean value')).toEqual(near([1, 1.9, 1.99, 1.999]))
  })

  it('says so when it is measured from the certificate', () => {
    const run = sampleRun({ reference: null, baseline: { value: 1.999, source: 'certificate' } })
    expect(gaps(run).y.label).toContain('certificate')
    expect(headlineFacts(run.outcome)[2].detail).toBe('Theorem 1; the run has at most 0.002')
  })
})

describe('the headline', () => {
  const bound = (value: number, more = {}) => ({ applies: true, value, terms: null, hypotheses: [], ...more })
  const factsOf = (changes: Partial<Outcome>) => headlineFacts(sampleRun(changes).outcome)

  it('leads with the gap of the solution shown, which is only an estimate until it is checked', () => {
    expect(factsOf({})[0]).toMatchObject({ label: 'Certified gap', text: '≤ 0.002' })
    expect(factsOf({ method: { kind: 'subgradient' }, status: 'interrupted' })[0].label).toBe('Estimated gap')
    expect(factsOf({ certificate: { lower: null, upper: 2 } })[0].text).toBe('unknown')
  })

  it('puts a bound beside the quantity that it limits, with only the conditions that it has', () => {
    const constants = { L: { value: 2, source: 'asserted' as const } }
    expect(
      factsOf({ constants, bounds: { theorem1: bound(5), anchored: bound(1, { conditional: false }) } })[2],
    ).toEqual({
      label: 'Guarantee on best − f*',
      text: '≤ 1',
      detail: 'Anchored bound; the run has −0.01, outside the set',
    })
    expect(factsOf({ sense: 'maximize' })[2].label).toBe('Guarantee on f* − mean')
  })

  it('never takes a probable bound for its guarantee', () => {
    const bounds = { unbiased: bound(0.1, { risk: 1e-6 }) }
    expect(factsOf({ bounds })[2].text).toBe('None')
    expect(factsOf({ bounds: { ...bounds, sharp: bound(3) } })[2].text).toBe('≤ 3')
    expect(reportOf(sampleRun({ bounds }))).toContain('at most 0.1, with probability 1 − 10')
  })

  it('flags the values that no feasible point has', () => {
    const flagged = methodFacts(sampleRun().outcome).filter(({ detail }) => detail === 'outside the set')
    expect(flagged.map(({ label }) => label)).toEqual(['Best value'])
  })
})

describe('a bound that is no plain guarantee', () => {
  it('is dotted from where its hypotheses fail, with the reason', () => {
    const { marks, notes } = layOut(gaps(sampleRun({}, (t) => t <= 10)))
    expect(marks.slice(-2)).toMatchObject([
      { stroke: STROKES.dashed, points: [{ x: 1 }, { x: 10 }] },
      { stroke: UNPROVED_STROKE, points: [{ x: 10 }, { x: 100 }, { x: 1000 }] },
    ])
    expect(notes.join()).toContain('no guarantee after t = 10: it needs δ_C ≤ 1 (δ_C = 2)')
  })

  it('is named so in the legend, the table, the headline and the report', () => {
    const run = sampleRun({}, () => false)
    expect(figureToSvg(gaps(run))).toContain('Theorem 1 (does not apply)')
    expect(figureTable(gaps(run)).at(-1)!.at(-1)).toBe('no')
    expect(headlineFacts(run.outcome)[2].text).toBe('None')
    expect(reportOf(run)).not.toContain('Guaranteed')
    expect(reportOf(sampleRun())).toContain('Guaranteed: the gap of the mean value is at most 1.009')
  })

  it('carries its asserted constant wherever it goes', () => {
    const run = sampleRun({ constants: { L: { value: 2, source: 'asserted' } } })
    const condition = 'if the asserted L holds'
    expect(figureToSvg(gaps(run))).toContain(`Theorem 1 (${condition})`)
    expect(figureTable(gaps(run)).at(-1)!.at(-1)).toBe(condition)
    expect(headlineFacts(run.outcome)[2]).toMatchObject({ label: 'Conditional bound on mean − f*', condition })
    expect(reportOf(run)).not.toContain('Guaranteed')
    const compared = compareFigure([{ runs: [run], label: 'A' }], { measure: 'mean', bound: 'theorem' })
    expect(layOut(compared).notes).toContain(`A dashed line bounds mean − f* (Theorem 1), ${condition}.`)
  })

  it('is an estimate when its errors come from a pilot run', () => {
    expect(standingOf({ applies: false, value: 1 }, {}, true).kind).toBe('estimated')
    const failure = { statement: '', holds: false, detail: '' }
    expect(standingOf({ applies: false, value: 1, hypotheses: [failure, failure] }, {}, true).kind).toBe('void')
  })

  it('is conditional on the reference solution, but not on a chosen margin', () => {
    expect(conditionOn({ R: { value: 1, source: 'reference' } })).toContain('reference')
    expect(conditionOn({ r: { value: 2, source: 'asserted' } })).toBeUndefined()
  })
})

it('names the largest term, and leaves out those that are zero', () => {
  const { outcome, checkpoints } = sampleRun()
  const figure = termsFigure(outcome, checkpoints, 'theorem1')
  expect(figure.caption).toContain('The step term sets the limit')
  expect(figure.series.map(({ label }) => label)).toEqual(['Start', 'Step', 'Subgradient', 'Their sum: Theorem 1'])
})

it.each([
  [{ start: 0.4, step: 0.41, projection: 0, subgradient: 0.19 }, /^Start and step are in balance/],
  [{ start: 0.11, step: 0.64, projection: 0.25, subgradient: 0 }, /^The step term is the largest.*exact projections/],
  [{ start: 0.3, step: 0.31, projection: 0, subgradient: 0.39 }, /^The subgradient term sets the limit/],
  [{ start: 0.1, step: 0.4, projection: 0.5, subgradient: 0 }, /^The projection term sets the limit/],
])('names no term but the largest, and does not blame a step near the best: %o', (terms, sentence) => {
  const { outcome } = sampleRun()
  outcome.bounds.theorem1!.terms = { ...terms, inexactness: 0 }
  expect(obstacleOf(outcome, [], 'theorem1')).toMatch(sentence)
})

it.each([
  ['fades', (t: number) => t ** -0.25, /still falling/],
  ['stays', () => 1, /only more exact subgradients/],
])('says whether more steps help against an error that %s', (_, sizeAt, sentence) => {
  const { outcome, checkpoints } = sampleRun()
  for (const { t, bounds } of [...checkpoints, { t: outcome.iterations, bounds: outcome.bounds }])
    bounds.theorem1!.terms = { start: 0, step: 0, projection: 0, subgradient: sizeAt(t), inexactness: 0 }
  expect(termsFigure(outcome, checkpoints, 'theorem1').caption).toMatch(sentence)
})

it('chooses the figures by the setting', () => {
  expect(Object.keys(figuresOf(sampleRun(), { problem }))).toEqual(['gap', 'value', 'terms', 'errors'])
  const unbounded = sampleRun({ setting: 'unbounded', baseline: null, step: { rule: 'adaptive' } })
  expect(Object.keys(figuresOf(unbounded, { problem }))).toEqual(['gap', 'terms', 'errors', 'norm', 'step'])
})

it('draws the level lines of a plane where that plane is level', () => {
  const size = 21
  const values = Array.from({ length: size * size }, (_, k) => (k % size) / 10 + (2 * Math.floor(k / size)) / 5)
  const points = levelLines({
    axes: ['a', 'b'],
    ranges: [
      [0, 2],
      [0, 4],
    ],
    size,
    values,
    outline: [],
    start: [0, 0],
  })
  const steps = points
    .slice(1)
    .map(({ x, y }, k) => x + 2 * y - (points[k].x + 2 * points[k].y))
    .filter(Number.isFinite)
  expect(steps.length).toBeGreaterThan(100)
  expect(Math.max(...steps.map(Math.abs))).toBeLessThan(1e-9)
})

it('rounds an interval outward, with digits enough to tell its ends apart', () => {
  expect(formatInterval(1.23456789, 1.23461111)).toBe('1.234567 to 1.234612')
  expect(formatInterval(-0.55555, 0.11111)).toBe('−0.5556 to 0.1112')
  expect(formatInterval(null, 3)).toBe('at most 3')
  expect(formatInterval(0, 0)).toBe('0')
  expect(formatInterval(0.2 - 1e-16, 0.2 + 1e-16)).toBe('about 0.2')
})

it('writes durations in the unit that suits them', () => {
  expect([1e-5, 0.04, 0.9999, 75, 200, 7200, 864_000].map(formatDuration)).toEqual([
    '< 1 ms',
    '40 ms',
    '1 s',
    '75 s',
    '3.3 min',
    '2 h',
    '10 days',
  ])
})

it("writes a report that fetches nothing and keeps users' text as text", () => {
  const report = reportOf(sampleRun(), '</title><img src=x>')
  expect(report).toContain('<h1>&lt;/title&gt;&lt;img src=x&gt;</h1>')
  expect(report).not.toMatch(/<(script|link|img)|href=/)
  expect(report.match(/<svg /g)).toHaveLength(4)
  expect(report).toContain('x[2]</th><td>−0.5')
})

it('flags a value that no feasible point is known to reach', () => {
  const observed = { best: 1.99, atAverage: 2.0005, mean: 2.01, largestNorm: 1 }
  const { outcome } = sampleRun({ observed, errors: { subgradient: 0, projection: 0.1, inexactness: 0 } })
  expect(methodFacts(outcome).flatMap(({ label, detail }) => (detail ? `${label}: ${detail}` : []))).toEqual([
    'Best value: outside the set',
    'Value at the average: perhaps outside the set',
    'Projection error δ_C: the largest in any step; an iterate may lie this far outside the set',
  ])
})
