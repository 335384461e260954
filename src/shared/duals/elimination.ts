import type { Equations, RightInverse } from '../checker/exact-solution'
import { forEachInRow, SparseBuilder, type Matrix } from '../numeric/matrix'
import { CANCELLED } from '../numeric/tolerances/checker'
import { wholeMultiple } from './fractions'

/** Multiplications that an elimination and the check of its inverse may take together: a second or two. */
const MOST_WORK = 1e9
/** A pivot may be this much smaller than the largest on offer, if its column is shorter. */
const PIVOT_SHARE = 0.1

/** An equation less multiples of earlier pivot rows. */
interface Reduced {
  equation: number
  earlier: number[]
  factors: number[]
  /** What is left, with the pivot first. */
  indices: number[]
  values: number[]
}

/** How freely each unknown may move: as far as its size or its equations' terms suggest, and within its room. */
function freedomsOf({ matrix: { rows, starts, indices, values }, guess, room }: Equations): Float64Array {
  const natural = new Float64Array(guess.length).fill(Infinity)
  for (let e = 0; e < rows; e++) {
    let size = 0
    for (let k = starts[e]; k < starts[e + 1]; k++) size += Math.abs(values[k] * guess[indices[k]])
    for (let k = starts[e]; k < starts[e + 1] && size > 0; k++)
      natural[indices[k]] = Math.min(natural[indices[k]], size / Math.abs(values[k]))
  }
  return natural.map((size, j) => Math.min(size < Infinity ? size : Math.abs(guess[j]) || 1, room[j]))
}

/** Sparse Gaussian elimination, row by row, which sets dependent equations aside. */
export class Elimination implements RightInverse {
  readonly scales: Float64Array
  private readonly pivots: Reduced[] = []
  private readonly dependent = new Map<number, Reduced>()

  private constructor(
    private readonly unknowns: number,
    equations: number,
  ) {
    this.scales = new Float64Array(equations)
  }

  /** Null if it would take too long. */
  static of(this: void, equations: Equations): Elimination | null {
    const { rows, columns, starts, indices, values } = equations.matrix
    const result = new Elimination(columns, rows)
    const freedoms = freedomsOf(equations)
    const lengths = new Int32Array(columns)
    for (const j of indices) lengths[j]++
    const [row, sizes] = [new Float64Array(columns), new Float64Array(columns)]
    const order = Array.from({ length: rows }, (_, e) => e)
    order.sort((a, b) => starts[a + 1] - starts[a] - (starts[b + 1] - starts[b]))
    let stored = values.length + columns + rows
    for (const equation of order) {
      if (rows * stored > MOST_WORK) return null
      const touched: number[] = []
      const add = (j: number, term: number): void => {
        if (term === 0) return
        if (sizes[j] === 0) touched.push(j)
        row[j] += term
        sizes[j] += Math.abs(term)
      }
      const isLeft = (j: number): boolean => Math.abs(row[j]) > CANCELLED * sizes[j]
      for (let k = starts[equation]; k < starts[equation + 1]; k++) {
        if (freedoms[indices[k]] > 0) add(indices[k], values[k])
        result.scales[equation] += Math.abs(values[k]) * freedoms[indices[k]]
        lengths[indices[k]]--
      }
      const reduced: Reduced = { equation, earlier: [], factors: [], indices: [], values: [] }
      result.pivots.forEach((pivot, p) => {
        if (!isLeft(pivot.indices[0])) return
        const factor = row[pivot.indices[0]] / pivot.values[0]
        for (let k = 0; k < pivot.indices.length; k++) add(pivot.indices[k], -factor * pivot.values[k])
        reduced.earlier.push(p)
        reduced.factors.push(factor)
      })
      const left = touched.filter(isLeft)
      const worth = (j: number): number => Math.abs(row[j]) * freedoms[j]
      const largest = left.reduce((most, j) => Math.max(most, worth(j)), 0)
      const isBetter = (j: number, other: number): boolean =>
        other < 0 || lengths[j] < lengths[other] || (lengths[j] === lengths[other] && worth(j) > worth(other))
      const pivot = left.reduce((best, j) => (worth(j) >= PIVOT_SHARE * largest && isBetter(j, best) ? j : best), -1)
      if (pivot >= 0) {
        reduced.indices = [pivot].concat(left.filter((j) => j !== pivot))
        reduced.values = reduced.indices.map((j) => row[j])
        result.pivots.push(reduced)
      } else result.dependent.set(equation, reduced)
      for (const j of touched) row[j] = sizes[j] = 0
      stored += left.length + reduced.earlier.length
    }
    return result
  }

  /** For a finder's own use: the equations of any matrix, whose unknowns are near `guess` and have so much room. */
  static ofMatrix(matrix: Matrix, guess: Float64Array, room: Float64Array): Elimination | null {
    const builder = new SparseBuilder(matrix.columns)
    for (let i = 0; i < matrix.rows; i++) {
      forEachInRow(matrix, i, (j, value) => builder.add(j, value))
      builder.endRow()
    }
    return Elimination.of({ matrix: builder.build(), radii: new Float64Array(), guess, room })
  }

  get independent(): number[] {
    return this.pivots.map(({ equation }) => equation)
  }

  /** A solution of the independent equations for this right side, in the pivots' unknowns alone. */
  solve(rightSide: Float64Array): Float64Array {
    const { pivots } = this
    const reduced = new Float64Array(pivots.length)
    pivots.forEach(({ equation, earlier, factors }, p) => {
      let value = rightSide[equation]
      for (let k = 0; k < earlier.length; k++) value -= factors[k] * reduced[earlier[k]]
      reduced[p] = value
    })
    const solution = new Float64Array(this.unknowns)
    for (let p = pivots.length - 1; p >= 0; p--) {
      const { indices, values } = pivots[p]
      let value = reduced[p]
      for (let k = 1; k < indices.length; k++) value -= values[k] * solution[indices[k]]
      solution[indices[0]] = value / values[0]
    }
    return solution
  }

  column(equation: number): Float64Array {
    const unit = new Float64Array(this.scales.length)
    unit[equation] = 1
    return this.solve(unit)
  }

  combination(equation: number): Map<number, number> {
    const [shares, sizes] = [new Float64Array(this.pivots.length), new Float64Array(this.pivots.length)]
    const include = ({ earlier, factors }: Reduced, share: number): void =>
      earlier.forEach((p, k) => {
        shares[p] += share * factors[k]
        sizes[p] += Math.abs(share * factors[k])
      })
    include(this.dependent.get(equation)!, 1)
    const factors = new Map([[equation, -1]])
    for (let p = shares.length - 1; p >= 0; p--) {
      if (!(Math.abs(shares[p]) > CANCELLED * sizes[p])) continue
      include(this.pivots[p], -shares[p])
      factors.set(this.pivots[p].equation, shares[p])
    }
    const whole = wholeMultiple([...factors.values()])
    return new Map([...factors.keys()].map((e, k) => [e, whole[k]]))
  }
}
