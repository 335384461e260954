import { sizeOfTerms, type Entry } from '../checker/feasibility'
import type { Values } from '../checker/values'
import type { Box } from '../conic/program'
import { clamped } from '../conic/standard-form'
import { Evaluator } from '../formula/evaluator'
import type { Constraint, Expression } from '../formula/expression'
import { forEachInRow, SparseBuilder } from '../numeric/matrix'
import { CANCELLED } from '../numeric/tolerances/checker'
import { UNIT_ROUNDOFF } from '../numeric/tolerances/float64'
import type { Domain } from './domain'
import { Elimination } from './elimination'

/** Gradients of so many curved entries, times the dimension, are too many for one nudge. */
const MOST_GRADIENT_WORK = 3e7

/** A subgradient of one entry. */
export function gradientOf(expression: Expression, index: number, x: Float64Array): Float64Array {
  const [evaluator, gradient] = [new Evaluator(expression), new Float64Array(x.length)]
  evaluator.values(x)
  evaluator.addSubgradient(new Float64Array(expression.size).with(index, 1), gradient)
  return gradient
}

/** How far each variable may move. One that is 0 or at a limit stays there. */
export function roomAt(x: Float64Array, { lower, upper }: Box): Float64Array {
  const room = new Float64Array(x.length)
  for (let j = 0; j < x.length; j++) if (x[j] !== 0) room[j] = Math.max(0, Math.min(x[j] - lower[j], upper[j] - x[j]))
  return room
}

/** The entries of the constraints that are more than limits. */
export const entriesIn = ({ rows }: Domain): Entry[] =>
  rows.flatMap(({ constraint, offset }) =>
    constraint === null ? [] : Array.from(offset, (_, index) => ({ constraint, index })),
  )

/** A limit is met exactly, and needs no margin. */
function isLimit({ expression: { affine, parts } }: Constraint, index: number): boolean {
  let count = 0
  forEachInRow(affine.matrix, index, () => count++)
  return count === 1 && parts.length === 0
}

/** What rounding can do to each entry of the constraints at a point: in its enclosure, and when the point moves. */
export class Margins {
  private readonly gradients = new Map<string, Float64Array>()
  private readonly blur: number

  constructor(
    private readonly constraints: Constraint[],
    readonly values: Values,
    private readonly factor: number,
  ) {
    this.blur = 2 * UNIT_ROUNDOFF * factor
  }

  valueOf({ constraint, index }: Entry): number {
    return this.values.of(this.constraints[constraint].expression).mid[index]
  }

  of(entry: Entry): number {
    const [constraint, x] = [this.constraints[entry.constraint], this.values.box.mid]
    const terms = sizeOfTerms(constraint, entry.index, x)
    if (terms === Infinity || isLimit(constraint, entry.index)) return 0
    const radius = this.values.of(constraint.expression).radius[entry.index]
    const own = this.blur * terms + (radius < Infinity ? (1 + this.factor / 4) * radius : 0)
    // A curved entry's terms are in its gradient, which is worth having only if the entry is missed.
    const gradient = constraint.expression.parts.length > 0 && this.valueOf(entry) > -own && this.gradientOf(entry)
    return gradient ? gradient.reduce((sum, slope, j) => sum + this.blur * Math.abs(slope * x[j]), own) : own
  }

  gradientOf({ constraint, index }: Entry): Float64Array | undefined {
    const [key, x] = [`${constraint} ${index}`, this.values.box.mid]
    if (!this.gradients.has(key) && this.gradients.size * x.length < MOST_GRADIENT_WORK)
      this.gradients.set(key, gradientOf(this.constraints[constraint].expression, index, x))
    return this.gradients.get(key)
  }
}

/** A point with its margins, but for the `cramped` entries, which have no room for one. */
export type Moved = { point: Float64Array; cramped: Entry[] }

/** A Newton step, in as few variables as it takes, that meets the equalities and gives tight inequalities their margins. */
export function nudged(domain: Domain, margins: Margins): Moved | null {
  const x = margins.values.box.mid
  const builder = new SparseBuilder(x.length)
  const changes: number[] = []
  for (const entry of entriesIn(domain)) {
    const { relation, expression } = domain.constraints[entry.constraint]
    const change = -margins.valueOf(entry) - (relation === '==' ? 0 : margins.of(entry))
    if (relation === '<=' && !(change < 0)) continue
    const { matrix, firstColumn } = expression.affine
    if (expression.parts.length > 0) margins.gradientOf(entry)?.forEach((slope, j) => builder.add(j, slope))
    else forEachInRow(matrix, entry.index, (j, value) => builder.add(firstColumn + j, value))
    builder.endRow()
    changes.push(change)
  }
  // An entry offers no more than its own size, so the move falls on the largest terms and spoils no small entry's digits.
  const room = roomAt(x, domain.stated).map((own, j) => Math.min(own, Math.abs(x[j])))
  const step = Elimination.of({ matrix: builder.build(), guess: x, room })?.solve(Float64Array.from(changes))
  if (!step?.every(Number.isFinite)) return null
  // An entry that the step all but cancels was meant to be 0.
  const moved = x.map((value, j) => (Math.abs(value + step[j]) <= CANCELLED * Math.abs(value) ? 0 : value + step[j]))
  return { point: clamped(moved, domain.inner), cramped: [] }
}
