import type { Bound } from '../experiment/bounds'
import type { Plan } from '../experiment/reports'
import { evaluateBound } from '../guarantees/evaluate'
import { planBound, type PlanGoal } from '../guarantees/planner'
import { constantSteps, type StepSums } from '../guarantees/steps'
import { addErrorSums } from '../guarantees/summation'
import { isCertain, theoremFor } from '../guarantees/table'
import { termsOf, totalOf } from '../guarantees/terms'
import { knownValues, type Values } from '../guarantees/theorem'
import { FLOAT64_STEP, NOTICEABLE_CHANGE } from '../numeric/tolerances/runs'
import type { Premises } from './premises'

/** G on a ball that depends on the plan is raised, and the plan made again, at most so often. */
const MOST_ROUNDS = 8

const FLOAT64_IN_THE_WAY =
  "Most of δ_C is float64's own rounding: move the variables nearer to 0, or ask for less accuracy."

/** At least ‖x_t‖ and ‖ξ_t‖, which give float64's own rounding of a step its size. */
export interface Sizes {
  iterate: number
  subgradient: number
}

function valueOf({ name }: Premises, values: Values, steps: StepSums): number {
  const theorem = theoremFor(name, values)
  return totalOf(termsOf(theorem, knownValues(theorem, values), steps))
}

function withProjectionError({ name }: Premises, values: Values, steps: StepSums, error: number): Values {
  const { deltaC = 0, deltaD, D = 0, Delta = 0 } = values
  // It has no mean of 0, so a bound on errors that cancel pays for it in full, as the sharp bound does.
  if (!isCertain(name)) return { ...values, Delta: Delta + (steps.count * error * (D + deltaC + error)) / steps.sum }
  return { ...values, deltaC: deltaC + error, ...(deltaD !== undefined && { deltaD: deltaD + error }) }
}

/** Adds the error to the δ_C of every step, where the steps carry their errors' sums. */
function withProjectionSums({ name }: Premises, values: Values, steps: StepSums, error: number): StepSums {
  if (!steps.errors) return steps
  const theorem = theoremFor(name, values)
  const known = knownValues(theorem, values)
  for (const key of theorem.keys) if (key.error) known[key.name] = key.error === 'projection' ? error : 0
  return { ...steps, errors: addErrorSums(steps.errors, theorem.summation!.uniform(known, steps)) }
}

/** The values at these steps. float64's own rounding counts in δ_C where the bound would notice it. */
function valuesWithRounding(
  premises: Premises,
  steps: StepSums,
  sizes: Sizes,
): { values: Values; steps: StepSums; float64Error: number } {
  const plain = premises.valuesAt(steps)
  const float64Error = FLOAT64_STEP * (sizes.iterate + steps.greatest * sizes.subgradient)
  const values = withProjectionError(premises, plain, steps, float64Error)
  const rounded = withProjectionSums(premises, plain, steps, float64Error)
  const [before, after] = [valueOf(premises, plain, steps), valueOf(premises, values, rounded)]
  const isNoticed = before < Infinity && steps.sum > 0 && !(after <= before * (1 + NOTICEABLE_CHANGE))
  return isNoticed ? { values, steps: rounded, float64Error } : { values: plain, steps, float64Error: 0 }
}

/** One bound after the given steps, the G that it used, and what float64's rounding added to its δ_C. */
export function applyBound(
  premises: Premises,
  steps: StepSums,
  sizes: Sizes,
): { bound: Bound; G?: number; float64Error: number } {
  const { name, extra, widening } = premises
  const { values, steps: rounded, float64Error } = valuesWithRounding(premises, steps, sizes)
  const bound = evaluateBound(name, values, rounded, { extra, marksAssumed: true })
  if (widening > 0 && bound.terms) {
    bound.terms.inexactness += widening
    bound.value! += widening
    if (bound.saddle !== undefined) bound.saddle += 2 * widening
  }
  return { bound, G: values.G, float64Error }
}

/** What one bound can promise at a constant step. The promise is at least that of `applyBound` at the planned steps. */
export function planFrom(premises: Premises, goal: PlanGoal, sizes: Sizes): Plan {
  const { name, extra, widening, varying } = premises
  const narrowed = { ...goal, accuracy: goal.accuracy && goal.accuracy - widening }
  const widened = (size: number | null): number | null => (size === null ? null : size + widening)
  const plain = premises.valuesAt(constantSteps(0, 1))
  let values = premises.valuesAt(constantSteps(plain.beta ? 1 / plain.beta : 1, 1))
  for (let round = 1; ; round++) {
    const plan = planBound(name, values, narrowed, { extra, marksAssumed: true, varying })
    const result = { ...plan, floor: widened(plan.floor), value: widened(plan.value) }
    if (plan.obstacle && !plan.reachable && values.deltaC! > 2 * (plain.deltaC ?? 0))
      return { ...result, obstacle: `${plan.obstacle} ${FLOAT64_IN_THE_WAY}` }
    if (!plan.alpha || !plan.iterations) return result
    const needed = valuesWithRounding(premises, constantSteps(plan.alpha, plan.iterations), sizes).values
    const outgrown = Object.keys(needed).filter((key) => needed[key]! > values[key]!)
    if (outgrown.length === 0) return result
    if (round === MOST_ROUNDS) {
      const obstacle =
        "A longer run meets steeper slopes or more of float64's rounding, and so needs a longer run still."
      return {
        ...result,
        reachable: false,
        alpha: null,
        iterations: null,
        value: null,
        obstacle: `${obstacle} Ask for less accuracy.`,
      }
    }
    // A tenth more than is needed keeps the next plan, which is a little longer, from outgrowing them again.
    const raised = (key: string): number => needed[key]! + (needed[key]! - values[key]!) / 10
    values = { ...values, ...Object.fromEntries(outgrown.map((key) => [key, raised(key)])) }
  }
}
