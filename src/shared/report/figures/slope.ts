import { mean, sum } from 'd3-array'
import type { RunSummary } from '../../api/contract'
import type { ErrorModel } from '../../experiment/schema'
import type { Datum } from './figure'

/** The power of a field in the subgradient method's worst-case bound, when its term leads and the step is the best. */
const THEORY_SLOPES: Record<string, number | undefined> = {
  'errors.projection': 0.5,
  'errors.subgradient': 1,
  'errors.inexactness': 1,
  'method.iterations': -0.5,
}

/** A field's term leads if the bound itself has nearly the theory's slope. */
const LEADING_MARGIN = 0.1

/**
 * The least-squares slope of log y against log x. There is none with fewer than two places, or if a y is not positive:
 * a fit to the others would leave out the best results.
 */
export function logSlope(points: Datum[]): number | undefined {
  const known = points.filter(({ x, y }) => x > 0 && !Number.isNaN(y))
  const logs = known.map(({ x, y }) => ({ x: Math.log(x), y: Math.log(y) }))
  if (new Set(logs.map(({ x }) => x)).size < 2 || !logs.every(({ y }) => Number.isFinite(y))) return undefined
  const centre = mean(logs, ({ x }) => x)!
  return sum(logs, ({ x, y }) => (x - centre) * y) / sum(logs, ({ x }) => (x - centre) ** 2)
}

export interface Evidence {
  runs: RunSummary[]
  model: ErrorModel
  /** The fitted slope of the bound on the gap that is drawn. */
  boundSlope?: number
}

function obstacleTo(slope: number, field: string, { runs, model, boundSlope }: Evidence): string | undefined {
  if (runs.some(({ method }) => method !== 'subgradient')) return 'it is that of the subgradient method'
  if (runs.some(({ step }) => step?.rule !== 'auto' && step?.rule !== 'theorem'))
    return 'it holds at the best step for each value, which is “auto”'
  if (field.startsWith('errors.') && model !== 'adversarial')
    return 'it is the worst case, and these errors are not adversarial'
  if (boundSlope === undefined) return 'no bound limits what is drawn'
  if (Math.abs(boundSlope - slope) > LEADING_MARGIN) return 'other terms lead the bound over this range'
  return undefined
}

/** The theory's slope where these runs can be held against it, or else why they cannot. Nothing if it has none. */
export function theorySlope(field: string, evidence: Evidence): { slope?: number; obstacle?: string } {
  const slope = THEORY_SLOPES[field]
  if (slope === undefined) return {}
  const obstacle = obstacleTo(slope, field, evidence)
  return obstacle ? { obstacle } : { slope }
}
