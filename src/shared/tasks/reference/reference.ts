import { widthOf } from '../../evidence/checked-bracket'
import type { KnownProblem, Study } from '../../evidence/study'
import { SOLVER_ACCURACY } from '../../numeric/tolerances/runs'
import type { Host } from '../host'
import { fromReference } from '../outcome/stored-reference'
import { quickMethodFor, solveQuietly } from '../solving/quiet'
import { sizeOfOptimum } from '../solving/target'
import { anchorOf } from './anchor'
import { askOutside, isOptimumInDoubt, mayBeUnbounded, whyNotAttained } from './outside'

/** Past this work per step the outside solvers are slow, and one of Subgrad's own methods is tried first. */
const OUTSIDE_IS_QUICK = 3e4

type Found = Partial<Pick<KnownProblem, 'optimum' | 'anchor' | 'noOptimum'>> & { reason?: string }

/** Whether a run cannot do without the optimum: for a radius, for Polyak's step, or for an adversary. */
function needsOptimum({ problem, constants: { minimizerBall }, experiment: { method, errors } }: Study): boolean {
  const lacksRadius = problem.setting === 'unbounded' && (minimizerBall === null || minimizerBall.withinSet === true)
  return lacksRadius || (method?.step === 'polyak' && method.target === undefined) || errors?.model === 'adversarial'
}

function byOwnMethod(study: Study): Found | null {
  const choice = quickMethodFor(study)
  if (!choice) return null
  const bracket = solveQuietly(study, choice)
  if (!(widthOf(bracket) <= SOLVER_ACCURACY.own * sizeOfOptimum(study.problem, bracket))) return null
  const value = study.problem.bilinear ? (bracket.lower + bracket.upper) / 2 : bracket.upper
  return {
    optimum: { value, solver: choice.kind, points: bracket.points as Float64Array[] },
    anchor: anchorOf(study, bracket),
  }
}

async function find(study: Study, { useReference, knownReference }: Host): Promise<Found> {
  if (knownReference) return fromReference(study.problem, knownReference)
  const noOptimum = await whyNotAttained(study)
  if (noOptimum || !(useReference || mayBeUnbounded(study))) return { noOptimum }
  const mayBeOwn = useReference && !mayBeUnbounded(study)
  const isOwnFirst = mayBeOwn && study.problem.work > OUTSIDE_IS_QUICK
  const isNeeded = useReference && needsOptimum(study)
  const found = (isOwnFirst && byOwnMethod(study)) || (await askOutside(study, isNeeded ? 'needed' : 'wanted'))
  return found.optimum || !mayBeOwn || isOwnFirst ? found : (byOwnMethod(study) ?? found)
}

/** Adds the reference optimum where it is wanted or needed, or finds that there is no optimum. */
export async function withReference(
  study: Study,
  host: Host,
  { isWanted, warns }: { isWanted: boolean; warns: boolean },
): Promise<Study> {
  const isSought = host.useReference && study.problem.players[0].cost && (isWanted || needsOptimum(study))
  if (!isSought && !isOptimumInDoubt(study)) return study
  const { optimum = null, anchor = null, noOptimum, reason } = await find(study, host)
  if (noOptimum || !host.useReference) return { ...study, noOptimum }
  if (optimum) return { ...study, optimum, anchor, constants: study.constants.withMinimiser(optimum.points?.[0]) }
  const warning = `There is no reference optimum (${reason?.replace(/\.$/, '')}). Gaps are measured from the certificate.`
  return warns ? { ...study, warnings: [...study.warnings, warning] } : study
}
