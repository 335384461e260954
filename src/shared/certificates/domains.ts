import { Domain } from '../duals/domain'
import { add, constant, linear, ofNode } from '../formula/algebra'
import { norm2 } from '../formula/atoms/norm2'
import { unnamedConstraint, type Constraint } from '../formula/expression'
import { identity } from '../numeric/matrix'
import type { Player } from '../problem/problem'
import type { Ball } from '../sets/feasible-set'

const plain = new WeakMap<Constraint[], Domain>()
const cut = new WeakMap<Ball, { constraints: Constraint[]; domain: Domain }>()

/** ‖z − center‖ ≤ radius */
function constraintOf({ center, radius }: Ball): Constraint {
  const argument = add(linear(identity(center.length)), constant(center.map((value) => -value)))
  const length = ofNode({ atom: norm2, args: [argument], parameter: 0, size: 1 })
  return unnamedConstraint('<=', add(length, constant([-radius])))
}

/** The player's constraints, and the ball as one more. Their limits are worked out once. */
export function domainOf({ dimension, constraints }: Player, ball: Ball | null = null): Domain {
  if (ball) {
    if (cut.get(ball)?.constraints !== constraints)
      cut.set(ball, { constraints, domain: new Domain(dimension, [...constraints, constraintOf(ball)]) })
    return cut.get(ball)!.domain
  }
  if (!plain.has(constraints)) plain.set(constraints, new Domain(dimension, constraints))
  return plain.get(constraints)!
}
