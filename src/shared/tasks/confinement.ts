import type { Anchor, Study } from '../evidence/study'
import type { MethodKind } from '../experiment/schema'
import { isAtMost } from '../guarantees/conditions'
import type { StepSums } from '../guarantees/steps'
import { acceleratedSlopeRadius } from '../guarantees/theorems/accelerated'
import { FLOAT64_STEP } from '../numeric/tolerances/runs'
import { distance, norm } from '../numeric/vector'
import type { Errors } from '../problem/errors'

/** A run as seen from the anchor z: it starts R away, f(z) − f* ≤ η, and G and the errors hold within `radius` of z. */
interface RunNearAnchor extends Errors {
  study: Study
  G: number
  R: number
  eta: number
  radius: number
  steps: StepSums
}

/** μ, or 0 if it is only asserted: a bound that does not use it must not come to rest on it. */
function provedConvexity({ constants }: Study): number {
  const { mu } = constants.curvature.constants
  return mu?.source === 'derived' ? mu.value : 0
}

/**
 * With d = ‖x_t − z‖, a step adds to d² at most 2α(η + Gδ_C + Δ + δ_f d) + α²(G + δ_f)² + 2δ_C d + δ_C². Strong convexity
 * also takes off αμ(d − δ_C − √(2η/μ))², so that past some distance no step leads further out.
 */
function subgradientRadius(run: RunNearAnchor): number {
  const { study, G, R, eta, radius, steps, subgradient: deltaF, projection: deltaC, inexactness: Delta } = run
  const growth = (count: number, sum: number, squares: number): number =>
    2 * sum * (eta + G * deltaC + Delta + deltaF * radius) +
    squares * (G + deltaF) ** 2 +
    count * deltaC * (2 * radius + deltaC)
  const first = R ** 2 + 2 * steps.greatest * G * study.problem.players[0].startDistance
  const byLength = Math.sqrt(first + growth(steps.count, steps.sum, steps.squares))
  const mu = byLength <= radius ? 0 : provedConvexity(study)
  if (!mu) return byLength
  const ofStep = growth(1, steps.greatest, steps.greatest ** 2)
  const turning = deltaC + Math.sqrt((2 * eta) / mu) + Math.sqrt(ofStep / (steps.least * mu))
  return Math.min(byLength, Math.sqrt(Math.max(first, turning ** 2) + ofStep))
}

/** ‖x_{t+1} − z‖ ≤ √(q‖x_t − z‖² + 2αη) + e, with q = 1 − αμ and e = αδ_f + δ_C. */
function proximalRadius({ study, R, eta, steps, subgradient, projection }: RunNearAnchor): number {
  const { greatest: alpha, least, count } = steps
  const e = alpha * subgradient + projection
  const byLength = Math.sqrt(R ** 2 + 2 * alpha * eta * count) + e * count
  // 1 − √q ≥ αμ/2.
  const settled = (2 * (e + Math.sqrt(2 * alpha * eta))) / (least * provedConvexity(study))
  return Math.min(...[byLength, Math.max(R, settled)].filter((radius) => !Number.isNaN(radius)))
}

/** The exact steps' points and their extrapolations lie in the ball of the bound, and y_t within 3e of the latter. */
function acceleratedRadius({ study, R, eta, steps, subgradient: deltaF, projection: deltaC }: RunNearAnchor): number {
  if (study.experiment.method?.restart || steps.least < steps.greatest || steps.count === Infinity) return Infinity
  return acceleratedSlopeRadius({ R, eta, deltaF, deltaC }, steps) + 3 * (steps.greatest * deltaF + deltaC)
}

const RADII: Partial<Record<MethodKind, (run: RunNearAnchor) => number>> = {
  subgradient: subgradientRadius,
  proximal: proximalRadius,
  accelerated: acceleratedRadius,
}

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
  if (method.autoStep === 'inverseSmoothness' && !isAtMost(steps.greatest * study.constants.smoothness, 1))
    return Infinity
  const eta = anchor.gap + costError.excess + costError.shortfall
  const G = study.constants.lipschitzOnBall(anchor.point, radius, errors.inexactness)
  const reached = RADII[method.kind]?.({
    ...errors,
    G,
    projection:
      errors.projection + FLOAT64_STEP * (norm(anchor.point) + radius + steps.greatest * (G + errors.subgradient)),
    study,
    R: distance(start, anchor.point),
    eta,
    radius,
    steps,
  })
  return reached !== undefined && reached >= 0 ? reached : Infinity
}
