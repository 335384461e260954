import { certify } from '@shared/certificates/certify'
import { compileProblem } from '@shared/formula/compile'
import { Evaluator } from '@shared/formula/evaluator'
import { buildProblem } from '@shared/problem/build'
import { programFor } from '@shared/problem/programs'
import { inputOf, solvers } from '../../support/experiments'
import { solved } from '../../support/programs'

export const compile = (problem) => compileProblem(inputOf({ problem }))

export function problemOf(problem, oracle?) {
  const input = inputOf({ problem })
  return buildProblem(compileProblem(input), input, { solvers, oracle })
}

/** The bracket from one candidate for each player, and whatever else is given. */
export const certifyAt = (problem, points, { cuts = [], averages = [], ...options } = {}) =>
  certify(
    problem,
    { candidates: [points.map((point) => Float64Array.from(point))], bundles: [cuts, []], averages: [averages, []] },
    { solvers, minimizerBall: null, effort: 'thorough', ...options },
  )

/** The solver's optimum for one player; null if they give none. */
export function referenceOf(problem, player = 0) {
  const solution = solved(programFor(problem, player))
  if (solution.status !== 'optimal') return null
  return { value: solution.value, point: solution.point.slice(0, problem.players[player].dimension) }
}

export function cutOf({ players: [{ oracle }] }, at) {
  const [point, subgradient] = [Float64Array.from(at), new Float64Array(at.length)]
  return { point, height: oracle.evaluate(point, subgradient), subgradient, inexactness: oracle.inexactness }
}

/** The cuts and the best point of the ellipsoid method, for a cost whose minimiser is within `radius` of 0. */
export function ellipsoidRun(problem, radius, steps, keep) {
  const n = problem.players[0].dimension
  const shape = Array.from({ length: n }, (_, i) => new Float64Array(n).with(i, radius))
  let x = new Float64Array(n)
  const cuts = []
  for (let step = 0; step < steps; step++) {
    const cut = cutOf(problem, x)
    cuts.push(cut)
    const image = x.map((_, j) => shape.reduce((sum, row, i) => sum + row[j] * cut.subgradient[i], 0))
    const length = Math.hypot(...image)
    if (!(length > 0)) break
    const move = shape.map((row) => row.reduce((sum, value, j) => sum + (value * image[j]) / length, 0))
    x = x.map((value, i) => value - move[i] / (n + 1))
    const [grow, shrink] = [n / Math.sqrt(n * n - 1), 1 - Math.sqrt((n - 1) / (n + 1))]
    shape.forEach((row, i) =>
      row.forEach((value, j) => (row[j] = grow * (value - (shrink * move[i] * image[j]) / length))),
    )
  }
  return { cuts: cuts.slice(-keep), best: cuts.reduce((a, b) => (b.height < a.height ? b : a)).point }
}

export const widthOf = ({ lower, upper }) => (upper - lower) / Math.max(Math.abs(lower), Math.abs(upper))

/** The problem with a set that helps in nothing, so that only the checker and its own finders are at work. */
export function unaidedProblemOf(json) {
  const compiled = compile(json)
  const players = compiled.players.map((player) => ({
    ...player,
    oracle: new Evaluator(player.cost),
    set: {
      closedForm: false,
      bounded: false,
      restore: () => false,
      innerPoint: (x) => x,
      linearMinimum: () => -Infinity,
    },
    start: new Float64Array(player.dimension),
    costError: { excess: 0, shortfall: 0 },
  }))
  return { ...compiled, players }
}
