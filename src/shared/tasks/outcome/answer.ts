import type { Bracket, CheckedBracket } from '../../certificates/evidence'
import { conditionsOf, conflictsByRounding, describeConditions } from '../../evidence/checked-bracket'
import type { OptimumBracket } from '../../evidence/optimum-bracket'
import type { Study } from '../../evidence/study'
import type { Certificate, Outcome } from '../../experiment/result'
import { solutionOf } from './solution'
import { toReference } from './stored-reference'
import { summarize } from './summary'

const SET_ASIDE = "The reference solver's optimum lies outside the certificate, so it was set aside."
const BROKEN_PROMISE =
  "The cuts lie above a value that your oracle gave, so it has broken its promise. The certificate's far end is dropped."

const CONFLICT =
  'Taken exactly as float64 reads them, the constraints conflict in their last digits, as 0.1 + 0.2 ≤ 0.3 does. ' +
  'This result is for constraints that give way by that much. If the conflict is meant, the set is empty.'

const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null)

/** In the user's sign. */
export function certificateOf(sign: number, { lower, upper }: Bracket): Certificate {
  const [low, high] = sign > 0 ? [lower, upper] : [-upper, -lower]
  return { lower: finiteOrNull(low), upper: finiteOrNull(high) }
}

type Answer = Pick<
  Outcome,
  'setting' | 'sense' | 'relaxed' | 'summary' | 'sets' | 'baseline' | 'certificate' | 'reference'
> &
  ReturnType<typeof solutionOf>

/** What an outcome says of the problem and its optimum, however that was found. Without `checked`, it is an estimate. */
export function answerOf(study: Study, located: OptimumBracket, isSolve: boolean, checked?: CheckedBracket): Answer {
  const { setting, sign, players } = study.problem
  const { optimum, lower } = located
  const { relaxed } = study.experiment.problem
  const kind = { setting, sense: sign > 0 ? 'minimize' : 'maximize', ...(relaxed && { relaxed }) } as const
  const condition = describeConditions(conditionsOf(study, checked))
  const certificate = { ...certificateOf(sign, located.bracket), ...(condition && { condition }) }
  const { warnings, ...solution } = solutionOf(study, located, checked && { ...checked, isSolve })
  if (checked && conflictsByRounding(study, checked)) warnings.push(CONFLICT)
  if (study.optimum && !optimum) warnings.push(SET_ASIDE)
  if (checked && located.isContradicted && !players[0].cost) warnings.push(BROKEN_PROMISE)
  return {
    ...kind,
    summary: summarize(certificate, kind, checked !== undefined),
    sets: players.map(({ set }) => set.description),
    baseline: lower > -Infinity ? { value: sign * lower + 0, source: optimum ? 'reference' : 'certificate' } : null,
    ...solution,
    certificate,
    reference: toReference({ ...study, optimum }),
    warnings,
  }
}
