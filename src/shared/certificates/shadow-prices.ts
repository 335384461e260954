import { forEachLimit } from '../checker/limits'
import { lagrangianOf, type Term } from '../checker/lower-bound'
import type { Domain } from '../duals/domain'
import { UNPRICED } from '../numeric/tolerances/checker'
import { largestMagnitude } from '../numeric/vector'

/**
 * The λ of cost + Σ λ · constraint, for each entry of each of the domain's constraints. A limit's is the slope that the
 * rows leave against it. Null if implied limits take up slope, since no constraint is then charged for it.
 */
export function shadowPrices({ constraints, lifted, stated }: Domain, terms: Term[]): Float64Array[] | null {
  const prices = constraints.map(({ expression }) => new Float64Array(expression.size))
  const { slope, weight } = lagrangianOf(terms, lifted.columns)
  const [left, total] = [slope.mid, weight.mid[0]]
  let scale = 0
  for (const { rows, multipliers } of terms) {
    const { source, relation, blocks } = rows
    if (source) multipliers.forEach((y, i) => (prices[source.constraint][source.index + i] += y / total))
    if (relation === 'cost') scale = Math.max(scale, largestMagnitude(blocks[0].matrix.values))
  }
  for (const each of lifted.rows) {
    const { constraint, relation, offset } = each
    if (constraint === null) continue
    forEachLimit(each, (i, j, coefficient) => {
      const price = -left[j] / coefficient
      const [position, limit] = [-offset[i] / coefficient, coefficient > 0 ? stated.upper[j] : stated.lower[j]]
      const isTightest = Math.abs(position - limit) <= 2 * Number.EPSILON * Math.abs(limit) && Number.isFinite(limit)
      if (relation === '<=' && !(price > 0 && isTightest)) return
      prices[constraint][i] += price / total
      left[j] = 0
    })
  }
  const isUnpriced = terms.length > 1 || lifted.nodes.length > 0
  return isUnpriced && largestMagnitude(left) > UNPRICED * scale * total ? null : prices
}
