import type { InexactOracle } from '../../inexact/inexact-oracle'
import { copy } from '../../numeric/vector'
import { compositeObstacle, kinksOf, nonsmoothTermsOf, smoothPartOf, withCosts } from '../../problem/composite'
import { atStart, evaluateAt, newIterates, startsOf, type Iterate } from '../../problem/iterate'
import type { Problem } from '../../problem/problem'
import type { Extrapolation, Method, MethodSetup, Stepper } from '../method'
import type { RunNearAnchor } from '../near-anchor'
import { ProximalMap } from '../proximal-map'
import { SMOOTH_STEPS } from '../step-policy'
import { requireFinite, stepSize } from '../step-size'

/** x_{t+1} = prox(y_t − α ∇s(y_t)) for f = s + h. Without an extrapolation, y_t = x_t. */
export class ProximalStepper implements Stepper {
  alpha = 0
  value: number
  readonly points: Float64Array[]
  readonly directions: Float64Array[]
  /** x_t, evaluated on f, and y_t, evaluated on s. */
  private readonly current: Iterate[]
  private readonly base: Iterate[]
  private readonly smooth: Problem
  private readonly oracle: InexactOracle
  private readonly prox: ProximalMap
  /** What rounding took off y_t. */
  private baseError = 0

  constructor(
    private readonly setup: MethodSetup,
    private readonly extrapolation?: Extrapolation,
  ) {
    const { problem, errors, sink } = setup
    const [{ cost, dimension, start }] = problem.players
    this.current = newIterates(startsOf(problem))
    this.base = newIterates(startsOf(problem))
    this.points = [this.current[0].x]
    this.directions = [this.base[0].direction]
    this.smooth = withCosts(problem, smoothPartOf)
    this.oracle = errors.gradients(smoothPartOf)
    this.prox = new ProximalMap(kinksOf(nonsmoothTermsOf(cost!)), dimension)
    errors.updates[0].expectProx(problem.players[0])
    this.value = atStart(problem).value
    sink.consider(this.value, start)
  }

  step(): void {
    const { current, base } = this
    const { problem, rule, sink, retractions, errors, units } = this.setup
    const [{ x }] = current
    const [{ x: y, direction }] = base
    evaluateAt(this.smooth, base)
    this.oracle.chooseDirections(base)
    const alpha = (this.alpha = stepSize(rule, sink.count, this.value, base))
    for (let i = 0; i < x.length; i++) x[i] = y[i] - alpha * units[i] ** 2 * direction[i]
    // Kinks lie only in variables that are held by limits alone, so the projection completes the map.
    this.prox.apply(x, alpha, units)
    errors.updates[0].toIterate(x, direction, this.baseError + retractions[0].apply(x))
    this.value = evaluateAt(problem, current)
    current[0].setExactDirection()
    requireFinite(this.value)
    sink.add(alpha, this.value, current)
    if (!this.extrapolation) return copy(y, x)
    this.extrapolation.advance(x, y)
    this.baseError = errors.updates[0].round(y)
  }
}

/** ‖x_{t+1} − z‖ ≤ √(q‖x_t − z‖² + 2αη) + e, with q = 1 − αμ and e = αδ_f + δ_C. */
function proximalRadius({ provedConvexity, R, eta, steps, subgradient, projection }: RunNearAnchor): number {
  const { greatest: alpha, least, count } = steps
  const e = alpha * subgradient + projection
  const byLength = Math.sqrt(R ** 2 + 2 * alpha * eta * count) + e * count
  // 1 − √q ≥ αμ/2.
  const settled = (2 * (e + Math.sqrt(2 * alpha * eta))) / (least * provedConvexity())
  return Math.min(...[byLength, Math.max(R, settled)].filter((radius) => !Number.isNaN(radius)))
}

export const proximalObstacle = ({ players, coupling }: Problem): string | undefined =>
  coupling ? 'it minimises, and this is a game' : compositeObstacle(players[0])

export const method: Method = {
  kind: 'proximal',
  title: 'Proximal gradient method',
  summary:
    'For a smooth function plus an ℓ1 penalty or the like. Its step need not shrink, so it needs far fewer bits.',
  obstacle: proximalObstacle,
  bounds: () => ['smooth', 'contraction', 'descent'],
  steps: SMOOTH_STEPS,
  usesSmoothness: true,
  evaluatesAt: 'pointsOfTheSet',
  gradientsPerStep: 1,
  // A step multiplies the steepest direction's error by 1 − αβ, so it is stable under 2/β.
  longestStep: 1.9,
  workPerStep: ({ evaluation, projection }) => 2 * (evaluation + projection),
  effortToSolve: () => ({ steps: 200 }),
  stepsInUnits: true,
  loggedSteps: 'proximal',
  confinement: proximalRadius,
  evidence: 'lastPoints',
  start: (setup) => new ProximalStepper(setup),
}
