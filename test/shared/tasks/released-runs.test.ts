import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { runExperiment } from '@shared/tasks/run'
import { host, inputOf } from '../../support/experiments'

/** Recorded with release 0.1.0, and never to be recorded again: a saved experiment takes the same steps for ever. */
const RUNS = readFileSync(new URL('../../fixtures/released-runs.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))

async function replay(experiment) {
  const hash = createHash('sha256')
  let last
  const onStep = ({ alpha, x }) => {
    hash.update(Float64Array.of(alpha ?? 0, ...x))
    last = [...x]
  }
  const { outcome } = await runExperiment(inputOf(experiment), host, { onStep })
  return { steps: hash.digest('hex').slice(0, 16), last, mean: outcome.observed.mean }
}

test.each(RUNS.filter(({ toRounding }) => !toRounding))('$name takes the same steps, bit for bit', async (run) => {
  expect((await replay(run.experiment)).steps).toBe(run.steps)
})

// These pass through exp or log, whose last bits belong to the engine, or through a factorisation or a solver.
test.each(RUNS.filter(({ toRounding }) => toRounding))('$name takes the same steps, to rounding', async (run) => {
  const { last, mean } = await replay(run.experiment)
  expect([mean, ...last]).toEqual([run.mean, ...run.last].map((value) => expect.closeTo(value, 7)))
})
