import { least, range } from 'd3-array'
import { planFrom } from '../../evidence/apply-bound'
import { caveatOf, limitedBy } from '../../evidence/standing'
import type { Study } from '../../evidence/study'
import type { BoundName } from '../../experiment/bounds'
import type { Advice, Plan } from '../../experiment/reports'
import { isRunnable } from '../../guarantees/planner'
import { constantSteps } from '../../guarantees/steps'
import { MOST_FIXED_BITS } from '../../inexact/number-formats'
import { errorsWithoutRounding, premisesInAdvance, provedErrors, type APrioriErrors } from '../a-priori-errors'
import { Answers, describeRun, inFormat, leastPassing, POINTS, SPARE_BITS, tradeOff } from './advice'
import {
  bitsOf,
  formatChanges,
  projectsExactly,
  runChanges,
  vary,
  wholeBitsFor,
  wideFormatFor,
  type Variant,
} from './changes'

/** The search for a proof first goes up by so many fraction bits at a time. */
const STRIDE = 8

interface Proof {
  name: BoundName
  plan: Plan
  advance: APrioriErrors
}

/** The shortest run that some bound promises the accuracy. One that is only probable counts where no other will do. */
function proofUnder(study: Study, advance: APrioriErrors, accuracy: number): Proof | undefined {
  const { premises, sizes } = premisesInAdvance(study, advance)
  const proofs = premises
    .filter(({ name, extra }) => POINTS[limitedBy(name, study.problem.setting)] && extra.every(({ holds }) => holds))
    .map((each) => ({ name: each.name, plan: planFrom(each, { accuracy, isBrief: true }, sizes), advance }))
    .filter(({ plan }) => isRunnable(plan))
  const certain = proofs.filter(({ plan }) => plan.risk === undefined)
  return least(certain.length > 0 ? certain : proofs, ({ plan }) => plan.iterations!)
}

/** The same under the study's own errors, if they are proved. */
function proofOf(study: Study, accuracy: number): Proof | undefined {
  const proofs = new Map<APrioriErrors, Proof | undefined>()
  const under = (advance: APrioriErrors): Proof | undefined =>
    (proofs.has(advance) ? proofs : proofs.set(advance, proofUnder(study, advance, accuracy))).get(advance)
  const others = { errors: errorsWithoutRounding(study)!, estimated: false, hypotheses: [] }
  const advance = provedErrors(study, others, (each) => {
    const plan = under(each)?.plan
    return plan ? constantSteps(plan.alpha!, plan.iterations!) : null
  })
  return typeof advance === 'string' ? undefined : under(advance)
}

/** Nothing proves in advance where cut-off passes end, and no bound allows restarts. */
const provable = (variant: Variant): Variant =>
  vary(variant, {
    ...(!projectsExactly(variant.study) && { 'method.retraction': { kind: 'projection' } }),
    ...(variant.study.method.restarts && variant.study.experiment.method?.restart && { 'method.restart': false }),
  })

function adviceOf(variant: Variant, { name, plan }: Proof): Advice {
  const { alpha, iterations, value, risk, conditional } = plan
  const caveat = caveatOf(plan, {})
  const clauses = [
    describeRun(alpha!, iterations!),
    'method.retraction' in variant.changes && 'exact projections',
    'method.restart' in variant.changes && 'no restarts',
  ]
  return {
    basis: 'proved',
    count: null,
    changes: runChanges(variant, alpha!, iterations!),
    text: clauses.filter(Boolean).join(' and ') + (caveat ? `, ${caveat}` : ''),
    iterations: iterations!,
    gap: value!,
    point: POINTS[limitedBy(name, variant.study.problem.setting)]!,
    bound: name,
    ...(risk !== undefined && { risk }),
    ...(conditional && { conditional }),
  }
}

/** The shortest run that is proved to reach the accuracy, with the variant's own errors. */
export function provedRun(given: Variant, accuracy: number): Advice | null {
  const variant = provable(given)
  const proof = proofOf(variant.study, accuracy)
  return proof ? adviceOf(variant, proof) : null
}

/** The proof is made with all the range there is, and then says how much of it is needed. */
function provedWithFraction(variant: Variant, fraction: number, isWide: boolean, accuracy: number): Advice | null {
  const roomy = { whole: MOST_FIXED_BITS - fraction, fraction }
  const { study } = vary(variant, { ...formatChanges(roomy), ...(isWide && { 'errors.formats.iterate': 'float64' }) })
  const proof = proofOf(study, accuracy)
  if (!proof) return null
  const format = { whole: wholeBitsFor(Math.max(...Object.values(proof.advance.largest!)), fraction), fraction }
  if (bitsOf(format) > MOST_FIXED_BITS) return null
  const wide = isWide ? wideFormatFor(format) : undefined
  const narrowed = vary(variant, formatChanges(format, wide))
  const final = wide ? proofOf(narrowed.study, accuracy) : proof
  return final ? inFormat(adviceOf(narrowed, final), format, wide) : null
}

export interface ProofSearch {
  accuracy: number
  isWide: boolean
  /** Whether to go on to wider formats than the narrowest, for their shorter runs. */
  wantsTradeOff: boolean
}

/** The narrowest fixed-point format in which a run is proved to reach the accuracy, and then wider ones. */
export function provedFormats(given: Variant, { accuracy, isWide, wantsTradeOff }: ProofSearch): Advice[] {
  const variant = provable(given)
  const answers = new Answers((fraction) =>
    fraction < MOST_FIXED_BITS ? provedWithFraction(variant, fraction, isWide, accuracy) : null,
  )
  const enough = range(STRIDE, MOST_FIXED_BITS, STRIDE).find(answers.has)
  if (enough === undefined) return []
  const fewest = leastPassing(enough > STRIDE ? enough - STRIDE + 1 : 0, enough, answers.has)
  // A shorter run stays in a smaller ball, so one more bit after the point can save one before it.
  for (const spare of wantsTradeOff ? SPARE_BITS : [1]) answers.at(fewest + spare)
  return tradeOff(answers.all)
}
