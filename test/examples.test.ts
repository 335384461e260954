import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { expandSweep } from '@shared/experiment/sweep'
import { check, run, solve } from './support/experiments'

const folder = new URL('../examples/', import.meta.url)
const read = (id: string) => JSON.parse(readFileSync(new URL(`${id}.json`, folder), 'utf8'))
const index: { id: string; setting: string; kind: string }[] = read('index')

const outcomes = new Map<string, ReturnType<typeof run>>()
const outcomeOf = (id: string) => outcomes.get(id) ?? outcomes.set(id, run(read(id))).get(id)!

async function sweepOf(id: string) {
  const sweep = expandSweep(read(id))
  const results = []
  for (let k = 0; k < sweep.total; k++) results.push(await run(sweep.at(k).experiment))
  return results
}

const expectFalling = (values: number[], factor: number) =>
  values.slice(1).forEach((value, k) => expect(value * factor).toBeLessThan(values[k]))

test('the index and the manual list every example', () => {
  const files = readdirSync(folder).filter((name) => name.endsWith('.json') && name !== 'index.json')
  expect(index.map(({ id }) => `${id}.json`).sort()).toEqual(files.sort())
  const manual = readFileSync(new URL('../docs/tutorial.md', import.meta.url), 'utf8')
  for (const { id } of index) expect(manual).toContain(`\`${id}\``)
})

test.each(index)('$id runs in its setting, with nothing to report', async ({ id, setting }) => {
  expect(read(id)).toMatchObject({ name: expect.any(String), description: expect.stringMatching(/see|watch|look/i) })
  const warnings = ['stall', 'fixed-point-control'].includes(id) ? [expect.stringContaining('swallowed')] : []
  expect(await outcomeOf(id)).toMatchObject({ setting, status: 'finished', warnings, faults: [] })
})

/** The published f(x₀) and f*. */
const CLASSICS: Record<string, [number, number]> = {
  cb2: [5.41, 1.9522245],
  cb3: [20, 2],
  dem: [6, -3],
  ql: [56, 7.2],
  lq: [1, -Math.SQRT2],
  'mifflin-1': [-0.8, -1],
  'rosen-suzuki': [0, -44],
  shor: [80, 22.600162],
  maxquad: [5337.0664293, -0.8414083],
  maxq: [400, 0],
  maxl: [20, 0],
  goffin: [1225, 0],
  mxhilb: [4.4992053, 0],
  l1hilb: [68.8172179, 0],
  'chained-lq': [9, -9 * Math.SQRT2],
  'chained-cb3': [180, 18],
}

test.each(index.filter(({ kind }) => kind === 'classic'))('$id has its published values', async ({ id }) => {
  const [first, least] = CLASSICS[id]
  const { reference, certificate, observed } = await outcomeOf(id)
  expect((await check(read(id), read(id).problem.start)).at.value).toBeCloseTo(first, 6)
  expect(reference.value).toBeCloseTo(least, 5)
  expect(observed.best).toBeCloseTo(least, 2)
  expect(certificate.lower ?? -Infinity).toBeLessThan(least + 1e-6)
  expect(certificate.upper).toBeGreaterThan(least - 1e-6)
})

test.each(index.filter(({ kind }) => kind === 'classic'))('$id is solved to its published digits', async ({ id }) => {
  const { problem } = read(id)
  const [, least] = CLASSICS[id]
  const { certificate, method } = await solve({ problem }, { useReference: false })
  expect(method.kind).toBe(id === 'l1hilb' ? 'newton' : 'dilation')
  const lastDigit = id === 'shor' ? 1e-6 : 1e-7
  for (const end of [certificate.lower, certificate.upper]) expect(Math.abs(end - least)).toBeLessThan(lastDigit)
})

