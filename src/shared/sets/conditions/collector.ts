import type { Box, Form } from '../../conic/program'
import type { Constraint } from '../../formula/expression'
import { meetingOf, PARALLEL } from '../../numeric/tolerances/sets'
import { largestMagnitude } from '../../numeric/vector'
import { openBox } from '../outer-bounds'
import { EmptySet } from '../simple-set'
import { termsOn, type Conditions, type NonlinearConstraint, type Row } from './conditions'
import {
  columnsOf,
  combine,
  constantScalar,
  entryOf,
  expressionOf,
  isAbsoluteValue,
  type Scalar,
  type Term,
} from './scalar'
import { unfold } from './unfold'

/** Sorts inequalities into limits, rows and nonlinear constraints. Parallel rows become one, and idle rows go. */
export class Collector {
  private readonly box: Box
  private readonly rows: Row[] = []
  private readonly rowsByKey = new Map<number, Row>()
  private readonly nonlinearScalars: Scalar[] = []

  constructor(private readonly dimension: number) {
    this.box = openBox(dimension)
  }

  addConstraint({ relation, expression }: Constraint): void {
    for (let i = 0; i < expression.size; i++)
      if (relation === '==') this.addLinear(entryOf(expression, i), true)
      else this.addInequality(entryOf(expression, i), expression.size)
  }

  /** scalar ≤ 0 */
  addInequality(scalar: Scalar, copies = 1): void {
    unfold(scalar, copies, (simpler) =>
      simpler.terms.length ? this.nonlinearScalars.push(simpler) : this.addLinear(simpler),
    )
  }

  finish(): Conditions {
    const nonlinear: NonlinearConstraint[] = []
    for (const scalar of this.nonlinearScalars) {
      const linear = this.withKnownSigns(scalar)
      if (linear) this.addLinear(linear)
      else nonlinear.push(this.constraintOf(scalar))
    }
    const rows = this.rows.filter((row) => {
      const [least, most] = termsOn(this.box, row).map((terms) => terms.reduce((sum, term) => sum + term))
      return least < row.lower || most > row.upper
    })
    return { ...this.box, dimension: this.dimension, rows, nonlinear }
  }

  private addLinear({ indices, coefficients, constant }: Form, isEquality = false): void {
    if (indices.length === 0 || !Number.isFinite(constant)) {
      if (isEquality ? constant !== 0 : constant > 0) throw new EmptySet()
      return
    }
    const values = indices.length > 1 ? new Float64Array(coefficients) : null
    const scale = values ? Math.sign(values[0]) * largestMagnitude(values) : coefficients[0]
    const limit = -constant / scale + 0
    const lower = isEquality || scale < 0 ? limit : -Infinity
    const upper = isEquality || scale > 0 ? limit : Infinity
    if (values) {
      this.addRow({ columns: new Int32Array(indices), values: values.map((value) => value / scale), lower, upper })
    } else {
      const [[j], { box }] = [indices, this]
      ;[box.lower[j], box.upper[j]] = overlap([box.lower[j], box.upper[j]], [lower, upper], Number.EPSILON)
    }
  }

  private addRow(row: Row): void {
    const key = Math.fround(row.values.reduce((sum, value, k) => sum + value * Math.sqrt(row.columns[k] + Math.PI), 0))
    const twin = this.rowsByKey.get(key)
    if (twin && areParallel(twin, row)) {
      ;[twin.lower, twin.upper] = overlap([twin.lower, twin.upper], [row.lower, row.upper], PARALLEL)
    } else {
      this.rowsByKey.set(key, row)
      this.rows.push(row)
    }
  }

  /** A sum of |a·x_j + b| is affine if the limits settle every sign, as in norm1(x) with x ≥ 0. */
  private withKnownSigns(scalar: Scalar): Form | null {
    const sums = new Map(scalar.indices.map((j, k) => [j, scalar.coefficients[k]]))
    let { constant } = scalar
    for (const term of scalar.terms) {
      const signed = this.signedOperand(term)
      if (!signed) return null
      sums.set(signed.indices[0], (sums.get(signed.indices[0]) ?? 0) + signed.coefficients[0])
      constant += signed.constant
    }
    const indices = [...sums.keys()].filter((j) => sums.get(j) !== 0).sort((a, b) => a - b)
    return { indices, coefficients: indices.map((j) => sums.get(j)!), constant }
  }

  private signedOperand({ node, entry, weight }: Term): Form | null {
    const operand = isAbsoluteValue(node) ? entryOf(node.args[0], entry) : constantScalar(0)
    if (operand.terms.length > 0 || operand.indices.length !== 1) return null
    const [j] = operand.indices
    const ends = [this.box.lower[j], this.box.upper[j]].map((x) => operand.coefficients[0] * x + operand.constant)
    if (Math.min(...ends) >= 0) return combine(weight, operand)
    return Math.max(...ends) <= 0 ? combine(-weight, operand) : null
  }

  private constraintOf(scalar: Scalar): NonlinearConstraint {
    const columns = columnsOf(scalar)
    const places = new Map(Array.from(columns, (j, k) => [j, k]))
    return { columns, expression: expressionOf([scalar], columns.length, (j) => places.get(j)!) }
  }
}

export function conditionsOf(dimension: number, constraints: Constraint[]): Conditions {
  const collector = new Collector(dimension)
  for (const constraint of constraints) collector.addConstraint(constraint)
  return collector.finish()
}

const areParallel = (a: Row, b: Row): boolean =>
  a.columns.length === b.columns.length &&
  a.columns.every(
    (j, k) => j === b.columns[k] && Math.abs(a.values[k] - b.values[k]) <= PARALLEL * Math.abs(a.values[k]),
  )

/** The common part of two intervals. Ends that differ by only this share of their size are made equal. */
function overlap([lower, upper]: number[], [otherLower, otherUpper]: number[], rounding: number): number[] {
  const [low, high] = [Math.max(lower, otherLower), Math.min(upper, otherUpper)]
  const size = Math.min(Math.abs(low), Math.abs(high))
  if (low - high > meetingOf(1) * size) throw new EmptySet()
  return size < Infinity && high - low <= rounding * size ? [high, high] : [low, high]
}
