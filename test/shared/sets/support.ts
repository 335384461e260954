import { expect } from 'vitest'
import { solvers } from '@main/reference/solvers'
import { EpigraphBuilder } from '@shared/formula/epigraph'
import { sumForms } from '@shared/conic/forms'
import type { DataValue } from '@shared/experiment/input'
import { Evaluator } from '@shared/formula/evaluator'
import { compileProblem } from '@shared/formula/compile'
import type { Random } from '@shared/numeric/random'
import { dense } from '@shared/numeric/matrix'
import { buildSet } from '@shared/sets/build'
import { solved } from '../../support/programs'

export { solvers }

type Data = Record<string, DataValue>

export function constraintsOf(dimension: number, subjectTo: string[], data: Data = {}, labels = {}) {
  const problem = { variables: { x: dimension }, minimize: 'x[1]', subjectTo, labels }
  return compileProblem({ experiment: { problem }, data }).players[0].constraints
}

/** A set, with answers about it that come from the formulas and the outside solvers alone. */
export function study(dimension: number, subjectTo: string[], data: Data = {}) {
  const constraints = constraintsOf(dimension, subjectTo, data)
  const oracles = constraints.map(({ expression }) => new Evaluator(expression))
  const program = () => {
    const builder = new EpigraphBuilder(dimension)
    for (const constraint of constraints) builder.require(constraint)
    return builder
  }
  return {
    set: buildSet(dimension, constraints, solvers),
    violation: (x: Float64Array) =>
      constraints.reduce((worst, { relation }, k) => {
        const values = oracles[k].values(x).map((value) => (relation === '==' ? Math.abs(value) : value))
        return values.reduce((most, value) => Math.max(most, value), worst)
      }, 0),
    solveLinear(slope: Float64Array, builder = program()) {
      const cost = { indices: [...slope.keys()], coefficients: [...slope], constant: 0 }
      const solution = solved(builder.minimize(cost))
      return solution.status === 'optimal' ? solution.value : solution.status === 'unbounded' ? -Infinity : null
    },
    solveNearest(x: Float64Array) {
      const builder = program()
      const squares = [...x].map((value, j) => builder.square({ indices: [j], coefficients: [1], constant: -value }))
      const solution = solved(builder.minimize(sumForms(squares)))
      if (solution.status !== 'optimal') throw new Error(`The solver found no nearest point: ${solution.status}`)
      return solution.point.slice(0, dimension)
    },
    program,
  }
}

export const gaussian = (random: Random, length: number, scale = 1) =>
  new Float64Array(length).map(() => scale * random.normal())

export const gaussianMatrix = (random: Random, rows: number, columns: number) =>
  dense(rows, columns, gaussian(random, rows * columns))

export function moved(x: Float64Array, move: (x: Float64Array) => unknown) {
  const copy = x.slice()
  move(copy)
  return copy
}

export const expectAtMost = (value: number, limit: number, slack = 1e-9) =>
  expect(value).toBeLessThanOrEqual(limit + slack)

/** Sets in ℝ³ with no closed form, and whether each is bounded. */
export const INTERSECTIONS: [string[], boolean][] = [
  [['-1 <= x <= 1', 'sum(x) <= 1', 'x[1] - x[2] <= 0.5'], true],
  [['sum(x) <= 1', 'x[1] - x[2] - x[3] <= 1', 'x[2] - x[1] - x[3] <= 1', 'x[3] - x[1] - x[2] <= 1'], true],
  [['simplex(x)', 'dot([1, 2, 3], x) >= 2'], true],
  [['x >= 0', 'sum(x) == 3', 'x[1] - x[2] == 1'], true],
  [['x >= 0', 'x[1] + x[2] <= 1', 'x[2] + x[3] >= 2', 'x[3] - x[1] <= 1'], true],
  [['diff(x) >= 0'], false],
  [['x[2] <= 0.01*x[1]', '-x[2] <= 0.01*x[1]', 'x[1] <= 5', 'abs(x[3]) <= 1'], true],
  [['norm2(x) <= 1', 'x >= 0'], true],
  [['norm2(x) <= 2', 'norm2(x - 1) <= 1.5'], true],
  [['norm1(x) <= 2', 'sumSquares(x) <= 2', 'sum(x) == 0.5'], true],
  [['norm2(x[1:2]) <= x[3]', 'x[3] <= 2'], true],
  [['sum(x^4) <= 2'], true],
  [['x[1]^2 + x[2]^2 <= x[3]'], false],
  [['logSumExp(x) <= 2', 'sum(x) >= 0'], true],
  [['norm1(diff(x)) + abs(sum(x)) <= 2'], true],
  [['max([x[1], x[2], x[3], -sum(x)]) - x[1]/9 <= 1'], true],
  [['sumLargest(x, 2) <= 1', 'x >= -1'], true],
  [['norm2(x[1:2]) <= 1', 'x[1] + 2*x[2] <= 0.5', 'x[3] >= 0'], false],
]
