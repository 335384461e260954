import { EpigraphBuilder } from '../../formula/epigraph'
import { scaleForm, sumForms } from '../../conic/forms'
import type { ConeProgram, Form } from '../../conic/program'
import type { Constraint } from '../../formula/expression'
import { norm } from '../../numeric/vector'
import { fullExpression, isEquality, limitRow, unnamedConstraint } from '../conditions/conditions'
import type { Conditions } from '../conditions/conditions'
import { halfSpacesOf, hyperplanesOf, sidesOf, type RowSide, type UnitRows } from '../conditions/unit-rows'

/** The signed distance beyond a side. */
export function formOfSide({ row, sign, level }: RowSide): Form {
  const factor = sign / norm(row.values)
  const coefficients = Array.from(row.values, (value) => factor * value)
  return { indices: Array.from(row.columns), coefficients, constant: -factor * level }
}

export const formOfSlope = (slope: Float64Array): Form => ({
  indices: [...slope.keys()],
  coefficients: [...slope],
  constant: 0,
})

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
  hold(sideMargin?: (side: RowSide, index: number) => Form | undefined, nonlinearMargin?: Form): this {
    const require = (form: Form, margin?: Form): void => this.atMostZero(margin ? sumForms([form, margin]) : form)
    this.sides.forEach((side, index) => require(formOfSide(side), sideMargin?.(side, index)))
    for (const form of this.nonlinear) require(form, nonlinearMargin)
    return this
  }

  maximize(gain: Form): ConeProgram {
    return this.minimize(scaleForm(gain, -1))
  }
}

/** The rows and nonlinear constraints as constraints. */
export function constraintsOf({ dimension, rows, nonlinear }: Conditions): Constraint[] {
  const linear = (relation: Constraint['relation'], { normals, levels }: UnitRows): Constraint => {
    const affine = { matrix: normals, firstColumn: 0, offset: levels.map((level) => -level) }
    return unnamedConstraint(relation, { size: levels.length, affine, parts: [] })
  }
  return [
    linear('==', hyperplanesOf(rows, dimension)),
    linear('<=', halfSpacesOf(rows, dimension)),
    ...nonlinear.map((constraint) => unnamedConstraint('<=', fullExpression(constraint, dimension))),
  ]
}
