import type { Extrapolation } from '../../methods/method'
import { ProximalMap } from '../../methods/proximal-map'
import { copy, distance } from '../../numeric/vector'
import { kinksOf, nonsmoothTermsOf, smoothPartOf, withCosts } from '../../problem/composite'
import { ErrorMeter } from '../../problem/errors'
import { atStart, evaluateAt, newIterates, startsOf, type Iterate } from '../../problem/iterate'
import type { Problem } from '../../problem/problem'
import type { Tally } from '../tally'
import { requireInRange, type MeasuredStep, type Replay, type StepRow } from './replay'

/** Measures a log against x_{t+1} = prox(y_t − α ξ_t), where ξ_t stands for ∇s(y_t). The y_t follow from the logged x_t. */
export class ProximalReplay implements Replay {
  value: number
  readonly points: Float64Array[]
  readonly meters = [new ErrorMeter()]
  /** x_{t+1}, evaluated on f, and y_t, evaluated on s. */
  private readonly reached: Iterate[]
  private readonly base: Iterate[]
  private readonly smooth: Problem
  private readonly prox: ProximalMap
  private readonly logged: Float64Array
  private readonly expected: Float64Array
  private readonly units: Float64Array

  /** A δ_C that the experiment states may point anywhere, so it leaves no point a prox. */
  constructor(
    private readonly problem: Problem,
    private readonly tally: Tally,
    private readonly isProjectionErrorStated: boolean,
    private readonly extrapolation?: Extrapolation,
  ) {
    const [{ cost, dimension, start }] = problem.players
    this.points = [start.slice()]
    this.reached = newIterates(startsOf(problem))
    this.base = newIterates(startsOf(problem))
    this.smooth = withCosts(problem, smoothPartOf)
    this.prox = new ProximalMap(kinksOf(nonsmoothTermsOf(cost!)), dimension)
    this.logged = new Float64Array(dimension)
    this.expected = new Float64Array(dimension)
    this.units = new Float64Array(dimension).fill(1)
    this.value = atStart(problem).value
    tally.consider(this.value, start)
  }

  step(row: StepRow, next: Float64Array): MeasuredStep {
    const { problem, reached, base, logged, expected } = this
    const { alpha, g } = row
    const [{ x: y, subgradient: gradient }] = base
    evaluateAt(this.smooth, base)
    for (let i = 0; i < y.length; i++) {
      logged[i] = problem.sign * g[i]
      expected[i] = y[i] - alpha * logged[i]
    }
    copy(reached[0].x, next)
    const value = evaluateAt(problem, reached)
    const subgradient = distance(logged, gradient)
    requireInRange(row, value + subgradient + alpha)

    this.prox.apply(expected, alpha, this.units)
    const projection = problem.players[0].set.project(expected) + distance(next, expected)
    const [meter] = this.meters
    meter.noteSubgradient(subgradient)
    meter.noteProjection(projection)
    meter.latest.isProx = !this.isProjectionErrorStated && this.staysInPiece(expected, next)

    reached[0].setExactDirection()
    this.tally.add(alpha, (this.value = value), reached)
    copy(this.points[0], next)
    if (this.extrapolation) this.extrapolation.advance(next, y)
    else copy(y, next)
    return { subgradient, projection, atKink: false }
  }

  /** Whether the move from the prox leaves or crosses no limit and no kink, so that it ends at the prox of a nearby point. */
  private staysInPiece(from: Float64Array, to: Float64Array): boolean {
    const { isBox, outerBounds } = this.problem.players[0].set
    const { lower, upper } = outerBounds
    for (let j = 0; j < from.length && isBox; j++) {
      if (from[j] === to[j]) continue
      if (from[j] <= lower[j] || from[j] >= upper[j] || to[j] < lower[j] || to[j] > upper[j]) return false
      if (this.prox.passesKink(j, from[j], to[j])) return false
    }
    return isBox
  }
}
