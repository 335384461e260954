import { compileProblem } from '@shared/formula/compile'
import { buildProblem } from '@shared/problem/build'
import { inputOf, solvers } from '../../support/experiments'

export function problemOf(size, minimize, subjectTo = [], rest = {}) {
  const input = inputOf({ problem: { variables: { x: size }, minimize, subjectTo, ...rest } })
  return buildProblem(compileProblem(input), input, { solvers })
}
