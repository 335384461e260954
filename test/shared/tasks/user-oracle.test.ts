import { describe, expect, test } from 'vitest'
import { CallFault } from '@shared/problem/user-oracle/reply'
import { checkExperiment } from '@shared/tasks/check'
import { runExperiment } from '@shared/tasks/run'
import { solveExperiment } from '@shared/tasks/solve'
import { host, inputOf, run as runFormula } from '../../support/experiments'
import { Generator, seeds } from '../../support/generate'

const sum = (terms) => terms.reduce((total, term) => total + term, 0)

/** ±Σ|u_i − c_i| on [−1, 1]ⁿ. Within `slack` of a kink the oracle takes the wrong piece, and owns up to the gap. */
function distanceTo(c, { sign = 1, slack = 0 } = {}) {
  const f = (u) => sum(c.map((centre, i) => Math.abs(u[i] - centre)))
  const ask = ({ u }) => {
    const g = c.map((centre, i) => Math.sign(u[i] - centre) * (Math.abs(u[i] - centre) < slack ? -1 : 1))
    const value = sum(g.map((slope, i) => slope * (u[i] - c[i])))
    return { value: sign * value, subgradient: { u: g.map((slope) => sign * slope) }, inexactness: f(u) - value }
  }
  const problem = {
    variables: { u: c.length },
    [sign > 0 ? 'minimize' : 'maximize']: 'oracle',
    subjectTo: ['-1 <= u <= 1'],
  }
  return { f, ask, problem, least: sum(c.map((centre) => Math.max(0, Math.abs(centre) - 1))) }
}

const CENTRE = [0.3, -2, 0.71]
const { ask: honest, problem, least } = distanceTo(CENTRE)
const short = { problem, method: { iterations: 200 } }

const hostOf = (ask) => ({ ...host, oracle: { ask } })
const run = async (json, ask, hooks?) => (await runExperiment(inputOf(json), hostOf(ask), hooks)).outcome
const solve = async (json, ask) => (await solveExperiment(inputOf(json), hostOf(ask), {})).outcome

/** The honest oracle, but for what `change` makes of its reply to one call. */
function spoiltAt(spoilt, change) {
  let call = 0
  return (point) => (++call === spoilt ? change(honest(point)) : honest(point))
}

