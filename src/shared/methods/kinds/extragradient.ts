import type { InexactOracle } from '../../inexact/inexact-oracle'
import { addScaled, clear, copy, dot } from '../../numeric/vector'
import { describeTerm, nonsmoothTermsOf } from '../../problem/composite'
import { evaluateAt, iteratesAt, newIterates, startsOf, type Iterate } from '../../problem/iterate'
import type { Problem } from '../../problem/problem'
import type { Method, MethodSetup, Stepper } from '../method'
import { SMOOTH_STEPS } from '../step-policy'
import { stepSize } from '../step-size'

/** A restart comes when the duality gap has fallen to this share, or the epoch has become this share of the run. */
const RESTART = { gapShare: 0.3, runShare: 1 / 3 }
/** The gap costs as much as a step, so it is looked at only this often. */
const STEPS_BETWEEN_GAPS = 20

/** At least the duality gap: what the players' linearised costs could gain over their sets. */
function linearisedGap(problem: Problem, points: Float64Array[]): number {
  const { iterates } = iteratesAt(problem, points)
  const gains = iterates.map(
    ({ x, direction }, k) => dot(direction, x) - problem.players[k].set.linearMinimum(direction),
  )
  return gains[0] + gains[1]
}

/** w_t = P(x_t − α F(x_t)) and x_{t+1} = P(x_t − α F(w_t)) (Korpelevich, 1976). The w_t are what is averaged. */
class ExtragradientStepper implements Stepper {
  alpha = 0
  readonly points: Float64Array[]
  readonly directions: Float64Array[]
  /** x_t and w_t. */
  private readonly current: Iterate[]
  private readonly halfway: Iterate[]
  private readonly oracle: InexactOracle
  /** Since the last restart: the sums of the w_t, their number, and the gap that it began with. */
  private readonly sums: Float64Array[]
  private epoch = 0
  private gapAtRestart = Infinity

  constructor(private readonly setup: MethodSetup) {
    const starts = startsOf(setup.problem)
    this.current = newIterates(starts)
    this.halfway = newIterates(starts)
    this.points = this.current.map(({ x }) => x)
    this.directions = this.halfway.map(({ direction }) => direction)
    this.sums = starts.map(({ length }) => new Float64Array(length))
    this.oracle = setup.errors.gradients((cost) => cost)
  }

  step(): void {
    const { current, halfway, oracle, sums } = this
    const { problem, rule, sink, retractions, errors } = this.setup
    const value = evaluateAt(problem, current)
    oracle.chooseDirections(current)
    const alpha = (this.alpha = stepSize(rule, sink.count, value, current))
    for (let k = 0; k < current.length; k++) {
      const [{ x, direction }, w] = [current[k], halfway[k].x]
      copy(w, x)
      addScaled(w, -alpha, direction)
      errors.updates[k].toMidpoint(w, direction, retractions[k].apply(w))
      addScaled(sums[k], 1, w)
    }
    const valueHalfway = evaluateAt(problem, halfway)
    oracle.chooseDirections(halfway)
    sink.add(alpha, valueHalfway, halfway)
    for (let k = 0; k < current.length; k++) {
      const [{ x }, { direction }] = [current[k], halfway[k]]
      addScaled(x, -alpha, direction)
      errors.updates[k].toIterate(x, direction, retractions[k].apply(x))
    }
    if (++this.epoch % STEPS_BETWEEN_GAPS === 0 && this.setup.restart) this.restartIfDue()
  }

  /** The average since the last restart. */
  candidate(): Float64Array[] {
    return this.epoch > 0 ? this.sums.map((sum) => sum.map((entry) => entry / this.epoch)) : this.points
  }

  private restartIfDue(): void {
    const { problem, sink, errors } = this.setup
    const average = this.candidate()
    const [ofAverage, ofLast] = [average, this.points].map((points) => linearisedGap(problem, points))
    const gap = Math.min(ofAverage, ofLast)
    if (gap > RESTART.gapShare * this.gapAtRestart && this.epoch < RESTART.runShare * sink.count) return
    if (ofAverage < ofLast)
      this.points.forEach((x, k) => {
        copy(x, average[k])
        errors.updates[k].round(x)
      })
    this.sums.forEach(clear)
    this.epoch = 0
    this.gapAtRestart = gap
  }
}

function obstacle({ players, coupling }: Problem): string | undefined {
  if (!coupling) return 'it solves games, and this problem has one player'
  const [term] = players.flatMap(({ cost }) => nonsmoothTermsOf(cost!))
  if (term) return `${describeTerm(term)} is not smooth, with bounded curvature`
  return players.every(({ set }) => set.bounded) ? undefined : "both players' sets must be bounded"
}

export const method: Method = {
  kind: 'extragradient',
  title: 'Extragradient method',
  summary: 'For games with smooth costs. It looks one step ahead, and needs about 1/ε steps.',
  obstacle,
  bounds: () => ['extragradient'],
  steps: SMOOTH_STEPS,
  usesSmoothness: true,
  evaluatesAt: 'pointsOfTheSet',
  gradientsPerStep: 2,
  longestStep: 1,
  workPerStep: ({ evaluation, projection }) => 2 * (evaluation + projection),
  effortToSolve: () => ({ steps: 2200 }),
  stepsInUnits: false,
  restarts: true,
  evidence: 'averages',
  start: (setup) => new ExtragradientStepper(setup),
}
