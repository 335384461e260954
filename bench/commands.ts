import { REPEATS, subgrad } from './contestants.ts'
import { figure, verdict } from './report.ts'
import { medianProblem } from './works.ts'

export const COMMAND_COLUMNS = ['Whole commands', 'Measured', 'Target', '']

const fastest = (measure: () => number): number => Math.min(...Array.from({ length: REPEATS }, measure))
const median = (rows: number, columns: number, iterations?: number): object => ({
  problem: medianProblem(rows, columns),
  method: { iterations },
})
const peak = (experiment: object): number => subgrad('run', experiment, '--no-reference').megabytes
const checking = (rows: number, columns: number): number => fastest(() => subgrad('check', median(rows, columns)).wall)

function startToExit(): string[] {
  const seconds = fastest(() => subgrad('run', median(20, 4)).wall)
  return [
    'start to exit: 20×4, 10⁵ steps, solved for reference and saved',
    `${figure(seconds)} s`,
    'under 1 s',
    verdict(seconds < 1),
  ]
}

function twoWorkers(): string[] {
  const sweep = { ...median(200, 20, 1e6), sweep: { 'errors.seed': [1, 2, 3, 4, 5, 6, 7, 8] } }
  const [one, two] = ['1', '2'].map((jobs) => fastest(() => subgrad('sweep', sweep, '--jobs', jobs).wall))
  return [
    'two workers against one: 8 runs of 200×20, 10⁶ steps',
    `${figure(one / two)}×`,
    '1.7×',
    verdict(one / two >= 1.7),
  ]
}

function longRunMemory(): string[] {
  const [short, long] = [1e6, 1e8].map((iterations) => peak(median(20, 4, iterations)))
  return [
    'peak memory at 10⁶ and at 10⁸ steps',
    `${figure(short)} and ${figure(long)} MB`,
    'the same, within 10%',
    verdict(long < 1.1 * short),
  ]
}

function largeRunMemory(): string[] {
  const megabytes = peak(median(20_000, 500, 100))
  return [
    'peak memory with 80 MB of data',
    `${figure(megabytes)} MB`,
    'under 3 × 80 + 200 MB',
    verdict(megabytes < 440),
  ]
}

function loadScaling(): string[] {
  const start = checking(20, 4)
  const [small, large] = [checking(2000, 500) - start, checking(20_000, 500) - start]
  const measured = `${figure(small)} and ${figure(large)} s`
  return ['loading and preparing 2,000×500 and 20,000×500', measured, 'about 10×, or less', verdict(large < 12 * small)]
}

function constantsAgainstRun(): string[] {
  const run = subgrad<{ seconds: number }>('run', median(2000, 200), '--no-reference').json.seconds
  const check = checking(2000, 200)
  return [
    '`check` of 2,000×200, and its 10⁵ steps',
    `${figure(check)} and ${figure(run)} s`,
    'constants cost less',
    verdict(check < run),
  ]
}

/** Each gives a row of the table. */
export const COMMANDS = [startToExit, twoWorkers, longRunMemory, largeRunMemory, loadScaling, constantsAgainstRun]
