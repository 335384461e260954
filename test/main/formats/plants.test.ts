import { describe, expect, test } from 'vitest'
import { solveRiccati } from '@shared/report/templates/control/riccati'
import { check } from '../../support/experiments'
import { floats, npy, npz, open } from './files'

const PLANT = {
  A: [
    [1, 0.5],
    [0.2, 0.9],
  ],
  B: [
    [0.1, 0],
    [0.5, -1],
  ],
  Q: [
    [2, 1],
    [1, 3],
  ],
  R: [
    [0.5, 0],
    [0, 4],
  ],
  horizon: 3,
  inputs: { lower: [-1, '-Infinity'], upper: [2, 'Infinity'] },
  states: { lower: [-0.5, '-Infinity'], upper: [1, 0.25], weight: 7 },
  start: { lower: [-2, 0], upper: [2, 1] },
}
const experimentOf = async (plant, name = 'p.json') =>
  (await open(name, plant instanceof Uint8Array || typeof plant === 'string' ? plant : JSON.stringify(plant)))
    .experiment

const times = (matrix, x) => matrix.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0))
const form = (matrix, x) => times([times(matrix, x)], x)[0]

/** The cost as the manual states it, by stepping the plant. */
function costOf({ A, B, Q, R, states, horizon }, x, u, { terminal = Q, reference = [0, 0] } = {}) {
  let cost = 0
  for (let k = 0; k < horizon; k++) {
    const input = u.slice(2 * k, 2 * k + 2)
    x = times(A, x).map((entry, i) => entry + times(B, input)[i])
    cost +=
      form(R, input) +
      form(
        k === horizon - 1 ? terminal : Q,
        x.map((entry, i) => entry - reference[i]),
      )
    x.forEach(
      (entry, i) => (cost += states.weight * Math.max(entry - states.upper[i], states.lower[i] - entry, 0) ** 2),
    )
  }
  return cost
}

describe('the template control', () => {
  const u = [0.3, -2, 1.5, 0.7, -1, 3]

  test.each([
    [{}, {}],
    [
      {
        terminal: [
          [5, 5],
          [5, 5],
        ],
      },
      {
        terminal: [
          [5, 5],
          [5, 5],
        ],
      },
    ],
    [{ reference: [1, -2] }, { reference: [1, -2] }],
    [{ reference: { lower: [0, 1], upper: [2, 1] } }, { reference: [1, 1] }],
  ])('states the whole cost, with %j', async (extra, meaning) => {
    const experiment = await experimentOf({ ...PLANT, ...extra })
    const { at } = await check(experiment, { u })
    expect(at.value).toBeCloseTo(costOf(PLANT, experiment.problem.data.state, u, meaning), 9)
    expect(at.projection.u).toEqual(u)
    expect((await check(experiment, { u: [9, 9, -9, -9, 0, 0] })).at.projection.u).toEqual([2, 9, -1, -9, 0, 0])
    expect(Object.keys(experiment.problem.parameters)).toEqual(
      extra['reference']?.lower ? ['state', 'reference'] : ['state'],
    )
  })

  test('reads a plant as Python, MATLAB and NumPy write it', async () => {
    const { problem } = await experimentOf(PLANT)
    const text = JSON.stringify(PLANT)
    const archive = npz({
      A: floats('2, 2', ...PLANT.A.flat()),
      B: floats('2, 2', ...PLANT.B.flat()),
      Q: floats('2, 2', ...PLANT.Q.flat()),
      R: floats('2,', 0.5, 4),
      horizon: npy('<i8', '', new Uint8Array(BigInt64Array.of(3n).buffer)),
      'inputs.lower': floats('2,', -1, -Infinity),
      'inputs.upper': floats('1, 2', 2, Infinity),
      'states.lower': floats('2, 1', -0.5, -Infinity),
      'states.upper': floats('2,', 1, 0.25),
      'states.weight': floats('', 7),
      'start.lower': floats('2,', -2, 0),
      'start.upper': floats('2,', 2, 1),
    })
    for (const written of [text.replace(/"(-?Infinity)"/g, '$1'), text.replace(/"-?Infinity"/g, 'null'), archive])
      expect((await experimentOf(written, written === archive ? 'p.npz' : 'p.json')).problem).toEqual(problem)
  })

  test.each([
    [{ A: [[1, 2]] }, 'A', /square, and is 1 × 2/],
    [{ B: [1, 2, 3] }, 'B', /3 rows, but A has 2/],
    [
      {
        Q: [
          [1, 2],
          [2, 1],
        ],
      },
      'Q',
      /not positive semidefinite/,
    ],
    [{ R: [1, 2, 3] }, 'R', /2 inputs/],
    [{ inputs: { lower: 1, upper: [2, 0] } }, 'inputs', /no value for input 2/],
    [{ states: { upper: 1 } }, 'states.weight', /hard limit on a state/],
    [{ start: { lower: -1, upper: ['Infinity', 1] } }, 'start.upper.0', /must be a number/],
    [{ horizon: 1e6 }, 'horizon', /past the limit/],
    [
      {
        A: [
          [1e30, 0],
          [0, 1],
        ],
        horizon: 20,
      },
      'horizon',
      /overflow/,
    ],
    [
      {
        A: [
          [2, 0],
          [0, 1],
        ],
        B: [
          [0, 0],
          [1, 1],
        ],
        terminal: 'riccati',
      },
      'terminal',
      /cannot steer/,
    ],
    [{ horizont: 3 }, '', /The plant has an unknown key "horizont". Did you mean "horizon"/],
  ])('refuses %j', async (change, field, message) => {
    const refusal = await experimentOf({ ...PLANT, ...change }).catch((error) => error)
    expect([refusal.place.field, refusal.message]).toEqual([field, expect.stringMatching(message)])
  })
})

test('the Riccati solution is the stabilising one', () => {
  expect(solveRiccati({ A: [[1]], B: [[1]], Q: [[1]], R: [[1]] })[0][0]).toBeCloseTo((1 + Math.sqrt(5)) / 2, 12)
  // P = 0 solves this one too, and would leave the plant unstable.
  expect(solveRiccati({ A: [[2]], B: [[1]], Q: [[0]], R: [[1]] })[0][0]).toBeCloseTo(3, 12)
  const P = solveRiccati({
    A: [
      [0, 1],
      [0, 0],
    ],
    B: [[0], [1]],
    Q: [
      [1, 2],
      [2, 4],
    ],
    R: [[1]],
  })
  expect(P.flat()).toEqual([1, 2, 2, 2 + Math.sqrt(5)].map((entry) => expect.closeTo(entry, 12)))
})
