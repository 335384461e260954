import { exp } from '../formula/atoms/exp'
import { logistic } from '../formula/atoms/logistic'
import { constantForm, scaleForm, sumForms } from '../conic/forms'
import { beginProgram } from '../problem/programs'
import type { Cone, ConeProgram, Form, Solvers } from '../conic/program'
import { isAffine, selectEntries } from '../formula/algebra'
import type { Expression, Part } from '../formula/expression'
import { forEachInRow } from '../numeric/matrix'
import { addScaled, norm } from '../numeric/vector'
import { costAt, nearestPoint, type Problem, type Player } from '../problem/problem'

const SECONDS = 3
const MOST_WORK = 2e5

/** These fall for ever as their argument does, and never reach their infimum. */
const fades = ({ node }: Part): boolean => (node.atom === exp || node.atom === logistic) && isAffine(node.args[0])

function usedArguments({ weights, node }: Part): Expression {
  const entries: number[] = []
  forEachInRow(weights, 0, (j) => entries.push(j))
  return selectEntries(node.args[0], entries)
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
    values[3] < values[0] && values.every((value, k) => k === 0 || value <= values[k - 1] + 1e-9 * Math.abs(values[0]))
  )
}

/** Whether some ray in C lowers an exp or logistic term and raises nothing, so that no point can be a minimiser. */
export async function infimumNotAttained({ players: [player], work }: Problem, solvers: Solvers): Promise<boolean> {
  if (!player.cost) return false
  const fading = player.cost.parts.filter(fades)
  if (fading.length === 0 || work > MOST_WORK) return false
  const rest = { ...player.cost, parts: player.cost.parts.filter((part) => !fades(part)) }
  const { builder, cost } = beginProgram({ ...player, cost: rest })
  const args = fading.flatMap((part) => builder.epigraph(usedArguments(part)))
  for (const form of [cost, ...args]) builder.atMostZero(form)
  const program = recessionProgram(builder.minimize(sumForms(args), true))
  program.inequalities.push(sumForms([scaleForm(program.cost, -1), constantForm(-1)]))
  const answer = await solvers.solveWithDeadline(program, SECONDS)
  return (
    answer.status === 'optimal' && answer.value < -0.5 && keepsFalling(player, answer.point.slice(0, player.dimension))
  )
}
