import { planFrom } from '../evidence/apply-bound'
import { sharpBoundOf } from '../evidence/values'
import type { BoundName } from '../experiment/bounds'
import type { Input } from '../experiment/input'
import type { Plan, PlanReport } from '../experiment/reports'
import { isCertain } from '../guarantees/table'
import { toErrorSizes } from '../problem/errors'
import { errorsInAdvance, premisesInAdvance } from './a-priori-errors'
import type { Host } from './host'
import { secondsPerStep } from './pilot'
import { adviseOnBits } from './planning/bits'
import { adviseOnSweeps } from './planning/sweeps'
import { underOwnSlopes } from './planning/tolerances'
import { prepareStudy } from './prepare'
import { requireOptimum } from './study'

/** The bounds whose constants depend on the errors. */
const USE_G: BoundName[] = ['sharp', 'sharpBest', 'proposition1']

/** For each bound of the setting: the floor, and for a wanted accuracy the step, the length and the errors allowed. */
export async function planExperiment(input: Input, host: Host, accuracy?: number): Promise<PlanReport> {
  const study = await prepareStudy(input, host, { purpose: 'plan' })
  requireOptimum(study)
  const advance = errorsInAdvance(study)
  const { table, premises, sizes } = premisesInAdvance(study, advance)
  const plans = premises.map((each): [BoundName, Plan] => [each.name, planFrom(each, { accuracy }, sizes)])
  for (const [name, plan] of plans)
    if (plan.tolerances && USE_G.includes(name))
      plan.tolerances = underOwnSlopes(study, name, advance.errors, accuracy!, plan.tolerances)
  const cost = ({ iterations, floor }: Plan): number => iterations ?? floor ?? Infinity
  const [best] = plans
    .filter(([name, plan]) => plan.reachable && isCertain(name))
    .sort(([, a], [, b]) => cost(a) - cost(b))

  if (best?.[1].iterations) {
    const pace = secondsPerStep(study, best[1].alpha!)
    for (const [, plan] of plans) if (plan.iterations) plan.seconds = plan.iterations * pace
  }
  const unproved = [...new Set(premises.flatMap((each) => each.unproved))]
  const sharp = premises.find(({ name }) => name === sharpBoundOf(study.problem))
  const isRefuted =
    !sharp || sharp.extra.some((hypothesis) => !hypothesis.holds && !advance.hypotheses.includes(hypothesis))
  return {
    setting: study.problem.setting,
    constants: table.constants,
    errors: toErrorSizes(advance.errors),
    estimated: advance.estimated,
    accuracy,
    plans: Object.fromEntries(plans),
    recommended: best?.[0] ?? null,
    ...(accuracy !== undefined &&
      !isRefuted && { bits: adviseOnBits(study, accuracy), sweeps: adviseOnSweeps(study, accuracy) }),
    warnings: [
      ...study.warnings,
      ...(unproved.length > 0
        ? [`What rests on ${unproved.join(', ')} holds only if that is right: it is not proved.`]
        : []),
    ],
  }
}
