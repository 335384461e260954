import { affine } from './affine'
import { ball } from './ball'
import { box } from './box'
import { constraintAlone, type Conditions, type NonlinearConstraint, type Row } from './conditions/conditions'
import { cutBox } from './cut-box'
import { ellipsoid } from './ellipsoid'
import { openBox } from './outer-bounds'
import { l1Ball } from './l1-ball'
import { secondOrderCone } from './second-order-cone'
import type { SetKind, SimpleSet } from './simple-set'
import { simplex } from './simplex'
import { slab } from './slab'

/** The first kind that fits is taken. A kind listed here is recognised, and is in the law tests. */
export const SETS: SetKind[] = [box, slab, affine, simplex, cutBox, ball, ellipsoid, l1Ball, secondOrderCone]

function firstFit(conditions: Conditions): SimpleSet | null {
  for (const kind of SETS) {
    const set = kind.recognise(conditions)
    if (set) return set
  }
  return null
}

const nonlinearSets = new WeakMap<NonlinearConstraint['expression'], SimpleSet | null>()

/** The set of a nonlinear constraint alone, in its own variables, if it has a closed form. */
export function recogniseNonlinear(constraint: NonlinearConstraint): SimpleSet | null {
  if (!nonlinearSets.has(constraint.expression))
    nonlinearSets.set(constraint.expression, firstFit(constraintAlone(constraint, openBox(constraint.columns.length))))
  return nonlinearSets.get(constraint.expression)!
}

/** The closed form of the conditions, if they have one. Limits and rows that a nonlinear constraint makes idle are passed over. */
export function recognise(conditions: Conditions): SimpleSet | null {
  const { dimension, lower, upper, rows, nonlinear } = conditions
  if (nonlinear.length !== 1) return firstFit(conditions)
  const set = nonlinear[0].columns.length === dimension ? recogniseNonlinear(nonlinear[0]) : null
  const fitsLimits = set?.outerBounds.lower.every((low, j) => low >= lower[j] && set.outerBounds.upper[j] <= upper[j])
  return set && fitsLimits && rows.every((row) => liesWithin(set, row)) ? set : null
}

function liesWithin(set: SimpleSet, { columns, values, lower, upper }: Row): boolean {
  const slope = new Float64Array(set.dimension)
  columns.forEach((j, k) => (slope[j] = values[k]))
  return set.linearMinimum(slope) >= lower && -set.linearMinimum(slope.map((value) => -value)) <= upper
}
