import { acceleratedSlopeRadius } from '../../guarantees/theorems/accelerated'
import type { Method } from '../method'
import type { RunNearAnchor } from '../near-anchor'
import { SMOOTH_STEPS } from '../step-policy'
import { proximalObstacle, ProximalStepper } from './proximal'

/** FISTA (Beck and Teboulle, 2009), with the gradient restart of O'Donoghue and Candès (2015). */
class AcceleratedStepper extends ProximalStepper {
  private tau = 1
  private readonly previous = this.setup.problem.players[0].start.slice()

  /** y_t = x_t + (τ_t − 1)/τ_{t+1} · (x_t − x_{t−1}) */
  protected override extrapolate(x: Float64Array, y: Float64Array): number {
    const { previous } = this
    const { restart, units } = this.setup
    if (restart) {
      let uphill = 0
      for (let i = 0; i < x.length; i++) uphill += ((y[i] - x[i]) * (x[i] - previous[i])) / units[i] ** 2
      if (uphill > 0) this.tau = 1
    }
    const next = (1 + Math.sqrt(1 + 4 * this.tau * this.tau)) / 2
    const momentum = (this.tau - 1) / next
    this.tau = next
    for (let i = 0; i < x.length; i++) {
      y[i] = x[i] + momentum * (x[i] - previous[i])
      previous[i] = x[i]
    }
    return this.setup.errors.updates[0].round(y)
  }
}

/** The exact steps' points and their extrapolations lie in the ball of the bound, and y_t within 3δ_C of the latter. */
function acceleratedRadius({ restart, R, eta, steps, subgradient: deltaF, projection: deltaC }: RunNearAnchor): number {
  if (restart || steps.least < steps.greatest || steps.count === Infinity) return Infinity
  return acceleratedSlopeRadius({ R, eta, deltaF, deltaC }, steps) + 3 * deltaC
}

export const method: Method = {
  kind: 'accelerated',
  title: 'Accelerated proximal method',
  summary: 'Proximal steps with momentum. It needs only about 1/√ε steps, but its errors add up.',
  obstacle: proximalObstacle,
  bounds: () => ['accelerated'],
  steps: SMOOTH_STEPS,
  usesSmoothness: true,
  evaluatesAt: 'extrapolations',
  gradientsPerStep: 1,
  // As the momentum tends to 1, it is stable only under 4/(3β).
  longestStep: 1.3,
  stepsInUnits: true,
  confinement: acceleratedRadius,
  restarts: true,
  evidence: 'lastPoints',
  start: (setup) => new AcceleratedStepper(setup),
}
