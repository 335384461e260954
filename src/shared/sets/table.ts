import { affine } from './affine'
import { ball } from './ball'
import { box } from './box'
import { curveAlone, type Conditions, type Curve, type Row } from './conditions/conditions'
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

const curveSets = new WeakMap<Curve['expression'], SimpleSet | null>()

/** The set of a curve alone, in its own variables, if it has a closed form. */
export function recogniseCurve(curve: Curve): SimpleSet | null {
  if (!curveSets.has(curve.expression))
    curveSets.set(curve.expression, firstFit(curveAlone(curve, openBox(curve.columns.length))))
  return curveSets.get(curve.expression)!
}

/** The closed form of the conditions, if they have one. Limits and rows that a curve makes idle are passed over. */
export function recognise(conditions: Conditions): SimpleSet | null {
  const { dimension, lower, upper, rows, curves } = conditions
  if (curves.length !== 1) return firstFit(conditions)
  const set = curves[0].columns.length === dimension ? recogniseCurve(curves[0]) : null
  const fitsLimits = set?.outerBounds.lower.every((low, j) => low >= lower[j] && set.outerBounds.upper[j] <= upper[j])
  return set && fitsLimits && rows.every((row) => liesWithin(set, row)) ? set : null
}

function liesWithin(set: SimpleSet, { columns, values, lower, upper }: Row): boolean {
  const slope = new Float64Array(set.dimension)
  columns.forEach((j, k) => (slope[j] = values[k]))
  return set.linearMinimum(slope) >= lower && -set.linearMinimum(slope.map((value) => -value)) <= upper
}
