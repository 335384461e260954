import { flagHint } from '../base/hints'
import { Refusal } from '../base/refusal'
import type { Solvers } from '../conic/program'
import type { Input } from '../experiment/input'
import { workOf } from '../formula/algebra'
import type { CompiledPlayer, CompiledProblem } from '../formula/compile'
import { Evaluator } from '../formula/evaluator'
import { createBilinear } from '../numeric/kernels'
import { buildSet } from '../sets/build'
import { costErrorOf } from './cost-error'
import { overRange, rangeWithValue, settleProblem } from './family'
import type { Oracle } from './oracle'
import { writePoint, zeroVectors } from './points'
import { approach, distanceToSet, type Player, type Problem } from './problem'

export interface BuildOptions {
  solvers: Solvers
  /** For the objective "oracle". */
  oracle?: Oracle
  /** Replaces the experiment's own start. */
  start?: Float64Array[]
  /** Leaves the start where it is, at an unknown distance from a set that has no closed form. */
  isForSolve?: boolean
}

function oracleFor({ cost }: CompiledPlayer, { sign }: CompiledProblem, given?: Oracle): Oracle {
  const field = sign > 0 ? 'problem.minimize' : 'problem.maximize'
  if (cost && given)
    throw new Refusal(`An oracle was given, but ${field} is a formula. Write "oracle" there to use it.`, { field })
  if (cost) return new Evaluator(cost)
  if (given) return given
  const remedy = `a program named in a terminal${flagHint('oracle', 'YOUR COMMAND')}, or a function given to the package`
  throw new Refusal(`The objective is "oracle", so it needs your own code: ${remedy}.`, { field })
}

/** Proves the functions' domains, recognises the sets and settles the start. */
export function buildProblem(compiled: CompiledProblem, { experiment }: Input, options: BuildOptions): Problem {
  const { coupling, variables } = compiled
  const { players: settled, family } = settleProblem(compiled, options.solvers)
  const sets = settled.map(({ dimension, constraints }) =>
    buildSet(dimension, constraints, options.solvers, options.isForSolve),
  )
  const widest = family ? overRange(settled, family, rangeWithValue(family)) : settled
  const costErrors = widest.map((player, k) => costErrorOf(player, sets[k], coupling !== null, options.solvers))
  const [given, stated] = [options.start, experiment.problem.start ?? {}]
  const namesOf = (player: number): string[] =>
    variables.filter((each) => each.player === player).map(({ name }) => name)
  const isDeferred = (k: number): boolean => options.isForSolve === true && !sets[k].closedForm
  const defaults = zeroVectors(compiled).map((origin, k) =>
    isDeferred(k)
      ? { nearest: origin, outside: Infinity }
      : given || namesOf(k).every((name) => name in stated)
        ? { nearest: origin, outside: 0 }
        : approach(sets[k], origin),
  )
  const starts =
    given ??
    writePoint(
      compiled,
      stated,
      defaults.map(({ nearest }) => nearest),
      'problem.start',
      { field: 'problem.start' },
    )
  const players = settled.map((player, k): Player => {
    const isDefault = isDeferred(k) || (!given && !namesOf(k).some((name) => name in stated))
    const startDistance = isDefault ? defaults[k].outside : distanceToSet(sets[k], starts[k])
    const oracle = oracleFor(player, compiled, options.oracle)
    return { ...player, oracle, set: sets[k], start: starts[k], startDistance, costError: costErrors[k].error }
  })
  const expressions = players.flatMap(({ cost, constraints }) => [
    ...(cost ? [cost] : []),
    ...constraints.map(({ expression }) => expression),
  ])
  return {
    ...compiled,
    setting: coupling ? 'game' : sets[0].bounded ? 'bounded' : 'unbounded',
    players,
    family,
    warnings: [...new Set([...compiled.warnings, ...costErrors.flatMap(({ warnings }) => warnings)])],
    bilinear: coupling && createBilinear(coupling),
    work: expressions.reduce((sum, expression) => sum + workOf(expression), coupling?.values.length ?? 0),
  }
}
