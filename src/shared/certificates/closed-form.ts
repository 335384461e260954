import type { Limits } from '../checker/limits'
import type { Term } from '../checker/lower-bound'
import { minorantOf, type Minorant } from '../checker/minorants'
import type { Relaxation, Rows } from '../checker/relaxation'
import type { Box } from '../conic/program'
import type { Domain } from '../duals/domain'
import { chooseKinkSlopes, splitKinks } from '../duals/kinks'
import { multipliersInTurn } from '../duals/knapsack'
import { multipliersTogether } from '../duals/least-squares'
import { gradientOf } from '../duals/nudge'
import { touchesAt } from '../duals/touches'
import { Evaluator } from '../formula/evaluator'
import type { Expression } from '../formula/expression'
import { addScaled, distance, norm } from '../numeric/vector'
import { NEARLY_FEASIBLE } from '../numeric/tolerances/checker'
import type { Ball, FeasibleSet } from '../sets/feasible-set'
import { supportWithin } from '../sets/within-ball'

/** A projection from so many diameters away is that much nearer to the minimiser of a linear function; so are the next. */
const FAR_STEP = 1e6
const FAR_STEPS = 3
/** A curved constraint with more entries than this is left to its implied limits, or to a program. */
const MOST_CURVED_ENTRIES = 8

/** Where the bound is sought. With a ball, the domain's last constraint is that ball. */
export interface Scope {
  domain: Domain
  relaxation: Relaxation
  limits: Limits
  set: FeasibleSet
  ball: Ball | null
}

/** The cost's tangent at the center, with the slopes at its kinks of single variables that are best over the box. */
export function compositeMinorant(cost: Expression, { domain, relaxation }: Scope): Minorant | null {
  const { values, tilt } = relaxation
  const weights = Float64Array.of(1)
  const { kinked, rest } = splitKinks(cost)
  if (kinked.length === 0) return minorantOf(cost, [{ weights }], values)
  const slope = tilt ? tilt.mid.slice() : new Float64Array(domain.dimension)
  new Evaluator(rest).evaluate(values.box.mid, slope)
  const [touches] = chooseKinkSlopes([{ kinked, entry: 0, weight: 1 }], slope, domain.stated).touches
  return minorantOf(cost, [{ weights, touches }], values)
}

/** About the minimiser of slope · z over the set and the ball, and the ball's multiplier there. */
function supportPoint({ set, ball, relaxation }: Scope, slope: Float64Array): { point: Float64Array; ofBall: number } {
  const [point, length] = [relaxation.values.box.mid.slice(), norm(slope)]
  if (!(length > 0 && length < Infinity)) return { point, ofBall: 0 }
  if (ball) {
    const [support, step] = supportWithin(set, slope, ball)
    return { point: support, ofBall: distance(support, ball.center) / step }
  }
  for (let k = 0; k < FAR_STEPS && set.closedForm && set.bounded; k++) {
    addScaled(point, (-FAR_STEP * set.diameter) / length, slope)
    set.project(point)
  }
  return { point, ofBall: 0 }
}

/** The λ ≥ 0 that makes slope + λ·gradient shortest, in the variables that are at no limit. */
function balancingMultiplier(slope: Float64Array, gradient: Float64Array, x: Float64Array, box: Box): number {
  let [product, squares] = [0, 0]
  for (let j = 0; j < x.length; j++) {
    if (!(x[j] > box.lower[j] && x[j] < box.upper[j])) continue
    product += slope[j] * gradient[j]
    squares += gradient[j] ** 2
  }
  return product < 0 ? -product / squares : 0
}

/** Tangents of the curved constraints at the support point, and what they leave of the slope. */
function curvedTerms(
  scope: Scope,
  costSlope: Float64Array,
): { terms: Term[]; slope: Float64Array; point: Float64Array } {
  const { domain, relaxation, ball } = scope
  const curved = [...domain.constraints.entries()].filter(
    ([, { expression }]) => expression.parts.length > 0 && expression.size <= MOST_CURVED_ENTRIES,
  )
  const [terms, slope]: [Term[], Float64Array] = [[], costSlope.slice()]
  if (curved.length === 0) return { terms, slope, point: relaxation.center }
  const { point, ofBall } = supportPoint(scope, slope)
  for (const [constraint, each] of curved.reverse()) {
    const { expression } = each
    const levels = new Evaluator(expression).values(point)
    for (let index = 0; index < expression.size; index++) {
      const isBall = ball !== null && constraint === domain.constraints.length - 1
      const gradient = gradientOf(each, index, point)
      const size = gradient.reduce(
        (sum, value, j) => sum + Math.abs(value * point[j]),
        Math.abs(expression.affine.offset[index]),
      )
      if (!isBall && levels[index] < -NEARLY_FEASIBLE * size) continue
      const weight = isBall ? ofBall : balancingMultiplier(slope, gradient, point, domain.stated)
      if (!(weight > 0 && weight < Infinity)) continue
      const touches = touchesAt(expression, point)
      const { kinked, rest } = splitKinks(expression)
      if (kinked.length > 0) {
        const smooth = slope.slice()
        addScaled(smooth, weight, gradientOf({ ...each, expression: rest }, index, point))
        const [chosen] = chooseKinkSlopes([{ kinked, entry: index, weight }], smooth, domain.stated).touches
        for (const [node, touch] of chosen) touches.set(node, touch)
      }
      const weights = new Float64Array(expression.size).with(index, 1)
      const minorant = minorantOf(expression, [{ weights, touches }], relaxation.values)
      if (!minorant) continue
      addScaled(slope, weight, minorant.slope.mid)
      terms.push({
        rows: relaxation.constraintRow(minorant, { constraint, index }),
        multipliers: Float64Array.of(weight),
      })
    }
  }
  return { terms, slope, point }
}

/** Multipliers for one cost row without a program, in a few ways. One of them is optimal on a product of simple sets. */
export function closedFormTerms(scope: Scope, costRow: Rows): Term[][] {
  const { domain, relaxation, limits } = scope
  const costSlope = costRow.blocks[0].matrix.values
  const isLinear = (constraint: number | null): boolean =>
    constraint !== null && domain.constraints[constraint].expression.parts.length === 0
  const linear = domain.rows.filter(({ constraint }) => isLinear(constraint)).map((rows) => relaxation.linearRows(rows))
  const box = linear.length > 0 ? domain.boxAround(relaxation.center, limits) : null
  const inTurn = (slope: Float64Array): Term[] => (box ? multipliersInTurn(linear, slope, box) : [])
  // Where an atom limits its argument and not the variables, as in an ellipsoid, these rows cancel what slope is left.
  const isOpen = costSlope.some((_, j) => limits.upper[j] - limits.lower[j] === Infinity)
  const definitions = domain.rows
    .filter(({ constraint }) => isOpen && constraint === null)
    .map((rows) => ({ rows: relaxation.linearRows(rows), multipliers: new Float64Array(rows.offset.length) }))

  const { terms, slope, point } = curvedTerms(scope, costSlope)
  const ways = [[...terms, ...inTurn(slope)]]
  // Limits that an atom implies may say all that it does, as for normInf.
  if (terms.length > 0 && !isOpen && !scope.ball) ways.push(inTurn(costSlope))
  const isFree = (j: number): boolean => point[j] > domain.stated.lower[j] && point[j] < domain.stated.upper[j]
  const together = multipliersTogether(linear, slope, isFree)
  if (together) ways.push([...terms, ...together])
  return ways.map((way) => [{ rows: costRow, multipliers: Float64Array.of(1) }, ...way, ...definitions])
}
