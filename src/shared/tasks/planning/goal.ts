import { certify } from '../../certificates/certify'
import { conditionsOf, describeConditions } from '../../evidence/checked-bracket'
import { RunningBracket } from '../../evidence/running-bracket'
import type { Study } from '../../evidence/study'
import { tangentAt, type Minorant } from '../../evidence/sums'
import { FAR_PROJECTION } from '../../numeric/tolerances/runs'
import { distance, norm } from '../../numeric/vector'
import { iteratesAt } from '../../problem/iterate'
import { lowerEndByAnchor } from '../outcome/output-gaps'

/** A point that a run offers, with the minorants of a game's costs that go with an average. */
export interface Offer {
  points: Float64Array[]
  minorants?: Minorant[]
}

/** A gap that the checker has confirmed, and what that takes on trust. */
export interface CheckedGap {
  gap: number
  /** How far the checked point, which is feasible, lies from the run's own; 0 if only by rounding. */
  moved: number
  condition?: string
}

/** What a tried run must reach: a point within the accuracy of the anchor's lower end, or in a game a duality gap. */
export class Goal {
  private constructor(
    private readonly study: Study,
    readonly accuracy: number,
    /** At most f*. A game needs none. */
    private readonly lower: number,
  ) {}

  /** The goal, or why no run can be held to one. */
  static of(study: Study, accuracy: number): Goal | string {
    const { problem, anchor } = study
    const [{ cost }] = problem.players
    if (!cost) return 'No runs were tried, since they would call your oracle many thousands of times.'
    if (problem.bilinear) return new Goal(study, accuracy, NaN)
    if (!anchor || anchor.gap >= accuracy)
      return `No runs were tried, since the optimum could not be certified to this accuracy ${problem.family ? 'for every sampled value of the parameters' : 'in a few seconds'}.`
    return new Goal(study, accuracy, lowerEndByAnchor(study))
  }

  /** The gap at a feasible point next to the offer, cheaply and unchecked; or ∞. */
  estimate({ points, minorants }: Offer): number {
    const { problem } = this.study
    const none = new RunningBracket(problem)
    if (!problem.bilinear) {
      const gap = none.withPoint(points[0]).bracket.upper - this.lower
      // The point's own value must be as near, or the exact projection would do the device's work.
      return gap > this.accuracy ? gap : Math.max(gap, Math.abs(iteratesAt(problem, points).value - this.lower))
    }
    const effort = { tight: !problem.players.every(({ set }) => set.closedForm), minimizerBall: null }
    const tangents = minorants ?? iteratesAt(problem, points).iterates.map(tangentAt)
    const { lower, upper } = none.withStrategies(points, tangents, effort).bracket
    return upper - lower < Infinity ? upper - lower : Infinity
  }

  /** The gap by the checker, if it is within the accuracy. */
  confirm({ points }: Offer): CheckedGap | null {
    const { study, accuracy } = this
    const { problem, solvers, anchor } = study
    const [evidence, isGame] = [{ candidates: [points], bundles: [], averages: [] }, problem.bilinear !== null]
    const bracket = certify(problem, evidence, {
      solvers,
      minimizerBall: null,
      effort: isGame ? 'thorough' : 'quick',
      enough: () => (isGame ? 0 : Infinity),
    })
    const gap = Math.max(0, bracket.upper - (isGame ? bracket.lower : this.lower))
    const condition = anchor?.condition ?? describeConditions(conditionsOf(study, { ...bracket, usesBall: false }))
    if (!(gap <= accuracy)) return null
    const moved = Math.hypot(...points.map((point, k) => distance(point, bracket.points[k] ?? point)))
    return {
      gap,
      moved: moved > FAR_PROJECTION * Math.hypot(...points.map((point) => norm(point))) ? moved : 0,
      condition,
    }
  }
}
