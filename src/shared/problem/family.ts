import { Refusal } from '../base/refusal'
import type { Solvers } from '../conic/program'
import { add, constant, linear, nodesOf, scale } from '../formula/algebra'
import type { CompiledPlayer, CompiledProblem } from '../formula/compile'
import { Evaluator } from '../formula/evaluator'
import type { Constraint } from '../formula/expression'
import { costsAt, type Family, type ParametricCost } from '../formula/parameters'
import { refusalAt } from '../formula/source'
import { diagonal } from '../numeric/arithmetic'
import type { Intervals } from '../numeric/intervals'
import { identity, type Matrix } from '../numeric/matrix'
import { addUp } from '../numeric/outward'
import { settleDomains } from './domains/settle'
import type { Problem } from './problem'

/** The range, widened to hold the value in `data`. */
export const rangeWithValue = ({ range, value }: Family): Intervals => ({
  lower: range.lower.map((low, i) => Math.min(low, value[i])),
  upper: range.upper.map((high, i) => Math.max(high, value[i])),
})

/** The range lies within centre ± halfWidths. */
export function centreOf({ lower, upper }: Intervals): { centre: Float64Array; halfWidths: Float64Array } {
  const centre = lower.map((low, i) => low / 2 + upper[i] / 2)
  return { centre, halfWidths: centre.map((middle, i) => Math.max(addUp(upper[i], -middle), addUp(middle, -lower[i]))) }
}

/** The players at the value p; with a basis, at all values p + basis·s with s in [−1, 1]ᵏ. */
export const playersAt = <P extends CompiledPlayer>(
  players: P[],
  { costs }: Family,
  p: Float64Array,
  basis?: Matrix,
): P[] => players.map((player, k) => ({ ...player, ...costsAt(costs[k], p, basis) }))

export function overRange<P extends CompiledPlayer>(players: P[], family: Family, range = family.range): P[] {
  const { centre, halfWidths } = centreOf(range)
  return playersAt(players, family, centre, diagonal(halfWidths))
}

const withOracles = (players: Problem['players']): Problem['players'] =>
  players.map((player) => ({ ...player, oracle: new Evaluator(player.cost!) }))

/** The problem at another value of its parameters. Its sets, its start and its matrices are shared. */
export const problemAt = (problem: Problem, p: Float64Array): Problem => ({
  ...problem,
  players: withOracles(playersAt(problem.players, problem.family!, p)),
  coversRange: undefined,
})

/** The problem for every value in its range at once: the constants and the bounds on rounding that it gives hold for all. */
export const problemOverRange = (problem: Problem): Problem => ({
  ...problem,
  players: withOracles(overRange(problem.players, problem.family!)),
  coversRange: true,
})

/** Proves the cost's domains on the set times the range, as if the parameters were variables with limits. */
function settleOverRange(
  player: CompiledPlayer,
  parametric: ParametricCost,
  range: Intervals,
  solvers: Solvers,
): ParametricCost {
  const { joint, firstParameter } = parametric
  const p = linear(identity(range.lower.length), firstParameter)
  const limits = [add(p, scale(constant(range.upper), -1)), add(constant(range.lower), scale(p, -1))].map(
    (expression): Constraint => ({ relation: '<=', expression, text: 'the range', field: 'problem.parameters' }),
  )
  const constraints = [...player.constraints, ...limits]
  const widened = { dimension: firstParameter + p.size, cost: joint, unstackedCost: joint, constraints }
  return { ...parametric, joint: settleDomains(widened, solvers).unstackedCost! }
}

/** Proves the functions' domains: with parameters for the whole range, so that every value gives the same continuation. */
export function settleProblem(compiled: CompiledProblem, solvers: Solvers): CompiledProblem {
  const players = compiled.players.map((player) => settleDomains(player, solvers))
  if (!compiled.family) return { ...compiled, players }
  const range = rangeWithValue(compiled.family)
  const costs = compiled.family.costs.map((cost, k) => {
    try {
      return settleOverRange(compiled.players[k], cost, range, solvers)
    } catch (error) {
      const origin =
        error instanceof Refusal &&
        nodesOf(cost.joint).find(({ origin }) => origin?.span.from === error.place.from)?.origin
      if (!origin) throw error
      const reason =
        `${origin.argument} is not proved to stay in this function's domain for every value in problem.parameters. ` +
        'Narrow the range, or tighten the bounds on the variables.'
      throw refusalAt(origin.source, origin.span, reason)
    }
  })
  const family = { ...compiled.family, costs }
  return { ...compiled, players: playersAt(players, family, family.value), family }
}
