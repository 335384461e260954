import { describe, expect, test } from 'vitest'
import { nodesOf } from '@shared/formula/algebra'
import { compileProblem } from '@shared/formula/compile'
import { toRows } from '@shared/numeric/matrix'
import { functionOf, inputOf } from '../../support/experiments'

const data = {
  A: [
    [1, 2, 0],
    [0, -1, 3],
  ],
  S: { shape: [2, 3], row: [1, 1, 2, 2], column: [1, 2, 2, 3], value: [1, 2, -1, 3] },
  Q: [
    [2, 1, 0],
    [1, 2, 0],
    [0, 0, 0],
  ],
  b: [1, 2],
  c: [3, 0, -1],
}
// At this point A·x = (−3, 11).
const x = [1, -2, 3]

describe('values and subgradients, by hand', () => {
  test.each([
    ['sum(x)', 2, [1, 1, 1]],
    ['mean(x) - 2^-1*x[end]', 2 / 3 - 1.5, [1 / 3, 1 / 3, -1 / 6]],
    ["c'*x + dot(x, c)", 0, [6, 0, -2]],
    ['norm1(A*x - b)', 13, [-1, -3, 3]],
    ['norm1(S*x - b)', 13, [-1, -3, 3]],
    ["b'*A*x", 19, [1, 0, 6]],
    ["x'*A'*b", 19, [1, 0, 6]],
    ['sum((b .* A)*x)', 19, [1, 0, 6]],
    ['dot(A[2, :], x) + A[1, 2]', 13, [0, -1, 3]],
    ['sum(S[:, 2:3]*x[2:end])', 7, [0, 1, 3]],
    ['sum([[1, 0, 0], [0, 0, 2]]*x ./ b)', 4, [1, 0, 1]],
    ['sum((A + S - 1)*x)', 12, [0, 0, 4]],
    ['normInf(x)', 3, [0, 0, 1]],
    ['norm2([x[3], 2*x[2]])', 5, [0, -1.6, 0.6]],
    ['norm2(x)^2', 14, [2, -4, 6]],
    ['sumSquares(diff(x))', 34, [6, -16, 10]],
    ['quadForm(x, Q)', 6, [0, -6, 0]],
    ['-quadForm(x, -Q)', 6, [0, -6, 0]],
    ['sumLargest(x, 2)', 4, [1, 0, 1]],
    ['sum(huber(x, 2))', 13, [2, -4, 4]],
    ['sum(pinball(x, 0.25))', 2.5, [0.25, -0.75, 0.25]],
    ['sum(max(x, 0, c))', 6, [0, 0, 1]],
    ['-min(x[[1, 3]]) - sum(min(x, 0))', 1, [-1, -1, 0]],
    ['pos(x[3] - 1)^3 - -2^2', 12, [0, 0, 12]],
    ['2^x[3]', 8, [0, 0, 8 * Math.LN2]],
    ['sum(x .* ones(3))/sqrt(4) + log(1)', 1, [0.5, 0.5, 0.5]],
    ['abs(x[1] - 1) + norm2(x - [1, -2, 3])', 0, [0, 0, 0]],
    ['logSumExp(400*x) + logistic(-900*x[1])', 1200, [0, 0, 400]],
    ['−x[1]·2', -2, [-2, 0, 0]],
    ['[x[1] - x[2]] + [x[1]-1] + sum([x[1] -1, 2])', 5, [3, -1, 0]],
    ['norm(x, 3)', Math.cbrt(36), [1, -4, 9].map((each) => each / Math.cbrt(36) ** 2)],
    ['norm(x, 1) + norm(x, Inf) + norm([x[3], 4])', 14, [1, -1, 2.6]],
    ['norm(1e200*x, 1e6)/1e200', 3, [0, 0, 1]],
    ['sum(hypot(x[2:3], [0, 4]))', 7, [0, -1, 0.6]],
    ['hypot(x[1], x[2], 2)', 3, [1 / 3, -2 / 3, 0]],
    ['sumLargest(x, 1.5) + sumLargest(x, 0.25)', 4.25, [0.5, 0, 1.25]],
    ['sum(|A @ x - b|) - -x[2]**2', 17, [-1, -7, 3]],
    ["b @ A @ x + c @ x + x' @ c + sum(x @ A' - b)", 24, [8, 1, 7]],
    ['|x[1]| + 2*|x[2]| + |x[3] - |-5||', 7, [1, -2, -1]],
    ['||x||^2 + ||-1| - x[3]|', 16, [2, -4, 7]],
    ['sqrt(2*quadForm(x, Q) + 4)', 4, [0, -1.5, 0]],
    ['sqrt(x[2]^2 + 4*x[1]^2 + x[1]^2)', 3, [5 / 3, -2 / 3, 0]],
    ['sum(sqrt(x[2:3]^2 + [0, 16]))', 7, [0, -1, 0.6]],
    ['-log(x[3]) - sqrt(x[3] + 1) - entropy(x[1]) + entropy(0)', -Math.log(3) - 2, [1, 0, -1 / 3 - 1 / 4]],
    ['sum(b ./ x[[1, 3]]) + x[3]^-1 - x[1]^0.5', 1, [-1.5, 0, -1 / 3]],
    ['pi*x[1]', Math.PI, [Math.PI, 0, 0]],
  ])('%s', (formula, value, slope) => {
    const found = functionOf(formula, 3, data).at(x)
    expect(found.value).toBeCloseTo(value, 10)
    expect([...found.slope]).toEqual(slope.map((entry) => expect.closeTo(entry, 10)))
  })
})

