import { Refusal } from '../base/refusal'
import { ProblemConstants } from '../constants/problem-constants'
import type { KnownProblem, Study } from '../evidence/study'
import type { Input } from '../experiment/input'
import { DEFAULT_ITERATIONS } from '../experiment/schema'
import { compileProblem, type CompiledProblem } from '../formula/compile'
import { formatsOf } from '../inexact/formats'
import { roundData } from '../inexact/rounded-data'
import { methodFor } from '../methods/table'
import { buildProblem } from '../problem/build'
import { statedErrors } from '../problem/errors'
import { UserOracle } from '../problem/user-oracle/user-oracle'
import type { Host } from './host'

export interface OpenOptions {
  /** Replaces the experiment's own start. */
  startOf?(problem: CompiledProblem): Float64Array[]
  /** A solve claims no bound in advance and may need no projection, so nothing of either is derived until it is asked for. */
  isForSolve?: boolean
}

/** Compiles the problem and recognises its sets. No optimum is sought yet. */
export function openProblem(input: Input, host: Host, { startOf, isForSolve }: OpenOptions = {}): KnownProblem {
  const { experiment } = input
  const { solvers } = host
  const compiled = compileProblem(input)
  const oracle = host.oracle && new UserOracle(compiled, host.oracle)
  const problem = buildProblem(compiled, input, { solvers, oracle, start: startOf?.(compiled), isForSolve })
  const constants = ProblemConstants.of(problem, experiment.constants ?? {}, solvers, !isForSolve)
  const warnings = [
    ...input.warnings,
    ...problem.warnings,
    ...(isForSolve ? [] : problem.players.flatMap(({ set }) => set.warnings)),
  ]
  return { ...input, problem, solvers, constants, optimum: null, anchor: null, warnings }
}

/** The known problem under an experiment's method and errors. */
export function studyOf(known: KnownProblem & Partial<Pick<Study, 'rounded'>>, experiment = known.experiment): Study {
  const { problem, data } = known
  const method = methodFor(problem, experiment)
  const dataFormat = formatsOf(experiment).data
  if (dataFormat && !problem.players[0].cost)
    throw new Refusal('errors.formats.data rounds the data of a formula, and an oracle has none.', {
      field: 'errors.formats.data',
    })
  const sameRounded = known.experiment.errors?.formats?.data === experiment.errors?.formats?.data && known.rounded
  return {
    ...known,
    experiment,
    method,
    bounds: method.bounds(problem),
    iterations: experiment.method?.iterations ?? DEFAULT_ITERATIONS,
    stated: statedErrors(experiment, problem.players.length),
    rounded: dataFormat && (sameRounded || roundData({ experiment, data }, problem, dataFormat, known.solvers)),
  }
}

export function requireOptimum({ noOptimum, problem }: KnownProblem): void {
  if (noOptimum) throw new Refusal(noOptimum, { field: problem.sign > 0 ? 'problem.minimize' : 'problem.maximize' })
}
