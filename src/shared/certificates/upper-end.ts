import { priceOf, type Entry } from '../checker/feasibility'
import { Values } from '../checker/values'
import { exactly, topOf } from '../numeric/enclosed'
import { forEachInRow } from '../numeric/matrix'
import { addUp } from '../numeric/outward'
import { costAt, type Player } from '../problem/problem'
import type { Cut } from './evidence'
import type { CheckedPoint } from './repair'

/** A checked point with the top of the player's cost there. */
export interface ValuedPoint extends CheckedPoint {
  values: Values
  /** At least the user's function at the feasible point in the box, or without a box at the point itself. */
  cost: number
}

export function valuedByFormula({ cost, costError }: Player, checked: CheckedPoint): ValuedPoint {
  const values = new Values(checked.box ?? exactly(checked.point))
  const top = addUp(topOf(values.of(cost!)), costError.shortfall)
  return { ...checked, values, cost: top > -Infinity ? top : Infinity }
}

export const cutAt = (cuts: Cut[], x: Float64Array): Cut | undefined =>
  cuts.findLast(({ point }) => point.every((value, j) => value === x[j]))

/** An oracle speaks of single points, so a box of any width is no use, and the end is then conditional. */
export function valuedByOracle(player: Player, checked: CheckedPoint, cut?: Cut): ValuedPoint {
  const { point, violations } = checked
  const cost = cut ? addUp(cut.height, cut.inexactness) : costAt(player, point)
  const box = violations.length === 0 ? checked.box : null
  return { ...checked, box, values: new Values(exactly(point)), cost: cost > -Infinity ? cost : Infinity }
}

/**
 * What a point without a box adds to its end. Where no multipliers were found, each is taken as large as it could be if
 * its row alone had to balance the slope.
 */
export function surchargeOn(
  { constraints }: Player,
  { box, violations }: CheckedPoint,
  found: () => { multipliers?: Float64Array[]; slope: Float64Array },
): number {
  if (box) return 0
  const { multipliers, slope } = found()
  return priceOf(violations, ({ constraint, index }: Entry) => {
    if (multipliers) return multipliers[constraint][index]
    const { matrix, firstColumn } = constraints[constraint].expression.affine
    let largest = 0
    forEachInRow(matrix, index, (j, value) => (largest = Math.max(largest, Math.abs(slope[firstColumn + j] / value))))
    return largest
  })
}
