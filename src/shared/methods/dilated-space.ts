import { clear, norm } from '../numeric/vector'

/** Each dilation shrinks one direction to this share. */
const SHRINKAGE = 1 / 3

/** The matrix B of the r-algorithm, in whose coordinates x = B·y the function looks round. */
export class DilatedSpace {
  /** d = B Bᵀg / ‖Bᵀg‖ for the last g. */
  readonly direction: Float64Array
  /** B, column by column. */
  private readonly columns: Float64Array
  private readonly size: number
  private readonly difference: Float64Array
  private readonly unit: Float64Array

  /** `confine` projects a direction onto the subspace that the steps keep to. */
  constructor(
    private readonly units: Float64Array,
    private readonly confine: (direction: Float64Array) => void,
  ) {
    const size = (this.size = units.length)
    this.columns = new Float64Array(size * size)
    ;[this.direction, this.difference, this.unit] = [0, 1, 2].map(() => new Float64Array(size))
    this.reset()
  }

  /** B is the projector, in the units. Nothing would shrink I across the subspace, and in time rounding there would be all of d. */
  reset(): void {
    const { size, columns } = this
    columns.fill(0)
    for (let j = 0; j < size; j++) {
      columns[j * (size + 1)] = this.units[j]
      this.confine(columns.subarray(j * size, (j + 1) * size))
    }
  }

  aimAlong(subgradient: Float64Array): void {
    this.transform(subgradient, this.direction)
  }

  /** B ← B (I + (1/3 − 1) r rᵀ), for the unit r along Bᵀ(after − before). */
  dilateBetween(before: Float64Array, after: Float64Array): void {
    const { size, columns, difference, unit } = this
    for (let i = 0; i < size; i++) difference[i] = after[i] - before[i]
    this.transform(difference, difference)
    for (let j = 0, at = 0; j < size; j++) {
      const factor = (SHRINKAGE - 1) * unit[j]
      for (let i = 0; i < size; i++) columns[at++] += factor * difference[i]
    }
  }

  /** Sets `unit` to Bᵀv, normalised unless it is 0, and `out`, which may be v, to B·unit. */
  private transform(v: Float64Array, out: Float64Array): void {
    const { size, columns, unit } = this
    for (let j = 0, at = 0; j < size; j++) {
      let sum = 0
      for (let i = 0; i < size; i++) sum += columns[at++] * v[i]
      unit[j] = sum
    }
    const length = norm(unit) || 1
    clear(out)
    for (let j = 0, at = 0; j < size; j++) {
      const entry = (unit[j] /= length)
      for (let i = 0; i < size; i++) out[i] += entry * columns[at++]
    }
  }
}
