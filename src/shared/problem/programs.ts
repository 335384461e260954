import { linear } from '../formula/algebra'
import type { CompiledPlayer, CompiledProblem } from '../formula/compile'
import { scaleMatrix, transpose } from '../numeric/arithmetic'
import { EpigraphBuilder } from '../formula/epigraph'
import { dualValue } from '../conic/duality'
import { subtractForms } from '../conic/forms'
import type { ConeProgram, Form } from '../conic/program'

/** A builder that holds the player's constraints, and the form of its cost, which must be a formula. */
export function beginProgram({ dimension, cost, constraints }: CompiledPlayer): {
  builder: EpigraphBuilder
  cost: Form
} {
  const builder = new EpigraphBuilder(dimension)
  for (const constraint of constraints) builder.require(constraint)
  return { builder, cost: builder.epigraph(cost!)[0] }
}

/**
 * The program whose first variables are one player's optimal point. In a game the other player's best reply enters
 * through its dual, and the program's value is the game's for the minimiser, and its negative for the maximiser.
 */
export function programFor({ players, coupling }: CompiledProblem, player: number): ConeProgram {
  const { builder, cost } = beginProgram(players[player])
  if (!coupling) return builder.minimize(cost)
  const other = beginProgram(players[1 - player])
  const tilts = builder.epigraph(linear(player === 0 ? scaleMatrix(coupling, -1) : transpose(coupling)))
  return builder.minimize(subtractForms(cost, dualValue(builder, other.builder.minimize(other.cost, true), tilts)))
}
