import { certify } from '../../certificates/certify'
import type { CheckedBracket } from '../../certificates/evidence'
import { conditionsOf, describeConditions, widthOf } from '../../evidence/checked-bracket'
import type { Anchor, Study } from '../../evidence/study'
import { REFERENCE_ACCURACY, SOLVED } from '../../numeric/tolerances/runs'
import type { Host } from '../host'
import { fromReference } from '../outcome/stored-reference'
import { choicesFor, takesSteps, usualWork, type Choice } from '../solving/choice'
import { findOptimum } from '../solving/find-optimum'
import { relativeWidth, sizeOfOptimum } from '../solving/target'

/** Multiplications for a reference that a run only compares itself with, and for an optimum that it cannot do without. */
const WORK = { wanted: 3e9, needed: 2e10 }
/** What a program takes at the least. It spares building one that would then be too large. */
const PROGRAM_WORK_PER_VARIABLE = 6e4

const NO_REFERENCE =
  'There is no reference optimum, since none was found in a few seconds. Gaps are measured from the certificate.'

export interface ReferenceOptions {
  isWanted: boolean
  /** Whether to say so if there is none. */
  warns: boolean
  anchor: 'unwanted' | 'wanted' | 'needed'
}

type Found = Pick<Study, 'optimum' | 'anchor' | 'noOptimum'>

/** Whether a run cannot do without the optimum: for a radius, for Polyak's step, or for an adversary. */
function needsOptimum({ problem, constants: { minimizerBall }, experiment: { method, errors } }: Study): boolean {
  const lacksRadius = problem.setting === 'unbounded' && (minimizerBall === null || minimizerBall.withinSet === true)
  return lacksRadius || (method?.step === 'polyak' && method.target === undefined) || errors?.model === 'adversarial'
}

/** The checked point of a bracket with both ends. */
function anchorOf(study: Study, bracket: CheckedBracket): Anchor | null {
  const [[point], gap] = [bracket.points, widthOf(bracket)]
  if (study.problem.bilinear || !point || !(gap >= 0 && gap < Infinity)) return null
  return { point, gap, condition: describeConditions(conditionsOf(study, bracket)) }
}

/** A stored reference may lack its anchor, which its point then gives. */
function stored(study: Study, { knownReference, solvers }: Host, wantsAnchor: boolean): Found {
  const { optimum, anchor } = fromReference(study.problem, knownReference!)
  if (anchor || !wantsAnchor || !optimum?.points) return { optimum, anchor }
  const evidence = { candidates: [optimum.points], bundles: [], averages: [] }
  const options = { solvers, minimizerBall: study.constants.minimizerBall, effort: 'thorough' } as const
  return { optimum, anchor: anchorOf(study, certify(study.problem, evidence, options)) }
}

function sought(study: Study, choices: Choice[], work: number): Found {
  const { problem } = study
  const variables = problem.players.reduce((sum, { dimension }) => sum + dimension, 0)
  const isQuick = (choice: Choice): boolean =>
    takesSteps(choice)
      ? usualWork(problem, choice.kind) <= work
      : choice.kind !== 'program' || PROGRAM_WORK_PER_VARIABLE * variables <= work
  const goal = { widthFor: relativeWidth(problem, SOLVED.formula), givesUp: true }
  const { best, noOptimum } = findOptimum(study, choices.filter(isQuick), { goal, work })
  if (!best) return { optimum: null, anchor: null, noOptimum }
  const { bracket, method } = best
  // A point that Newton's method has finished is a reference even where the checker could not prove the far end.
  const isAccurate = bracket.errors || widthOf(bracket) <= REFERENCE_ACCURACY * sizeOfOptimum(problem, bracket)
  const value = problem.bilinear ? (bracket.lower + bracket.upper) / 2 : bracket.upper
  const optimum = { value, solver: method.kind, points: bracket.points as Float64Array[] }
  return { optimum: isAccurate && Number.isFinite(value) ? optimum : null, anchor: anchorOf(study, bracket) }
}

/** Adds the reference optimum and the anchor where they are wanted or needed, or finds that there is no optimum. */
export function withReference(study: Study, host: Host, { isWanted, warns, anchor: wish }: ReferenceOptions): Study {
  const { useReference, knownReference } = host
  const isSought = useReference && study.problem.players[0].cost !== null && (isWanted || needsOptimum(study))
  const choices = isSought || wish === 'needed' ? choicesFor(study.problem, useReference) : []
  const work = WORK[wish === 'needed' || (isSought && needsOptimum(study)) ? 'needed' : 'wanted']
  const found = knownReference && isSought ? stored(study, host, wish !== 'unwanted') : sought(study, choices, work)
  const [optimum, anchor] = [isSought ? found.optimum : null, wish === 'unwanted' ? null : found.anchor]
  const constants = optimum ? study.constants.withMinimiser(optimum.points?.[0]) : study.constants
  const missed = warns && isSought && !optimum && !found.noOptimum ? [NO_REFERENCE] : []
  return { ...study, ...found, optimum, anchor, constants, warnings: [...study.warnings, ...missed] }
}

/** For one of many problems that differ only in their data. Where a method can project, its few steps cost less than a program. */
export const withAnchor = (study: Study): Study => ({
  ...study,
  anchor: sought(study, choicesFor(study.problem, !study.problem.players[0].set.closedForm), WORK.needed).anchor,
})
