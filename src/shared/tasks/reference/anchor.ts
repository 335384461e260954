import { certify } from '../../certificates/certify'
import type { CheckedBracket } from '../../certificates/evidence'
import { conditionsOf, describeConditions, widthOf } from '../../evidence/checked-bracket'
import type { Anchor, KnownProblem, Study } from '../../evidence/study'
import { SOLVER_ACCURACY } from '../../numeric/tolerances/runs'
import { affordableMethodFor, quickMethodFor, solveQuietly } from '../solving/quiet'
import { sizeOfOptimum } from '../solving/target'

/** The checked point of a bracket with both ends. */
export function anchorOf(known: KnownProblem, bracket: CheckedBracket): Anchor | null {
  const [point] = bracket.points
  const gap = widthOf(bracket)
  if (known.problem.bilinear || !point || !(gap >= 0 && gap < Infinity)) return null
  return { point, gap, condition: describeConditions(conditionsOf(known, bracket)) }
}

/** Checks the reference solution, and narrows its certificate by Subgrad's own methods if need be. */
export function withAnchor(study: Study, isNeeded: boolean): Study {
  const { problem, optimum, anchor, solvers, constants } = study
  if (anchor) return study
  const evidence = optimum?.points && { candidates: [optimum.points], bundles: [[]], averages: [[]] }
  let bracket =
    evidence && certify(problem, evidence, { solvers, minimizerBall: constants.minimizerBall, effort: 'thorough' })
  if (!bracket || !(widthOf(bracket) <= SOLVER_ACCURACY.scs * sizeOfOptimum(problem, bracket))) {
    const choice = isNeeded ? affordableMethodFor(study) : quickMethodFor(study)
    if (choice) bracket = solveQuietly(study, choice, bracket)
  }
  return { ...study, anchor: bracket ? anchorOf(study, bracket) : null }
}
