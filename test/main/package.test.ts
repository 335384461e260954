// The built package. `npm run check-installs` also uses it from the packed tarball, with its declarations.
import { readdirSync, readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { describe, expect, it } from 'vitest'
import { builtEntry } from '../support/built'
import { Sandbox } from '../support/sandbox'
import { ENDLESS, repeatable, SMALL } from './samples'

const ENTRY = pathToFileURL(builtEntry('index')).href
const subgrad = await import(/* @vite-ignore */ ENTRY)
const { check, run, solve, Refusal } = subgrad

const own = { problem: { variables: { u: 1 }, minimize: 'oracle', subjectTo: ['0 <= u <= 5'] } }
const oracle = ({ u }) => ({ value: Math.abs(u[0] - 2.2) + 1, subgradient: { u: [Math.sign(u[0] - 2.2)] } })

describe('the package', () => {
  it.each(['check', 'run', 'solve'])('gives the JSON of %s', async (command) => {
    const box = new Sandbox()
    const printed = await box.json(command, box.write('small.json', SMALL))
    expect(repeatable(await subgrad[command](SMALL))).toEqual(repeatable(printed))
  })

  it('plans as the command does', async () => {
    const box = new Sandbox()
    const printed = await box.json('plan', box.write('small.json', SMALL), '--accuracy', '0.1')
    const { plans, recommended } = await subgrad.plan(SMALL, { accuracy: 0.1 })
    expect(recommended).toBe(printed.recommended)
    expect(plans[recommended].iterations).toBe(printed.plans[recommended].iterations)
  })

  it('takes typed arrays and Infinity', async () => {
    const data = { A: [Float32Array.of(1, 0), Int32Array.of(0, 2)], b: Float64Array.of(3, 4), top: [1, Infinity] }
    const { solution } = await solve({
      problem: { variables: { x: 2 }, data, minimize: 'norm1(A*x - b)', subjectTo: ['x <= top'] },
    })
    expect(solution.x).toEqual([1, 2].map((each) => expect.closeTo(each, 7)))
  })

  it('takes large arrays past the schema, but not their faults', async () => {
    const A = Array.from({ length: 12_000 }, (_, i) => (i % 2 ? Float32Array.of(1, i % 7) : [1, i % 7]))
    const b = Float64Array.from(A, (row) => 3 - 2 * row[1])
    const fit = (data) => solve({ problem: { variables: { x: 2 }, data, minimize: 'sumSquares(A*x - b)' } })
    expect((await fit({ A, b })).solution.x).toEqual([3, -2].map((each) => expect.closeTo(each, 6)))
    for (const row of [[1], [1, NaN], [1, '2'], null])
      await expect(fit({ A: A.with(9000, row), b })).rejects.toThrow(/problem\.data\.A/)
  })

  it.each([
    [{ ...SMALL, method: { iterations: 0 } }, {}, /at least 1/, 'method.iterations'],
    [{ problem: { ...SMALL.problem, data: { A: { file: 'a.csv' } } } }, {}, /reads none/, 'problem.data.A'],
    [{ problem: { ...own.problem, minimize: oracle } }, {}, /give it as the option oracle/, 'problem.minimize'],
    [own, {}, /a function given to the package/, 'problem.minimize'],
    [own, { oracle: 'python3 dual.py' }, /oracle must be a function/, undefined],
    [SMALL, { onprogress() {} }, /Did you mean "onProgress"/, undefined],
    ['small.json', {}, /must be an object/, undefined],
  ])('rejects bad input with a Refusal (%#)', async (experiment, options, message, field) => {
    const refusal = await run(experiment, options).catch((error) => error)
    expect(refusal).toBeInstanceOf(Refusal)
    expect([refusal.message, refusal.place.field]).toEqual([expect.stringMatching(message), field])
  })

  it.each([
    ['a function', oracle],
    ['an asynchronous function', (point) => new Promise((resolve) => setTimeout(resolve, 0, oracle(point)))],
  ])('solves with %s as its oracle', async (_, oracle) => {
    const { certificate, solution } = await solve(own, { oracle })
    expect(solution.u[0]).toBeCloseTo(2.2, 7)
    expect(certificate).toMatchObject({ lower: expect.closeTo(1, 7), condition: 'if your oracle keeps its promise' })
  })

  it('gives the run so far when the oracle throws', async () => {
    let calls = 0
    const failing = (point) => (++calls < 10 ? oracle(point) : Promise.reject(new RangeError('No licence')))
    expect(await run(own, { oracle: failing })).toMatchObject({
      status: 'failed',
      iterations: 9,
      message: expect.stringMatching(/on call 10, it threw RangeError: No licence/),
    })
  })

  it('reports its progress, and stops on a signal with a certificate', async () => {
    const stopper = new AbortController()
    const seen: number[] = []
    const onProgress = ({ iterations }) => seen.push(iterations) > 1 && stopper.abort()
    const { status, certificate } = await run(ENDLESS, { signal: stopper.signal, onProgress })
    expect([status, seen[0], seen[1] > 0]).toEqual(['stopped', 0, true])
    expect(certificate.lower).toBeLessThanOrEqual(1)
    expect(certificate.upper).toBeGreaterThanOrEqual(1)
  })

  it('stops while the oracle never answers', async () => {
    const stopper = new AbortController()
    let calls = 0
    const stalling = (point) => (++calls < 10 ? oracle(point) : new Promise(() => stopper.abort()))
    expect(await run(own, { oracle: stalling, signal: stopper.signal })).toMatchObject({ status: 'stopped' })
  })

  it('rejects with the reason of an early signal, and with what onProgress throws', async () => {
    const reason = new Error('Enough')
    await expect(check(SMALL, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason)
    const onProgress = () => {
      throw reason
    }
    await expect(run(ENDLESS, { onProgress })).rejects.toBe(reason)
  })

  it("runs the manual's scripts, which end by themselves and leave no file", async () => {
    const scripts = [...readFileSync('docs/scripts.md', 'utf8').matchAll(/```js title="(.+)"\r?\n([^]*?)```/g)]
    expect(scripts).toHaveLength(3)
    for (const [, name, text] of scripts) {
      const box = new Sandbox()
      box.write(name, text.replace("'subgrad'", JSON.stringify(ENTRY)))
      const { status, stdout, stderr } = await box.spawn(process.execPath, [name]).ended
      expect([status, stderr]).toEqual([0, ''])
      if (name === 'device.mjs') expect(stdout).toMatch(/^16 0\.00\d+ [^]*int valve_solve\(/)
      else expect(Number(/upper: ([\d.]+)/.exec(stdout)![1])).toBeCloseTo(1, 6)
      expect(readdirSync(box.folder)).toEqual([name])
    }
  })
})
