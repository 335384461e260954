import { linesOf } from '@shared/report/compare/lines'
import type { RunDetail, RunSummary } from '@shared/api/contract'
import type { Experiment } from '@shared/experiment/schema'
import { expect, it } from 'vitest'
import { sampleSummary } from '../../../shared/report/figures/sample-run'

let count = 0
const runOf = (changes: Partial<Experiment>, summary: Partial<RunSummary> = {}): RunDetail => ({
  summary: sampleSummary({ id: `r${count++}`, name: 'Fit (errors.seed=1)', ...summary }),
  draft: { experiment: { problem: { variables: { x: 1 }, minimize: 'abs(x)' }, ...changes }, files: {} },
  result: null,
  checkpoints: [],
  madeBy: '',
})
const labelsOf = (runs: RunDetail[], merges = true) => linesOf(runs, merges).map(({ label }) => label)
const grid = [0.1, 1e-4].flatMap((projection) => [1, 2].map((seed) => runOf({ errors: { projection, seed } })))

it('labels by what differs, with the seeds merged or apart', () => {
  expect(labelsOf(grid)).toEqual(['δ_C = 0.1', 'δ_C = 1e-4'])
  expect(labelsOf(grid, false).at(-1)).toBe('δ_C = 1e-4, seed = 2')
  expect(labelsOf([runOf({}), runOf({}, { method: 'dilation' })])).toEqual(['Subgradient', 'Dilation'])
})

it('names the problem only where there are several', () => {
  const other = runOf({ problem: { variables: { y: 1 }, minimize: 'abs(y)' } }, { name: 'Other' })
  expect(labelsOf([...grid, other])).toEqual(['Fit, δ_C = 0.1', 'Fit, δ_C = 1e-4', 'Other'])
})

it('keeps the names that the user gave', () => {
  const [fine, lucky] = [runOf({}, { name: 'Fine' }), runOf({ errors: { seed: 2 } }, { name: 'Lucky' })]
  expect(labelsOf([...grid, fine, lucky])).toEqual(['Fit, δ_C = 0.1', 'Fit, δ_C = 1e-4', 'Fine', 'Lucky'])
})

it('keeps a repeated seed and a run that was cut short out of a band', () => {
  expect(labelsOf([runOf({}), runOf({})])).toEqual(['Fit (1)', 'Fit (2)'])
  expect(labelsOf([runOf({}), runOf({ errors: { seed: 2 } }, { status: 'stopped' })])).toEqual(['seed = 1', 'seed = 2'])
})
