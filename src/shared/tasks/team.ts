import type { RetractionSpec } from '../experiment/schema'
import type { Errors } from '../problem/errors'
import { parseNumberFormat, type NumberFormat } from '../inexact/number-formats'
import { InexactPlayer, streamFor } from '../methods/player'
import type { Iterate } from '../problem/iterate'
import { createRetraction } from '../sets/retractions/create'
import type { Retraction } from '../sets/retractions/retraction'
import type { Study } from './study'

/** The two sources of error whose size the user does not state. The planner tries others than the experiment's. */
export interface NumericsOptions {
  arithmetic?: string
  retraction?: RetractionSpec
}

export const machineryOf = ({ experiment }: Study): NumericsOptions => ({
  arithmetic: experiment.errors?.arithmetic,
  retraction: experiment.method?.retraction,
})

const seedOf = ({ experiment }: Study): number => experiment.errors?.seed ?? 1

export const retractionsFor = (study: Study, { retraction }: NumericsOptions): Retraction[] =>
  study.problem.players.map(({ set }, k) =>
    createRetraction(set, retraction, streamFor(seedOf(study), k, 'retraction')),
  )

/** Adds the sweeps' tolerance to the δ_C of each player whose retraction is not exact. */
export const withTolerance = (errors: Errors[], retractions: Retraction[], tolerance = 0): Errors[] =>
  errors.map((own, k) => ({ ...own, projection: own.projection + (retractions[k].exact ? 0 : tolerance) }))

export interface Team {
  players: InexactPlayer[]
  format: NumberFormat | null
}

/** Players that stand at these iterates and write their errors to `measured`. An adversary aims by `optima`. */
export function createTeam(
  study: Study,
  machinery: NumericsOptions,
  iterates: Iterate[],
  measured: Errors[],
  optima?: Float64Array[],
): Team {
  const format = parseNumberFormat(machinery.arithmetic)
  const shared = { format, model: study.experiment.errors?.model ?? 'random', seed: seedOf(study) }
  const players = retractionsFor(study, machinery).map((retraction, k) => {
    const disturbance = { ...shared, sizes: study.stated[k], optimum: optima?.[k] }
    return new InexactPlayer(study.problem.players[k], k, iterates[k], retraction, disturbance, measured[k])
  })
  return { players, format }
}
