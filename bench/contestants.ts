import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { root } from '../scripts/tools.ts'

export interface Timing {
  seconds: number
  best: number
}

const folder = mkdtempSync(join(tmpdir(), 'subgrad-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))

let threads = 1

/** Every contestant has one thread, except within this. */
export function onThreads<T>(count: number, measure: () => T): T {
  threads = count
  try {
    return measure()
  } finally {
    threads = 1
  }
}

function output<Json>(program: string, args: (string | number)[]): Json {
  const counts = ['SUBGRAD_THREADS', 'OPENBLAS_NUM_THREADS', 'OMP_NUM_THREADS'].map((name) => [name, String(threads)])
  // OpenBLAS is left to choose its own kernels.
  const env = {
    ...process.env,
    ...Object.fromEntries(counts),
    SUBGRAD_DATA: folder,
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  }
  return JSON.parse(
    execFileSync(program, args.map(String), { cwd: folder, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e9 }),
  )
}

function findPython(): string {
  const candidates = process.env.SUBGRAD_PYTHON
    ? [process.env.SUBGRAD_PYTHON]
    : ['/usr/bin/python3', 'python3', 'python']
  const python = candidates.find((name) => spawnSync(name, ['-c', 'import numpy, scipy']).status === 0)
  if (python) return python
  console.error(
    'The peer needs NumPy and SciPy. On Debian: apt install python3-numpy python3-scipy libopenblas0-pthread',
  )
  process.exit(1)
}

const python = findPython()
export const peer = <Json = Timing>(...args: (string | number)[]): Json =>
  output(python, [join(root, 'bench', 'peer.py'), ...args])

export interface LibraryAnswer {
  seconds: number
  value: number
  version: string
}

/** Another library's solve of that problem; null if it is not installed. */
export const library = (name: string): LibraryAnswer | null => output(python, [join(root, 'bench', 'solvers.py'), name])

/** Writes that program as an experiment. Gives SciPy's seconds if it is a linear one. */
export const writeProgram = (name: string): number | null => output(python, [join(root, 'bench', 'programs.py'), name])

const limitPath = join(folder, 'limit')
const C_FLAGS = ['-O3', '-march=native', '-ffast-math']
const compiles = (...flags: string[]): boolean =>
  spawnSync('cc', [...C_FLAGS, ...flags, join(root, 'bench', 'limit.c'), '-lm']).status === 0
/** OpenMP costs a small loop dearly even on one thread, so there are two programs. */
const hasCompiler = compiles('-o', `${limitPath}1`) && compiles('-fopenmp', '-o', `${limitPath}2`)

/** The C loop on a median regression; undefined without a C compiler. */
export function limit(data: string, iterations: number, alpha: number): Timing | undefined {
  if (!hasCompiler) return undefined
  return output(`${limitPath}${Math.min(threads, 2)}`, [
    `${data}-A.npy`,
    `${data}-b.npy`,
    ...data.split('x'),
    iterations,
    alpha,
  ])
}

/** Loaded before Subgrad, to note its peak memory in kilobytes. */
const MEMORY_PROBE = `import { writeFileSync } from 'node:fs'
  process.on('exit', () => writeFileSync('peak', String(process.resourceUsage().maxRSS)))`

export interface Ended<Json> {
  json: Json
  /** Seconds from start to exit. */
  wall: number
  megabytes: number
}

export function writeExperiment(name: string, experiment: object): string {
  writeFileSync(join(folder, name), JSON.stringify(experiment))
  return name
}

export function command<Json>(...words: string[]): Ended<Json> {
  const node = ['--import', `data:text/javascript,${encodeURIComponent(MEMORY_PROBE)}`, join(root, 'bin', 'subgrad.js')]
  const started = performance.now()
  const json = output<Json>(process.execPath, [...node, ...words, '--json'])
  const wall = (performance.now() - started) / 1000
  return { json, wall, megabytes: (Number(readFileSync(join(folder, 'peak'), 'utf8')) * 1024) / 1e6 }
}

/** Runs a command on an experiment, with a new library. */
export function subgrad<Json>(name: string, experiment: object, ...flags: string[]): Ended<Json> {
  const ended = command<Json>(
    name,
    writeExperiment('experiment.json', experiment),
    '--library',
    'once.sqlite',
    ...flags,
  )
  rmSync(join(folder, 'once.sqlite'), { force: true })
  return ended
}

export interface Action {
  seconds: number
  /** The time that a run or a solve reports of itself. */
  own?: number
}

/** The times of some actions of the package or of the page, on the experiment in that file. */
export const scripted = (script: 'package' | 'page', file: string, ...actions: string[]): Action[] =>
  output(process.execPath, [join(root, 'bench', `${script}.ts`), file, ...actions])
