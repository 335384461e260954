import type { Solvers } from '../cones/program'
import type { Input } from '../experiment/input'
import { workOf } from '../formula/algebra'
import { Oracle } from '../formula/oracle'
import type { Problem } from '../formula/problem'
import { createBilinear } from '../linalg/kernels'
import { distance } from '../linalg/vector'
import { nearestPoint, type Model, type Side } from '../method/model'
import { buildSet } from '../sets/build'
import { writePoint, zeroVectors } from './points'

/** Recognises the sets and settles the start. `given` replaces the experiment's own start. */
export function buildModel(problem: Problem, { experiment }: Input, solvers: Solvers, given?: Float64Array[]): Model {
  const { players, coupling, variables } = problem
  const sets = players.map(({ dimension, constraints }) => buildSet(dimension, constraints, solvers))
  const stated = experiment.problem.start ?? {}
  const namesOf = (player: number): string[] =>
    variables.filter((each) => each.player === player).map(({ name }) => name)
  const defaults = zeroVectors(problem).map((origin, k) =>
    given || namesOf(k).every((name) => name in stated) ? origin : nearestPoint(sets[k], origin),
  )
  const starts = given ?? writePoint(problem, stated, defaults, 'problem.start', { field: 'problem.start' })
  const sides = players.map((player, k): Side => {
    const isDefault = !given && !namesOf(k).some((name) => name in stated)
    const startDistance = isDefault ? 0 : distance(starts[k], nearestPoint(sets[k], starts[k]))
    return { ...player, oracle: new Oracle(player.cost), set: sets[k], start: starts[k], startDistance }
  })
  const expressions = players.flatMap(({ cost, constraints }) => [
    cost,
    ...constraints.map(({ expression }) => expression),
  ])
  return {
    problem,
    setting: coupling ? 'game' : sets[0].bounded ? 'bounded' : 'unbounded',
    sides,
    bilinear: coupling && createBilinear(coupling),
    work: expressions.reduce((sum, expression) => sum + workOf(expression), coupling?.values.length ?? 0),
  }
}
