// npx node bench/oracle.ts, after a build: the calls a second that a trivial oracle gets, and the time to
// solve a Lagrangian dual, for docs/own-solver.md.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { loadavg, tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { root } from '../scripts/tools.ts'
import { HARDWARE, table } from './report.ts'

interface Timed {
  seconds: number
  oracle: { calls: number }
}

const REPEATS = 3

/** So short a step never meets a point twice, and every step is a call. */
const experiment = {
  problem: { variables: { u: 2 }, minimize: 'oracle', subjectTo: ['-1 <= u <= 1'] },
  method: { iterations: 50_000, step: 1e-6 },
}

const oracle = ({ u }: Record<string, number[]>): object => ({
  value: Math.abs(u[0] - 0.3) + Math.abs(u[1] + 0.7),
  subgradient: { u: [Math.sign(u[0] - 0.3), Math.sign(u[1] + 0.7)] },
})

/** A set cover in which each set holds each element with probability 2%, at a cost from 1 to 100. */
function randomCover(elements: number, sets: number): string {
  let seed = 1
  const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647
  const all = Array.from({ length: elements }, (_, i) => i)
  const setLine = (): string => [Math.ceil(100 * random()), ...all.filter(() => random() < 0.02)].join(' ')
  return Array.from({ length: sets }, setLine).join('\n')
}

const FILES = {
  'sets.txt': randomCover(400, 4000),
  'dual.json': JSON.stringify({ problem: { variables: { u: 400 }, maximize: 'oracle', subjectTo: ['u >= 0'] } }),
  'experiment.json': JSON.stringify(experiment),
  'oracle.cjs': `const oracle = ${oracle}
require('readline').createInterface({ input: process.stdin })
  .on('line', (line) => console.log(JSON.stringify(oracle(JSON.parse(line)))))`,
  'oracle.py': `import json, math, sys
for line in sys.stdin:
    away = [u - c for u, c in zip(json.loads(line)["u"], (0.3, -0.7))]
    print(json.dumps({"value": sum(map(abs, away)), "subgradient": {"u": [math.copysign(1, d) for d in away]}}), flush=True)`,
  'function.mjs': `import { run } from '${pathToFileURL(join(root, 'out', 'main', 'index.js'))}'
console.log(JSON.stringify(await run(${JSON.stringify(experiment)}, { oracle: ${oracle} })))`,
}

const folder = mkdtempSync(join(tmpdir(), 'subgrad-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text)

const withProgram = (command: string): string[] => [
  join(root, 'bin', 'subgrad.js'),
  ...['run', 'experiment.json', '--oracle', command, '--json', '--library', 'library.sqlite'],
]

function measure(name: string, args: string[]): string[] {
  const rates = Array.from({ length: REPEATS }, () => {
    const result: Timed = JSON.parse(
      execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' }),
    )
    return result.oracle.calls / result.seconds
  })
  const median = rates.toSorted((a, b) => a - b)[REPEATS >> 1]
  return [name, median.toLocaleString('en-US', { maximumSignificantDigits: 2 })]
}

const python = ['python3', 'python'].find((name) => spawnSync(name, ['--version']).status === 0)
console.log(`${HARDWARE}, Node ${process.versions.node}. The load average beforehand was ${loadavg()[0].toFixed(1)}.\n`)
table(
  ['The oracle', 'Calls a second'],
  [
    () => measure('a program in JavaScript', withProgram(`"${process.execPath}" oracle.cjs`)),
    ...(python ? [() => measure('a program in Python', withProgram(`${python} oracle.py`))] : []),
    () => measure('a function given to the package', ['function.mjs']),
  ],
)

function solveCover(name: string, flags: string[]): string[] {
  const program = `"${process.execPath}" "${join(root, 'examples', 'oracle', 'set-cover.mjs')}" sets.txt`
  const args = [join(root, 'bin', 'subgrad.js'), 'solve', 'dual.json', '--oracle', program, '--json', '--no-save']
  const began = performance.now()
  const { certificate, oracle } = JSON.parse(
    execFileSync(process.execPath, [...args, ...flags], { cwd: folder, encoding: 'utf8', stdio: 'pipe' }),
  )
  const seconds = (performance.now() - began) / 1000
  return [name, (certificate.upper - certificate.lower).toPrecision(2), String(oracle.calls), seconds.toFixed(1)]
}

table(
  ['A random set cover of 400×4,000', 'Width', 'Calls', 'Seconds'],
  [() => solveCover('--accuracy 1e-3', ['--accuracy', '1e-3']), () => solveCover('the default accuracy', [])],
)
