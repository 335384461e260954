import { expect, test } from 'vitest'
import { Bundle } from '@shared/evidence/bundle'
import { Iterate } from '@shared/problem/iterate'
import { runExperiment } from '@shared/tasks/run'
import { solveExperiment } from '@shared/tasks/solve'
import { host, inputOf, solve } from '../../support/experiments'
import { Generator } from '../../support/generate'

const sum = (terms) => terms.reduce((total, term) => total + term, 0)
const dot = (a, b) => sum(a.map((entry, j) => entry * b[j]))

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

/** The Lagrangian dual of a random cover, or with `==` of a partition, and the linear program that it is the dual of. */
function relaxation(seed, elements, relation) {
  const make = new Generator(seed)
  const count = 4 * elements
  // The first sets are single elements, so that there is a partition.
  const A = Array.from({ length: elements }, (_, i) =>
    make.list(count).map((draw, j) => Number(j < elements ? i === j : Math.abs(draw) < 3 / elements)),
  )
  const cost = make.list(count).map((draw) => 1 + Math.round(20 * Math.abs(draw)))
  const ask = ({ u }) => {
    const x = cost.map((price, j) => Number(price < sum(A.map((row, i) => row[j] * u[i]))))
    const slope = A.map((row) => 1 - dot(row, x))
    return { value: dot(cost, x) + dot(u, slope), subgradient: { u: slope }, primal: { x } }
  }
  const subjectTo = [`A*x ${relation} 1`, '0 <= x <= 1']
  return { A, cost, ask, program: { variables: { x: count }, data: { A, cost }, minimize: 'dot(cost, x)', subjectTo } }
}

test.each([
  ['an orthant', 60, '>=', ['u >= 0']],
  ['a box', 12, '>=', ['0 <= u <= 50']],
  ['free multipliers', 12, '==', []],
  ['a polyhedron', 12, '>=', ['u >= 0', 'sum(u) <= 1000']],
])(
  "the certificate's weights give an optimum of the linear relaxation, on %s",
  async (_, size, relation, subjectTo) => {
    const { A, cost, ask, program } = relaxation(size, size, relation)
    const dual = inputOf({ problem: { variables: { u: size }, maximize: 'oracle', subjectTo } })
    const { certificate, primal, oracle } = (await solveExperiment(dual, { ...host, oracle: { ask } })).outcome
    const optimum = (await solve({ problem: program })).certificate
    expect(oracle.primalWeights).toBe('certificate')
    expect(certificate.lower <= optimum.upper && optimum.lower <= certificate.upper).toBe(true)
    expect(certificate.upper - certificate.lower).toBeLessThan(1e-6)
    expect(dot(cost, primal.x)).toBeCloseTo(optimum.upper, 6)
    const excess = A.map((row) => dot(row, primal.x) - 1)
    expect(Math.max(...excess.map((each) => (relation === '==' ? Math.abs(each) : -each)))).toBeLessThan(1e-7)
  },
)

test.each([{}, { inexactness: 0.5 }])(
  "a short run's average is a cover that costs its upper end, with %j",
  async (errors) => {
    const { A, cost, ask } = relaxation(3, 15, '>=')
    const problem = { variables: { u: 15 }, maximize: 'oracle', subjectTo: ['u >= 0'] }
    const { certificate, primal } = await run({ problem, method: { iterations: 300 }, errors }, ask)
    expect(dot(cost, primal.x)).toBeCloseTo(certificate.upper, 8)
    expect(Math.min(...A.map((row) => dot(row, primal.x)))).toBeGreaterThan(1 - 1e-9)
  },
)
