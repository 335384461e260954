// npm run bench [-- WORD…] measures everything, or what matches a word. With --write it updates docs/performance.md.
import { loadavg } from 'node:os'
import { parseArgs } from 'node:util'
import { COMMAND_COLUMNS, COMMANDS } from './commands.ts'
import { peer } from './contestants.ts'
import { HARDWARE, table, writeFigures } from './report.ts'
import { measureSolve, SOLVE_COLUMNS, SOLVES } from './solves.ts'
import { measureSteps, measureThreads, STEP_COLUMNS, THREAD_COLUMNS } from './steps.ts'
import { LARGE_WORKS, WORKS } from './works.ts'

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true })
const isWanted = (name: string): boolean =>
  values.write ||
  positionals.length === 0 ||
  positionals.some((word) => name.toLowerCase().includes(word.toLowerCase()))

const { numpy, scipy } = peer<Record<string, string>>('data')
const versions = `Node ${process.versions.node}, NumPy ${numpy} and SciPy ${scipy}`
const machine = `Measured on ${HARDWARE}, with ${versions}. The load average beforehand was ${loadavg()[0].toFixed(1)}.`
console.log(`${machine}\n`)
const steps = table(
  STEP_COLUMNS,
  WORKS.filter(({ title }) => isWanted(title)).map((work) => () => measureSteps(work)),
)
const threads = table(
  THREAD_COLUMNS,
  LARGE_WORKS.filter(({ title }) => isWanted(`${title} on two threads`)).map((work) => () => measureThreads(work)),
)
const solves = table(
  SOLVE_COLUMNS,
  SOLVES.filter(({ title }) => isWanted(title)).map((solve) => () => measureSolve(solve)),
)
const commands = table(
  COMMAND_COLUMNS,
  COMMANDS.filter(({ name }) => isWanted(name)),
)

if (values.write) await writeFigures('performance.md', machine, steps, threads, solves, commands)
