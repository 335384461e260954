import { EpigraphBuilder } from '../../formula/epigraph'
import { scaleForm, sumForms } from '../../conic/forms'
import type { ConeProgram, Form } from '../../conic/program'
import { unnamedConstraint, type Constraint } from '../../formula/expression'
import { SparseBuilder } from '../../numeric/matrix'
import { DATA_ROUNDING } from '../../numeric/tolerances/sets'
import { norm } from '../../numeric/vector'
import { fullExpression, isEquality, limitRow } from '../conditions/conditions'
import type { Conditions } from '../conditions/conditions'
import { sidesOf, type RowSide } from '../conditions/unit-rows'
import type { Frame } from '../frame'
import { material } from '../rounding'

/** The signed distance beyond a side. */
export function formOfSide({ row, sign, level }: RowSide): Form {
  const factor = sign / norm(row.values)
  const coefficients = Array.from(row.values, (value) => factor * value)
  return { indices: Array.from(row.columns), coefficients, constant: -factor * level }
}

/** A program over the points that meet some conditions. Each inequality may be made to hold with a margin. */
export class SetProgram extends EpigraphBuilder {
  /** The linear inequalities: the sides of the limits, which are rows of one variable, and of the other rows. */
  readonly sides: RowSide[]
  private readonly nonlinear: Form[]

  constructor(conditions: Conditions) {
    const { dimension, lower, nonlinear } = conditions
    super(dimension)
    const rows = [...Array.from(lower, (_, j) => limitRow(conditions, j)), ...conditions.rows]
    for (const row of rows.filter(isEquality)) this.equalToZero(formOfSide(sidesOf(row)[0]))
    this.sides = rows.flatMap((row) => (isEquality(row) ? [] : sidesOf(row)))
    this.nonlinear = nonlinear.map((constraint) => this.epigraph(fullExpression(constraint, dimension))[0])
  }

  /** Requires the inequalities, once. */
  hold(
    sideMargin?: (side: RowSide, index: number) => Form | undefined,
    nonlinearMargin?: (index: number) => Form,
  ): this {
    const require = (form: Form, margin?: Form): number => this.atMostZero(margin ? sumForms([form, margin]) : form)
    this.sides.forEach((side, index) => require(formOfSide(side), sideMargin?.(side, index)))
    this.nonlinear.forEach((form, index) => require(form, nonlinearMargin?.(index)))
    return this
  }

  maximize(gain: Form): ConeProgram {
    return this.minimize(scaleForm(gain, -1))
  }
}

/** The conditions as constraints. A row was rounded when it was normalised, and gives way where that counts in the frame. */
export function constraintsOf(conditions: Conditions, frame?: Frame): Constraint[] {
  const { dimension, lower, rows, nonlinear } = conditions
  const linear = (['==', '<='] as const).map((relation) => ({
    relation,
    builder: new SparseBuilder(dimension),
    offset: [] as number[],
  }))
  const bounds = linear.map((group) => ({ ...group, builder: new SparseBuilder(dimension), offset: [] as number[] }))
  for (const row of [...Array.from(lower, (_, j) => limitRow(conditions, j)), ...rows]) {
    const sizeIn = (sizes: Float64Array): number =>
      row.columns.reduce((sum, j, k) => sum + Math.abs(row.values[k] * sizes[j]), 0)
    const isBound = row.columns.length === 1
    const give = frame && !isBound ? material(DATA_ROUNDING * sizeIn(frame.origin), sizeIn(frame.units)) : 0
    const isFixed = isEquality(row) && give === 0
    const { builder, offset } = (isBound ? bounds : linear)[isFixed ? 0 : 1]
    for (const { sign, level } of sidesOf(row).slice(0, isFixed ? 1 : 2)) {
      row.columns.forEach((j, k) => builder.add(j, sign * row.values[k]))
      builder.endRow()
      offset.push(-sign * level - give)
    }
  }
  return [
    ...[...bounds, ...linear].flatMap(({ relation, builder, offset }) => {
      const affine = { matrix: builder.build(), firstColumn: 0, offset: Float64Array.from(offset) }
      return offset.length > 0 ? unnamedConstraint(relation, { size: offset.length, affine, parts: [] }) : []
    }),
    ...nonlinear.map((constraint) => unnamedConstraint('<=', fullExpression(constraint, dimension))),
  ]
}
