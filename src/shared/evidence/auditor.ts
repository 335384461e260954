import type { LogRow } from '../experiment/reports'
import type { AuditFindings } from '../experiment/result'
import { addScaled, clear, copy, distance, norm } from '../numeric/vector'
import type { Problem } from '../problem/problem'
import { KINK_PROBE, OTHER_SUBGRADIENT } from '../numeric/tolerances/runs'
import { ErrorMeter } from '../problem/errors'
import { evaluateAt, newIterates, startsOf, type Iterate } from '../problem/iterate'
import type { Tally } from './tally'
import { Refusal } from '../base/refusal'
import { formatCount, formatNumber } from '../base/text'
import { jointSigns, splitJoint } from '../problem/points'

const WORST_STEPS = 5

function keepWorst<T extends { error: number }>(worst: T[], step: T): void {
  worst.push(step)
  worst.sort((a, b) => b.error - a.error).splice(WORST_STEPS)
}

const ranks = (worst: { error: number }[], error: number): boolean => error > (worst[WORST_STEPS - 1]?.error ?? 0)

/** Replays another solver's steps into a tally, and measures their errors. */
export class Auditor {
  readonly findings: AuditFindings = { worstSubgradient: [], worstProjection: [], kinks: 0 }
  private readonly signs: Float64Array
  private readonly joint: Float64Array
  /** For each player: the log's ξ_t, the point that an exact step leads to, and room for one slope. */
  private readonly logged: Float64Array[]
  private readonly expected: Float64Array[]
  private readonly scratch: Float64Array[]
  /** How far each `expected` may itself be from the true projection. */
  private readonly projectionErrors: number[] = []
  readonly points: Float64Array[]
  readonly meters: ErrorMeter[]
  private readonly iterates: Iterate[]

  constructor(
    private readonly problem: Problem,
    private readonly tally: Tally,
  ) {
    this.signs = jointSigns(problem)
    this.joint = this.signs.slice()
    this.iterates = newIterates(startsOf(problem))
    this.points = this.iterates.map(({ x }) => x)
    this.meters = this.points.map(() => new ErrorMeter())
    const blanks = (): Float64Array[] => this.points.map((x) => x.slice())
    this.logged = blanks()
    this.expected = blanks()
    this.scratch = blanks()
  }

  /** Takes the step from `row`, where the iterates stand, to `next`. */
  step(row: LogRow, next: LogRow): void {
    const { problem, iterates, tally, signs, joint, logged, expected } = this
    const { alpha, g, line } = row
    const refuse = (cause: string): Refusal => new Refusal(`Line ${formatCount(line)} of the log: ${cause}`, { line })
    if (alpha === null || g === null) throw refuse('only the last row may lack alpha and the g_ columns.')
    if (!(alpha >= 0)) throw refuse(`the step is ${formatNumber(alpha)}, and no guarantee covers a negative step.`)
    const value = evaluateAt(problem, iterates)
    for (let i = 0; i < g.length; i++) joint[i] = signs[i] * g[i]
    splitJoint(problem, joint, logged)

    const t = tally.count
    let [error, atKink] = [0, false]
    iterates.forEach((iterate, k) => {
      iterate.setExactDirection()
      const own = distance(logged[k], iterate.direction)
      if (!Number.isFinite(value + own + alpha))
        throw refuse('the objective or its subgradient overflows at this point.')
      this.meters[k].noteSubgradient(own)
      error = Math.max(error, own)
      atKink ||= this.isAtKink(k, own)
      copy(expected[k], iterate.x)
      addScaled(expected[k], -alpha, logged[k])
      this.projectionErrors[k] = problem.players[k].set.project(expected[k], true)
    })
    if (atKink) this.findings.kinks++
    if (ranks(this.findings.worstSubgradient, error))
      keepWorst(this.findings.worstSubgradient, { t, line, error, atKink })
    tally.add(alpha, value, iterates)

    splitJoint(problem, next.x, this.points)
    let miss = 0
    iterates.forEach(({ x }, k) => {
      const own = distance(x, expected[k]) + this.projectionErrors[k]
      this.meters[k].noteProjection(own)
      miss = Math.max(miss, own)
    })
    if (ranks(this.findings.worstProjection, miss)) keepWorst(this.findings.worstProjection, { t, line, error: miss })
  }

  /** Whether the slope jumps a hair away, toward the logged one. Then that may be a true subgradient too. */
  private isAtKink(player: number, error: number): boolean {
    const { x, subgradient: slope, direction, subgradientSquares } = this.iterates[player]
    if (error <= OTHER_SUBGRADIENT * Math.sqrt(subgradientSquares) || error === 0) return false
    const [probe, nearby] = [this.expected[player], this.scratch[player]]
    const reach = (KINK_PROBE * (1 + norm(x))) / error
    for (let i = 0; i < x.length; i++) probe[i] = x[i] + reach * (this.logged[player][i] - direction[i])
    clear(nearby)
    this.problem.players[player].oracle.evaluate(probe, nearby)
    return distance(nearby, slope) > 0.1 * error
  }
}
