import { subgrad } from './contestants.ts'
import { figure } from './report.ts'
import { fastest } from './rounds.ts'
import { medianProblem } from './works.ts'

export const COMMAND_COLUMNS = ['Whole commands', 'Measured']

const median = (rows: number, columns: number, iterations?: number): object => ({
  problem: medianProblem(rows, columns),
  method: { iterations },
})
const peak = (experiment: object): number => subgrad('run', experiment, '--no-reference').megabytes
const checking = (rows: number, columns: number): number => fastest(() => subgrad('check', median(rows, columns)).wall)

function startToExit(): string[] {
  const seconds = fastest(() => subgrad('run', median(20, 4)).wall)
  return ['start to exit: 20×4, 10⁵ steps, solved for reference and saved', `${figure(seconds)} s`]
}

function twoWorkers(): string[] {
  const sweep = { ...median(200, 20, 5e5), sweep: { 'errors.seed': [1, 2, 3, 4, 5, 6, 7, 8] } }
  const [one, two] = ['1', '2'].map((jobs) => fastest(() => subgrad('sweep', sweep, '--jobs', jobs).wall))
  return ['two workers against one: 8 runs of 200×20, 5·10⁵ steps', `${figure(one / two)}×`]
}

function stochasticRounding(): string[] {
  const [nearest, stochastic] = ['nearest', 'stochastic'].map((rounding) => {
    const experiment = { ...median(200, 20, 2e5), errors: { arithmetic: 'float16', rounding } }
    return fastest(() => subgrad<{ seconds: number }>('run', experiment, '--no-reference').json.seconds)
  })
  return ['time of stochastic rounding against nearest: 200×20 in float16', `${figure(stochastic / nearest)}×`]
}

function longRunMemory(): string[] {
  const [short, long] = [1e6, 1e8].map((iterations) => peak(median(20, 4, iterations)))
  return ['peak memory at 10⁶ and at 10⁸ steps', `${figure(short)} and ${figure(long)} MB`]
}

const largeRunMemory = (): string[] => [
  'peak memory with 80 MB of data',
  `${figure(peak(median(20_000, 500, 100)))} MB`,
]

function totalVariation(): string[] {
  const problem = {
    variables: { x: 100_000 },
    data: { y: { file: 'signal.npy' } },
    minimize: 'sumSquares(x - y) + 2*norm1(diff(x))',
  }
  const { wall, megabytes } = subgrad('run', { problem, method: { iterations: 200 } })
  return [
    'start to exit: total variation in 100,000 variables, 200 steps',
    `${figure(wall)} s, ${figure(megabytes)} MB`,
  ]
}

function loadScaling(): string[] {
  const start = checking(20, 4)
  const [small, large] = [checking(2000, 500) - start, checking(20_000, 500) - start]
  return ['loading and preparing 2,000×500 and 20,000×500', `${figure(small)} and ${figure(large)} s`]
}

function constantsAgainstRun(): string[] {
  const run = subgrad<{ seconds: number }>('run', median(2000, 200), '--no-reference').json.seconds
  return ['`check` of 2,000×200, and its 10⁵ steps', `${figure(checking(2000, 200))} and ${figure(run)} s`]
}

function solveLarge(title: string, problem: object): string[] {
  const { json, wall } = subgrad<{ certificate: Record<'lower' | 'upper', number | null> }>('solve', { problem })
  const { lower, upper } = json.certificate
  const width = lower === null || upper === null ? 'an open end' : `a width of ${(upper - lower).toExponential(0)}`
  return [`solve ${title} in 100,000 variables`, `${figure(wall)} s, to ${width}`]
}

const separable = (): string[] =>
  solveLarge('`sumSquares(x - 1) + norm1(x)` in a box', {
    variables: { x: 100_000 },
    minimize: 'sumSquares(x - 1) + norm1(x)',
    subjectTo: ['-2 <= x <= 2'],
  })

/** Each gives a row of the table. */
export const COMMANDS = [
  startToExit,
  twoWorkers,
  stochasticRounding,
  longRunMemory,
  largeRunMemory,
  totalVariation,
  separable,
  loadScaling,
  constantsAgainstRun,
]
