import { addScaled, copy, distance } from '../../numeric/vector'
import { ErrorMeter } from '../../problem/errors'
import { evaluateAt, newIterates, startsOf, type Iterate } from '../../problem/iterate'
import { jointSigns, splitJoint } from '../../problem/points'
import type { Problem } from '../../problem/problem'
import type { Tally } from '../tally'
import { KinkFlips } from './kink-flips'
import { requireInRange, type MeasuredStep, type Replay, type StepRow } from './replay'

/** Measures a log against x_{t+1} = P(x_t − α_t ξ_t), for one player or for two. */
export class ProjectedReplay implements Replay {
  readonly points: Float64Array[]
  readonly meters: ErrorMeter[]
  private readonly iterates: Iterate[]
  private readonly signs: Float64Array
  private readonly joint: Float64Array
  /** For each player: the log's ξ_t, and the point that an exact step leads to. */
  private readonly logged: Float64Array[]
  private readonly expected: Float64Array[]
  /** How far each `expected` may itself be from the true projection. */
  private readonly projectionErrors: number[] = []
  /** The δ_C of the step before, which shows how finely the solver rounds. */
  private readonly lastMisses: number[]
  private readonly flips: KinkFlips[]

  constructor(
    private readonly problem: Problem,
    private readonly tally: Tally,
  ) {
    this.signs = jointSigns(problem)
    this.joint = this.signs.slice()
    this.iterates = newIterates(startsOf(problem))
    this.points = this.iterates.map(({ x }) => x)
    this.meters = this.points.map(() => new ErrorMeter())
    this.logged = this.points.map((x) => x.slice())
    this.expected = this.points.map((x) => x.slice())
    this.lastMisses = this.points.map(() => 0)
    this.flips = problem.players.map((player) => new KinkFlips(player))
  }

  step(row: StepRow, next: Float64Array): MeasuredStep {
    const { problem, iterates, signs, joint, logged, expected, meters, lastMisses } = this
    const { alpha, g } = row
    const value = evaluateAt(problem, iterates)
    for (let i = 0; i < g.length; i++) joint[i] = signs[i] * g[i]
    splitJoint(problem, joint, logged)

    const measured = { subgradient: 0, projection: 0, atKink: false }
    iterates.forEach((iterate, k) => {
      iterate.setExactDirection()
      const error = distance(logged[k], iterate.direction)
      requireInRange(row, value + error + alpha)
      meters[k].noteSubgradient(error)
      if (error > measured.subgradient) {
        measured.subgradient = error
        measured.atKink = this.flips[k].explain(iterate, logged[k], lastMisses[k])
      }
      copy(expected[k], iterate.x)
      addScaled(expected[k], -alpha, logged[k])
      this.projectionErrors[k] = problem.players[k].set.project(expected[k], true)
    })
    this.tally.add(alpha, value, iterates)

    splitJoint(problem, next, this.points)
    iterates.forEach(({ x }, k) => {
      lastMisses[k] = distance(x, expected[k]) + this.projectionErrors[k]
      meters[k].noteProjection(lastMisses[k])
      measured.projection = Math.max(measured.projection, lastMisses[k])
    })
    return measured
  }
}
