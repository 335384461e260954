import { times } from '../numeric/intervals'
import { SparseBuilder } from '../numeric/matrix'
import { roundoffOf } from '../numeric/tolerances/float64'
import { addScaled, norm } from '../numeric/vector'
import type { Box, LinearAnswer, LinearModel, LinearRows, Solvers } from './program'
import { columnSums } from './sums'

/** What a call of the solver costs before its first pivot, and a pivot beside its entries, in multiplications. */
const CALL_WORK = 3e5
const PIVOT_WORK = 3e3

/** normal · x ≤ limit, or = limit. */
export interface Plane {
  indices: ArrayLike<number>
  values: Float64Array
  limit: number
}

/** cost · x ≥ value − dualResidual · ‖x‖∞ for every feasible x. The residual is that where the box is open. */
export interface DualBound {
  value: number
  dualResidual: number
  /** The largest such residual, as a share of the terms in its own column. */
  columnResidual: number
  /** How far rounding, here and in the rows, may have raised `value`. */
  rounding: number
}

/** Without rows HiGHS gives no ray. */
function minimizeOverBox(cost: Float64Array, { lower, upper }: Box): LinearAnswer {
  const point = cost.map((c, j) => (c > 0 ? lower[j] : c < 0 ? upper[j] : Math.min(Math.max(0, lower[j]), upper[j])))
  if (point.every(Number.isFinite)) return { status: 'optimal', point, multipliers: new Float64Array(), pivots: 0 }
  return { status: 'unbounded', ray: point.map((value, j) => (Number.isFinite(value) ? 0 : -cost[j])), pivots: 0 }
}

/** A growing linear program whose bounds come from the multipliers alone, so they hold whatever the solver did. */
export class ProvedProgram {
  /** About how many multiplications the solves have taken. */
  work = 0
  private readonly model: LinearModel
  private readonly blocks: LinearRows[] = []
  private entries = 0
  private rows = 0

  /** The solver's tolerances are absolute, so it is given the variables as multiples of `unit`. */
  constructor(
    readonly box: Box,
    solvers: Solvers,
    private readonly unit = 1,
  ) {
    this.model = solvers.openLinear({ lower: this.inUnits(box.lower), upper: this.inUnits(box.upper) })
  }

  add(planes: Plane[], areEqualities = false): void {
    if (planes.length === 0) return
    const builder = new SparseBuilder(this.box.lower.length)
    const limits = Float64Array.from(planes, ({ indices, values, limit }) => {
      const length = norm(values)
      values.forEach((value, k) => builder.add(indices[k], value / length))
      builder.endRow()
      return limit / length
    })
    const rows = { matrix: builder.build(), limits, equalities: areEqualities ? planes.length : 0 }
    this.model.addRows({ ...rows, limits: this.inUnits(limits) })
    this.blocks.push(rows)
    this.entries += rows.matrix.values.length
    this.rows += planes.length
  }

  minimize(cost: Float64Array, seconds: number): LinearAnswer {
    if (this.rows === 0) return minimizeOverBox(cost, this.box)
    const answer = this.model.minimize(cost, seconds)
    const size = this.entries + 10 * (this.rows + cost.length)
    this.work += CALL_WORK + 30 * size + answer.pivots * (PIVOT_WORK + 2 * size)
    return answer.status === 'optimal' ? { ...answer, point: answer.point.map((value) => value * this.unit) } : answer
  }

  /**
   * For y ≥ 0, cost·x ≥ (cost + Aᵀy)·x − y·b, and the first term is at least its minimum over the box. The rounding of
   * the coefficients is counted at the optimal point, if that is given.
   */
  boundBy(cost: Float64Array, multipliers: Float64Array, point?: Float64Array): DualBound {
    const residual = cost.slice()
    const terms = cost.map(Math.abs)
    const bound = { value: 0, dualResidual: 0, columnResidual: 0, rounding: 0 }
    let [size, count] = [0, 8]
    let first = 0
    for (const { matrix, limits, equalities } of this.blocks) {
      const y = limits.map((_, i) => (i < equalities ? multipliers[first + i] : Math.max(0, multipliers[first + i])))
      first += limits.length
      if (y.every((value) => value === 0)) continue
      const sums = columnSums(matrix, y)
      addScaled(residual, 1, sums.values)
      addScaled(terms, 1, sums.magnitudes)
      y.forEach((value, i) => {
        bound.value -= value * limits[i]
        size += Math.abs(value * limits[i])
        if (value !== 0) count++
      })
    }
    residual.forEach((slope, j) => {
      const side = slope > 0 ? this.box.lower[j] : this.box.upper[j]
      if (Number.isFinite(side)) bound.value += times(slope, side)
      else if (slope !== 0) {
        bound.dualResidual += Math.abs(slope)
        bound.columnResidual = Math.max(bound.columnResidual, Math.abs(slope) / terms[j])
      }
      size += point ? terms[j] * Math.abs(point[j]) : 0
    })
    bound.rounding = roundoffOf(count) * size
    return bound
  }

  close(): void {
    this.model.close()
  }

  private inUnits(values: Float64Array): Float64Array {
    return values.map((value) => value / this.unit)
  }
}
