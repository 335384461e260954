import type { Input } from '../experiment/input'
import type { Plan, PlanReport } from '../experiment/reports'
import type { BoundName } from '../experiment/bounds'
import { compileProblem } from '../formula/compile'
import { planBound } from '../guarantees/planner'
import { toErrorSizes } from '../problem/errors'
import { adviseOnBits } from './planning/bits'
import { adviseOnSweeps } from './planning/sweeps'
import { underOwnSlopes } from './planning/tolerances'
import { foreseeErrors, premisesInAdvance } from './a-priori-errors'
import type { Host } from './host'
import { secondsPerStep } from './pilot'
import { prepareStudy, requireOptimum, warningsOf } from './study'
import { machineryOf } from './team'
import { sharpBoundOf } from '../evidence/values'

/** The bounds whose constants depend on the errors. */
const USE_G: BoundName[] = ['sharp', 'sharpBest', 'proposition1']

/** For each bound of the setting: the floor, and for a wanted accuracy the step, the length and the errors allowed. */
export async function planExperiment(input: Input, host: Host, accuracy?: number): Promise<PlanReport> {
  const study = await prepareStudy(compileProblem(input), input, host, { wantsReference: false })
  requireOptimum(study)
  const machinery = machineryOf(study)
  const foresight = foreseeErrors(study, machinery)
  const { table, premises } = premisesInAdvance(study, foresight)
  const plans = premises.map(({ name, values, extra }): [BoundName, Plan] => [
    name,
    planBound(name, values, { accuracy }, { extra }),
  ])
  for (const [name, plan] of plans)
    if (plan.tolerances && USE_G.includes(name))
      plan.tolerances = underOwnSlopes(study, name, foresight.errors, accuracy!, plan.tolerances)
  const cost = ({ iterations, floor }: Plan): number => iterations ?? floor ?? Infinity
  const [best] = plans.filter(([, plan]) => plan.reachable).sort(([, a], [, b]) => cost(a) - cost(b))

  if (best?.[1].iterations) {
    const pace = secondsPerStep(study, machinery, best[1].alpha!)
    for (const [, plan] of plans) if (plan.iterations) plan.seconds = plan.iterations * pace
  }
  const unproved = [...new Set(premises.flatMap((each) => each.unproved))]
  const sharp = premises.find(({ name }) => name === sharpBoundOf(study.problem))!
  const isRefuted = sharp.extra.some((hypothesis) => !hypothesis.holds && !foresight.hypotheses.includes(hypothesis))
  return {
    setting: study.problem.setting,
    constants: table.constants,
    errors: toErrorSizes(foresight.errors),
    estimated: foresight.estimated,
    accuracy,
    plans: Object.fromEntries(plans),
    recommended: best?.[0] ?? null,
    ...(accuracy !== undefined &&
      !isRefuted && { bits: adviseOnBits(study, accuracy), sweeps: adviseOnSweeps(study, accuracy) }),
    warnings: [
      ...warningsOf(study),
      ...(unproved.length > 0
        ? [`What rests on ${unproved.join(', ')} holds only if that is right: it is not proved.`]
        : []),
    ],
  }
}
