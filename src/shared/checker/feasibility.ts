import type { Constraint } from '../formula/expression'
import { exactly, isExactZero, topOf, type Enclosed } from '../numeric/enclosed'
import { forEachInRow, SparseBuilder } from '../numeric/matrix'
import { addUp, multiplyUp } from '../numeric/outward'
import { ROW_TOLERANCE } from '../numeric/tolerances/checker'
import { encloseSolution, type InverseFinder } from './exact-solution'
import { Values } from './values'

/** Entry `index` of the constraint numbered `constraint`. */
export interface Entry {
  constraint: number
  index: number
}

/** A linear row that a point may miss, by at most `size`. */
export type Violation = Entry & { size: number }

/** The sum of the sizes of the terms in one entry of a constraint's affine part. */
export function sizeOfTerms({ expression: { affine } }: Constraint, index: number, x: Float64Array): number {
  let size = Math.abs(affine.offset[index])
  forEachInRow(affine.matrix, index, (j, value) => (size += Math.abs(value * x[affine.firstColumn + j])))
  return size
}

/** The entries that are not shown to hold everywhere in the box of these values. */
export function violationsOf(constraints: Constraint[], values: Values): Violation[] {
  const violations: Violation[] = []
  constraints.forEach(({ relation, expression }, constraint) => {
    const entries = values.of(expression)
    for (let index = 0; index < expression.size; index++) {
      if (relation === '==' ? isExactZero(entries, index) : topOf(entries, index) <= 0) continue
      const size =
        relation === '==' ? addUp(Math.abs(entries.mid[index]), entries.radius[index]) : topOf(entries, index)
      violations.push({ constraint, index, size })
    }
  })
  return violations
}

/** Whether only linear rows are missed, each by no more than the tolerance: the conditional form of feasibility. */
export const isWithinTolerance = (constraints: Constraint[], x: Float64Array, violations: Violation[]): boolean =>
  x.every(Number.isFinite) &&
  violations.every(
    ({ constraint, index, size }) =>
      constraints[constraint].expression.parts.length === 0 &&
      size <= ROW_TOLERANCE * sizeOfTerms(constraints[constraint], index, x) &&
      size < Infinity,
  )

/** Σ |λ_i| · violation_i, by which a conditional end is moved outward. */
export const priceOf = (violations: Violation[], multiplierOf: (entry: Entry) => number): number =>
  violations.reduce((sum, each) => addUp(sum, multiplyUp(Math.abs(multiplierOf(each)), each.size)), 0)

/**
 * A box around x that holds a point which meets every constraint exactly; null if that is not shown. That point solves
 * the `pinned` linear rows as equations, and all other entries hold on the whole box.
 */
export function encloseFeasiblePoint(
  constraints: Constraint[],
  x: Float64Array,
  { pinned, room, findInverse }: { pinned: Entry[]; room: Float64Array; findInverse: InverseFinder },
): Enclosed | null {
  if (!x.every(Number.isFinite)) return null
  const rows = new SparseBuilder(x.length + 1)
  for (const { constraint, index } of pinned) {
    const { affine, parts } = constraints[constraint].expression
    if (parts.length > 0) return null
    forEachInRow(affine.matrix, index, (j, value) => rows.add(affine.firstColumn + j, value))
    rows.add(x.length, affine.offset[index])
    rows.endRow()
  }
  // The last unknown multiplies the offsets. It is 1, and has no room.
  const [matrix, guess, rooms] = [rows.build(), new Float64Array(x.length + 1).fill(1), new Float64Array(x.length + 1)]
  guess.set(x)
  rooms.set(room.subarray(0, x.length))
  const { radius: radii } = exactly(matrix.values)
  const distances = encloseSolution({ matrix, radii, guess, room: rooms }, findInverse)
  if (!distances) return null
  const box = { mid: x, radius: distances.subarray(0, x.length) }
  const keyOf = ({ constraint, index }: Entry): number => index * constraints.length + constraint
  const solved = new Set(pinned.map(keyOf))
  return violationsOf(constraints, new Values(box)).every((entry) => solved.has(keyOf(entry))) ? box : null
}
