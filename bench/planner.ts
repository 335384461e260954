// node bench/planner.ts measures how tight the planner is, after a build. With --write it updates docs/bits.md.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { root } from '../scripts/tools.ts'
import type { Advice, PlanReport } from '../src/shared/experiment/reports.ts'
import { table, writeFigures } from './report.ts'

const ACCURACY = '0.001'
const COLUMNS = ['Problem', 'Method', 'Iterations, `sharp`', 'Proved', 'Tried', 'Format proved', 'Format tried']

let state = 1
/** Park and Miller's generator, in (0, 1). */
const uniform = (): number => (state = (state * 48271) % 2147483647) / 2147483647
const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())
const matrix = (rows: number, columns: number, entry: () => number): number[][] =>
  Array.from({ length: rows }, () => Array.from({ length: columns }, entry))

/** Correlated normal predictors, of which every third counts, and a target with normal noise. */
function regression(rows: number, columns: number, minimize: string, link = (y: number): number => y): object {
  const X = matrix(rows, columns + 1, normal).map(([common, ...own]) => own.map((entry) => 0.6 * common + 0.8 * entry))
  const y = X.map((row) =>
    link(row.reduce((sum, entry, j) => sum + (j % 3 ? 0 : 0.9 * Math.cos(j) * entry), 0.3 + normal() / 2)),
  )
  return { variables: { w: columns, c: 1 }, data: { X, y }, minimize, subjectTo: ['-5 <= w <= 5', '-5 <= c <= 5'] }
}

const controller = JSON.parse(readFileSync(join(root, 'examples', 'predictive-control.json'), 'utf8')).problem
const game = {
  variables: { x: 9, y: 12 },
  data: { A: matrix(12, 9, () => 2 * uniform() - 1) },
  minimize: 'dot(y, A*x)',
  maximizeOver: ['y'],
  subjectTo: ['simplex(x)', 'simplex(y)'],
}
const LOGISTIC = 'mean(logistic(-y .* (X*w + c))) + 0.025*(sumSquares(w) + c^2)'
const PROBLEMS: [title: string, kind: string, problem: object][] = [
  ['Lasso, 270 × 12', 'proximal', regression(270, 12, 'mean((X*w + c - y)^2)/2 + 0.1*norm1(w)')],
  ['Ridge logistic, 270 × 13', 'accelerated', regression(270, 13, LOGISTIC, Math.sign)],
  ['The controller, one state', 'proximal', { ...controller, parameters: undefined }],
  ['The controller’s range', 'proximal', controller],
  ['Game, 12 × 9', 'extragradient', game],
  ['Median fit, 235 × 1', 'subgradient', regression(235, 1, 'mean(abs(X*w + c - y))')],
]

const folder = mkdtempSync(join(tmpdir(), 'subgrad-bench-'))

function plan(problem: object, kind: string): PlanReport {
  const [file, env] = [join(folder, 'e.json'), { ...process.env, SUBGRAD_LIBRARY: join(folder, 'none.sqlite') }]
  writeFileSync(file, JSON.stringify({ problem, method: { kind } }))
  const command = [join(root, 'bin', 'subgrad.js'), 'plan', file, '--accuracy', ACCURACY, '--json']
  return JSON.parse(execFileSync(process.execPath, command, { env, encoding: 'utf8' }))
}

const count = (value?: number | null): string =>
  !value ? '–' : value < 1e6 ? value.toLocaleString('en-US') : value.toExponential(1).replace('e+', 'e')
const formatOf = (advice?: Advice | null): string =>
  advice ? `\`${advice.format}\` in ${count(advice.iterations)}` : '–'

function measure(title: string, kind: string, problem: object): string[] {
  const began = performance.now()
  const { plans, recommended, tried, bits } = plan(problem, kind)
  console.error(`${title}: planned in ${((performance.now() - began) / 1000).toFixed(1)} s`)
  const { sharp } = kind === 'subgradient' ? plans : plan(problem, 'subgradient').plans
  const iterations = [sharp, recommended && plans[recommended], tried].map((each) => count(each?.iterations))
  return [title, `\`${kind}\``, ...iterations, formatOf(bits?.proved), formatOf(bits?.tried)]
}

try {
  const { values } = parseArgs({ options: { write: { type: 'boolean' } } })
  const figures = table(
    COLUMNS,
    PROBLEMS.map((row) => () => measure(...row)),
  )
  if (values.write) await writeFigures('bits.md', figures)
} finally {
  rmSync(folder, { recursive: true })
}
