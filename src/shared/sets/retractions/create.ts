import type { RetractionSpec } from '../../experiment/schema'
import type { Random } from '../../numeric/random'
import type { FeasibleSet } from '../feasible-set'
import { Projection, Reflection } from './exact'
import type { Retraction } from './retraction'
import { Passes } from './passes'

/** The retraction that an experiment asks for. Passes over a set that is one piece are its exact projection. */
export function createRetraction(set: FeasibleSet, spec: RetractionSpec | undefined, random: Random): Retraction {
  const isCutOff = spec?.sweeps !== undefined || spec?.tolerance !== undefined
  const kind = spec?.kind ?? (set.closedForm && !isCutOff ? 'projection' : 'cyclic')
  if (kind === 'projection') return new Projection(set, kind)
  const split = kind === 'reflection' && !isCutOff ? null : set.split()
  if (split) return new Passes(split, kind, spec ?? {}, random)
  return kind === 'reflection' ? new Reflection(set) : new Projection(set, spec?.kind ?? 'projection')
}
