import type { ErrorModel } from '../experiment/schema'
import { copy, norm } from '../numeric/vector'
import type { Random } from '../numeric/random'

/** Where an injected error points. */
export interface ErrorDirection {
  /** A unit vector, in an array that is reused. An adversary's points from x*, or else uphill, at `point`. */
  next(point: Float64Array, slope: Float64Array): Float64Array
}

function normalize(vector: Float64Array): boolean {
  const length = norm(vector)
  if (!(length > 0 && length < Infinity)) return false
  for (let i = 0; i < vector.length; i++) vector[i] /= length
  return true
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
        if (normalize(direction)) return direction
      }
      copy(direction, slope)
      return normalize(direction) ? direction : fixed
    },
  }
}
