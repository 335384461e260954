import { deriveOnBoundedSets } from '../constants/bounded'
import { rememberingLast, type Derivation, type Home } from '../constants/derivation'
import { Ledger } from '../constants/ledger'
import { deriveGrowth, deriveOnUnboundedSet } from '../constants/unbounded'
import type { Input } from '../experiment/input'
import { DEFAULT_ITERATIONS, type Experiment } from '../experiment/schema'
import type { Problem } from '../formula/problem'
import { statedErrors, type Errors } from '../inexact/errors'
import type { Model } from '../method/model'
import { Refusal } from '../refusal'
import { buildModel } from './build-model'
import { fadesForEver } from './escape'
import type { Host } from './host'
import { solveReference, type Optimum } from './reference'

/** An experiment with all that can be known of its problem before the first step. */
export interface Study {
  experiment: Experiment
  model: Model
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

function describeNoOptimum({ problem, setting }: Model, isUnbounded: boolean): string {
  if (setting === 'game') return 'The game has no saddle point: on an unbounded set, one player gains without limit.'
  const [optimum, moves] = problem.sign > 0 ? ['minimum', 'falls'] : ['maximum', 'rises']
  const cause = isUnbounded
    ? `it is unbounded, since the objective ${moves} without limit on the set`
    : `along some ray the objective ${moves} for ever, and never reaches its limit`
  return `The problem has no ${optimum}: ${cause}. Bound the variables, or add a regulariser.`
}

async function findOptimum(
  model: Model,
  experiment: Experiment,
  host: Host,
  home: Home | null,
  wantsReference: boolean,
): Promise<Pick<Study, 'optimum' | 'noOptimum' | 'warnings'>> {
  // Only a solver can say whether there is an optimum at all.
  const isInDoubt = !model.sides.every(({ set }) => set.bounded) && home?.asserted !== null
  if (isInDoubt && !model.bilinear && (await fadesForEver(model, host.solvers)))
    return { optimum: null, noOptimum: describeNoOptimum(model, false), warnings: [] }
  const lacksRadius = model.setting === 'unbounded' && (home === null || home.withinSet === true)
  if (!isInDoubt && !(host.useReference && (wantsReference || lacksRadius))) return { optimum: null, warnings: [] }

  const isNeeded =
    host.useReference &&
    (lacksRadius || experiment.method?.step === 'polyak' || experiment.errors?.model === 'adversarial')
  const answer = await solveReference(model, host, isNeeded ? 'needed' : 'wanted')
  if (answer.optimum) return { optimum: host.useReference ? answer.optimum : null, warnings: [] }
  if (answer.isUnbounded && isInDoubt) return { optimum: null, noOptimum: describeNoOptimum(model, true), warnings: [] }
  const warning = `There is no reference optimum (${answer.reason.replace(/\.$/, '')}). Gaps are measured from the certificate.`
  return { optimum: null, warnings: host.useReference && wantsReference ? [warning] : [] }
}

export async function prepareStudy(problem: Problem, input: Input, host: Host, options: StudyOptions): Promise<Study> {
  const { experiment } = input
  const stated = statedErrors(experiment, problem.players.length)
  const model = buildModel(problem, input, host.solvers, options.start)
  const ledger = new Ledger(experiment.constants ?? {})
  const isUnbounded = model.setting === 'unbounded'
  const home = isUnbounded ? deriveGrowth(model, ledger, host.solvers) : null
  const found = await findOptimum(model, experiment, host, home, options.wantsReference)
  const derivation = isUnbounded
    ? deriveOnUnboundedSet(model, ledger, home, found.optimum?.points?.[0])
    : deriveOnBoundedSets(model, ledger)

  const warnings = [...input.warnings, ...found.warnings]
  const unused = Object.keys(ledger.asserted).filter(
    (name) => !(name in ledger.constants) && !derivation.laterNames.includes(name),
  )
  if (unused.length > 0) warnings.push(`The ${model.setting} setting has no use for the asserted ${unused.join(', ')}.`)
  if (model.bilinear && !model.sides.every(({ set }) => set.bounded))
    warnings.push("A game's guarantees need both players' sets to be bounded, and that is not proved here.")
  const iterations = experiment.method?.iterations ?? DEFAULT_ITERATIONS
  return { experiment, model, iterations, stated, derivation: rememberingLast(derivation), ...found, warnings }
}

export function requireOptimum({ noOptimum, model }: Study): void {
  if (noOptimum)
    throw new Refusal(noOptimum, { field: model.problem.sign > 0 ? 'problem.minimize' : 'problem.maximize' })
}

/** Read these last: a set adds to its warnings when a projection gives trouble. */
export const warningsOf = ({ warnings, model }: Study): string[] => [
  ...warnings,
  ...model.sides.flatMap(({ set }) => set.warnings),
]
