import { add, constant, linear, ofNode } from '../formula/algebra'
import { norm2 } from '../formula/atoms/norm2'
import { unnamedConstraint, type Constraint, type Expression } from '../formula/expression'
import { identity } from '../numeric/matrix'
import { Domain } from './domain'

export interface Ball {
  center: Float64Array
  radius: number
}

/** z − center */
export const offsetFrom = (center: Float64Array): Expression =>
  add(linear(identity(center.length)), constant(center.map((value) => -value)))

const known = new WeakMap<Constraint[], Map<Ball | null, Domain>>()

/** Some constraints, and the ball as the last one. Their limits are worked out once. */
export function domainOf(set: { dimension: number; constraints: Constraint[] }, ball: Ball | null = null): Domain {
  const domains = known.get(set.constraints) ?? new Map<Ball | null, Domain>()
  known.set(set.constraints, domains)
  if (!domains.has(ball)) {
    const length = ball && ofNode({ atom: norm2, args: [offsetFrom(ball.center)], parameter: 0, size: 1 })
    const more = length ? [unnamedConstraint('<=', add(length, constant([-ball.radius])))] : []
    domains.set(ball, new Domain(set.dimension, [...set.constraints, ...more]))
  }
  return domains.get(ball)!
}
