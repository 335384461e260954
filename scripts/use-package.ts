// Uses the package as a TypeScript project would: type-checked against its declarations, and run on that place's Node.
import assert from 'node:assert/strict'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { toolPath } from './tools.ts'
import { shell, type Place } from './use-install.ts'

/** Between them, these need the worker, the kernels, both solvers, an oracle and a signal. */
const CONSUMER = `
import { check, plan, Refusal, run, solve, type InlineExperiment, type RunResult } from 'subgrad'

const disc: InlineExperiment = {
  problem: { variables: { x: 2 }, data: { c: Float64Array.of(3, 3) }, minimize: 'norm1(x - c)', subjectTo: ['norm2(x) <= 1'] },
  method: { kind: 'subgradient', iterations: 100 },
}
const problem = { variables: { x: 2 }, subjectTo: ['0 <= x <= 1', 'x[1] + 2*x[2] <= 2', '2*x[1] + x[2] <= 2'] }
const own: RunResult = await solve(
  { problem: { ...problem, maximize: 'oracle' } },
  { oracle: ({ x }) => ({ value: x[0] + x[1], subgradient: { x: Float64Array.of(1, 1) } }) },
)
const stopper = new AbortController()
const endless = { ...disc, method: { iterations: 1e12 } }
const stopped = await run(endless, { signal: stopper.signal, onProgress: () => setTimeout(() => stopper.abort()) })
// @ts-expect-error There is no such method.
const refusal = await check({ ...disc, method: { kind: 'newton' } }).catch((error: unknown) => error)
const empty = await run({ problem: { ...problem, minimize: 'x[1]', subjectTo: ['x >= 1', 'sum(x) <= 1'] } }).catch(String)
console.log(JSON.stringify({
  setting: (await check(disc)).setting,
  isPlanned: (await plan(disc, { accuracy: 0.1 })).recommended !== null,
  optima: [(await run(disc)).reference?.value, (await run({ problem: { ...problem, maximize: 'sum(x)' } })).reference?.value, own.certificate.upper],
  status: stopped.status,
  refused: [refusal instanceof Refusal && refusal.place.field, String(empty).startsWith('Refusal')],
}))
`

/** `installed` is the package's folder. */
export async function checkPackage(installed: string, place: Place): Promise<void> {
  mkdirSync(join(place.cwd, 'node_modules'))
  symlinkSync(installed, join(place.cwd, 'node_modules', 'subgrad'), 'junction')
  writeFileSync(join(place.cwd, 'consumer.mts'), CONSUMER)
  const tsc = `"${process.execPath}" "${toolPath('typescript', 'tsc')}"`
  await shell(`${tsc} consumer.mts --strict --module nodenext --target es2022 --skipDefaultLibCheck`, place)
  const { optima, ...rest } = JSON.parse(await shell('node consumer.mjs', place))
  assert.deepEqual(rest, { setting: 'bounded', isPlanned: true, status: 'stopped', refused: ['method.kind', true] })
  for (const [k, optimum] of [6 - Math.SQRT2, 4 / 3, 4 / 3].entries())
    assert.ok(Math.abs(optima[k] - optimum) < 1e-5, `The package gives ${optima}.`)
}
