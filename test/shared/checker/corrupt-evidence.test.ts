import { describe, expect, test } from 'vitest'
import { encloseSolution } from '@shared/checker/exact-solution'
import { encloseFeasiblePoint, isWithinTolerance, violationsOf } from '@shared/checker/feasibility'
import { lift } from '@shared/checker/lifting'
import { statedLimits } from '@shared/checker/limits'
import { lowerBound } from '@shared/checker/lower-bound'
import { minorantOf } from '@shared/checker/minorants'
import { Relaxation } from '@shared/checker/relaxation'
import { Values } from '@shared/checker/values'
import { Elimination } from '@shared/duals/elimination'
import { isProvedEmpty } from '@shared/duals/emptiness'
import { nodesOf, scale } from '@shared/formula/algebra'
import { exactly } from '@shared/numeric/enclosed'
import { fromTriplets } from '@shared/numeric/matrix'
import { Random } from '@shared/numeric/random'
import { solvers } from '../../support/experiments'
import { Generator, seeds } from '../../support/generate'
import { certifyAt, compile, cutOf, problemOf, referenceOf } from '../certificates/support'

const vector = (...values) => Float64Array.from(values)
const playerOf = (minimize, subjectTo = [], variables = { x: 1, y: 1 }) =>
  compile({ variables, minimize, subjectTo }).players[0]

/** The checker's verdicts on one multiplier for each constraint, about the origin. */
function claimsOn({ dimension, cost, constraints }, findInverse = Elimination.of) {
  const lifted = lift(dimension, constraints, cost)
  const relaxation = new Relaxation(lifted, new Values(exactly(new Float64Array(dimension))))
  const region = { center: relaxation.center, limits: statedLimits(lifted), findInverse }
  const termsOf = (ys) => ys.map((y, i) => ({ rows: relaxation.linearRows(lifted.rows[i]), multipliers: vector(y) }))
  const costTerm = (weight) => ({ rows: relaxation.costRow(), multipliers: vector(weight) })
  return {
    bound: (ys, weight = 1) => lowerBound([costTerm(weight), ...termsOf(ys)], region),
  }
}

describe('multipliers', () => {
  // The optimum is 2, at (1, 1), with the multipliers 1/3 and 1/3.
  const rows = ['2*x + y >= 3', 'x + 2*y >= 3']

  test('that are right to rounding give the optimum, though both variables are unlimited', () => {
    const bound = claimsOn(playerOf('x + y', rows)).bound([1 / 3, 1 / 3])
    expect(bound).toBeLessThanOrEqual(2)
    expect(bound).toBeGreaterThan(2 - 1e-14)
  })

  test('of any size or sign, or no numbers at all, never give more', () => {
    const values = [0, 1 / 3, 0.3333334, 1, -1, 1e-320, 1e308, Infinity, -Infinity, NaN]
    for (const limits of [[], ['-9 <= x <= 9', 'y >= 0']]) {
      const { bound } = claimsOn(playerOf('x + y', [...rows, 'x + y <= 50', ...limits]))
      const all = values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])))
      expect(all.filter(([a, b, c]) => !(bound([a, b, c]) <= 2 && bound([a, b], c) <= 2))).toEqual([])
    }
  })

  test('do not hide a tiny slope toward an open side', () => {
    expect(claimsOn(playerOf('x + 1e-300*y', ['x + 0*y >= 1'])).bound([1])).toBe(-Infinity)
    expect(claimsOn(playerOf('x + 1.0000000000000002*y', ['x + y >= 1'])).bound([1])).toBe(-Infinity)
  })

  test('prove a set empty only if it is', () => {
    const isEmpty = (subjectTo) => isProvedEmpty(2, playerOf('x', subjectTo).constraints, solvers)
    expect(isEmpty(['x + y >= 2', 'x + y <= 1'])).toBe(true)
    // These two meet, near 10¹⁶.
    expect(isEmpty(['x + y >= 2', 'x + 1.0000000000000002*y <= 1'])).toBe(false)
    expect(isEmpty(['x + y >= 1', 'x + y <= 2'])).toBe(false)
  })
})

