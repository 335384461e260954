import type { Draft } from '@shared/api/contract'
import { withField } from '@shared/experiment/fields'
import type { Plan, PlanReport } from '@shared/experiment/reports'
import { standingOf, type Standing } from '@shared/evidence/standing'
import { LIMITS } from '@shared/base/limits'

export const isRunnable = ({ reachable, alpha, iterations }: Plan): boolean =>
  reachable && Boolean(alpha) && iterations !== null && iterations <= LIMITS.iterations

export const planStanding = (plan: Plan, { constants, estimated }: PlanReport): Standing =>
  standingOf({ ...plan, applies: plan.applies ?? true }, constants, estimated)

/** The plan's full length is what its bound speaks of, so an early stop is taken out. */
export const changesOf = ({ alpha, iterations }: Plan): Record<string, unknown> => ({
  'method.step': alpha,
  'method.iterations': iterations,
  'method.accuracy': undefined,
})

/** A single run of the draft, with fields set by path. */
export function withChanges(draft: Draft, changes: Record<string, unknown>): Draft {
  const entries = Object.entries({ ...changes, sweep: undefined })
  return {
    ...draft,
    experiment: entries.reduce((changed, [path, value]) => withField(changed, path, value), draft.experiment),
  }
}
