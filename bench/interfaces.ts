// Every command, the package and the page's main actions, on a small and on a large problem.
import { command, scripted, writeExperiment, type Action } from './contestants.ts'
import { figure } from './report.ts'
import { fastest } from './rounds.ts'

export const INTERFACE_COLUMNS = ['From start to answer', 'Small, s', 'Large, s']

/** The table has many rows, so each gets this share of the usual time. */
const PATIENCE = 0.1

const SIZES = {
  small: {
    problem: {
      variables: { x: 2 },
      minimize: 'abs(x[1] - 2) + 3*abs(x[2] - 0.6) + (x[1] - x[2])^2',
      subjectTo: ['norm2(x) <= 1'],
    },
    method: { iterations: 1000 },
    errors: { subgradient: 1e-3, projection: 1e-6 },
  },
  large: {
    problem: {
      variables: { x: 60 },
      data: { A: { file: '10000x60-A.npy' }, b: { file: '10000x60-b.npy' } },
      minimize: 'mean(huber(A*x - b, 0.5)) + 0.01*norm1(x)',
      subjectTo: ['norm2(x) <= 4'],
    },
    method: { iterations: 1000 },
    errors: { subgradient: 1e-3, projection: 1e-6 },
  },
}
type Size = keyof typeof SIZES
const NAMES = Object.keys(SIZES) as Size[]

/** Masses in a row, joined by springs, with a force on the first. */
function plantOf(masses: number, horizon: number): object {
  const square = (entry: (i: number, j: number) => number): number[][] =>
    Array.from({ length: 2 * masses }, (_, i) => Array.from({ length: 2 * masses }, (_, j) => entry(i, j)))
  const spring = (distance: number): number => (distance === 0 ? -2 : Math.abs(distance) === 1 ? 1 : 0)
  const rate = (i: number, j: number): number =>
    i < masses ? Number(j === i + masses) : j < masses ? spring(i - masses - j) : -0.5 * Number(i === j)
  return {
    A: square((i, j) => Number(i === j) + 0.1 * rate(i, j)),
    B: square(() => 0).map((_, i) => [i === masses ? 0.1 : 0]),
    Q: square((i, j) => Number(i === j)),
    R: [[0.1]],
    horizon,
    inputs: { lower: -1, upper: 1 },
    start: { lower: -1, upper: 1 },
  }
}

const PLANTS = { small: plantOf(1, 5), large: plantOf(4, 40) }
const SWEPT_RUNS = { small: 4, large: 200 }
const known = new Map<string, unknown>()

function remembered<Value>(key: string, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make())
  return known.get(key) as Value
}

const fileOf = (size: Size): string => remembered(size, () => writeExperiment(`${size}.json`, SIZES[size]))

/** Two runs in the size's own library, the first with its log. */
const runsOf = (size: Size): string[] =>
  remembered(`runs ${size}`, () =>
    [
      ['--iterates', `${size}-log.csv`],
      ['--set', 'errors.subgradient=0.01'],
    ].map((flags) => command<{ id: string }>('run', fileOf(size), ...libraryOf(size), ...flags).json.id),
  )

const libraryOf = (size: Size): string[] => ['--library', `${size}.sqlite`]
let fresh = 0
const newLibrary = (): string[] => ['--library', `new-${++fresh}.sqlite`]

function sweepFileOf(size: Size): string {
  const seeds = Array.from({ length: SWEPT_RUNS[size] }, (_, k) => k + 1)
  return writeExperiment(`${size}-sweep.json`, { ...SIZES.small, sweep: { 'errors.seed': seeds } })
}

/** A library with as many runs as the size's sweep has. */
const historyOf = (size: Size): string =>
  remembered(`history ${size}`, () => {
    command('sweep', sweepFileOf(size), '--library', `${size}-history.sqlite`)
    return `${size}-history.sqlite`
  })

/** A title, and the words for a size; none if the command has no large form. */
const COMMANDS: [string, (size: Size) => string[] | null][] = [
  ['examples', (size) => (size === 'small' ? ['examples'] : null)],
  ['bound', (size) => (size === 'small' ? ['bound', 'sharpBest', 'R=2', 'G=3', 'alpha=0.01', 'T=1000'] : null)],
  ['check', (size) => ['check', fileOf(size)]],
  ['solve', (size) => ['solve', fileOf(size), ...libraryOf(size)]],
  ['solve --template', (size) => ['solve', `${size}.csv`, '--template', 'quantile', '--target', 'y', ...newLibrary()]],
  ['run', (size) => ['run', fileOf(size), ...newLibrary()]],
  ['plan', (size) => ['plan', fileOf(size), '--accuracy', '0.1']],
  ['audit', (size) => runsOf(size) && ['audit', fileOf(size), `${size}-log.csv`, ...newLibrary()]],
  ['sweep', (size) => ['sweep', sweepFileOf(size), ...newLibrary()]],
  [
    'codegen',
    (size) => [
      ...['codegen', writeExperiment(`${size}-plant.json`, PLANTS[size]), '--template', 'control'],
      ...['--accuracy', '0.01', '--out', `code-${++fresh}`],
    ],
  ],
  ['attribute', (size) => ['attribute', runsOf(size)[0], ...libraryOf(size)]],
  ['show --plot', (size) => ['show', runsOf(size)[0], '--plot', `${++fresh}.svg`, ...libraryOf(size)]],
  ['compare --plot', (size) => ['compare', ...runsOf(size), '--plot', `${++fresh}.pdf`, ...libraryOf(size)]],
  ['export', (size) => ['export', runsOf(size)[0], `${++fresh}.json`, ...libraryOf(size)]],
  ['list', (size) => ['list', '--library', historyOf(size)]],
  ['import', (size) => ['import', historyOf(size), ...newLibrary()]],
]

function timeCommand(words: (size: Size) => string[] | null, size: Size): number {
  return words(size) ? fastest(() => command(...words(size)!).wall, PATIENCE) : NaN
}

const deleteAndRestore = (size: Size): number =>
  ['delete', 'restore'].reduce((sum, name) => sum + command(name, runsOf(size)[1], ...libraryOf(size)).wall, 0)

/** The actions of a script follow each other in one process, so only the first waits for a worker to start. */
const SCRIPTS = {
  package: { check: 'import and `check`', solve: 'then `solve`', run: 'then `run`', plan: 'then `plan`' },
  page: {
    ...{ open: 'start', upload: 'add the data', check: 'check the draft', plan: 'plan', run: 'run', solve: 'solve' },
    ...{ show: 'open a run', history: 'open the history' },
  },
}

const timingsOf = (script: keyof typeof SCRIPTS, size: Size): Action[] =>
  remembered(`${script} ${size}`, () => scripted(script, fileOf(size), ...Object.keys(SCRIPTS[script])))

const row = (title: string, time: (size: Size) => number): { title: string; measure(): string[] } => ({
  title,
  measure: () => [title, ...NAMES.map((size) => figure(time(size)))],
})

export const INTERFACES = [
  ...COMMANDS.map(([name, words]) => row(`\`${name}\``, (size) => timeCommand(words, size))),
  row('`delete` and then `restore`', deleteAndRestore),
  ...(['package', 'page'] as const).flatMap((script) =>
    Object.values(SCRIPTS[script]).map((title, k) =>
      row(`${script}: ${title}`, (size) => timingsOf(script, size)[k].seconds),
    ),
  ),
]
