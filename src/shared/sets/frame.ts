import { balancedUnits } from '../conic/balance'
import type { Form } from '../conic/program'
import { lowerMedian } from '../conic/sizes'
import { workOf } from '../formula/algebra'
import { SparseBuilder } from '../numeric/matrix'
import { EQUAL_TO_ROUNDING } from '../numeric/tolerances/sets'
import { largestMagnitude } from '../numeric/vector'
import {
  isEquality,
  limitRow,
  rowOf,
  type Conditions,
  type NonlinearConstraint,
  type Row,
} from './conditions/conditions'
import { entryOf, innerFormsOf, valueOfForm } from './conditions/scalar'
import { sidesOf } from './conditions/unit-rows'

/** The ratio of the largest unit or offset to the least unit: up to which a frame is uniform or even. */
const DISPARITY = { uniform: 2 ** 6, even: 2 ** 16 }

/** Past this many multiplications, nonlinear constraints are not read for their units. */
const MOST_OPERAND_WORK = 1e5

/** A row for each affine part of a constraint, as far from the point as the largest operand is from 0 there. */
function operandRows({ columns, expression }: NonlinearConstraint, point: Float64Array): Row[] {
  const scalar = entryOf(expression, 0)
  const own = Float64Array.from(columns, (j) => point[j])
  const operands = innerFormsOf(scalar)
  const sizeOf = (forms: Form[]): number =>
    forms.reduce((most, form) => Math.max(most, Math.abs(valueOfForm(form, own))), 0)
  const least = Math.min(1, Math.abs(scalar.constant) || 1)
  return [operands, scalar.indices.length > 0 ? [scalar] : []].flatMap((forms) => {
    const size = Math.max(least, sizeOf(forms))
    return forms.map((form) => {
      const level = valueOfForm({ ...form, constant: size }, own)
      return rowOf({ ...form, indices: form.indices.map((k) => columns[k]) }, -Infinity, level)
    })
  })
}

/** Balanced coordinates v, with x = origin + units ∘ v. The units are powers of two, so they round nothing. */
export class Frame {
  /** Whether rounding is the same for all the variables, so that a nearest point needs no refinement. */
  readonly isUniform: boolean
  /** Whether tolerances may be relative to the whole vector. */
  readonly isEven: boolean
  readonly leastUnit: number

  constructor(
    readonly origin: Float64Array,
    readonly units: Float64Array,
  ) {
    this.leastUnit = units.reduce((least, unit) => Math.min(least, unit), Infinity)
    const disparity = Math.max(largestMagnitude(units), largestMagnitude(origin)) / this.leastUnit
    this.isUniform = disparity <= DISPARITY.uniform
    this.isEven = disparity <= DISPARITY.even
  }

  /** The units in which the rows and limits are about 1 away from 0 and, if given, from a point of the set. */
  static of(conditions: Conditions, origin?: Float64Array): Frame {
    const { dimension } = conditions
    const rows = [...conditions.rows, ...Array.from(conditions.lower, (_, j) => limitRow(conditions, j))]
    const sides = rows.flatMap((row) => sidesOf(row).slice(0, isEquality(row) ? 1 : 2))
    const builder = new SparseBuilder(dimension)
    for (const { row } of sides) {
      row.columns.forEach((j, k) => builder.add(j, row.values[k]))
      builder.endRow()
    }
    const matrix = builder.build()
    const used = new Set(matrix.indices)
    const unitsFor = (levels: Float64Array): Float64Array => {
      const units = balancedUnits(matrix, levels)
      const typical = lowerMedian(units.filter((_, j) => used.has(j))) || 1
      return units.map((unit, j) => (used.has(j) ? unit : typical))
    }
    const units = unitsFor(Float64Array.from(sides, ({ level }) => level))
    if (!origin) return new Frame(new Float64Array(dimension), units)

    const gaps = Float64Array.from(sides, ({ row, level }) => {
      const gap = row.columns.reduce((sum, j, k) => sum - row.values[k] * origin[j], level)
      const terms = row.columns.reduce(
        (sum, j, k) => sum + Math.abs(row.values[k]) * (Math.abs(origin[j]) + units[j]),
        0,
      )
      return Math.abs(gap) > EQUAL_TO_ROUNDING * terms ? gap : 0
    })
    return new Frame(origin.slice(), gaps.some((gap) => gap !== 0) ? unitsFor(gaps) : units)
  }

  /** About a point of the set. The nonlinear constraints have a say where they show that the units are not even. */
  static around(conditions: Conditions, member: Float64Array): Frame {
    const { rows, nonlinear } = conditions
    const work = nonlinear.reduce((sum, { expression }) => sum + workOf(expression), 0)
    if (work === 0 || work > MOST_OPERAND_WORK) return Frame.of(conditions, member)
    const operands = nonlinear.flatMap((constraint) => operandRows(constraint, member))
    const frame = Frame.of({ ...conditions, rows: [...rows, ...operands] }, member)
    return frame.isEven ? Frame.of(conditions, member) : frame
  }

  /** The limits and rows in these coordinates, in the same order, without the nonlinear constraints. */
  linearPart(conditions: Conditions): Conditions {
    const rows = conditions.rows.map(({ columns, values, lower, upper }): Row => {
      const level = columns.reduce((sum, j, k) => sum + values[k] * this.origin[j], 0)
      const scaled = values.map((value, k) => value * this.units[columns[k]])
      const size = largestMagnitude(scaled)
      return {
        columns,
        values: scaled.map((value) => value / size),
        lower: (lower - level) / size,
        upper: (upper - level) / size,
      }
    })
    const [lower, upper] = [conditions.lower, conditions.upper].map((side) =>
      side.map((value, j) => (value - this.origin[j]) / this.units[j]),
    )
    return { lower, upper, dimension: conditions.dimension, rows, nonlinear: [] }
  }
}
