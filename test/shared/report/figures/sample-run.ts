import type { RunSummary } from '@shared/api/contract'
import type { Checkpoint, Outcome, Snapshot } from '@shared/experiment/result'

const errors = { subgradient: 0.01, projection: 0, inexactness: 0 }

/** A made-up run with f* = 2, in which the mean's gap is 1/t and Theorem 1 is 9/t + 1. */
export function sampleRun(changes: Partial<Outcome> = {}, applies: (t: number) => boolean = () => true): Snapshot {
  const checkpoints = [1, 10, 100, 1000].map((t): Checkpoint => {
    const terms = { start: 9 / t, step: 0.75, projection: 0, subgradient: 0.25, inexactness: 0 }
    return {
      t,
      observed: { best: t < 100 ? 2.05 : 1.99, mean: 2 + 1 / t, atAverage: 2 + 0.5 / t, largestNorm: 1 },
      certificate: { lower: 2 - 1 / t, upper: 2 + 1 / t },
      value: [2, 3],
      norm: [0, 1],
      step: [0.1, 0.1],
      errors,
      bounds: { theorem1: { applies: applies(t), value: 9 / t + 1, terms } },
    }
  })
  const last = checkpoints.at(-1)!
  const hypotheses = [{ statement: 'δ_C ≤ 1', holds: applies(last.t), detail: 'δ_C = 2' }]
  const outcome: Outcome = {
    setting: 'bounded',
    sense: 'minimize',
    status: 'finished',
    summary: 'The optimum lies between 1.999 and 2.001.',
    iterations: 1000,
    plannedIterations: 1000,
    seconds: 0.25,
    step: { rule: 'auto', alpha: 0.1 },
    retraction: { kind: 'projection' },
    sets: ['a box'],
    constants: { M: { value: 1, source: 'derived' }, L: { value: 2, source: 'derived' } },
    errors,
    observed: last.observed,
    baseline: { value: 2, source: 'reference' },
    solution: { x: [0.25, -0.5] },
    certificate: last.certificate,
    reference: { value: 2, solver: 'highs' },
    bounds: { theorem1: { ...last.bounds.theorem1!, hypotheses } },
    warnings: [],
    faults: [],
    ...changes,
  }
  return { outcome, checkpoints }
}

export const sampleSummary = (changes: Partial<RunSummary> = {}): RunSummary => ({
  id: 'abc123',
  name: 'A run',
  kind: 'run',
  createdAt: '2026-01-02T03:04:05Z',
  status: 'finished',
  setting: 'bounded',
  iterations: 1000,
  plannedIterations: 1000,
  seconds: 0.25,
  best: 2,
  gap: 0.001,
  guarantee: 1.009,
  certificate: { lower: 1.999, upper: 2.001 },
  errors,
  method: 'subgradient',
  format: 'float64',
  step: { rule: 'auto', alpha: 0.1 },
  tags: [],
  notes: '',
  sweepId: null,
  ...changes,
})
