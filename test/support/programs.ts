import type { ConeProgram, Form } from '@shared/conic/program'
import { solveProgram } from '@shared/conic/solve'
import { solvers } from './experiments'

/** coefficients · v + constant */
export const form = (coefficients: number[], constant = 0): Form => ({
  indices: coefficients.map((_, j) => j),
  coefficients,
  constant,
})

export const program = (cost: number[], rest: Partial<ConeProgram> = {}): ConeProgram => ({
  variables: cost.length,
  cost: form(cost),
  squares: [],
  equalities: [],
  inequalities: [],
  cones: [],
  ...rest,
})

/** The program's answer, with its value if it has one. */
export function solved(input: ConeProgram, options?) {
  const answer = solveProgram(input, solvers, options)
  if (answer.status !== 'optimal') return answer
  const { point } = answer
  const { indices, coefficients, constant } = input.cost
  const linear = indices.reduce((sum, j, k) => sum + coefficients[k] * point[j], constant)
  return {
    ...answer,
    value: input.squares.reduce((sum, { index, weight }) => sum + weight * point[index] ** 2, linear),
  }
}
