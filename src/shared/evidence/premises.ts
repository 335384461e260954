import { ConstantTable } from '../constants/constant-table'
import type { BoundName, Hypothesis } from '../experiment/bounds'
import type { ConstantName } from '../experiment/schema'
import type { VaryingErrors } from '../guarantees/planner'
import type { StepSums } from '../guarantees/steps'
import type { Values } from '../guarantees/theorem'
import { distance } from '../numeric/vector'
import type { Errors } from '../problem/errors'
import { anchoredSource, ANCHORED_BOUNDS } from './anchored-values'
import { ORACLE_PROMISE } from './checked-bracket'
import { varyingErrorsOf } from './formula-sums'
import type { Study } from './study'
import { unbiasedSource } from './unbiased-values'
import { jointSource, settingSource, type Circumstances, type ValueSource } from './values'

/** All that one bound is evaluated or planned from, apart from the steps. */
export interface Premises {
  name: BoundName
  /** Some bounds need G on a ball whose radius depends on the steps. */
  valuesAt(steps: StepSums): Values
  /** The hypotheses that lie outside the theorem's own. */
  extra: Hypothesis[]
  /** The constants in it that are not proved. */
  unproved: ConstantName[]
  /** What the compiled objective's distance from the user's adds to it. */
  widening: number
  /** For a plan, where it adds up errors that vary. */
  varying?: VaryingErrors
}

const SOURCES: Partial<Record<BoundName, ValueSource>> = {
  ...Object.fromEntries(ANCHORED_BOUNDS.map((name) => [name, anchoredSource])),
  extragradient: jointSource,
  unbiased: unbiasedSource,
}

const NO_RESTARTS: Hypothesis = {
  statement: 'there are no restarts',
  holds: false,
  detail: 'method.restart is true',
  remedy: 'Set method.restart to false. With restarts, the guarantee is the certificate.',
}
const PROMISE: Hypothesis = { statement: ORACLE_PROMISE, holds: true, assumed: true, detail: 'no reply has refuted it' }

/** The setting's constants with those that the study's bounds add. Without a formula, G is the longest subgradient seen. */
export function constantsOf(study: Study, errors: Errors[], longestSeen?: number): ConstantTable {
  const { problem, constants, method, anchor, bounds } = study
  if (bounds.length === 0) return new ConstantTable({})
  const table = constants.under(errors).copy()
  if (method.usesSmoothness) {
    Object.assign(table.constants, constants.curvature.constants)
    Object.assign(table.missing, constants.curvature.missing)
  }
  if (anchor) {
    table.enter('Rz', () => distance(problem.players[0].start, anchor.point), '')
    table.enter('eta', () => anchor.gap, '')
  }
  if (!problem.players[0].cost && longestSeen) {
    delete table.missing.G
    table.enter('G', () => longestSeen, '')
  }
  return table
}

/** The premises of each of the study's bounds. `common` are hypotheses that all of them share. */
export function premisesOf(
  study: Study,
  circumstances: Circumstances,
  assertions: Map<ConstantName, Hypothesis>,
  common: Hypothesis[],
): Premises[] {
  const { problem, method, experiment } = study
  const shared = [
    ...common,
    ...(method.restarts && experiment.method?.restart ? [NO_RESTARTS] : []),
    ...(problem.players[0].cost ? [] : [PROMISE]),
  ]
  const widening = problem.players.reduce((sum, { costError }) => sum + costError.excess + costError.shortfall, 0)
  return study.bounds.flatMap((name) => {
    const source = (SOURCES[name] ?? settingSource)(study, name, circumstances)
    if (!source) return []
    const used = [...source.uses]
    // R = ‖x_0‖ + K̄ is refuted with an asserted K̄.
    if (used.includes('R') && circumstances.table.asserted.R === undefined) used.push('Kbar')
    const unproved = used.filter((constant) => assertions.has(constant))
    const extra = [...unproved.map((constant) => assertions.get(constant)!), ...(source.extra ?? []), ...shared]
    const isFirst = (each: Hypothesis, k: number): boolean =>
      extra.findIndex(({ statement }) => statement === each.statement) === k
    const varying = circumstances.formulas && varyingErrorsOf(study, name, circumstances.formulas)
    return { name, valuesAt: source.valuesAt, unproved, extra: extra.filter(isFirst), widening, varying }
  })
}
