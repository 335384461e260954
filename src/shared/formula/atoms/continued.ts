import { roundoffOf } from '../../numeric/tolerances/float64'
import type { Atom } from './atom'
import { entrywise, type ScalarAtom } from './entrywise'

/** A convex function φ on u > 0, whose second derivative never rises. */
interface FunctionWithDomain extends Pick<
  ScalarAtom,
  'name' | 'help' | 'isNegated' | 'spell' | 'minimizer' | 'roundingFloor' | 'epigraph'
> {
  value(u: number): number
  slope(u: number): number
  secondDerivative(u: number): number
  /** How far φ(0) lies above the tangent at k; ∞ where 0 is not in the domain. */
  gapAtZero(k: number): number
  advice: string
}

/** For the few operations of a second derivative or a gap. */
const roundedUp = (value: number): number => value * (1 + roundoffOf(8))

/**
 * φ, continued below the parameter k by its tangent there, which is convex and finite everywhere. With k = 0 it is φ
 * itself, for data. The cone form is that of φ, which is the same on C.
 */
export function continued({
  value,
  slope,
  secondDerivative,
  gapAtZero,
  advice,
  ...declared
}: FunctionWithDomain): Atom {
  // Only a falling tangent leaves the minimiser where it is.
  const startOf = (k: number): number => Math.min(k, declared.minimizer / 2)
  const atom = entrywise({
    ...declared,
    value(u, k) {
      const from = startOf(k)
      if (u >= from) return value(u)
      return from > 0 ? value(from) + slope(from) * (u - from) : NaN
    },
    slope: (u, k) => slope(Math.max(u, startOf(k))),
  })
  const provedInside: Atom = {
    ...atom,
    continuation: (k) => ({ from: startOf(k), shortfall: 0 }),
    curvature: (k) => ({ least: 0, most: roundedUp(secondDerivative(startOf(k))) }),
  }
  return {
    ...atom,
    continuation: (k) => ({ from: startOf(k), shortfall: roundedUp(gapAtZero(startOf(k))) }),
    domain: { provedInside, advice },
  }
}
