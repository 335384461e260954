// npm run bench [-- WORD…] measures everything, or what matches a word. With --write it updates docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, loadavg } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { format, resolveConfig } from 'prettier'
import { root } from '../scripts/tools.ts'
import { COMMAND_COLUMNS, COMMANDS } from './commands.ts'
import { onThreads, peer } from './contestants.ts'
import { table } from './report.ts'
import { measureSolve, SOLVE_COLUMNS, SOLVES } from './solves.ts'
import { measureSteps, STEP_COLUMNS } from './steps.ts'
import { WORKS } from './works.ts'

const FIGURES = /(?<=<!-- figures -->)[^]*(?=<!-- end of figures -->)/

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true })
const isWanted = (name: string): boolean =>
  values.write ||
  positionals.length === 0 ||
  positionals.some((word) => name.toLowerCase().includes(word.toLowerCase()))

const { numpy, scipy } = peer<Record<string, string>>('data')
const hardware = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform}`
const versions = `Node ${process.versions.node}, NumPy ${numpy} and SciPy ${scipy}`
const machine = `Measured on ${hardware}, with ${versions}. The load average beforehand was ${loadavg()[0].toFixed(1)}.`
console.log(`${machine}\n`)
const steps = table(
  STEP_COLUMNS,
  WORKS.filter(({ title }) => isWanted(title)).map(
    (work) => () => onThreads(work.threads ?? 1, () => measureSteps(work)),
  ),
)
const solves = table(
  SOLVE_COLUMNS,
  SOLVES.filter(({ title }) => isWanted(title)).map((solve) => () => measureSolve(solve)),
)
const commands = table(
  COMMAND_COLUMNS,
  COMMANDS.filter(({ name }) => isWanted(name)),
)

if (values.write) {
  const filepath = join(root, 'docs', 'performance.md')
  const page = readFileSync(filepath, 'utf8').replace(FIGURES, ['', machine, steps, solves, commands, ''].join('\n\n'))
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }))
}
