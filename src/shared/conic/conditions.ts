import { SparseBuilder, type SparseMatrix } from '../numeric/matrix'
import { norm } from '../numeric/vector'
import { boundaryAt, dualMargin, type Combination } from './cone-boundary'
import type { PrimalDual, StandardForm } from './program'
import { slacksAt } from './standard-form'
import { rowSums } from './sums'

type Kind = 'equality' | 'inequality' | 'bend'

/**
 * A program's rows near a point, as combinations of them. For a step d, each has the slack `slacks` − combination · matrix · d.
 * A cone gives one inequality along its normal, and its curvature as `bend`s, whose change costs a square.
 */
export class Conditions {
  readonly kinds: Kind[] = []
  readonly slacks: number[] = []
  /** The size of a slack's terms; of a bend, its curvature. */
  readonly sizes: number[] = []
  readonly multipliers: number[] = []
  readonly matrix: SparseMatrix

  /** The cones that are `atApex` have each row held at 0. */
  constructor(form: StandardForm, { point, multipliers: z }: PrimalDual, atApex: boolean[]) {
    const [slacks, { magnitudes }] = [slacksAt(form, point), rowSums(form.matrix, point)]
    const builder = new SparseBuilder(slacks.length, slacks.length)
    const add = (kind: Kind, rows: number | Combination, slack: number, size: number, multiplier: number): void => {
      if (typeof rows === 'number') builder.add(rows, 1)
      else if (slack < Infinity) for (const [row, weight] of rows) builder.add(row, weight)
      builder.endRow()
      this.kinds.push(kind)
      this.slacks.push(slack)
      this.sizes.push(size)
      this.multipliers.push(kind === 'inequality' ? Math.max(multiplier, 0) : multiplier)
    }
    const addRow = (i: number, isEquality: boolean): void =>
      add(isEquality ? 'equality' : 'inequality', i, slacks[i], magnitudes[i], z[i])
    for (let i = 0; i < form.equalities + form.inequalities; i++) addRow(i, i < form.equalities)
    form.cones.forEach((cone, k) => {
      if (atApex[k])
        return slacks.subarray(cone.first, cone.first + cone.size).forEach((_, i) => addRow(cone.first + i, true))
      const { top, margin, normal, bends } = boundaryAt(cone, slacks)
      // On its axis a second-order cone has no normal, and is far from binding.
      const isSmooth = margin <= 0 || normal.every(([, weight]) => Number.isFinite(weight))
      add('inequality', normal, isSmooth ? margin : Infinity, magnitudes[top], isSmooth ? z[top] : 0)
      for (const { direction, curvature } of bends)
        add('bend', direction, isSmooth ? 0 : Infinity, isSmooth && z[top] > 0 ? z[top] * curvature : 0, 0)
    })
    this.matrix = builder.build()
  }
}

/** The cones whose multipliers lie further inside the dual cone than their slacks lie from 0. */
export function apexesOf(form: StandardForm, { point, multipliers }: PrimalDual): boolean[] {
  const slacks = slacksAt(form, point)
  return form.cones.map(
    (cone) => dualMargin(cone, multipliers) > norm(slacks.subarray(cone.first, cone.first + cone.size)),
  )
}
