import { constantForm, scaleForm, sumForms } from '../conic/forms'
import { beginProgram } from '../problem/programs'
import type { Cone, ConeProgram, Form, Solvers } from '../conic/program'
import { isAffine, scale, selectEntries } from '../formula/algebra'
import type { Expression, Part } from '../formula/expression'
import { forEachInRow } from '../numeric/matrix'
import { RISE_ALONG_RAY } from '../numeric/tolerances/formula'
import { addScaled, norm } from '../numeric/vector'
import { costAt, nearestPoint, type Problem, type Player } from '../problem/problem'

const SECONDS = 3
const MOST_WORK = 2e5

const fallsForEver = ({ node }: Part): boolean => node.atom.fallsToward !== undefined && isAffine(node.args[0])

/** The entries of its argument that the term uses, signed so that it falls as they do. */
function usedArguments({ weights, node }: Part): Expression {
  const entries: number[] = []
  forEachInRow(weights, 0, (j) => entries.push(j))
  return scale(selectEntries(node.args[0], entries), -node.atom.fallsToward!)
}

/** Without its constants, a cone program describes the directions along which it stays feasible. */
function recessionProgram(program: ConeProgram): ConeProgram {
  const strip = (forms: Form[]): Form[] => forms.map((form) => ({ ...form, constant: 0 }))
  return {
    ...program,
    cost: strip([program.cost])[0],
    equalities: strip(program.equalities),
    inequalities: strip(program.inequalities),
    cones: program.cones.map((cone) => ({ ...cone, forms: strip(cone.forms) }) as Cone),
  }
}

/** The solver's direction is only approximate, so it is tried: f must keep falling far along it, inside the set. */
function keepsFalling(player: Player, direction: Float64Array): boolean {
  const from = nearestPoint(player.set, player.start)
  const values = [0, 1e2, 1e4, 1e6].map((length) => {
    const point = from.slice()
    addScaled(point, length / norm(direction), direction)
    return costAt(player, nearestPoint(player.set, point))
  })
  return (
    values[3] < values[0] &&
    values.every((value, k) => k === 0 || value <= values[k - 1] + RISE_ALONG_RAY * Math.abs(values[0]))
  )
}

/** Whether some term falls for ever, in a problem that is small enough for `infimumNotAttained`. */
export const mayNotBeAttained = ({ players: [{ cost }], coupling, work }: Problem): boolean =>
  !coupling && cost !== null && cost.parts.some(fallsForEver) && work <= MOST_WORK

/** Whether some ray in C lowers a term that falls for ever and raises nothing, so that there is no minimiser. */
export async function infimumNotAttained({ players: [player] }: Problem, solvers: Solvers): Promise<boolean> {
  if (!player.cost) return false
  const falling = player.cost.parts.filter(fallsForEver)
  const rest = { ...player.cost, parts: player.cost.parts.filter((part) => !fallsForEver(part)) }
  const { builder, cost } = beginProgram({ ...player, cost: rest })
  const args = falling.flatMap((part) => builder.epigraph(usedArguments(part)))
  for (const form of [cost, ...args]) builder.atMostZero(form)
  const program = recessionProgram(builder.minimize(sumForms(args), true))
  program.inequalities.push(sumForms([scaleForm(program.cost, -1), constantForm(-1)]))
  const answer = await solvers.solveWithDeadline(program, SECONDS)
  return (
    answer.status === 'optimal' && answer.value < -0.5 && keepsFalling(player, answer.point.slice(0, player.dimension))
  )
}