describe('each lesson shows what it says', () => {
  test.each(['start', 'step', 'projection', 'subgradient', 'inexactness'])('the %s term is reached', async (term) => {
    const { bounds, observed, reference } = await outcomeOf(`sharp-${term}`)
    expect(bounds.sharp.applies).toBe(true)
    expect(observed.mean - reference.value).toBeGreaterThan(0.985 * bounds.sharp.value)
    expect(bounds.sharp.terms[term]).toBeGreaterThan(0.985 * bounds.sharp.value)
  })

  test('the square-root law', async () => {
    const runs = await sweepOf('square-root-law')
    const [first, last] = [runs[0], runs.at(-1)]
    const slope = (of) => Math.log(of(last) / of(first)) / Math.log(last.errors.projection / first.errors.projection)
    expect(slope(({ observed }) => observed.mean)).toBeCloseTo(0.5, 1)
    expect(slope(({ bounds }) => bounds.sharp.value)).toBeCloseTo(0.5, 1)
  })

  test('more bits give smaller errors, and 8 bits never leave the start', async () => {
    const runs = await sweepOf('fixed-point-control')
    expect(runs[0].observed.largestNorm).toBe(0)
    const errors = runs.map(({ errors }) => errors.projection)
    expectFalling(errors, 5)
  })

  test('either cure ends the stall', async () => {
    const [stalled, ...cured] = await sweepOf('stall')
    expect(stalled.arithmetic.stalledAt).toBeGreaterThan(0)
    expect(stalled.observed.last).toBeGreaterThan(1)
    expect(cured.map(({ observed }) => observed.last < 0.01)).toEqual([true, true, true])
  })

  test('momentum wins with small errors, and loses with large ones', async () => {
    const last = (await sweepOf('acceleration')).map(({ observed }) => observed.last)
    expect([last[0] > 500 * last[3], last[1] > 500 * last[4], 2 * last[2] < last[5]]).toEqual([true, true, true])
  })

  test('an error that fades leaves no floor', async () => {
    const runs = await sweepOf('fading-errors')
    const [constant, slow, fast] = [0, 1, 2].map((k) => [0, 3, 6].map((i) => runs[i + k].bounds.sharp.value))
    expect(constant[2]).toBeGreaterThan(0.9 * constant[0])
    expectFalling(slow, 1.7)
    expectFalling(fast, 2.9)
    expect(runs[8].bounds.theorem1.value).toBeGreaterThan(100 * fast[2])
  })

  test("the extragradient's gap falls as 1/T, and the subgradient method's as 1/√T", async () => {
    const gaps = (await sweepOf('extragradient')).map(({ observed }) => observed.dualityGap)
    const exponents = [gaps[0] / gaps[2], gaps[3] / gaps[5]].map((ratio) => Math.log(ratio) / Math.log(100))
    expect(exponents).toEqual([expect.closeTo(0.5, 1), expect.closeTo(1, 1)])
  })

  test('more sweeps give smaller errors and better guarantees', async () => {
    const runs = await sweepOf('tomography')
    expect(runs[0].sets[0]).toContain('1,000 half-spaces')
    const [errors, guarantees] = [runs.map((one) => one.errors.projection), runs.map((one) => one.bounds.sharp.value)]
    expectFalling(errors, 10)
    expectFalling(guarantees, 2)
  })

  test('the counterexamples', async () => {
    const quartic = await outcomeOf('printed-theorem-3')
    expect(quartic.observed.largestNorm).toBeGreaterThanOrEqual(7000)
    expect(quartic.bounds.theorem3.applies).toBe(false)
    const game = await outcomeOf('printed-theorem-6')
    expect(game.observed.mean - game.reference.value).toBeCloseTo(50, 9)
    expect(game.bounds.theorem6).toMatchObject({ applies: true, value: expect.closeTo(50.045, 9) })
  })

  test('Theorem 3 applies to the depot, and only the sharp bound where no step fits', async () => {
    expect((await outcomeOf('depot')).bounds.theorem3.applies).toBe(true)
    const { bounds } = await outcomeOf('no-step-fits')
    expect(bounds).toMatchObject({ theorem3: { applies: false }, sharpBest: { applies: true } })
  })

  test('the solutions that the descriptions name', async () => {
    const near = (values: number[]) => values.map((value) => expect.closeTo(value, 1))
    expect((await outcomeOf('rock-paper-scissors')).solution.row).toEqual(near([0.25, 0.5, 0.25]))
    expect((await outcomeOf('saddle')).solution).toEqual({ x: near([0.3]), y: near([-0.2]) })
    expect((await outcomeOf('lasso')).solution.w.map((w) => +(Math.abs(w) > 0.05))).toEqual([1, 0, 0, 1, 0, 0, 0, 0])
  })
})