describe('an oracle that keeps its promise', () => {
  test.each([
    ['no errors', {}],
    ['injected errors', { subgradient: 0.1, projection: 1e-3, seed: 3 }],
    ['a rounded iterate', { formats: { iterate: 'fixed(12,9)' } }],
  ])('takes the steps of its formula with %s', async (_, errors) => {
    const method = { iterations: 300, step: 0.0123 }
    const paths = [[], []]
    const into = (path) => ({ onStep: ({ x }) => path.push([...x]) })
    await run({ problem, method, errors }, honest, into(paths[0]))
    await runFormula({ problem: { ...problem, minimize: `norm1(u - [${CENTRE}])` }, method, errors }, into(paths[1]))
    expect(paths[0]).toHaveLength(301)
    expect(paths[0]).toEqual(paths[1])
  })

  test('has a lower end on an open set, once its smooth steps have come near the minimum', async () => {
    for (const seed of [1, 8, 11, 19]) {
      const [make, n] = [new Generator(seed), 6]
      const rows = Array.from({ length: 2 * n }, () => ({ a: make.list(n), b: 3 * make.list(1)[0] }))
      const ask = ({ u }) => {
        const misses = rows.map(({ a, b }) => sum(a.map((entry, j) => entry * u[j])) - b)
        const slope = u.map((_, j) => sum(rows.map(({ a }, i) => 2 * a[j] * misses[i])))
        return { value: sum(misses.map((miss) => miss ** 2)), subgradient: { u: slope } }
      }
      const { certificate } = await run({ ...short, problem: { variables: { u: n }, minimize: 'oracle' } }, ask)
      expect(certificate.lower).toBeTypeOf('number')
    }
  })

  test('is held by its certificate and its bounds, with gaps and errors and in either sense', async () => {
    for (const seed of seeds(24)) {
      const make = new Generator(seed)
      const [sign, slack] = [seed % 2 ? 1 : -1, [0, 0.01, 0.2][seed % 3]]
      const { f, ask, problem, least } = distanceTo(
        make.list(4).map((each) => 1.5 * each),
        { sign, slack },
      )
      const errors = seed % 4 < 2 ? {} : { subgradient: 0.05, projection: 1e-4, model: 'bias', seed }
      const gaps = []
      const onStep = ({ x, alpha }) => alpha !== null && gaps.push(f(x) - least)
      const outcome = await run({ problem, method: { iterations: 400, step: 0.05 }, errors }, ask, { onStep })
      const { certificate, bounds, solution } = outcome
      expect(outcome).toMatchObject({ status: 'finished', faults: [], reference: null })
      expect(certificate.condition).toBe('if your oracle keeps its promise')
      for (const value of [sign * least, sign * f(solution.u)]) {
        expect(certificate.lower).toBeLessThanOrEqual(value)
        expect(certificate.upper).toBeGreaterThanOrEqual(value)
      }
      expect(bounds.sharp.applies).toBe(true)
      expect(bounds.sharp.value).toBeGreaterThanOrEqual(sum(gaps) / gaps.length)
      expect(bounds.sharp.hypotheses).toContainEqual(
        expect.objectContaining({ statement: 'your oracle keeps its promise', assumed: true }),
      )
    }
  })

  test('has its largest gap counted as Δ, and its longest subgradient as G', async () => {
    const { ask } = distanceTo(CENTRE, { slack: 0.1 })
    const gaps = []
    const outcome = await run({ problem, method: { iterations: 200, step: 0.05 } }, (point) => {
      gaps.push(ask(point).inexactness)
      return ask(point)
    })
    expect(outcome.errors.inexactness).toBeGreaterThan(0.1)
    expect(outcome.errors.inexactness).toBeLessThanOrEqual(Math.max(...gaps) + 1e-12)
    expect(outcome.constants.G.value).toBeCloseTo(Math.sqrt(3), 9)
  })

  test('is solved to nine digits', async () => {
    const { certificate, method, solution } = await solve({ problem }, honest)
    expect(method.kind).toBe('dilation')
    expect(certificate.upper - certificate.lower).toBeLessThan(2e-9)
    expect(solution.u).toEqual([0.3, -1, 0.71].map((each) => expect.closeTo(each, 7)))
  })

  test('is called once a step, and counts its calls', async () => {
    const asked = []
    const { oracle } = await run(short, (point) => (asked.push(String(point.u)), honest(point)))
    expect(oracle.calls).toBe(asked.length)
    expect(asked.length).toBeLessThanOrEqual(203)
    expect(new Set(asked).size).toBe(asked.length)
  })

  test('gives bounds in advance only with an asserted G, for one call', async () => {
    let calls = 0
    const counted = hostOf((point) => (calls++, honest(point)))
    const without = await checkExperiment(inputOf(short), counted)
    expect([without.step.rule, without.bounds.sharp.applies, calls]).toEqual(['level', false, 1])
    const { bounds } = await checkExperiment(inputOf({ ...short, constants: { G: 2 } }), counted)
    // RG/√T, where the corners are √3 from the start.
    expect(bounds.sharp.value).toBeCloseTo((Math.sqrt(3) * 2) / Math.sqrt(200), 3)
  })

  test('has an asserted G refuted by a longer subgradient', async () => {
    const outcome = await run({ ...short, constants: { G: 0.5 } }, honest)
    expect(outcome.bounds.sharp.hypotheses).toContainEqual(
      expect.objectContaining({ holds: false, detail: expect.stringContaining('need G ≥ 1.73') }),
    )
    expect(outcome.faults).toEqual([])
  })
})

describe('method.target', () => {
  test("gives Polyak's step from the guess", async () => {
    const alphas = []
    const onStep = ({ alpha }) => alphas.push(alpha)
    const { observed } = await run({ problem, method: { iterations: 200, target: least } }, honest, { onStep })
    expect(alphas[0]).toBeCloseTo((3.01 - least) / 3, 12)
    expect(observed.best).toBeCloseTo(least, 6)
  })

  test('moves on from a guess that the run passes, and says so', async () => {
    const { observed, warnings } = await run({ problem, method: { iterations: 2000, target: 2 } }, honest)
    expect(observed.best).toBeLessThan(1.1)
    expect(warnings.join()).toMatch(/target/)
  })
})

