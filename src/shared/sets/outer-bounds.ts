import type { Box } from '../conic/program'
import { DATA_ROUNDING } from '../numeric/tolerances/sets'
import { distance } from '../numeric/vector'
import { material } from './rounding'

/** Simple sets that all contain some set: a box, a ball and an ℓ1 ball about 0. Any of them may be infinite. */
export interface OuterBounds {
  lower: Float64Array
  upper: Float64Array
  center: Float64Array
  radius: number
  norm1: number
}

export const openBox = (dimension: number): Box => ({
  lower: new Float64Array(dimension).fill(-Infinity),
  upper: new Float64Array(dimension).fill(Infinity),
})

export const copyBox = ({ lower, upper }: Box): Box => ({ lower: lower.slice(), upper: upper.slice() })

export const boxAt = ({ lower, upper }: Box, columns: ArrayLike<number>): Box => ({
  lower: new Float64Array(columns).map((j) => lower[j]),
  upper: new Float64Array(columns).map((j) => upper[j]),
})

export const isFiniteBox = ({ lower, upper }: Box): boolean =>
  lower.every(Number.isFinite) && upper.every(Number.isFinite)

export const isOpenBox = ({ lower, upper }: Box): boolean =>
  lower.every((value, j) => value === -Infinity && upper[j] === Infinity)

export const sumOfSizes = (x: Float64Array): number => x.reduce((sum, value) => sum + Math.abs(value), 0)

/** The distance to the farthest corner. */
export function farthestInBox({ lower, upper }: Box, from: Float64Array): number {
  let squares = 0
  for (let j = 0; j < from.length; j++) squares += Math.max(from[j] - lower[j], upper[j] - from[j]) ** 2
  return Math.sqrt(squares)
}

export function boundsOfBox({ lower, upper }: Box): OuterBounds {
  const center = lower.map((low, j) =>
    Number.isFinite(low) && Number.isFinite(upper[j]) ? low / 2 + upper[j] / 2 : Math.min(Math.max(0, low), upper[j]),
  )
  const norm1 = lower.reduce((sum, low, j) => sum + Math.max(-low, upper[j]), 0)
  return { lower, upper, center, radius: distance(lower, upper) / 2, norm1 }
}

/** The outer bounds of a set that reaches `reach[j]` from its centre along axis j, and `radius` in any direction. */
export function boundsAround(center: Float64Array, reach: Float64Array, radius: number): OuterBounds {
  const widened = reach.map((end, j) => (end > 0 ? end + material(DATA_ROUNDING * Math.abs(center[j]), end) : 0))
  return {
    lower: center.map((value, j) => value - widened[j]),
    upper: center.map((value, j) => value + widened[j]),
    center,
    radius,
    norm1: sumOfSizes(center) + Math.min(sumOfSizes(reach), Math.sqrt(center.length) * radius),
  }
}

/** Cuts `box` down to `other`, whose entry k is the box's entry `columns[k]`. */
export function narrowBox(box: Box, other: Box, columns?: Int32Array): void {
  other.lower.forEach((low, k) => {
    const j = columns ? columns[k] : k
    box.lower[j] = Math.min(Math.max(box.lower[j], low), box.upper[j])
    box.upper[j] = Math.max(Math.min(box.upper[j], other.upper[k]), box.lower[j])
  })
}
