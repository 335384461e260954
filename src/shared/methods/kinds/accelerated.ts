import { acceleratedSlopeRadius } from '../../guarantees/theorems/accelerated'
import type { Method } from '../method'
import { Momentum } from '../momentum'
import type { RunNearAnchor } from '../near-anchor'
import { SMOOTH_STEPS } from '../step-policy'
import { proximalObstacle, ProximalStepper } from './proximal'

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
  workPerStep: ({ evaluation, projection }) => 2 * (evaluation + projection),
  effortToSolve: () => ({ steps: 200 }),
  stepsInUnits: true,
  confinement: acceleratedRadius,
  restarts: true,
  loggedSteps: 'proximal',
  extrapolation: (start, restart) => new Momentum(start, restart),
  evidence: 'lastPoints',
  start: (setup) =>
    new ProximalStepper(setup, new Momentum(setup.problem.players[0].start, setup.restart, setup.units)),
}