describe('a broken promise', () => {
  const negated = (list) => list.map((each) => -each)
  const concave = ({ u }) => ({ value: -sum(u.map((each) => each ** 2)) / 2, subgradient: { u: negated(u) } })
  const { ask: gapped } = distanceTo(CENTRE, { slack: 0.2 })

  test.each([
    [
      'a negated subgradient',
      (point) => ({ ...honest(point), subgradient: { u: negated(honest(point).subgradient.u) } }),
      /subgradient seems to have the wrong sign/,
    ],
    ['a concave function', concave, /fit a concave function.*"maximize"/],
    ['a gap that is not reported', (point) => ({ ...gapped(point), inexactness: 0 }), /report the gap/],
    ['one value that is too low', spoiltAt(6, (reply) => ({ ...reply, value: -5 })), /at the point of call 6,/],
  ])('is found in %s, and leaves no certificate and no bound', async (_, ask, message) => {
    const start = { u: [0.25, -0.5, 0.6] }
    const outcome = await run({ problem: { ...problem, start }, method: { iterations: 200, step: 0.1 } }, ask)
    expect(outcome).toMatchObject({ status: 'failed', certificate: { lower: null, upper: null }, solution: null })
    expect(outcome.message).toMatch(/of call \d+, f is at least .* at the point of call \d+/)
    expect(outcome.message).toMatch(message)
    expect(Object.values(outcome.bounds).filter(({ applies }) => applies)).toEqual([])
  })

  test.each([run, solve])('is found where the wrong sign holds the method at its start', async (command) => {
    const orthant = { variables: { u: 1 }, maximize: 'oracle', subjectTo: ['u >= 0'] }
    const ask = ({ u }) => ({ value: Math.min(u[0], 3), subgradient: { u: [u[0] < 3 ? -1 : 0] } })
    const outcome = await command({ problem: orthant, method: { iterations: 50 } }, ask)
    expect(outcome).toMatchObject({ status: 'failed', certificate: { upper: null } })
    expect(outcome.message).toMatch(/wrong sign/)
  })

  test('is not suspected for the rounding of large values', async () => {
    const ask = (point) => ({ ...honest(point), value: honest(point).value + 1e9 })
    expect((await run(short, ask)).status).toBe('finished')
  })
})

describe('a bad reply', () => {
  const fault = () => {
    throw new CallFault('it has gone.')
  }
  const CASES = [
    [(reply) => ({ ...reply, value: NaN }), /"value" is NaN/],
    [(reply) => ({ ...reply, value: '1' }), /"value" is the text "1"/],
    [(reply) => ({ ...reply, subgradient: { u: [1, 1] } }), /has 2 numbers for "u", which has 3/],
    [(reply) => ({ ...reply, subgradient: { u: [1, null, 1] } }), /entry 2 of the subgradient for "u" is null/],
    [(reply) => ({ ...reply, subgradient: [1, 1, 1] }), /a list for each variable: \{"u": \[…\]\}/],
    [(reply) => ({ ...reply, inexactness: -1 }), /must not be negative/],
    [({ value, subgradient }) => ({ value, subgradient, inexactnes: 1 }), /Did you mean "inexactness"/],
    [() => 3, /the reply is 3/],
    [fault, /it has gone/],
  ]

  test.each(CASES)('is refused before the first step (%#)', async (change, message) => {
    const refusal = await run(short, spoiltAt(1, change)).catch((error) => error)
    expect(refusal).toMatchObject({ name: 'Refusal', message: expect.stringMatching(message) })
    expect(refusal.message).toContain('on call 1,')
  })

  test.each(CASES)('later fails the run, which keeps its certificate (%#)', async (change, message) => {
    const outcome = await run(short, spoiltAt(50, change))
    expect(outcome).toMatchObject({ status: 'failed', message: expect.stringMatching(message), oracle: { calls: 50 } })
    expect(outcome.message).toContain('on call 50,')
    expect(outcome.certificate.lower).toBeLessThanOrEqual(least)
    expect(outcome.certificate.upper).toBeGreaterThanOrEqual(least)
  })
})

describe('what an oracle cannot do is refused', () => {
  test.each([
    [{ problem: { ...problem, minimize: 'norm1(u)' } }, /problem.minimize is a formula/],
    [{ problem: { ...problem, variables: { u: 3, v: 1 }, maximizeOver: ['v'] } }, /payoff of a game/],
    [{ problem, method: { kind: 'proximal' } }, /Use subgradient or dilation/],
    [{ problem, errors: { formats: { data: 'float16' } } }, /an oracle has none/],
  ])('%j', (json, message) => expect(run(json, honest)).rejects.toThrow(message))

  test('an objective "oracle" needs one, unless that is the name of a variable', async () => {
    await expect(runFormula(short)).rejects.toThrow(/--oracle/)
    const named = { variables: { oracle: 1 }, minimize: 'oracle', subjectTo: ['1 <= oracle <= 2'] }
    expect((await runFormula({ ...short, problem: named })).observed.best).toBe(1)
  })
})
