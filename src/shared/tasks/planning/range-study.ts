import { ProblemConstants } from '../../constants/problem-constants'
import type { Study } from '../../evidence/study'
import { formatsOf } from '../../inexact/formats'
import { roundedAt, roundedOverRange } from '../../inexact/rounded-data'
import { problemAt, problemOverRange } from '../../problem/family'
import type { Problem } from '../../problem/problem'

/** What was known of the optimum at the value in `data` says nothing of another problem. */
const about = (study: Study, problem: Problem, isTight: boolean): Study => ({
  ...study,
  problem,
  constants: ProblemConstants.of(problem, study.experiment.constants ?? {}, study.solvers, isTight),
  optimum: null,
  anchor: null,
})

/** The study for every value of its parameters at once. What is proved of it holds for each. */
export const studyOverRange = (study: Study): Study => ({
  ...about(study, problemOverRange(study.problem), true),
  rounded: study.rounded && roundedOverRange(study.rounded, study.problem, formatsOf(study.experiment).data!),
})

/** The study at one value of its parameters. */
export const studyAt = (study: Study, p: Float64Array): Study => ({
  ...about(study, problemAt(study.problem, p), false),
  rounded: study.rounded && roundedAt(study.rounded, p, formatsOf(study.experiment).data!),
})
