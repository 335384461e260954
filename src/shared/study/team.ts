import type { RetractionSpec } from '../experiment/schema'
import type { Errors } from '../inexact/errors'
import { parseNumberFormat, type NumberFormat } from '../inexact/number-formats'
import { Player, streamFor } from '../method/player'
import type { Position } from '../method/position'
import { createRetraction } from '../retractions/create'
import type { Retraction } from '../retractions/retraction'
import type { Study } from './study'

/** The two sources of error whose size the user does not state. The planner tries others than the experiment's. */
export interface Machinery {
  arithmetic?: string
  retraction?: RetractionSpec
}

export const machineryOf = ({ experiment }: Study): Machinery => ({
  arithmetic: experiment.errors?.arithmetic,
  retraction: experiment.method?.retraction,
})

const seedOf = ({ experiment }: Study): number => experiment.errors?.seed ?? 1

export const retractionsFor = (study: Study, { retraction }: Machinery): Retraction[] =>
  study.model.sides.map(({ set }, k) => createRetraction(set, retraction, streamFor(seedOf(study), k, 'retraction')))

/** Adds the sweeps' tolerance to the δ_C of each player whose retraction is not exact. */
export const withTolerance = (errors: Errors[], retractions: Retraction[], tolerance = 0): Errors[] =>
  errors.map((own, k) => ({ ...own, projection: own.projection + (retractions[k].exact ? 0 : tolerance) }))

export interface Team {
  players: Player[]
  format: NumberFormat | null
}

/** Players that stand at these positions and write their errors to `measured`. An adversary aims by `optima`. */
export function createTeam(
  study: Study,
  machinery: Machinery,
  positions: Position[],
  measured: Errors[],
  optima?: Float64Array[],
): Team {
  const format = parseNumberFormat(machinery.arithmetic)
  const shared = { format, model: study.experiment.errors?.model ?? 'random', seed: seedOf(study) }
  const players = retractionsFor(study, machinery).map((retraction, k) => {
    const disturbance = { ...shared, sizes: study.stated[k], optimum: optima?.[k] }
    return new Player(study.model.sides[k], k, positions[k], retraction, disturbance, measured[k])
  })
  return { players, format }
}