test('Inf leaves a side open, unless it names data', () => {
  const offsetsOf = (data) => {
    const problem = { variables: { x: 2 }, minimize: 'sum(x)', data, subjectTo: ['[0, -Inf] <= x'] }
    return [...compileProblem(inputOf({ problem })).players[0].constraints[0].expression.affine.offset]
  }
  expect(offsetsOf({})).toEqual([0, -Infinity])
  expect(offsetsOf({ Inf: 5 })).toEqual([0, -5])
})

test("the experiment's own names come before newer functions, and beside the first ones", () => {
  const own = { norm: [2, 5], hypot: 3, sum: 10 }
  expect(functionOf('norm[2]*|x| + hypot*sum(x) + sum', 1, own).at([-1]).value).toBe(12)
  expect(() => functionOf('norm(2)*x', 1, own)).toThrow(/its own data.*norm\[…\]/)
})

test('a repeated subexpression is one node', () => {
  const { cost } = functionOf('max(abs(A*x - b)) + sum(abs((A*x-b))) + norm1(A*x - b)', 3, data)
  expect(nodesOf(cost).map(({ atom }) => atom.name)).toEqual(['abs', 'max'])
})

test('like terms are stacked into one', () => {
  const { cost, at } = functionOf('abs(x[1]) + 2*abs(x[2]) + norm1(A*x) + x[3]^2 + x[1]^4', 3, data)
  expect(cost.parts.map(({ node }) => node.size)).toEqual([4, 1, 1])
  expect(at(x)).toEqual({ value: 29, slope: Float64Array.of(4, -5, 9) })
})

test('a game splits into two convex costs and one matrix', () => {
  const minimize = "(y + 1)'*(A*x - b) + 2*x[1]*y[2] + norm1(x) - sumSquares(y)"
  const problem = {
    variables: { y: 2, x: 3 },
    minimize,
    maximizeOver: ['y'],
    data,
    subjectTo: ['y >= 0', '0 <= x <= 1'],
  }
  const { coupling, players } = compileProblem(inputOf({ problem }))
  expect(toRows(coupling)).toEqual([
    [1, 2, 0],
    [2, -1, 3],
  ])
  expect(players.map(({ cost }) => toRows(cost.affine.matrix))).toEqual([[[1, 1, 3]], [[1, 2]]])
  expect(players.map(({ constraints }) => constraints.length)).toEqual([2, 1])
  expect(players[1].constraints[0].expression.affine.firstColumn).toBe(0)
})

