import { ANCHORED_BOUNDS } from '../evidence/anchored-values'
import { constantsOf } from '../evidence/premises'
import type { Study } from '../evidence/study'
import type { Input } from '../experiment/input'
import { requireValidSizes } from '../inexact/error-schedule'
import { smoothPartOf, withCosts } from '../problem/composite'
import { errorFormulasOf, hasErrorFormulas } from '../problem/errors'
import { atStart } from '../problem/iterate'
import type { Host } from './host'
import { withReference } from './reference/reference'
import { openProblem, studyOf, type OpenOptions } from './study'

/** A `check` seeks an anchor only up to this work per step, since the editor asks for one after every change. */
const QUICK_WORK = 2e4

export interface PrepareOptions extends OpenOptions {
  /** A run is compared with the reference. A check and a plan need only the anchor, and a plan cannot do without. */
  purpose: 'run' | 'check' | 'plan'
}

function remarksOn(study: Study): string[] {
  const { problem, experiment, stated, bounds, method } = study
  const asserted = Object.keys(experiment.constants ?? {})
  const used = asserted.length > 0 ? constantsOf(study, stated).constants : {}
  const unused = asserted.filter((name) => !(name in used) && name !== 'r')
  const user = bounds.length > 0 ? `${problem.setting} setting` : `method "${method.kind}"`
  const isOpenGame = problem.bilinear && !problem.players.every(({ set }) => set.bounded)
  return [
    ...(unused.length > 0 ? [`The ${user} has no use for the asserted ${unused.join(', ')}.`] : []),
    ...(isOpenGame ? ["A game's guarantees need both players' sets to be bounded, and that is not proved here."] : []),
  ]
}

function requireValidErrors({ problem, experiment, iterations, method }: Study): void {
  if (!hasErrorFormulas(experiment)) return
  atStart(method.usesSmoothness ? withCosts(problem, smoothPartOf) : problem).iterates.forEach(
    ({ subgradientSquares }, k) =>
      requireValidSizes(errorFormulasOf(experiment)[k], iterations, Math.sqrt(subgradientSquares)),
  )
}

/** All that can be known of an experiment before its first step. */
export async function prepareStudy(input: Input, host: Host, options: PrepareOptions): Promise<Study> {
  const { purpose } = options
  const opened = studyOf(openProblem(input, host, options))
  requireValidErrors(opened)
  // An anchor costs a whole solve, which a user's oracle is spared unless the step asks for it.
  const needsAnchor =
    (purpose === 'plan' && opened.problem.players[0].cost !== null) || input.experiment.method?.step === 'anchored'
  const wantsAnchor =
    !opened.problem.bilinear &&
    (needsAnchor ||
      (opened.bounds.some((name) => ANCHORED_BOUNDS.includes(name)) &&
        host.useReference &&
        opened.problem.players[0].cost !== null &&
        (purpose === 'run' || opened.problem.work <= QUICK_WORK || host.knownReference !== undefined)))
  const study = withReference(opened, host, {
    isWanted: purpose === 'run' || wantsAnchor,
    warns: purpose === 'run',
    anchor: !wantsAnchor ? 'unwanted' : needsAnchor ? 'needed' : 'wanted',
  })
  return { ...study, warnings: [...study.warnings, ...remarksOn(study)] }
}
