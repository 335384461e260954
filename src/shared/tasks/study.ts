import { deriveOnBoundedSets } from '../constants/bounded'
import { rememberingLast, type Derivation, type MinimizerBall } from '../constants/derivation'
import { ConstantTable } from '../constants/constant-table'
import { deriveGrowth, deriveOnUnboundedSet } from '../constants/unbounded'
import type { Input } from '../experiment/input'
import { DEFAULT_ITERATIONS, type Experiment } from '../experiment/schema'
import type { CompiledProblem } from '../formula/compile'
import { statedErrors, type Errors } from '../problem/errors'
import type { Problem } from '../problem/problem'
import { Refusal } from '../base/refusal'
import { buildProblem } from '../problem/build'
import { infimumNotAttained } from '../constants/attainment'
import type { Host } from './host'
import { solveReference, type Optimum } from './reference'

/** An experiment with all that can be known of its problem before the first step. */
export interface Study {
  experiment: Experiment
  problem: Problem
  iterations: number
  stated: Errors[]
  derivation: Derivation
  optimum: Optimum | null
  /** Why the problem has no optimum, if that was found. */
  noOptimum?: string
  warnings: string[]
}

export interface StudyOptions {
  /** Whether to solve for the reference even where no constant needs it. */
  wantsReference: boolean
  start?: Float64Array[]
}

function describeNoOptimum(problem: Problem, isUnbounded: boolean): string {
  if (problem.setting === 'game')
    return 'The game has no saddle point: on an unbounded set, one player gains without limit.'
  const [optimum, moves] = problem.sign > 0 ? ['minimum', 'falls'] : ['maximum', 'rises']
  const cause = isUnbounded
    ? `it is unbounded, since the objective ${moves} without limit on the set`
    : `along some ray the objective ${moves} for ever, and never reaches its limit`
  return `The problem has no ${optimum}: ${cause}. Bound the variables, or add a regulariser.`
}

async function findOptimum(
  problem: Problem,
  experiment: Experiment,
  host: Host,
  minimizerBall: MinimizerBall | null,
  wantsReference: boolean,
): Promise<Pick<Study, 'optimum' | 'noOptimum' | 'warnings'>> {
  // Only a solver can say whether there is an optimum at all.
  const isInDoubt = !problem.players.every(({ set }) => set.bounded) && minimizerBall?.asserted !== null
  if (isInDoubt && !problem.bilinear && (await infimumNotAttained(problem, host.solvers)))
    return { optimum: null, noOptimum: describeNoOptimum(problem, false), warnings: [] }
  const lacksRadius = problem.setting === 'unbounded' && (minimizerBall === null || minimizerBall.withinSet === true)
  if (!isInDoubt && !(host.useReference && (wantsReference || lacksRadius))) return { optimum: null, warnings: [] }

  const isNeeded =
    host.useReference &&
    (lacksRadius || experiment.method?.step === 'polyak' || experiment.errors?.model === 'adversarial')
  const answer = await solveReference(problem, host, isNeeded ? 'needed' : 'wanted')
  if (answer.optimum) return { optimum: host.useReference ? answer.optimum : null, warnings: [] }
  if (answer.isUnbounded && isInDoubt)
    return { optimum: null, noOptimum: describeNoOptimum(problem, true), warnings: [] }
  const warning = `There is no reference optimum (${answer.reason.replace(/\.$/, '')}). Gaps are measured from the certificate.`
  return { optimum: null, warnings: host.useReference && wantsReference ? [warning] : [] }
}

export async function prepareStudy(
  compiled: CompiledProblem,
  input: Input,
  host: Host,
  options: StudyOptions,
): Promise<Study> {
  const { experiment } = input
  const stated = statedErrors(experiment, compiled.players.length)
  const problem = buildProblem(compiled, input, { ...host, start: options.start })
  const table = new ConstantTable(experiment.constants ?? {})
  const isUnbounded = problem.setting === 'unbounded'
  const minimizerBall = isUnbounded ? deriveGrowth(problem, table, host.solvers) : null
  const found = await findOptimum(problem, experiment, host, minimizerBall, options.wantsReference)
  const derivation = isUnbounded
    ? deriveOnUnboundedSet(problem, table, minimizerBall, found.optimum?.points?.[0])
    : deriveOnBoundedSets(problem, table)

  const warnings = [...input.warnings, ...found.warnings]
  const unused = Object.keys(table.asserted).filter(
    (name) => !(name in table.constants) && !derivation.laterNames.includes(name),
  )
  if (unused.length > 0)
    warnings.push(`The ${problem.setting} setting has no use for the asserted ${unused.join(', ')}.`)
  if (problem.bilinear && !problem.players.every(({ set }) => set.bounded))
    warnings.push("A game's guarantees need both players' sets to be bounded, and that is not proved here.")
  const iterations = experiment.method?.iterations ?? DEFAULT_ITERATIONS
  return { experiment, problem, iterations, stated, derivation: rememberingLast(derivation), ...found, warnings }
}

export function requireOptimum({ noOptimum, problem }: Study): void {
  if (noOptimum) throw new Refusal(noOptimum, { field: problem.sign > 0 ? 'problem.minimize' : 'problem.maximize' })
}

/** Read these last: a set adds to its warnings when a projection gives trouble. */
export const warningsOf = ({ warnings, problem }: Study): string[] => [
  ...warnings,
  ...problem.players.flatMap(({ set }) => set.warnings),
]
