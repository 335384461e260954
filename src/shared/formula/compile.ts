import type { DataValue, Input } from '../experiment/input'
import { usesOracle } from '../experiment/oracle'
import { identity, type Matrix } from '../numeric/matrix'
import { Refusal } from '../base/refusal'
import { constant, linear, shiftColumns } from './algebra'
import { Compiler } from './compiler'
import { compileConstraint } from './constraints'
import type { Constraint, Expression } from './expression'
import { Graph } from './graph'
import { compileCost, compileGame } from './objective'
import { refusalAt } from './source'
import { stackTerms } from './stacking'
import { scalar, vector, type Value } from './value'

export interface Variable {
  name: string
  size: number
  player: number
  /** Its first entry among that player's variables. */
  column: number
}

/** Each player minimises a convex cost over its own variables, which are numbered from 0. */
export interface CompiledPlayer {
  dimension: number
  /** Null where the user's own program is the objective. */
  cost: Expression | null
  /** The cost before like terms were stacked, so that each node still has its origin. */
  unstackedCost?: Expression | null
  constraints: Constraint[]
}

/** With one player, the user's f is sign · cost. In a game it is cost₁(x) − cost₂(y) + yᵀ·coupling·x. */
export interface CompiledProblem {
  /** In the user's order. */
  variables: Variable[]
  players: CompiledPlayer[]
  sign: 1 | -1
  coupling: Matrix | null
  /** What the user should know of how the formulas were read. */
  warnings: string[]
}

function valueOfData(data: DataValue): Value {
  if (typeof data === 'number') return scalar(data)
  return 'kind' in data ? data : vector(constant(data))
}

export function compileProblem({ experiment: { problem }, data }: Pick<Input, 'experiment' | 'data'>): CompiledProblem {
  const dimensions = [0, 0]
  const variables = Object.entries(problem.variables).map(([name, size]): Variable => {
    const player = problem.maximizeOver?.includes(name) ? 1 : 0
    return { name, size, player, column: (dimensions[player] += size) - size }
  })
  const [split, end] = [dimensions[0], dimensions[0] + dimensions[1]]
  if (split === 0) {
    const message = 'problem.maximizeOver names every variable, so the game has no minimiser. Use "maximize" instead.'
    throw new Refusal(message, { field: 'problem.maximizeOver' })
  }

  const names = new Map(Object.entries(data).map(([name, value]) => [name, valueOfData(value)]))
  for (const { name, size, player, column } of variables)
    names.set(name, vector(linear(identity(size), player * split + column)))
  const graphs: Graph[] = []
  const compilerFor = (text: string, field: string): Compiler => {
    const graph = new Graph(split, end, { text, field })
    graphs.push(graph)
    return new Compiler(graph.source, names, graph)
  }

  const sense = problem.minimize === undefined ? 'maximize' : 'minimize'
  const sign = sense === 'minimize' ? 1 : -1
  const objective = compilerFor(problem[sense]!, `problem.${sense}`)
  const isOracle = usesOracle(problem)
  if (isOracle && end > split)
    throw new Refusal('An oracle gives one function to minimise or maximise, and cannot be the payoff of a game.', {
      field: 'problem.maximizeOver',
    })
  const { costs, coupling } =
    end > split
      ? compileGame(objective, split, end)
      : { costs: [isOracle ? null : compileCost(objective, sign)], coupling: null }
  const players = costs.map((cost, player): CompiledPlayer => ({
    dimension: dimensions[player],
    cost: cost && stackTerms(cost),
    unstackedCost: cost,
    constraints: [],
  }))

  problem.subjectTo?.forEach((text, k) => {
    const compiler = compilerFor(text, `problem.subjectTo.${k}`)
    for (const constraint of compileConstraint(compiler, problem.labels)) {
      const player = compiler.graph.playerOf(constraint.expression)
      if (player === undefined) {
        const reason = "In a game each constraint involves one player, and this one has both players' variables."
        throw refusalAt(compiler.source, { from: 0, to: text.length }, reason)
      }
      players[player].constraints.push({
        ...constraint,
        expression: shiftColumns(constraint.expression, -player * split),
      })
    }
  })
  return { variables, players, sign, coupling, warnings: graphs.flatMap(({ warnings }) => warnings) }
}
