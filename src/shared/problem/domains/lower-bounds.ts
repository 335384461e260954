import { once } from '../../base/once'
import { lowerBound } from '../../checker/lower-bound'
import { Relaxation } from '../../checker/relaxation'
import { Values } from '../../checker/values'
import type { Form, Solvers } from '../../conic/program'
import { Domain } from '../../duals/domain'
import { Elimination } from '../../duals/elimination'
import { programOf, provedMinimum, type Question } from '../../duals/proved-minimum'
import { selectEntries } from '../../formula/algebra'
import type { Constraint, Expression } from '../../formula/expression'
import { exactly, type Enclosed } from '../../numeric/enclosed'
import { addDown, multiplyDown } from '../../numeric/outward'
import { entriesOf } from '../../sets/conditions/scalar'

/** Multiplications for the programs that a domain needs, and for those that only move its edge further in. */
const MOST_WORK = { needed: 1e9, wanted: 2e7 }
/** What a call of the solver costs beside its entries. */
const CALL_WORK = 2e4
const MOST_PARALLEL_ROWS = 8

/** The same for forms that are positive multiples of each other, and its negative for opposite ones. */
const directionOf = ({ indices, coefficients }: Form): number =>
  Math.fround(
    indices.reduce((sum, j, k) => sum + (coefficients[k] / Math.abs(coefficients[0])) * Math.sqrt(j + Math.PI), 0),
  )

/** The entries of a constraint that are linear. */
function linearPartOf(constraint: Constraint): Constraint[] {
  const { expression } = constraint
  if (expression.parts.length === 0) return [constraint]
  const entries = entriesOf(expression).flatMap(({ terms }, i) => (terms.length === 0 ? i : []))
  return entries.length > 0 ? [{ ...constraint, expression: { ...selectEntries(expression, entries), parts: [] } }] : []
}

/** Proved lower bounds of affine forms on the linear constraints. They are checked about the origin, where 0 stays exact. */
export class LowerBounds {
  private readonly question: Question
  private readonly program = once(() => programOf(this.question))
  private readonly byDirection = once(() => {
    const rows = this.question.domain.constraints.flatMap(({ relation, expression }) =>
      entriesOf(expression).flatMap((form) =>
        (relation === '==' ? [1, -1] : [1]).map((sign) => ({ form, sign, relation })),
      ),
    )
    return Map.groupBy(rows, ({ form, sign }) => sign * directionOf(form))
  })
  private work = 0

  constructor(dimension: number, constraints: Constraint[], solvers: Solvers) {
    const domain = new Domain(dimension, constraints.flatMap(linearPartOf))
    this.question = { domain, solvers, center: new Values(exactly(new Float64Array(dimension))) }
  }

  /**
   * At most every entry of the affine e, and about their largest `size`. It works hard to reach `needed`, and stops at
   * an entry that it cannot bring there.
   */
  leastOf(e: Expression, needed: number): { least: number; entry: number; size: number } {
    const { domain } = this.question
    const leastOnBox = ({ indices, coefficients, constant }: Form, sign: number): number =>
      indices.reduce((sum, j, k) => {
        const slope = sign * coefficients[k]
        return addDown(sum, multiplyDown(slope, domain.limits[slope > 0 ? 'lower' : 'upper'][j]))
      }, sign * constant)
    const forms = entriesOf(e)
    let [least, entry] = [Infinity, 0]
    for (let i = 0; i < forms.length && least >= needed; i++) {
      const form = forms[i]
      let bound = leastOnBox(form, 1)
      const mayRise = (): boolean => bound < least && (bound < needed || domain.rows.length > 0)
      if (mayRise()) bound = Math.max(bound, this.byParallelRow(form))
      // Bound tightening rounds outward, which a program undoes where that decides.
      const allowed = bound < needed ? MOST_WORK.needed : form.indices.length > 1 ? MOST_WORK.wanted : 0
      if (mayRise() && this.work + CALL_WORK + domain.entries <= allowed) {
        this.work += CALL_WORK + domain.entries
        const minimum = provedMinimum({ ...this.question, tilt: this.slopeOf(form) }, this.program())
        bound = Math.max(bound, addDown(form.constant, minimum.bound))
      }
      if (!(bound >= least)) [least, entry] = [bound, i]
    }
    return { least, entry, size: forms.reduce((most, form) => Math.max(most, -leastOnBox(form, -1)), 0) }
  }

  private slopeOf({ indices, coefficients }: Form): Enclosed {
    const slope = new Float64Array(this.question.domain.dimension)
    indices.forEach((j, k) => (slope[j] = coefficients[k]))
    return exactly(slope)
  }

  /** A constraint on the argument itself needs no program to find its multiplier. */
  private byParallelRow(e: Form): number {
    const { domain, center } = this.question
    const relaxation = new Relaxation(domain.lifted, center!)
    const rowOf = (form: Form): ReturnType<Relaxation['costRow']> =>
      relaxation.costRow({ height: form.constant, slope: this.slopeOf(form) })
    const bounds = (this.byDirection().get(-directionOf(e)) ?? [])
      .slice(-MOST_PARALLEL_ROWS)
      .map(({ form, sign, relation }) => {
        const terms = [
          { rows: rowOf(e), multipliers: Float64Array.of(Math.abs(form.coefficients[0])) },
          { rows: { ...rowOf(form), relation }, multipliers: Float64Array.of(sign * Math.abs(e.coefficients[0])) },
        ]
        return lowerBound(terms, { center: relaxation.center, limits: domain.limits, findInverse: Elimination.of })
      })
    return Math.max(...bounds)
  }
}
