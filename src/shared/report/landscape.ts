import type { Input } from '../experiment/input'
import type { Landscape } from '../experiment/reports'
import type { Constraint } from '../formula/expression'
import { Evaluator } from '../formula/evaluator'
import { compileProblem } from '../formula/compile'
import { norm } from '../numeric/vector'
import type { Problem } from '../problem/problem'
import { evaluateAt, newIterates, startsOf } from '../problem/iterate'
import { buildProblem } from '../problem/build'
import type { Host } from '../tasks/host'
import { mergeJoint, splitJoint } from '../problem/points'

type Pair = [number, number]

const MOST_CUTS = 300

const extentOf = (values: number[]): Pair => [Math.min(...values), Math.max(...values)]
const widthOf = (ranges: Pair[]): number => Math.max(...ranges.map(([from, to]) => to - from))

/** A square around the points, and around the whole set unless that would leave them a speck. */
function viewOf(points: ArrayLike<number>[], lower: Float64Array, upper: Float64Array): [Pair, Pair] {
  const extents = (all: ArrayLike<number>[]): Pair[] => [0, 1].map((axis) => extentOf(all.map((point) => point[axis])))
  const [path, whole] = [extents(points), extents([...points, lower, upper])]
  const span = widthOf(path) || Math.max(1, ...path.flat().map(Math.abs))
  const shown = widthOf(whole) <= 20 * span ? whole : path
  const half = 0.62 * (widthOf(shown) || 2 * span)
  return shown.map(([from, to]) => [(from + to) / 2 - half, (from + to) / 2 + half]) as [Pair, Pair]
}

/** The part of a convex polygon where an affine function is at most 0. */
function clip(polygon: Pair[], height: (point: Pair) => number): Pair[] {
  return polygon.flatMap((a, k): Pair[] => {
    const b = polygon[(k + 1) % polygon.length]
    const [ha, hb] = [height(a), height(b)]
    const share = ha / (ha - hb)
    const crossing: Pair[] = ha * hb < 0 ? [[a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]] : []
    return ha <= 0 ? [a, ...crossing] : crossing
  })
}

/** Cuts off every corner that lies outside the constraint, along the tangent there. */
function cutBy(polygon: Pair[], { expression, relation }: Constraint, tolerance: number): Pair[] {
  const oracle = new Evaluator(expression)
  for (let cuts = 0, k = 0; k < polygon.length && cuts < MOST_CUTS + expression.size; k++) {
    const corner = polygon[k]
    const values = oracle.values(Float64Array.from(corner))
    const excesses = relation === '==' ? values.map(Math.abs) : values
    const worst = excesses.reduce((at, excess, i) => (excess > excesses[at] ? i : at), 0)
    const slope = new Float64Array(2)
    oracle.addSubgradient(
      values.map((value, i) => (i === worst ? Math.sign(value) : 0)),
      slope,
    )
    const excess = excesses[worst] - (tolerance * norm(slope)) / 2
    if (!(excess > (tolerance * norm(slope)) / 2 && excess < Infinity)) continue
    polygon = clip(polygon, ([u, v]) => excess + slope[0] * (u - corner[0]) + slope[1] * (v - corner[1]))
    cuts++
    k = -1
  }
  return polygon
}

function sample(problem: Problem, [[left, right], [bottom, top]]: Pair[], size: number): number[] {
  const iterates = newIterates(startsOf(problem))
  const points = iterates.map(({ x }) => x)
  return Array.from({ length: size * size }, (_, k) => {
    const [u, v] = [(k % size) / (size - 1), Math.floor(k / size) / (size - 1)]
    splitJoint(problem, Float64Array.of(left + u * (right - left), bottom + v * (top - bottom)), points)
    return problem.sign * evaluateAt(problem, iterates)
  })
}

/** A problem in two scalar variables, sampled around these points for drawing; null for any other problem. */
export async function landscapeOf(input: Input, host: Host, points: Pair[]): Promise<Landscape | null> {
  const sizes = Object.entries(input.experiment.problem.variables)
  if (sizes.reduce((sum, [, size]) => sum + size, 0) !== 2) return null
  const compiled = compileProblem(input)
  if (!compiled.players[0].cost) return null
  const problem = buildProblem(compiled, input, { solvers: host.solvers })
  const joint = (pick: (side: Problem['players'][number]) => Float64Array): Float64Array =>
    mergeJoint(problem, problem.players.map(pick), new Float64Array(2))
  const [lower, upper, start] = [
    joint(({ set }) => set.outerBounds.lower),
    joint(({ set }) => set.outerBounds.upper),
    joint((side) => side.start),
  ]
  const seen = [start, ...points.filter((point) => point.every((value) => Math.abs(value) < 1e100))]
  const ranges = viewOf(seen, lower, upper)

  const [[left, right], [bottom, top]] = ranges.map(([from, to], axis) => [
    Math.max(from, lower[axis]),
    Math.min(to, upper[axis]),
  ])
  const box: Pair[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ]
  const tolerance = 5e-4 * widthOf(ranges)
  // In a game each set is an interval, so the box is all there is.
  const constraints = problem.bilinear ? [] : problem.players[0].constraints
  const size = problem.work > 2e4 ? 41 : 121
  return {
    axes: sizes.flatMap(([name, length]) => (length === 1 ? [name] : [`${name}[1]`, `${name}[2]`])) as [string, string],
    start: [start[0], start[1]],
    ranges,
    size,
    values: sample(problem, ranges, size),
    outline: constraints.reduce((polygon, constraint) => cutBy(polygon, constraint, tolerance), box),
  }
}