describe('refusals name the rule and mark the place', () => {
  function refusalOf(problem) {
    try {
      compileProblem(inputOf({ problem: { variables: { x: 3 }, minimize: 'sum(x)', data, ...problem } }))
    } catch (error) {
      return error
    }
  }

  test.each([
    ['x[1] - abs(x[2])', /must be convex/, 'abs(x[2])'],
    ['1 + min(x)', /must be convex/, 'min(x)'],
    ['abs(norm2(x) - 1)', /not proved convex.*pos/, 'abs(norm2(x) - 1)'],
    ["1 + x'*Q*x", /quadForm\(x, Q\)/, "x'*Q*x"],
    ['sum(x^3)', /abs\(e\)\^3/, 'x^3'],
    ['sqrt(1 - sumSquares(x))', /must be affine/, 'sqrt(1 - sumSquares(x))'],
    ['log(sum(exp(x)))', /logSumExp/, 'log(sum(exp(x)))'],
    ['x[1]/(2 - x[1])', /c\/\(c - x\) - 1/, 'x[1]/(2 - x[1])'],
    ['1 + log(x[1])', /must be convex/, 'log(x[1])'],
    ['x[1] + entropy(-1)', /not a number/, 'entropy(-1)'],
    ['quadForm(x[1:2], [[1, 2], [2, 1]])', /semidefinite/, 'quadForm(x[1:2], [[1, 2], [2, 1]])'],
    ['sum(x + b)', /3 entries.*2 entries/, 'x + b'],
    ['sum(c*x)', /dot\(a, b\)/, 'c*x'],
    ["sum(A'*x)", /3×2.*3 entries/, "A'*x"],
    ['abs(x)', /one number/, 'abs(x)'],
    ['x[0]', /from 1/, '0'],
    ['x[4]', /last is 3/, '4'],
    ['x1 + 1', /x\[1\]/, 'x1'],
    ['nrom1(x)', /"norm1"/, 'nrom1(x)'],
    ['sum(huber(x))', /huber\(e, k\)/, 'huber(x)'],
    ['sumLargest(x, 4)', /at most 3/, 'sumLargest(x, 4)'],
    ['1 + x[1]/0', /zero/, 'x[1]/0'],
    ['x[1] + log(-1)', /not a number/, 'log(-1)'],
    ['abs(x[1] - 1e999)', /infinite/, 'abs(x[1] - 1e999)'],
    ['norm1(x - [1 -2 +3])', /commas between entries/, '-'],
    ['norm1(x - [1 2 3])', /commas between the entries/, '2'],
    ['e^x[1]', /exp/, 'e'],
    ['2 x[1]', /Write \*/, 'x'],
    ['norm(x, 0.5)', /not convex/, 'norm(x, 0.5)'],
    ['norm(x, 1, 2)', /norm\(e, p\)/, 'norm(x, 1, 2)'],
    ['||x||_1', /norm\(e, p\)/, '_1'],
    ["norm(x, 'fro')", /no quoted text/, "'"],
    ['sum(A.T @ b)', /transpose is written/, '.'],
    ['sum(2 @ x)', /scalar takes \*/, '2 @ x'],
    ['sum(x @ A)', /3 entries.*2×3/, 'x @ A'],
    ['x @ Q @ x', /quadForm/, 'x @ Q @ x'],
    ['x[1, 2]', /no matrix variables/, 'x[1, 2]'],
    ['log_det(x)', /no matrix variables/, 'log_det(x)'],
    ['abs(x[1]', /never closed/, '('],
  ])('%s', (minimize, reason, marked) => {
    const { message, place } = refusalOf({ minimize })
    expect(message).toMatch(reason)
    expect(minimize.slice(place.from, place.to)).toBe(marked)
    expect(message.split('\n').at(-1)).toBe(' '.repeat(2 + place.from) + '^'.repeat(marked.length))
  })

  test.each([
    ['norm2(x) >= 1', /convex set has a retraction/],
    ['norm2(x) == 1', /must be affine/],
    ['x < 1', /closed/],
    ['sum(x) = 1', /==/],
    ['sum(x)', /needs <=/],
    ['x >> 0', /Semidefinite programs are out of scope/],
    ['x ⪰ 0', /Semidefinite programs are out of scope/],
    ['binary(x)', /no integer variables/],
    ['2 <= 1', /empty/],
  ])('the constraint %s', (constraint, reason) => {
    expect(refusalOf({ subjectTo: ['x >= 0', constraint] })).toMatchObject({
      message: expect.stringMatching(reason),
      place: { field: 'problem.subjectTo.1' },
    })
  })

  test.each([
    [{ minimize: 'x*y + abs(y)' }, /concave in the maximiser/],
    [{ minimize: 'abs(x - y)' }, /mixes both players/],
    [{ minimize: 'abs(x)*y' }, /two affine/],
    [{ minimize: 'x*y', subjectTo: ['x <= y'] }, /one player/],
    [{ minimize: 'x*y', maximizeOver: ['x', 'y'] }, /no minimiser/],
  ])('the game %j', (problem, reason) => {
    expect(refusalOf({ variables: { x: 1, y: 1 }, maximizeOver: ['y'], ...problem }).message).toMatch(reason)
  })

  test('the limits on nesting and length', () => {
    const nested = (depth) => `${'abs('.repeat(depth)}sum(x)${')'.repeat(depth)}`
    expect(functionOf(nested(199), 3).at([-1, -1, -1]).value).toBe(3)
    expect(refusalOf({ minimize: nested(200) }).message).toMatch(/200 levels/)
    expect(refusalOf({ minimize: `${'|1+'.repeat(300)}x[1]${'|'.repeat(300)}` }).message).toMatch(/200 levels/)
    expect(functionOf('x[1]+'.repeat(19_000) + '0', 3).at(x).value).toBe(19_000)
    expect(refusalOf({ minimize: 'x[1]+'.repeat(20_000) + '0' }).message).toMatch(/100,000/)
  })
})
