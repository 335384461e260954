import { describe, expect, test } from 'vitest'
import { parseNumberFormat } from '@shared/inexact/number-formats'
import { Random } from '@shared/numeric/random'
import { onInterval, run } from '../../support/experiments'
import { seeds } from '../../support/generate'

/** The finite numbers from 0 up, decoded from their bits. E4M3 has one NaN and no infinity (OCP, revision 1.0). */
function decodeAll(exponentBits, fractionBits, codes = (2 ** exponentBits - 1) << fractionBits) {
  const bias = 2 ** (exponentBits - 1) - 1
  return Array.from({ length: codes }, (_, code) => {
    const [exponent, fraction] = [code >> fractionBits, (code % 2 ** fractionBits) / 2 ** fractionBits]
    return exponent === 0 ? fraction * 2 ** (1 - bias) : (1 + fraction) * 2 ** (exponent - bias)
  })
}

test.each([
  ['float8e4m3', decodeAll(4, 3, 127), 2 ** -9, 448],
  ['float8e5m2', decodeAll(5, 2), 2 ** -16, 57_344],
  ['float(3,4)', decodeAll(3, 4), 2 ** -6, 15.5],
])('%s has every code and no other, in each mode', (name, values, least, largest) => {
  expect([values[1], values.at(-1)]).toEqual([least, largest])
  const [nearest, zero, floor] = ['nearest', 'zero', 'floor'].map((mode) => parseNumberFormat(name, { mode }))
  values.slice(1).forEach((high, code) => {
    const low = values[code]
    const inputs = [0, 0.25, 0.5, 0.75, 1].map((share) => low + share * (high - low))
    const both = (format) => [inputs.map((x) => format.round(x)), inputs.map((x) => 0 - format.round(-x))]
    const toEven = [low, low, code % 2 ? high : low, high, high]
    const [down, up] = [
      [low, low, low, low, high],
      [low, high, high, high, high],
    ]
    expect([both(nearest), both(zero), both(floor)]).toEqual([
      [toEven, toEven],
      [down, down],
      [down, up],
    ])
  })
  expect([1e9, -1e9].map((x) => nearest.round(x))).toEqual([largest, -largest])
})

test.each([
  ['fixed(8,4)', -0.33, 1 / 16],
  ['float8e4m3', 21.3, 2],
  ['float8e4m3', 0.0005, 2 ** -9],
])('the mean of stochastic rounding to %s is the number %f', (name, x, spacing) => {
  const format = parseNumberFormat(name, { mode: 'stochastic', random: new Random(1, 1) })
  const rounded = Array.from({ length: 100_000 }, () => format.round(x))
  expect(new Set(rounded)).toEqual(new Set([Math.floor, Math.ceil].map((to) => to(x / spacing) * spacing)))
  const standardError = spacing / 2 / Math.sqrt(rounded.length)
  expect(Math.abs(rounded.reduce((sum, each) => sum + each) / rounded.length - x)).toBeLessThan(4 * standardError)
})

/** n / 2^bits as a whole number, the way a circuit does it. */
function shifted(n: bigint, bits: bigint, mode) {
  const [down, rest, half] = [n >> bits, n & ((1n << bits) - 1n), 1n << (bits - 1n)]
  if (mode === 'floor' || rest === 0n) return down
  if (mode === 'zero') return n < 0n ? down + 1n : down
  return rest > half || (rest === half && down % 2n !== 0n) ? down + 1n : down
}

test.each(['nearest', 'zero', 'floor'])(
  'a fixed-point run to %s matches whole-number arithmetic bit for bit',
  async (mode) => {
    const A = [
      [0.71, -0.33],
      [0.12, 0.95],
      [-0.58, 0.27],
    ]
    const b = [1.93, -0.41, 0.37]
    // All in units of 1/256. The step is 13/256, and the limits are ±1.
    const [Ai, bi] = [
      A.map((row) => row.map((a) => BigInt(Math.round(256 * a)))),
      b.map((a) => BigInt(Math.round(256 * a))),
    ]
    const expected = [[-200n, 90n]]
    while (expected.length <= 200) {
      const x = expected.at(-1)
      const residual = Ai.map((row, i) => shifted(row[0] * x[0] + row[1] * x[1] - (bi[i] << 8n), 8n, mode))
      const gradient = [0, 1].map((j) =>
        shifted(
          Ai.reduce((sum, row, i) => sum + 2n * row[j] * residual[i], 0n),
          8n,
          mode,
        ),
      )
      const wide = x.map((entry, j) => (entry << 8n) - 13n * gradient[j])
      expected.push(
        wide.map((entry) => shifted(entry > 65_536n ? 65_536n : entry < -65_536n ? -65_536n : entry, 8n, mode)),
      )
    }
    const points = []
    await run(
      {
        problem: {
          variables: { x: 2 },
          data: { A, b },
          minimize: 'sumSquares(A*x - b)',
          subjectTo: ['-1 <= x <= 1'],
          start: { x: [-200 / 256, 90 / 256] },
        },
        method: { kind: 'proximal', step: 13 / 256, iterations: 200 },
        errors: { arithmetic: 'fixed(12,8)', rounding: mode, formats: { data: 'fixed(12,8)' } },
      },
      { onStep: ({ x }) => points.push([...x].map((entry) => BigInt(256 * entry))) },
    )
    expect(points).toEqual(expected)
  },
)

