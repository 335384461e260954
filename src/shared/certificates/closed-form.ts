import { once } from '../base/once'
import type { Limits } from '../checker/limits'
import type { Term } from '../checker/lower-bound'
import { minorantOf, type Minorant } from '../checker/minorants'
import type { Relaxation, Rows } from '../checker/relaxation'
import type { Box } from '../conic/program'
import { isFiniteUpTo, type Domain } from '../duals/domain'
import { chooseKinkSlopes } from '../duals/kinks'
import { multipliersInTurn } from '../duals/knapsack'
import { cancelByLeastSquares } from '../duals/least-squares'
import { gradientOf } from '../duals/nudge'
import { touchesAt } from '../duals/touches'
import { isAffine } from '../formula/algebra'
import { Evaluator } from '../formula/evaluator'
import type { Expression } from '../formula/expression'
import { addScaled, distance, dot, norm } from '../numeric/vector'
import { CLOSED_FORMS_AGREE, NEARLY_FEASIBLE } from '../numeric/tolerances/checker'
import type { Ball, FeasibleSet } from '../sets/feasible-set'
import { isOpenBox } from '../sets/outer-bounds'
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
export function compositeMinorant(cost: Expression, { domain, relaxation: { values, tilt } }: Scope): Minorant | null {
  const slope = tilt?.mid ?? new Float64Array(domain.dimension)
  const touches = chooseKinkSlopes({ f: cost, index: 0, factor: 1 }, values.box.mid, slope, domain.stated)
  return minorantOf(cost, values, touches)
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

/** Tangents of the curved constraints at the support point. Their slopes are added to the cost's. */
function curvedTerms(scope: Scope, slope: Float64Array): Term[] {
  const { domain, relaxation, ball, set } = scope
  const support = once(() => supportPoint(scope, slope))
  return [...domain.constraints.entries()].reverse().flatMap(([constraint, { expression }]) => {
    const isBall = ball !== null && constraint === domain.constraints.length - 1
    // Of a box, the limits that an atom implies say all that it does.
    if (isAffine(expression) || expression.size > MOST_CURVED_ENTRIES || (set.isBox && !isBall)) return []
    const { point, ofBall } = support()
    return Array.from(new Evaluator(expression).values(point)).flatMap((level, index): Term[] => {
      const gradient = gradientOf(expression, index, point)
      const size = dot(gradient.map(Math.abs), point.map(Math.abs)) + Math.abs(expression.affine.offset[index])
      if (!isBall && level < -NEARLY_FEASIBLE * size) return []
      const weight = isBall ? ofBall : balancingMultiplier(slope, gradient, point, domain.stated)
      if (!(weight > 0 && weight < Infinity)) return []
      const kinks = chooseKinkSlopes({ f: expression, index, factor: weight }, point, slope, domain.stated)
      const touches = new Map([...touchesAt(expression, point), ...kinks])
      const minorant = minorantOf(expression, relaxation.values, touches, index)
      if (!minorant) return []
      addScaled(slope, weight, minorant.slope.mid)
      return [{ rows: relaxation.constraintRow(minorant, { constraint, index }), multipliers: Float64Array.of(weight) }]
    })
  })
}

/** Multipliers for one cost row without a program. They are optimal on a product of boxes, balls and cut boxes, and on an affine set. */
export function closedFormTerms(scope: Scope, costRow: Rows): Term[] {
  const { domain, relaxation, limits } = scope
  const slope = costRow.blocks[0].matrix.values.slice()
  const curved = curvedTerms(scope, slope)
  const linear = domain.rows
    .filter(({ constraint }) => constraint !== null && isAffine(domain.constraints[constraint].expression))
    .map((rows) => relaxation.linearRows(rows))
  const inTurn = linear.length > 0 ? multipliersInTurn(linear, slope, domain.boxAround(relaxation.center, limits)) : []
  const isFree = isOpenBox(domain.inner) && linear.every(({ relation }) => relation === '==')
  if (isFree && linear.length > 0) cancelByLeastSquares(inTurn, slope)
  // Where an atom limits its argument and not the variables, as in an ellipsoid, these rows cancel what slope is left.
  const definitions = (isFiniteUpTo(limits, domain.dimension) ? [] : domain.rows)
    .filter(({ constraint }) => constraint === null)
    .map((rows) => ({ rows: relaxation.linearRows(rows), multipliers: new Float64Array(rows.offset.length) }))
  return [{ rows: costRow, multipliers: Float64Array.of(1) }, ...curved, ...inTurn, ...definitions]
}

/** The least of a cost row by the set's own closed forms, and how far rounding may put a checked bound below that. */
export function leastByClosedForm({ set, ball, relaxation }: Scope, row: Rows): { least: number; noise: number } {
  const slope = row.blocks[0].matrix.values
  const onSet = ball ? set.tightLinearMinimum(slope, ball) : set.linearMinimum(slope)
  const least = row.heights.mid[0] + onSet - dot(slope, relaxation.values.box.mid)
  return { least, noise: CLOSED_FORMS_AGREE * (Math.abs(least) + norm(slope) * (ball?.radius ?? set.diameter)) }
}
