import { expect, test } from 'vitest'
import { compileProblem } from '@shared/formula/compile'
import { Random } from '@shared/numeric/random'
import { problemAt } from '@shared/problem/family'
import { iteratesAt } from '@shared/problem/iterate'
import { climb, sampleRange } from '@shared/problem/sampling'
import { buildProblem } from '@shared/problem/build'
import { inputOf, solvers } from '../../support/experiments'

const A = [
  [1, -2],
  [0.5, 3],
]
const parameters = { p: { lower: [-1, 0], upper: 2 }, q: { lower: 1, upper: 3 } }
const spec = (rest) => ({
  variables: { x: 2, y: 2 },
  data: { A, p: [0.5, 1], q: 2 },
  subjectTo: ['0 <= x <= 1', '-1 <= y <= 1'],
  parameters,
  ...rest,
})

function problemOf(problem) {
  const input = inputOf({ problem })
  return buildProblem(compileProblem(input), input, { solvers })
}

test.each([
  { minimize: 'sumSquares(A*x - p) + norm1(y - q) + abs(y[1] + 2*p[2])' },
  { minimize: "quadForm(x + A*p, A'*A)/2 + dot(A*p + 1, x - 2*y + 3) + p'*A*y + q*sum(x)" },
  { minimize: "sum(max(x, p)) + norm2([x, q]) + pos(abs(y[1]) - q) + quadForm(p, A*A') - 3*q" },
  { maximize: 'sum(log(x + q)) + sum(p .* y) - sumSquares(pos(y - p)) - q^2' },
  { minimize: 'dot(y + q, A*x) + norm1(x - p) - sumSquares(y - p) + dot(p, y - x)', maximizeOver: ['y'] },
])('a leaf gives what a constant in its place gives: %j', (objective) => {
  const family = problemOf(spec(objective))
  const random = new Random(1)
  for (const p of sampleRange(family.family.range, random, 6)) {
    const plain = problemOf(spec({ ...objective, parameters: undefined, data: { A, p: [p[0], p[1]], q: p[2] } }))
    const points = plain.players.map(({ start }) => start.map(() => random.uniform()))
    const [got, wanted] = [problemAt(family, p), plain].map((problem) => {
      const { value, iterates } = iteratesAt(problem, points)
      return [value, ...iterates.flatMap(({ direction }) => [...direction])]
    })
    expect(got).toEqual(wanted.map((entry) => expect.closeTo(entry, 11)))
  }
})

test.each([
  [{ minimize: '(q*x[1] - 1)^2' }, /character 1: .*parameter may be added/],
  [{ minimize: 'q*norm1(x)' }, /parameter may be added/],
  [{ minimize: 'sum(x)/q' }, /parameter may be added/],
  [{ minimize: 'sum(huber(x, q))' }, /parameter may be added/],
  [{ minimize: 'q*q*sum(x)' }, /parameter may be added/],
  [{ minimize: 'sum(pos(x + exp(q)))' }, /character 13: .*parameter may be added/],
  [{ minimize: 'sum(x .* x) + q' }, /product of two expressions in the variables/],
  [{ minimize: 'sum(x)', subjectTo: ['A*x <= p + 1'] }, /character 8: .*add w\*sumSquares\(pos\(A\*x - \(p \+ 1\)\)\)/],
  [{ maximize: 'sum(x)', subjectTo: ['sum(x) == q'] }, /take w\*sumSquares\(sum\(x\) - q\) off/],
  [{ minimize: 'sum(x)', subjectTo: ['norm2(x) <= q'] }, /q cannot stand in a constraint.*may be added/],
  [{ minimize: 'sum(A*x)', parameters: { A: { lower: 0, upper: 1 } } }, /problem.parameters.A .*matrix/],
  [{ minimize: 'sum(x)', parameters: { p: { lower: [0, 0, 0], upper: 1 } } }, /p.lower has 3 numbers.* has 2/],
  [{ minimize: 'oracle' }, /needs a formula/],
])('%j is refused', (rest, message) => expect(() => compileProblem(inputOf({ problem: spec(rest) }))).toThrow(message))

test('a domain is proved for the whole range', () => {
  expect(() => problemOf(spec({ minimize: '-log(x[1] + q - 0.5)' }))).not.toThrow()
  expect(() => problemOf(spec({ minimize: '-log(x[1] + q - 1.5)' }))).toThrow(/x\[1\] \+ q - 1.5 .* every value/)
})

test('a sample has the corners and points near the centre, and the climb finds a peak between them', () => {
  const range = { lower: Float64Array.of(-1, 5, 1e6), upper: Float64Array.of(3, 5, 1e6 + 1) }
  const values = sampleRange(range, new Random(1))
  expect(new Set(values.map(String)).size).toBe(200)
  expect(values.every((p) => p.every((entry, i) => range.lower[i] <= entry && entry <= range.upper[i]))).toBe(true)
  expect(values.filter(([a, , c]) => [-1, 3].includes(a) && Number.isInteger(c))).toHaveLength(4)
  expect(values.filter(([a]) => Math.abs(a - 1) < 0.05).length).toBeGreaterThan(10)
  const scoreOf = ([a, , c]) => -Math.abs(a - 2.2) - Math.abs(c - 1e6 - 0.3)
  const from = { value: values[0], score: scoreOf(values[0]) }
  expect(climb(range, from, scoreOf, { random: new Random(2), evaluations: 100 }).score).toBeGreaterThan(-0.05)
})
