import { expect, test } from 'vitest'
import { compileProblem } from '@shared/formula/compile'
import { programFor } from '@shared/problem/programs'
import { solved } from '../../support/programs'

test.each([
  ['sum(x^8)', ['x == [0.05, 0, -0.04]'], 0.05 ** 8 + 0.04 ** 8],
  ['sum(x^4)', ['x == [-545, 0, 3030]'], 545 ** 4 + 3030 ** 4],
  ['logSumExp(x)', ['x == [670, 0, 438]'], 670],
  ['exp(x[1]) + abs(x[2] - x[1])', ['2*x[1] == 20', 'x[2] <= 3'], Math.exp(10) + 7],
  ['x[1] - x[2] + norm2([x[3], 1])', ['x[1:2] == [1e12, 1e12]'], 1],
  ['sum(x)', ['x == [0.1, 0.2, 0]', 'norm1(x) <= 0.3'], 0.3],
])('%s with the fixed variables of %j', (minimize, subjectTo, optimum) => {
  const problem = compileProblem({ experiment: { problem: { variables: { x: 3 }, minimize, subjectTo } }, data: {} })
  const solution = solved(programFor(problem, 0))
  expect(solution.status === 'optimal' && solution.value / optimum).toBeCloseTo(1, 7)
})
