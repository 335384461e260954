import { CompensatedSums, exactly } from '../numeric/enclosed'
import { addProduct, addTransposed } from '../numeric/enclosed-products'
import { uniformIntervals } from '../numeric/intervals'
import { forEachInRow, SparseBuilder } from '../numeric/matrix'
import { CROSSED_BOUNDS } from '../numeric/tolerances/solvers'
import type { Box, ConeBlock, ConeProgram, Form, PrimalDual, StandardForm } from './program'

/** rhs − matrix · v, with no digit lost where the terms cancel. */
export function slacksAt({ matrix, rhs }: StandardForm, v: Float64Array): Float64Array {
  const sums = CompensatedSums.from(rhs)
  addProduct(sums, { matrix, firstColumn: 0 }, exactly(v.map((value) => -value)))
  return sums.enclose().mid
}

/** The slope of the Lagrangian, which only the box may take up. */
export function reducedCosts(form: StandardForm, { point, multipliers }: PrimalDual): Float64Array {
  const { matrix, cost, squares } = form
  const sums = CompensatedSums.from(cost)
  squares.forEach((weight, j) => sums.addProduct(j, 2 * weight, point[j]))
  addTransposed(sums, { matrix, firstColumn: 0 }, exactly(multipliers))
  return sums.enclose().mid
}

/** The nearest point of the box. */
export function clamped(x: Float64Array, { lower, upper }: Box): Float64Array {
  const point = x.slice()
  for (let j = 0; j < x.length; j++) point[j] = Math.min(Math.max(x[j], lower[j]), upper[j])
  return point
}

/** The same program with its box as rows: a fixed variable as an equality, and each other finite bound as an inequality. */
export function withBoundsAsRows(boxed: StandardForm): {
  form: StandardForm
  /** The multipliers of all its rows, from those of the boxed program's; and the other way. */
  multipliersFor(solution: PrimalDual): Float64Array
  rowsOf(multipliers: Float64Array): Float64Array
} {
  const { matrix, lower, upper } = boxed
  const [builder, rhs] = [new SparseBuilder(matrix.columns, matrix.values.length), [] as number[]]
  const [places, bounds]: [number[], { row: number; j: number; sign: number }[]] = [[], []]
  const addRows = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      forEachInRow(matrix, i, (j, value) => builder.add(j, value))
      builder.endRow()
      places.push(rhs.push(boxed.rhs[i]) - 1)
    }
  }
  const addBound = (j: number, sign: number, bound: number): void => {
    if (!Number.isFinite(bound)) return
    builder.add(j, sign)
    builder.endRow()
    bounds.push({ row: rhs.push(sign * bound) - 1, j, sign })
  }
  addRows(0, boxed.equalities)
  lower.forEach((bound, j) => bound === upper[j] && addBound(j, 1, bound))
  const equalities = rhs.length
  lower.forEach((bound, j) => bound < upper[j] && addBound(j, -1, bound))
  upper.forEach((bound, j) => bound > lower[j] && addBound(j, 1, bound))
  const inequalities = rhs.length - equalities + boxed.inequalities
  addRows(boxed.equalities, matrix.rows)
  const cones = boxed.cones.map((cone) => ({ ...cone, first: places[cone.first] }))
  const rows = { matrix: builder.build(), rhs: Float64Array.from(rhs), equalities, inequalities, cones }
  return {
    form: { ...boxed, ...rows, ...uniformIntervals(matrix.columns, -Infinity, Infinity) },
    multipliersFor(solution) {
      const [all, slopes] = [new Float64Array(rhs.length), reducedCosts(boxed, solution)]
      places.forEach((row, i) => (all[row] = solution.multipliers[i]))
      for (const { row, j, sign } of bounds) all[row] = -sign * slopes[j]
      return all
    },
    rowsOf: (all) => Float64Array.from(places, (row) => all[row]),
  }
}

/** A program as the solvers take it. Its rows in one variable go into the box, and get their multipliers back from it. */
export class StandardProgram {
  readonly form: StandardForm
  /** For each equality and then each inequality: its row, or −1. */
  private readonly rowOf: Int32Array
  /** For each side of the box: the equality or inequality that set it, and its coefficient. */
  private readonly sources: Record<keyof Box, [index: number, coefficient: number][]> = { lower: [], upper: [] }

  constructor({ variables, equalities, inequalities, ...program }: ConeProgram) {
    const box = uniformIntervals(variables, -Infinity, Infinity)
    const [builder, rhs] = [new SparseBuilder(variables), [] as number[]]
    const addRow = ({ indices, coefficients, constant }: Form, sign: number): number => {
      for (let k = 0; k < indices.length; k++) builder.add(indices[k], sign * coefficients[k])
      builder.endRow()
      return rhs.push(-sign * constant) - 1
    }
    this.rowOf = Int32Array.from(equalities.concat(inequalities), (form, index) =>
      this.absorb(box, form, index, index < equalities.length) ? -1 : addRow(form, 1),
    )
    const zeros = this.rowOf.subarray(0, equalities.length).filter((row) => row >= 0).length
    const linear = rhs.length
    const cones = program.cones.map((cone): ConeBlock => {
      const [first] = cone.forms.map((form) => addRow(form, -1))
      return { kind: cone.kind, first, size: cone.forms.length, exponent: cone.kind === 'power' ? cone.exponent : 0 }
    })
    const [cost, squares] = [new Float64Array(variables), new Float64Array(variables)]
    program.cost.indices.forEach((j, k) => (cost[j] += program.cost.coefficients[k]))
    for (const { index, weight } of program.squares) squares[index] += weight
    const rows = { matrix: builder.build(), rhs: Float64Array.from(rhs), cones }
    this.form = { ...box, ...rows, equalities: zeros, inequalities: linear - zeros, cost, squares }
  }

  /** The multipliers of the program's equalities, and then of its inequalities. */
  multipliersOf(solution: PrimalDual, cost = this.form.cost): Float64Array {
    const all = Float64Array.from(this.rowOf, (row) => (row < 0 ? 0 : solution.multipliers[row]))
    reducedCosts({ ...this.form, cost }, solution).forEach((slope, j) => {
      const source = this.sources[slope > 0 ? 'lower' : 'upper'][j]
      if (source) all[source[0]] -= slope / source[1]
    })
    return all
  }

  /** Takes a row into the box if it asks nothing, or bounds one variable and leaves the box nonempty. */
  private absorb(box: Box, { indices, coefficients, constant }: Form, index: number, isEquality: boolean): boolean {
    if (indices.length === 0 || constant === -Infinity) return isEquality ? constant === 0 : constant <= 0
    const [[j], [a]] = [indices, coefficients]
    const bound = -constant / a
    if (indices.length > 1 || !Number.isFinite(bound)) return false
    const raises = (isEquality || a < 0) && bound > box.lower[j]
    const lowers = (isEquality || a > 0) && bound < box.upper[j]
    const [lower, upper] = [raises ? bound : box.lower[j], lowers ? bound : box.upper[j]]
    if (lower - upper > CROSSED_BOUNDS * Math.abs(bound)) return false
    box.lower[j] = Math.min(lower, upper)
    box.upper[j] = upper
    if (raises) this.sources.lower[j] = [index, a]
    if (lowers) this.sources.upper[j] = [index, a]
    return true
  }
}
