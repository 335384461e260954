import { applyTo, applyTransposed } from '../numeric/arithmetic'
import { forEachInRow, SparseBuilder, type SparseMatrix } from '../numeric/matrix'
import { LARGEST_SCALED_COST } from '../numeric/tolerances/solvers'
import { greatest, largestMagnitude } from '../numeric/vector'
import { balance, columnFactorsOf } from './balance'
import type { PrimalDual, StandardForm } from './program'
import { lowerMedian, powerOfTwo, typicalLimit } from './sizes'
import { combinedRows } from './sums'

const MODERATE = 2 ** 14

/** Multiplies each row by its factor, so that the slacks stay in their cones. */
function rowMapOf({ cones }: StandardForm, factors: Float64Array): SparseMatrix {
  const builder = new SparseBuilder(factors.length)
  const coneAt = new Map(cones.map((cone) => [cone.first, cone]))
  factors.forEach((factor, i) => {
    const { kind, exponent } = coneAt.get(i) ?? {}
    const ratio = factors[i + 2] / factors[i + 1]
    builder.add(i, kind === 'power' ? factors[i + 1] * ratio ** (1 / exponent!) : factor)
    // y · exp(x / y) ≤ z holds for k·z and x + y · log k too.
    if (kind === 'exponential') builder.add(i + 1, factor * Math.log(ratio))
    builder.endRow()
  })
  return builder.build()
}

/** A guess at the size of the solution. Bounds count only where they are smaller, since many stand for "no bound". */
function typicalSize({ rhs, lower, upper, cost, squares }: StandardForm): number {
  const reach = lower.map((low, j) => Math.max(-low, upper[j]))
  const ofSquares = lowerMedian(cost.map((value, j) => value / squares[j]))
  const guess = typicalLimit(rhs) || ofSquares || typicalLimit([...lower, ...upper])
  return Math.min(guess, largestMagnitude(reach) || guess)
}

/** By how much the origin misses the linear rows. */
const violationOf = ({ rhs, equalities, inequalities }: StandardForm): number =>
  greatest(rhs.subarray(0, equalities + inequalities).map((value, i) => (i < equalities ? Math.abs(value) : -value)))

export type Scaling = 'own' | 'balanced' | 'zoomed'

/** Whether the largest entry of each row and column is moderate. Clarabel's own equilibration then does better than balancing. */
export function isModerate({ matrix, rhs }: StandardForm): boolean {
  const sizes = new Float64Array(matrix.rows + matrix.columns)
  for (let i = 0; i < matrix.rows; i++)
    forEachInRow(matrix, i, (j, value) => {
      for (const k of [i, matrix.rows + j]) sizes[k] = Math.max(sizes[k], Math.abs(value))
    })
  return [...sizes, lowerMedian(rhs)].every((size) => size === 0 || (size < MODERATE && size > 1 / MODERATE))
}

/** A program in units that bring its numbers near 1, since the solvers' tolerances are absolute. */
export class ScaledProgram {
  /** The user's variables are these times the scaled ones. They are powers of two, which round nothing. */
  readonly units: Float64Array
  private readonly rowMap: SparseMatrix
  private readonly form: StandardForm

  /** `zoomed` is balanced, with a unit no larger than what the origin misses the rows by. */
  constructor(original: StandardForm, scaling: Scaling) {
    const { rows, columns } = original.matrix
    const balanced =
      scaling === 'own'
        ? { rowLogs: new Float64Array(rows), columnLogs: new Float64Array(columns + 1) }
        : balance(original)
    const inUnits = (units: Float64Array, rowMap: SparseMatrix): StandardForm => {
      const { matrix, cost, squares, lower, upper } = original
      const values = matrix.values.map((value, k) => value * units[matrix.indices[k]])
      return {
        ...original,
        matrix: combinedRows(rowMap, { ...matrix, values }),
        rhs: applyTo(rowMap, original.rhs),
        cost: cost.map((value, j) => value * units[j]),
        squares: squares.map((value, j) => value * units[j] ** 2),
        lower: lower.map((bound, j) => bound / units[j]),
        upper: upper.map((bound, j) => bound / units[j]),
      }
    }
    const units = columnFactorsOf(original.matrix, balanced)
    const factors = balanced.rowLogs.map((log) => 2 ** Math.round(log + balanced.columnLogs.at(-1)!))
    const rough = inUnits(units, rowMapOf(original, factors))
    const violation = scaling === 'zoomed' ? violationOf(rough) : 0
    const size = powerOfTwo(Math.min(typicalSize(rough), violation > 0 ? violation : Infinity))
    this.units = units.map((unit) => unit * size)
    const shrunk = factors.map((factor) => factor / size)
    this.rowMap = rowMapOf(original, shrunk)
    this.form = inUnits(this.units, this.rowMap)
  }

  /** The scaled program for a cost in the user's units, and the way back from its solutions. */
  withCost(original: Float64Array): { form: StandardForm; unscaled(solution: PrimalDual): PrimalDual } {
    const { form, units, rowMap } = this
    const cost = original.map((value, j) => value * units[j])
    const weights = cost.map((value, j) => Math.max(Math.abs(value), form.squares[j]))
    const unit = powerOfTwo(Math.max(lowerMedian(weights), largestMagnitude(weights) / LARGEST_SCALED_COST))
    return {
      form: { ...form, cost: cost.map((value) => value / unit), squares: form.squares.map((value) => value / unit) },
      unscaled: ({ point, multipliers }) => ({
        point: point.map((value, j) => value * units[j]),
        multipliers: applyTransposed(rowMap, multipliers).map((value) => value * unit),
      }),
    }
  }
}
