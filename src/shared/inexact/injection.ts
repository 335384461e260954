import type { ErrorModel } from '../experiment/schema'
import { copy, normalize } from '../numeric/vector'
import type { Random } from '../numeric/random'

/** Where an injected error points. */
export interface ErrorDirection {
  /** A unit vector, in an array that is reused. An adversary's points from x*, or else uphill, at `point`. */
  next(point: Float64Array, slope: Float64Array): Float64Array
}

/** Normalises the vector, unless it has no direction. */
function toUnit(vector: Float64Array): boolean {
  const length = normalize(vector)
  return length > 0 && length < Infinity
}

export function createErrorDirection(
  model: ErrorModel,
  dimension: number,
  random: Random,
  optimum?: Float64Array,
): ErrorDirection {
  const fixed = new Float64Array(dimension)
  random.direction(fixed)
  if (model === 'bias') return { next: () => fixed }
  const direction = new Float64Array(dimension)
  if (model === 'random')
    return {
      next() {
        random.direction(direction)
        return direction
      },
    }
  return {
    next(point, slope) {
      if (optimum) {
        for (let i = 0; i < dimension; i++) direction[i] = point[i] - optimum[i]
        if (toUnit(direction)) return direction
      }
      copy(direction, slope)
      return toUnit(direction) ? direction : fixed
    },
  }
}