test('with rounded data the certificate is still about the exact problem', async () => {
  const { problem } = onInterval('abs(x - c) + 1', -1)
  const { certificate, errors, observed, faults } = await run({
    problem: { ...problem, data: { c: 0.3 } },
    method: { step: 0.001, iterations: 5000 },
    errors: { formats: { data: 'fixed(4,1)' } },
  })
  // The device aims at 0.5, and on the way there takes the wrong piece, which misses f by 2 × 0.2.
  expect([observed.last, errors.inexactness]).toEqual([expect.closeTo(1.2, 2), expect.closeTo(0.4, 2)])
  expect([certificate.lower <= 1, certificate.upper >= 1, faults]).toEqual([true, true, []])
})

describe('a stall', () => {
  const experiment = (errors, step = 0.02) =>
    onInterval('abs(x - 0.9)', 0, { method: { step, iterations: 300 }, errors })

  test('is named with its step and its three remedies', async () => {
    // Moves of 0.02 round to 1/32 up to 0.5, where the spacing doubles and swallows them.
    const { arithmetic, warnings, observed } = await run(experiment({ arithmetic: 'float(5,3)' }))
    expect(observed.last).toBe(0.4)
    expect(warnings).toEqual([expect.stringMatching(/stalled.*longer step.*stochastic.*wider iterate/)])
    const points = []
    await run(experiment({ arithmetic: 'float(5,3)' }), { onStep: ({ x }) => points.push(x[0]) })
    expect(arithmetic.stalledAt).toBe(points.indexOf(0.5))
  })

  test.each([
    [{}, 0.04],
    [{ rounding: 'stochastic' }, 0.02],
    [{ formats: { iterate: 'float32' } }, 0.02],
  ])('is cured by %j at the step %f', async (cure, step) => {
    const { arithmetic, observed } = await run(experiment({ arithmetic: 'float(5,3)', ...cure }, step))
    expect([arithmetic.stalledAt, observed.best < 0.03]).toEqual([null, true])
  })

  test('is seen where the subgradient rounds to 0, and not where a limit lies off the grid', async () => {
    const stallOf = async (formula, limit, errors) => {
      const problem = { variables: { x: 1 }, minimize: formula, subjectTo: [`0 <= x <= ${limit}`], start: { x: [0] } }
      return (await run({ problem, method: { step: 1, iterations: 20 }, errors })).arithmetic
    }
    expect((await stallOf('-0.01*x', 1, { formats: { subgradient: 'fixed(8,4)' } })).stalledAt).toBe(0)
    const atLimit = await stallOf('-x', 0.3, { arithmetic: 'fixed(8,4)' })
    expect([atLimit.stalledAt, atLimit.stuck]).toEqual([null, undefined])
  })

  test('of some entries names them', async () => {
    const { arithmetic } = await run({
      problem: { variables: { x: 2 }, minimize: 'abs(x[1] - 0.51) + 0.01*abs(x[2] - 1)', subjectTo: ['-1 <= x <= 1'] },
      method: { step: 0.1, iterations: 500 },
      errors: { arithmetic: 'fixed(8,5)' },
    })
    expect(arithmetic).toMatchObject({ stalledAt: null, stuck: { count: 1, names: ['x[2]'] } })
  })
})

test('the bound unbiased, at a risk of 0.05, is exceeded no more often, and is far below the certain ones', async () => {
  let exceeded = 0
  for (const seed of seeds(100)) {
    const errors = { seed, arithmetic: 'fixed(8,5)', rounding: 'stochastic', subgradient: 0.5, risk: 0.05 }
    const { bounds, observed } = await run(
      onInterval('abs(x)', 0.25, { method: { step: 0.02, iterations: 4000 }, errors }),
    )
    expect(bounds.unbiased).toMatchObject({ applies: true, risk: 0.05 })
    expect(bounds.unbiased.value).toBeLessThan(bounds.sharp.value / 10)
    if (observed.mean > bounds.unbiased.value) exceeded++
  }
  expect(exceeded).toBeLessThanOrEqual(5)
})

test.each([
  [{ rounding: 'floor' }, /floor/],
  [{ formats: { data: 'float16' } }, /data/],
  [{ model: 'bias', projection: 0.01 }, /bias/],
  [{ arithmetic: 'fixed(6,5)' }, /range/],
])('the bound unbiased does not apply with %j', async (change, cause) => {
  const errors = { arithmetic: 'fixed(8,5)', rounding: 'stochastic', ...change }
  const { unbiased } = (await run(onInterval('-x', 0, { method: { step: 0.1, iterations: 50 }, errors }))).bounds
  expect([unbiased.applies, unbiased.hypotheses.find(({ holds }) => !holds).detail]).toEqual([
    false,
    expect.stringMatching(cause),
  ])
})
