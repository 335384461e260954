import type { Anchor, Study } from '../evidence/study'
import { isAtMost } from '../guarantees/conditions'
import type { StepSums } from '../guarantees/steps'
import { FLOAT64_STEP } from '../numeric/tolerances/runs'
import { distance, norm } from '../numeric/vector'
import type { Errors } from '../problem/errors'

/**
 * How far from the anchor a run's points can get, if these errors hold within `radius` of it; or ∞. Where that is no
 * more than `radius`, it follows by induction that the run stays there, and that the errors hold throughout.
 */
export function confinementRadius(
  study: Study,
  anchor: Anchor,
  [errors]: Errors[],
  steps: StepSums,
  radius: number,
): number {
  const { problem, method } = study
  const [{ start, costError }] = problem.players
  // Every bound of a smooth method rests on its β, so an asserted one will do.
  if (method.usesSmoothness && !isAtMost(steps.greatest * study.constants.smoothness, 1)) return Infinity
  const eta = anchor.gap + costError.excess + costError.shortfall
  const G = study.constants.lipschitzOnBall(anchor.point, radius, errors.inexactness)
  const reached = method.confinement?.({
    ...errors,
    G,
    projection:
      errors.projection + FLOAT64_STEP * (norm(anchor.point) + radius + steps.greatest * (G + errors.subgradient)),
    startDistance: problem.players[0].startDistance,
    restart: study.experiment.method?.restart ?? false,
    provedConvexity: () => {
      const { mu } = study.constants.curvature.constants
      return mu?.source === 'derived' ? mu.value : 0
    },
    R: distance(start, anchor.point),
    eta,
    radius,
    steps,
  })
  return reached !== undefined && reached >= 0 ? reached : Infinity
}
