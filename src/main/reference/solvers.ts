import { Worker } from 'node:worker_threads'
import type { ConeProgram, ConeSolution, Solvers } from '@shared/conic/program'
import { workerUrl } from '../paths'
import { loadHighs } from './highs'
import { openLinear } from './highs-model'
import { estimateForm, OUT_OF_TIME, solveForm } from './solve'
import { toStandardForm, type StandardForm } from './standard-form'

/** Up to this many entries and variables, the steps that a solver cannot interrupt are shorter than a worker's start. */
const SMALL_PROGRAM = 30_000
/** The longest delay that a timer takes, in milliseconds. */
const LONGEST_TIMER = 2 ** 31 - 1

export async function loadSolvers(): Promise<Solvers> {
  await loadHighs()
  return { solve, solveWithDeadline, estimate, openLinear }
}

function solve(program: ConeProgram, seconds: number): ConeSolution {
  return withConstant(program, solveForm(toStandardForm(program), seconds))
}

function estimate(program: ConeProgram, seconds: number): Float64Array | null {
  return estimateForm(toStandardForm(program), seconds)
}

async function solveWithDeadline(program: ConeProgram, seconds: number): Promise<ConeSolution> {
  const form = toStandardForm(program)
  if (form.matrix.values.length + program.variables > SMALL_PROGRAM)
    return withConstant(program, await solveInWorker(form, seconds))
  await loadHighs()
  return withConstant(program, solveForm(form, seconds))
}

function withConstant(program: ConeProgram, solution: ConeSolution): ConeSolution {
  return solution.status === 'optimal' ? { ...solution, value: solution.value + program.cost.constant } : solution
}

function solveInWorker(form: StandardForm, seconds: number): Promise<ConeSolution> {
  return new Promise((resolve) => {
    const worker = new Worker(workerUrl('solver-worker'), { workerData: { form, seconds } })
    const finish = (solution: ConeSolution): void => {
      clearTimeout(timer)
      void worker.terminate()
      resolve(solution)
    }
    const timer = setTimeout(() => finish(OUT_OF_TIME), Math.min(1000 * seconds, LONGEST_TIMER))
    worker.once('message', finish)
    worker.once('error', (error: Error) =>
      finish({ status: 'unsolved', reason: `the solver failed: ${error.message}` }),
    )
  })
}
