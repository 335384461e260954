// npm run bench [-- TABLE…] measures every table, or those named. --write puts them into docs/performance.md, --only WORD
// takes the rows whose titles have that word, and --rounds N repeats each row N times however long that takes.
import { loadavg } from 'node:os'
import { parseArgs } from 'node:util'
import { COMMAND_COLUMNS, COMMANDS } from './commands.ts'
import { peer } from './contestants.ts'
import { INTERFACE_COLUMNS, INTERFACES } from './interfaces.ts'
import { measureProgram, PROGRAM_COLUMNS, PROGRAMS } from './programs.ts'
import { HARDWARE, table, writeSection } from './report.ts'
import { fixRounds } from './rounds.ts'
import { FITS, measureSolve, SOLVE_COLUMNS, SOLVES } from './solves.ts'
import { measureSteps, measureThreads, STEP_COLUMNS, THREAD_COLUMNS } from './steps.ts'
import { LARGE_WORKS, WORKS } from './works.ts'

interface Row {
  title: string
  measure(): string[]
}

const rowsOf = <Case extends { title: string }>(cases: Case[], measure: (each: Case) => string[]): Row[] =>
  cases.map((each) => ({ title: each.title, measure: () => measure(each) }))

const TABLES: Record<string, [string[], Row[]]> = {
  steps: [STEP_COLUMNS, rowsOf(WORKS, measureSteps)],
  threads: [THREAD_COLUMNS, rowsOf(LARGE_WORKS, measureThreads)],
  fits: [SOLVE_COLUMNS, rowsOf(FITS, measureSolve)],
  solves: [SOLVE_COLUMNS, rowsOf(SOLVES, measureSolve)],
  programs: [PROGRAM_COLUMNS, rowsOf(PROGRAMS, measureProgram)],
  interfaces: [INTERFACE_COLUMNS, INTERFACES],
  scaling: [COMMAND_COLUMNS, COMMANDS.map((measure) => ({ title: measure.name, measure }))],
}

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' }, only: { type: 'string', default: '' }, rounds: { type: 'string' } },
  allowPositionals: true,
})
if (positionals.some((name) => !(name in TABLES)) || (values.write && values.only)) {
  console.error(`The tables are: ${Object.keys(TABLES).join(', ')}. --write takes whole ones, without --only.`)
  process.exit(2)
}
if (values.rounds) fixRounds(Number(values.rounds))

const { numpy, scipy } = peer<Record<string, string>>('data')
const versions = `Node ${process.versions.node}, NumPy ${numpy} and SciPy ${scipy}`
for (const name of positionals.length > 0 ? positionals : Object.keys(TABLES)) {
  const machine = `Measured on ${HARDWARE}, with ${versions}. The load average beforehand was ${loadavg()[0].toFixed(1)}.`
  console.log(`${machine}\n`)
  const [columns, rows] = TABLES[name]
  const wanted = rows.filter(({ title }) => title.toLowerCase().includes(values.only.toLowerCase()))
  const figures = table(
    columns,
    wanted.map(({ measure }) => measure),
  )
  if (values.write) await writeSection('performance.md', `figures: ${name}`, [figures, machine])
}
