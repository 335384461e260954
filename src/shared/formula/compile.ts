import { sum } from 'd3-array'
import type { DataValue, Input } from '../experiment/input'
import { usesOracle } from '../experiment/oracle'
import type { ProblemSpec } from '../experiment/schema'
import { fieldRefusal } from '../experiment/schema-issues'
import { identity, type Matrix } from '../numeric/matrix'
import { Refusal } from '../base/refusal'
import { constant, isAffine, linear, shiftColumns } from './algebra'
import { Compiler } from './compiler'
import { compileConstraint } from './constraints'
import type { Constraint, Expression } from './expression'
import { Graph } from './graph'
import { compileCosts } from './objective'
import { costsAt, parametersOf, WHERE_PARAMETERS_STAND, type Family, type Parameter } from './parameters'
import { describePenalty, penaltiesFor } from './penalty'
import { refusalAt, type FormulaSource } from './source'
import { stackTerms } from './stacking'
import { namesIn, parseFormula, type Syntax } from './syntax'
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
  /** With `problem.parameters`. The players' costs are then those at the value in `data`. */
  family?: Family
  /** What the user should know of how the formulas were read. */
  warnings: string[]
}

function valueOfData(data: DataValue): Value {
  if (typeof data === 'number') return scalar(data)
  return 'kind' in data ? data : vector(constant(data))
}

type ProblemInput = Pick<Input, 'experiment' | 'data'>

function layOut({ variables: sizes, maximizeOver }: ProblemSpec): { variables: Variable[]; dimensions: number[] } {
  const dimensions = [0, 0]
  const variables = Object.entries(sizes).map(([name, size]): Variable => {
    const player = maximizeOver?.includes(name) ? 1 : 0
    return { name, size, player, column: (dimensions[player] += size) - size }
  })
  if (dimensions[0] === 0) {
    const message = 'problem.maximizeOver names every variable, so the game has no minimiser. Use "maximize" instead.'
    throw new Refusal(message, { field: 'problem.maximizeOver' })
  }
  return { variables, dimensions }
}

/** A compiler for one formula. Its leaves are the variables, these parameters, and the rest of the data as constants. */
function compilersFor(
  { experiment: { problem }, data }: ProblemInput,
  parameters: Parameter[],
): (text: string, field: string) => Compiler {
  const { variables, dimensions } = layOut(problem)
  const [split, count] = [dimensions[0], dimensions[0] + dimensions[1]]
  const leaves = new Map(Object.entries(data).map(([name, value]) => [name, valueOfData(value)]))
  for (const { name, size, player, column } of variables)
    leaves.set(name, vector(linear(identity(size), player * split + column)))
  for (const { name, size, column, shape } of parameters)
    leaves.set(name, vector(linear(identity(size), count + column), shape === 'row'))
  const columns = { split, variables: count, end: count + sum(parameters, ({ size }) => size) }
  return (text, field) => new Compiler({ text, field }, leaves, new Graph(columns, { text, field }))
}

/** The objective alone: its players have no constraints. */
export function compileObjective(input: ProblemInput): CompiledProblem {
  const { problem } = input.experiment
  const { variables, dimensions } = layOut(problem)
  const sense = problem.minimize === undefined ? 'maximize' : 'minimize'
  const [text, field, sign] = [problem[sense]!, `problem.${sense}`, sense === 'minimize' ? 1 : -1] as const
  const { parameters, range, value } = parametersOf(input)
  if (usesOracle(problem)) {
    if (dimensions[1] > 0)
      throw new Refusal('An oracle gives one function to minimise or maximise, and cannot be the payoff of a game.', {
        field: 'problem.maximizeOver',
      })
    if (parameters.length > 0)
      throw fieldRefusal('problem.parameters', 'needs a formula: no parameter is passed to an oracle.')
    const players = [{ dimension: dimensions[0], cost: null, unstackedCost: null, constraints: [] }]
    return { variables, players, sign, coupling: null, warnings: [] }
  }

  const compiler = compilersFor(input, parameters)(text, field)
  try {
    const { costs, coupling } = compileCosts(compiler, sign)
    const family = parameters.length > 0 ? { parameters, range, value, costs } : undefined
    const players = costs.map((each, k) => ({
      dimension: dimensions[k],
      ...(family ? costsAt(each, value) : { cost: stackTerms(each.joint), unstackedCost: each.joint }),
      constraints: [],
    }))
    return { variables, players, sign, coupling, family, warnings: compiler.graph.warnings }
  } catch (error) {
    if (!(error instanceof Refusal) || parameters.length === 0) throw error
    // If the formula is sound with constants in their place, the parameters are to blame.
    compileCosts(compilersFor(input, [])(text, field), sign)
    const { from = 0, to = text.length } = error.place
    const reason = `A range in problem.parameters is not allowed for the data here. ${WHERE_PARAMETERS_STAND}`
    throw refusalAt(compiler.source, { from, to }, reason)
  }
}

/** The set must be the same for every value of a parameter. */
function requireNoParameter(source: FormulaSource, { family, sign }: CompiledProblem, relations: Constraint[]): void {
  const isParameter = ({ text }: Syntax): boolean => family!.parameters.some(({ name }) => name === text)
  const used = family && namesIn(parseFormula(source)).find(isParameter)
  if (!used) return
  const penalties =
    relations.length > 0 && relations.every(({ expression }) => isAffine(expression)) ? penaltiesFor(source) : []
  const remedy =
    penalties.length > 0 ? `Make it a penalty instead: ${describePenalty(penalties, sign)}.` : WHERE_PARAMETERS_STAND
  throw refusalAt(
    source,
    used,
    `The parameter ${used.text} cannot stand in a constraint, since the set must not change over its range. ${remedy}`,
  )
}

export function compileProblem(input: ProblemInput): CompiledProblem {
  const { subjectTo = [], labels } = input.experiment.problem
  const compiled = compileObjective(input)
  const { players, warnings } = compiled
  const compilerFor = compilersFor(input, [])
  subjectTo.forEach((text, k) => {
    const compiler = compilerFor(text, `problem.subjectTo.${k}`)
    const relations = compileConstraint(compiler, labels)
    requireNoParameter(compiler.source, compiled, relations)
    for (const constraint of relations) {
      const player = compiler.graph.playerOf(constraint.expression)
      if (player === undefined) {
        const reason = "In a game each constraint involves one player, and this one has both players' variables."
        throw refusalAt(compiler.source, { from: 0, to: text.length }, reason)
      }
      players[player].constraints.push({
        ...constraint,
        expression: shiftColumns(constraint.expression, -player * players[0].dimension),
      })
    }
    warnings.push(...compiler.graph.warnings)
  })
  return compiled
}