describe('an inverse', () => {
  /** v₀ + v₁ = 1.1 and v₀ + a·v₁ = b, near (0.5, 0.5). */
  const equationsOf = (a, b) => ({
    matrix: fromTriplets(2, 3, [0, 0, 0, 1, 1, 1], [0, 1, 2, 0, 1, 2], [1, 1, -1.1, 1, a, -b]),
    radii: new Float64Array(6),
    guess: vector(0.5, 0.5, 1),
    room: vector(1, 1, 0),
  })
  const inverseOf =
    (columns, combination = []) =>
    () => ({
      independent: [...columns.keys()],
      column: (e) => ({ indices: [...columns[e].keys()], values: columns[e] }),
      scales: vector(1, 1),
      combination: () => new Map(combination),
    })

  test('that is right encloses the solution (0.55, 0.55)', () => {
    const distances = encloseSolution(
      equationsOf(-1, 0),
      inverseOf([
        [0.5, 0.5, 0],
        [0.5, -0.5, 0],
      ]),
    )
    for (const j of [0, 1]) expect(distances[j]).toBeGreaterThanOrEqual(1.1 / 2 - 0.5)
  })

  test.each([
    [
      'is 0',
      [
        [0, 0, 0],
        [0, 0, 0],
      ],
    ],
    [
      'is that of another matrix',
      [
        [1, 0, 0],
        [0, 1, 0],
      ],
    ],
    [
      'holds a NaN',
      [
        [NaN, 0.5, 0],
        [0.5, -0.5, 0],
      ],
    ],
    [
      'moves an unknown that has no room',
      [
        [0, 0, -1 / 1.1],
        [0.5, -0.5, 0],
      ],
    ],
  ])('that %s is refused', (_, columns) => {
    expect(encloseSolution(equationsOf(-1, 0), inverseOf(columns))).toBeNull()
  })

  test('may set an equation aside only if it follows exactly', () => {
    const aside = (combination) => inverseOf([[1, 0, 0]], combination)
    const difference = [
      [0, 1],
      [1, -1],
    ]
    expect(encloseSolution(equationsOf(1, 1.1), aside(difference))).not.toBeNull()
    expect(encloseSolution(equationsOf(1, 1.1000000000000003), aside(difference))).toBeNull()
    expect(encloseSolution(equationsOf(1, 1.2), aside([]))).toBeNull()
    expect(encloseSolution(equationsOf(1, 1.2), aside([[1, 0]]))).toBeNull()
  })
})

describe('a point', () => {
  const passes = (subjectTo, x, pinned = []) => {
    const { constraints } = playerOf('x', subjectTo)
    const box = encloseFeasiblePoint(constraints, x, { pinned, room: vector(1, 1), findInverse: Elimination.of })
    const violations = violationsOf(constraints, new Values(exactly(x)))
    return box ? 'feasible' : isWithinTolerance(constraints, x, violations) ? 'conditional' : 'refused'
  }
  const first = [{ constraint: 0, index: 0 }]

  test.each([
    [['x + y <= 1'], [0.5, 0.5], [], 'feasible'],
    [['x + y <= 1'], [1, 1e-30], [], 'conditional'],
    [['3*x + 3*y == 1'], [1 / 6, 1 / 6], first, 'feasible'],
    [['3*x + 3*y == 1'], [1 / 6, 1 / 6], [], 'conditional'],
    [['3*x + 3*y == 1', 'x + y <= 0.3333333333333333'], [1 / 6, 1 / 6], first, 'conditional'],
    [['x <= 0', 'y >= 1e9'], [1e-20, 1e9], [], 'refused'],
    [['x^8 + 1 <= y', 'y <= 1'], [1e-3, 1], [], 'refused'],
    [['x^2 + y^2 <= 1'], [1, 1e-9], first, 'refused'],
    [['exp(x) <= y'], [-800, 0], [], 'refused'],
    [['exp(x) <= y'], [800, 1e308], [], 'refused'],
    [['max(x, y) <= 1'], [1, 1], [], 'feasible'],
    [['x + y <= 1'], [NaN, 0], [], 'refused'],
    [['x + y <= 1'], [-Infinity, 0], [], 'refused'],
  ])('in %j at %j, with %j solved, is %s', (subjectTo, x, pinned, verdict) => {
    expect(passes(subjectTo, vector(...x), pinned)).toBe(verdict)
  })
})

