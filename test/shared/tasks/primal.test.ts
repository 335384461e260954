import { expect, test } from 'vitest'
import { Bundle } from '@shared/evidence/bundle'
import { Iterate } from '@shared/problem/iterate'
import { runExperiment } from '@shared/tasks/run'
import { host, inputOf } from '../../support/experiments'

const run = async (json, ask, hooks?) =>
  (await runExperiment(inputOf(json), { ...host, oracle: { ask } }, hooks)).outcome

/** −u falls without limit, so no cuts certify it. Its "solution" is whatever `primalAt` says. */
const slope =
  (primalAt) =>
  ({ u }) => ({ value: -u[0], subgradient: { u: [-1] }, primal: primalAt(u[0]) })
const open = { problem: { variables: { u: 1 }, minimize: 'oracle', subjectTo: ['u >= 0'] } }

test('with no certificate, the primal is averaged with the steps', async () => {
  // The steps 1, 2 and 3 start from u = 0, 1 and 3.
  const ask = slope((u) => ({ x: [u, 0, 0, u > 0], y: 7 }))
  const { primal, oracle } = await run({ ...open, method: { iterations: 3, step: 't + 1' } }, ask)
  expect(oracle.primalWeights).toBe('steps')
  expect(primal).toEqual({ x: [11 / 6, 0, 0, 5 / 6], y: [7] })
})

test.each([
  [() => [1, 2], /on call 1, "primal" is a list\. It must give each of its parts a name/],
  [() => ({ x: [[1], [2]] }), /entry 1 of the primal "x" is a list/],
  [
    (u) => ({ x: u > 0 ? [1] : [1, 2] }),
    /on call 2, "primal" holds 1 number for "x", and in the first reply it held 2/,
  ],
  [(u) => (u > 0 ? undefined : { x: 1 }), /"primal" holds nothing/],
])('a primal that cannot be averaged is named (%#)', async (primalAt, message) => {
  const ended = await run({ ...open, method: { iterations: 3, step: 1 } }, slope(primalAt)).catch((error) => error)
  expect(ended.message).toMatch(message)
})

test('a bundle lets go of its oldest cuts where their primals are large', () => {
  const [bundle, iterate] = [new Bundle(60), new Iterate(Float64Array.of(0), false)]
  iterate.primal = { size: 1e6, values: new Float64Array(1e6) }
  for (let t = 0; t < 100; t++) bundle.add(Object.assign(iterate, { height: t }), t === 3)
  expect(bundle.cuts.map(({ height }) => height)).toEqual([3, ...Array.from({ length: 20 }, (_, k) => 80 + k)])
})
