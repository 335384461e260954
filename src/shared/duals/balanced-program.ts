import { balancedUnits } from '../conic/balance'
import { Countdown } from '../conic/countdown'
import type { Box, LinearModel, LinearRows, Solvers } from '../conic/program'
import { powerOfTwo } from '../conic/sizes'
import { SparseBuilder, type SparseMatrix } from '../numeric/matrix'
import { NOISE_MULTIPLIER, SOLVER_TOLERANCE } from '../numeric/tolerances/checker'
import { largestMagnitude } from '../numeric/vector'

/** Only a safety limit, since on nearly parallel rows the solver can stall. Work is rationed by sizes and by rounds. */
const SECONDS = 10
/** The solver's tolerance on reduced costs is absolute, so a larger cost makes it finer. */
const COST_SIZE = 2 ** 10
/** Limits further than this many units away would drown the solver's sums, and are left out. */
const FAR = 1e11
/** Beyond so many inequalities for each variable, and this many more, those with most slack wait until they are missed. */
const ROWS_PER_VARIABLE = 3
const ROWS_ANYWAY = 100

/** One row in balanced units: values · v ≤ limit. `factor` took it there. */
interface Row {
  indices: Int32Array
  values: Float64Array
  limit: number
  isEquality: boolean
  factor: number
}

export interface Optimum {
  point: Float64Array
  /** For all rows, in the order in which they were added. */
  multipliers: Float64Array
  /** Whether the point misses a row by more than its own rounding, so that a finer unit could find a better basis. */
  isCoarse: boolean
}

/** Units from the coefficients alone. The rows are written about a center, so their limits may be mere rounding. */
export const columnUnits = (matrix: SparseMatrix): Float64Array => balancedUnits(matrix, new Float64Array(matrix.rows))

function activity({ indices, values }: Row, v: Float64Array): number {
  let sum = 0
  for (let k = 0; k < indices.length; k++) sum += values[k] * v[indices[k]]
  return sum
}

/** A linear program in the caller's units, which the solver sees with each variable as a multiple of its unit. */
export class BalancedProgram {
  /** About how many multiplications the solves have taken. */
  work = 0
  private readonly model: LinearModel
  private readonly box: Box
  private readonly rows: Row[] = []
  private readonly loaded: number[] = []
  private waiting: number[] = []
  private entries = 0

  constructor(
    private readonly units: Float64Array,
    { lower, upper }: Box,
    solvers: Solvers,
  ) {
    this.box = { lower: lower.map((side, j) => side / units[j]), upper: upper.map((side, j) => side / units[j]) }
    this.model = solvers.openLinear({
      lower: this.box.lower.map((side) => (side < -FAR ? -Infinity : side)),
      upper: this.box.upper.map((side) => (side > FAR ? Infinity : side)),
    })
  }

  add({ matrix: { starts, indices, values }, limits, equalities }: LinearRows): void {
    const fresh = Array.from(limits, (limit, i) => {
      const own = indices.subarray(starts[i], starts[i + 1])
      const scaled = values.slice(starts[i], starts[i + 1])
      for (let k = 0; k < own.length; k++) scaled[k] *= this.units[own[k]]
      const factor = 1 / powerOfTwo(largestMagnitude(scaled))
      for (let k = 0; k < own.length; k++) scaled[k] *= factor
      return (
        this.rows.push({ indices: own, values: scaled, limit: limit * factor, isEquality: i < equalities, factor }) - 1
      )
    })
    const inequalities = fresh.slice(equalities).sort((a, b) => this.rows[a].limit - this.rows[b].limit || a - b)
    const near = inequalities.filter((i) => this.rows[i].limit <= FAR).slice(0, this.batch)
    this.load(fresh.slice(0, equalities).concat(near), equalities)
    this.waiting = this.waiting.concat(inequalities.slice(near.length).filter((i) => this.rows[i].limit < Infinity))
  }