describe('a minorant', () => {
  const { cost } = playerOf('abs(x)', [], { x: 1 })
  const values = new Values(exactly(vector(2)))

  test('takes no slope from beyond a kink, and no negative weight', () => {
    const touches = new Map([[nodesOf(cost)[0], { slopes: vector(5) }]])
    expect(minorantOf(cost, values, touches)).toMatchObject({ height: 2 })
    expect(minorantOf(scale(cost, -1), values)).toBeNull()
  })

  test('does not take a slope that underflows for 0', () => {
    const player = playerOf('1/x', ['x >= 1'], { x: 1 })
    const { slope } = minorantOf(player.cost, new Values(exactly(vector(1e170))))
    expect(slope.radius[0]).toBeGreaterThan(0)
  })
})

describe('a certificate', () => {
  const random = new Random(3, 14)
  const noise = (size) => size * (2 * random.uniform() - 1)
  /** A solver whose multipliers and points are far off. */
  const spoilt = (answer) =>
    answer.status === 'optimal'
      ? {
          ...answer,
          point: answer.point.map((value) => value * 0.5),
          multipliers: answer.multipliers.map((value) => value * (1 + noise(2)) + noise(1e-3)),
        }
      : answer
  const lying = {
    simplex: (form, pivots) => spoilt(solvers.simplex(form, pivots)),
    interiorPoint: (form) => spoilt(solvers.interiorPoint(form)),
  }

  test.each(['bounded', 'unbounded'])('stays true under false cuts, far points and a lying solver: %s', (setting) => {
    let finite = 0
    for (const seed of seeds(12)) {
      const generator = new Generator(seed)
      const problem = problemOf(generator.problem(setting, 3, (x, n) => generator.intersection(x, n)))
      const reference = referenceOf(problem)
      if (!reference) continue
      const cuts = seeds(12).map(() =>
        cutOf(
          problem,
          reference.point.map((value) => value + noise(0.3)),
        ),
      )
      const raised = cuts.map((cut) => ({
        ...cut,
        height: cut.height + 5,
        subgradient: cut.subgradient.map(() => noise(1e-3)),
      }))
      const far = reference.point.map((value) => value + noise(10))
      const slack = 1e-6 * (1 + Math.abs(reference.value))
      for (const [point, options] of [
        [reference.point, { cuts: raised }],
        [far, { cuts }],
        [reference.point, { cuts, solvers: lying }],
      ]) {
        const { lower, upper } = certifyAt(problem, [point], options)
        expect(lower, `seed ${seed}`).toBeLessThanOrEqual(reference.value + slack)
        expect(upper, `seed ${seed}`).toBeGreaterThanOrEqual(reference.value - slack)
        finite += Number(upper - lower < Infinity)
      }
    }
    expect(finite).toBeGreaterThan(21)
  })

  const onBox = problemOf({ variables: { x: 1 }, minimize: 'abs(x) + 1', subjectTo: ['-1 <= x <= 1'] })

  test('has no upper end from a point that is no point', () => {
    for (const point of [[NaN], [Infinity], [], [0, 0]]) expect(certifyAt(onBox, [point]).upper).toBe(Infinity)
  })

  test('takes no average that is no number, or whose rounding could be as large as its claim', () => {
    const average = { intercept: 3, slope: vector(0), magnitude: 3, additions: 1, reach: 1 }
    for (const change of [
      { intercept: NaN },
      { magnitude: -1 },
      { reach: Infinity },
      { magnitude: 1e17 },
      { additions: 1e16 },
      { additions: Infinity },
    ])
      expect(certifyAt(onBox, [[0.5]], { averages: [{ ...average, ...change }] }).lower).toBeLessThanOrEqual(1)
  })

  test('shows an average that is too high by ends that cross', () => {
    const wide = problemOf({ variables: { x: 1 }, minimize: 'x^2 + 1', subjectTo: ['-1 <= x <= 1'] })
    const averages = [{ intercept: 3, slope: vector(0), magnitude: 3, additions: 1, reach: 1 }]
    const { lower, upper } = certifyAt(wide, [[0.5]], { averages })
    expect(lower).toBeGreaterThan(upper)
  })
})
