import { constantForm } from '../conic/forms'
import type { Solvers } from '../conic/program'
import { solveProgram } from '../conic/solve'
import type { CompiledPlayer } from '../formula/compile'
import { Enclosure } from '../formula/enclosure'
import { EpigraphBuilder } from '../formula/epigraph'
import { Evaluator } from '../formula/evaluator'
import type { Expression } from '../formula/expression'
import { times } from '../numeric/intervals'
import { dot } from '../numeric/vector'
import type { FeasibleSet } from '../sets/feasible-set'
import { approach } from './problem'
import { rangeOn } from './ranges'

/** The constraint expression ≤ 0, loosened to expression ≤ amounts. */
export interface Loosening {
  expression: Expression
  amounts: Float64Array
}

/** A point that keeps the player's constraints and leaves the loosened ones much slack; unchecked. */
function deepPoint(
  { dimension, constraints }: CompiledPlayer,
  loosenings: Loosening[],
  solvers: Solvers,
): Float64Array | null {
  const builder = new EpigraphBuilder(dimension)
  for (const constraint of constraints) builder.require(constraint)
  const forms = loosenings.flatMap(({ expression }) => builder.epigraph(expression))
  // The constant keeps the program bounded.
  const program = builder.minimize(builder.above([...forms, constantForm(-1)]))
  const answer = solveProgram(program, solvers, { isRough: true })
  return answer.status === 'optimal' ? answer.point.slice(0, dimension) : null
}

/**
 * At least how far the least cost over the set falls when some of its constraints are loosened; `player` has the others.
 * Let z be a point of the set, and ρ the largest amount / slack at z. If x keeps the loosened constraints,
 * (x + ρz)/(1 + ρ) is in the set, so by convexity f(x) ≥ f* − ρ (f(z) − f*).
 */
export function gainFromLoosening(
  player: CompiledPlayer,
  set: FeasibleSet,
  loosenings: Loosening[],
  solvers: Solvers,
): number {
  const estimate = deepPoint(player, loosenings, solvers)
  if (!estimate) return Infinity
  const { nearest: z, outside } = approach(set, estimate)
  if (outside > 0) return Infinity
  let ratio = 0
  for (const { expression, amounts } of loosenings)
    new Evaluator(expression).values(z).forEach((value, i) => {
      if (amounts[i] !== 0) ratio = Math.max(ratio, value < 0 ? amounts[i] / -value : Infinity)
    })
  const subgradient = new Float64Array(z.length)
  const value = new Evaluator(player.cost!).evaluate(z, subgradient)
  const region = { outerBounds: set.outerBounds, margin: 0 }
  const [floor] = new Enclosure((affine) => rangeOn(region, affine)).of(player.cost!).lower
  const drop = Math.min(value - floor, dot(subgradient, z) - set.tightLinearMinimum(subgradient))
  return ratio < Infinity ? times(ratio, Math.max(0, drop)) : Infinity
}