  /** An optimum, a ray of descent, or null if the solver gave neither. */
  minimize(cost: Float64Array): Optimum | { ray: Float64Array } | null {
    const scaled = cost.map((value, j) => value * this.units[j])
    const gain = COST_SIZE / powerOfTwo(largestMagnitude(scaled))
    const inUnits = (v: Float64Array): Float64Array => v.map((value, j) => value * this.units[j])
    for (;;) {
      const countdown = new Countdown(SECONDS)
      const answer = this.model.minimize(
        scaled.map((value) => value * gain),
        countdown.seconds,
      )
      if (answer.status === 'unsolved' && countdown.isOver) this.work = Infinity
      this.work += (10 + answer.pivots) * (this.entries + 10 * this.loaded.length)
      if (answer.status === 'unsolved') return null
      const isRay = answer.status === 'unbounded'
      const v = isRay ? answer.ray : answer.point
      const excessOf = (i: number): number => activity(this.rows[i], v) - (isRay ? 0 : this.rows[i].limit)
      const missed = this.waiting
        .map((i) => [i, excessOf(i)])
        .filter(([i, excess]) => excess > SOLVER_TOLERANCE && !(isRay && this.rows[i].limit > FAR))
      if (missed.length > 0) {
        const worst = new Set(
          missed
            .sort((a, b) => b[1] - a[1])
            .slice(0, this.batch)
            .map(([i]) => i),
        )
        this.load([...worst], 0)
        this.waiting = this.waiting.filter((i) => !worst.has(i))
        continue
      }
      if (isRay) return { ray: inUnits(v) }
      if (v.some((value, j) => value < this.box.lower[j] - 1 || value > this.box.upper[j] + 1)) return null
      const multipliers = new Float64Array(this.rows.length)
      this.loaded.forEach((i, k) => {
        const y = answer.multipliers[k]
        if ((this.rows[i].isEquality ? Math.abs(y) : y) > NOISE_MULTIPLIER * COST_SIZE)
          multipliers[i] = (y * this.rows[i].factor) / gain
      })
      const rounding = 64 * Number.EPSILON * largestMagnitude(v)
      const isCoarse =
        this.rows.some((_, i) => excessOf(i) > rounding) ||
        v.some((value, j) => value < this.box.lower[j] - rounding || value > this.box.upper[j] + rounding)
      return { point: inUnits(v), multipliers, isCoarse }
    }
  }

  /** What row i was multiplied by to bring it into balanced units. */
  factorOf(i: number): number {
    return this.rows[i].factor
  }

  close(): void {
    this.model.close()
  }

  private get batch(): number {
    return ROWS_PER_VARIABLE * this.units.length + ROWS_ANYWAY
  }

  private load(which: number[], equalities: number): void {
    const builder = new SparseBuilder(this.units.length)
    for (const i of which) {
      const { indices, values } = this.rows[i]
      values.forEach((value, k) => builder.add(indices[k], value))
      builder.endRow()
      this.loaded.push(i)
      this.entries += values.length
    }
    const limits = Float64Array.from(which, (i) => this.rows[i].limit)
    this.model.addRows({ matrix: builder.build(), limits, equalities })
  }
}

/** The size, in these units, that three quarters of the nonzero distances to rows and limits stay below; 0 if none. */
export function typicalSlack({ matrix, limits }: LinearRows, { lower, upper }: Box, units: Float64Array): number {
  const slacks: number[] = []
  limits.forEach((limit, i) => {
    let largest = 0
    for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++)
      largest = Math.max(largest, Math.abs(matrix.values[k]) * units[matrix.indices[k]])
    slacks.push(Math.abs(limit) / largest)
  })
  // The unit of a variable that is in no row means nothing.
  for (const j of new Set(matrix.indices)) slacks.push(Math.abs(lower[j]) / units[j], Math.abs(upper[j]) / units[j])
  const sorted = Float64Array.from(slacks.filter((slack) => slack > 0 && slack < Infinity)).sort()
  return sorted[Math.floor(0.75 * sorted.length)] ?? 0
}
