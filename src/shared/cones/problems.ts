import { linear } from '../formula/algebra'
import type { PlayerProblem, Problem } from '../formula/problem'
import { scaleMatrix, transpose } from '../linalg/arithmetic'
import { ConeBuilder } from './builder'
import { dualValue } from './duality'
import { subtractForms } from './forms'
import type { ConeProgram, Form } from './program'

/** A builder that holds the player's constraints, and the form of its cost. */
export function beginProgram({ dimension, cost, constraints }: PlayerProblem): { builder: ConeBuilder; cost: Form } {
  const builder = new ConeBuilder(dimension)
  for (const constraint of constraints) builder.require(constraint)
  return { builder, cost: builder.epigraph(cost)[0] }
}

/**
 * The program whose first variables are one player's optimal point. In a game the other player's best reply enters
 * through its dual, and the program's value is the game's for the minimiser, and its negative for the maximiser.
 */
export function programFor({ players, coupling }: Problem, player: number): ConeProgram {
  const { builder, cost } = beginProgram(players[player])
  if (!coupling) return builder.minimize(cost)
  const other = beginProgram(players[1 - player])
  const tilts = builder.epigraph(linear(player === 0 ? scaleMatrix(coupling, -1) : transpose(coupling)))
  return builder.minimize(subtractForms(cost, dualValue(builder, other.builder.minimize(other.cost, true), tilts)))
}
