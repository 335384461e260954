import type { Anchor, Study } from '../evidence/study'
import { isAtMost } from '../guarantees/conditions'
import type { StepSums } from '../guarantees/steps'
import { FLOAT64_STEP } from '../numeric/tolerances/runs'
import { distance, norm } from '../numeric/vector'
import type { Errors } from '../problem/errors'

/** An anchor z that lies within `slack` of `point`, and at most R from the start. */
export interface Whereabouts extends Anchor {
  slack: number
  R: number
}

/** The study's anchor. Over a range of data it is each value's own minimiser, of which only R is known. */
export function whereaboutsOf({ anchor, problem, constants, stated }: Study): Whereabouts | null {
  const [{ start }] = problem.players
  if (anchor) return { ...anchor, slack: 0, R: distance(start, anchor.point) }
  const R = problem.coversRange && !problem.coupling ? constants.under(stated).constants.R : undefined
  return R?.source === 'derived' ? { point: start, gap: 0, slack: R.value, R: R.value } : null
}

/**
 * How far from the anchor a run's points can get, if these errors hold within `radius` of it; or ∞. Where that is no
 * more than `radius`, it follows by induction that the run stays there, and that the errors hold throughout.
 */
export function confinementRadius(
  study: Study,
  anchor: Whereabouts,
  [errors]: Errors[],
  steps: StepSums,
  radius: number,
): number {
  const { problem, method } = study
  const [{ costError }] = problem.players
  // Every bound of a smooth method rests on its β, so an asserted one will do.
  if (method.usesSmoothness && !isAtMost(steps.greatest * study.constants.smoothness, 1)) return Infinity
  const eta = anchor.gap + costError.excess + costError.shortfall
  const G = study.constants.lipschitzOnBall(anchor.point, anchor.slack + radius, errors.inexactness)
  const reached = method.confinement?.({
    ...errors,
    G,
    projection:
      errors.projection +
      FLOAT64_STEP * (norm(anchor.point) + anchor.slack + radius + steps.greatest * (G + errors.subgradient)),
    startDistance: problem.players[0].startDistance,
    restart: study.experiment.method?.restart ?? false,
    provedConvexity: () => {
      const { mu } = study.constants.curvature.constants
      return mu?.source === 'derived' ? mu.value : 0
    },
    R: anchor.R,
    eta,
    radius,
    steps,
  })
  return reached !== undefined && reached >= 0 ? reached : Infinity
}
