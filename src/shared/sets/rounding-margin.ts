import { DATA_ROUNDING } from '../numeric/tolerances/sets'
import { norm } from '../numeric/vector'
import { material } from './rounding'
import type { SimpleSet } from './simple-set'

/** The set with bounds that allow for the rounding of its centre, where it lies so far from 0 that this counts. */
export function withRoundingMargin(set: SimpleSet): SimpleSet {
  const { dimension, description, outerBounds, diameter } = set
  const { center, radius, norm1 } = outerBounds
  const margin = radius > 0 && radius < Infinity ? material(DATA_ROUNDING * norm(center), radius) : 0
  if (margin === 0) return set
  return {
    dimension,
    description,
    outerBounds: { ...outerBounds, radius: radius + margin, norm1: norm1 + Math.sqrt(dimension) * margin },
    diameter: diameter + 2 * margin,
    project: (x) => set.project(x),
    farthest: (from) => set.farthest(from) + margin,
    linearMinimum: (slope) =>
      slope.reduce((sum, value, j) => sum - DATA_ROUNDING * Math.abs(value * center[j]), set.linearMinimum(slope)),
  }
}
