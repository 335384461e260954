import { mean, sum } from 'd3-array'
import type { Datum } from './figure'

/** The power of a field in the worst-case bound, when its term leads and the step is the best one. */
export const THEORY_SLOPES: Record<string, number | undefined> = {
  'errors.projection': 0.5,
  'errors.subgradient': 1,
  'errors.inexactness': 1,
  'method.iterations': -0.5,
}

/** The least-squares slope of log y against log x, over the points that have both; undefined with fewer than two. */
export function logSlope(points: Datum[]): number | undefined {
  const logs = points
    .map(({ x, y }) => ({ x: Math.log(x), y: Math.log(y) }))
    .filter(({ x, y }) => Number.isFinite(x) && Number.isFinite(y))
  if (new Set(logs.map(({ x }) => x)).size < 2) return undefined
  const centre = mean(logs, ({ x }) => x)!
  return sum(logs, ({ x, y }) => (x - centre) * y) / sum(logs, ({ x }) => (x - centre) ** 2)
}
