import { once } from '../base/once'
import type { Equations, RightInverse } from '../checker/exact-solution'
import { transpose } from '../numeric/arithmetic'
import { SparseBuilder, type SparseMatrix } from '../numeric/matrix'
import { CANCELLED } from '../numeric/tolerances/checker'
import { wholeMultiple } from './fractions'

/** Multiplications that an elimination and the check of its inverse may take together: a second or two. */
const MOST_WORK = 6e8
/** Each equation looks at every pivot before it. */
const MOST_EQUATIONS = 3e4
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

/** How freely each unknown may move: as far as its size or its equations' terms suggest. */
function freedomsOf({ rows, starts, indices, values }: SparseMatrix, guess: Float64Array): Float64Array {
  const natural = new Float64Array(guess.length).fill(Infinity)
  for (let e = 0; e < rows; e++) {
    let size = 0
    for (let k = starts[e]; k < starts[e + 1]; k++) size += Math.abs(values[k] * guess[indices[k]])
    for (let k = starts[e]; k < starts[e + 1] && size > 0; k++)
      natural[indices[k]] = Math.min(natural[indices[k]], size / Math.abs(values[k]))
  }
  return natural.map((size, j) => (size < Infinity ? size : Math.abs(guess[j]) || 1))
}

/** Sparse Gaussian elimination, row by row, which sets dependent equations aside. */
export class Elimination implements RightInverse {
  readonly scales: Float64Array
  private readonly pivots: Reduced[] = []
  private work = 0
  private readonly factors = once(() => this.byColumns())
  private readonly dependent = new Map<number, Reduced>()

  private constructor(
    private readonly unknowns: number,
    equations: number,
  ) {
    this.scales = new Float64Array(equations)
  }

  /** Null if it would take too long. */
  static of(this: void, equations: Omit<Equations, 'radii'>): Elimination | null {
    const { rows, columns, starts, indices, values } = equations.matrix
    if (rows > MOST_EQUATIONS) return null
    const result = new Elimination(columns, rows)
    const freedoms = freedomsOf(equations.matrix, equations.guess).map((size, j) => Math.min(size, equations.room[j]))
    const lengths = new Int32Array(columns)
    for (const j of indices) lengths[j]++
    const [row, sizes] = [new Float64Array(columns), new Float64Array(columns)]
    const order = Array.from({ length: rows }, (_, e) => e)
    order.sort((a, b) => starts[a + 1] - starts[a] - (starts[b + 1] - starts[b]))
    const pivotColumns = new Int32Array(rows)
    for (const equation of order) {
      if (result.work > MOST_WORK) return null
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
      for (let p = 0, count = result.pivots.length; p < count; p++) {
        if (row[pivotColumns[p]] === 0 || !isLeft(pivotColumns[p])) continue
        const pivot = result.pivots[p]
        result.work += 3 * pivot.indices.length
        const factor = row[pivot.indices[0]] / pivot.values[0]
        for (let k = 0; k < pivot.indices.length; k++) add(pivot.indices[k], -factor * pivot.values[k])
        reduced.earlier.push(p)
        reduced.factors.push(factor)
      }
      const left = touched.filter(isLeft)
      const worth = (j: number): number => Math.abs(row[j]) * freedoms[j]
      const largest = left.reduce((most, j) => Math.max(most, worth(j)), 0)
      const isBetter = (j: number, other: number): boolean =>
        other < 0 || lengths[j] < lengths[other] || (lengths[j] === lengths[other] && worth(j) > worth(other))
      const pivot = left.reduce((best, j) => (worth(j) >= PIVOT_SHARE * largest && isBetter(j, best) ? j : best), -1)
      if (pivot >= 0) {
        reduced.indices = [pivot].concat(left.filter((j) => j !== pivot))
        reduced.values = reduced.indices.map((j) => row[j])
        pivotColumns[result.pivots.push(reduced) - 1] = pivot
      } else result.dependent.set(equation, reduced)
      for (const j of touched) row[j] = sizes[j] = 0
    }
    return result
  }

  get independent(): number[] {
    return this.pivots.map(({ equation }) => equation)
  }

  /** The reduced rows, which are far from parallel, and their right side. They have the independent equations' solutions. */
  echelon(rightSide: Float64Array): { indices: number[]; values: number[]; side: number }[] {
    const sides: number[] = []
    for (const { equation, earlier, factors } of this.pivots)
      sides.push(earlier.reduce((rest, p, k) => rest - factors[k] * sides[p], rightSide[equation]))
    return this.pivots.map((pivot, p) => ({ ...pivot, side: sides[p] }))
  }

  /** A solution of the independent equations for this right side, in the pivots' unknowns alone. */
  solve(rightSide: Float64Array): Float64Array {
    this.pivots.forEach(({ equation }, p) => (this.factors().side[p] = rightSide[equation]))
    const [{ indices, values }, solution] = [this.substitute(0), new Float64Array(this.unknowns)]
    indices.forEach((j, k) => (solution[j] = values[k]))
    return solution
  }

  column(equation: number): { indices: number[]; values: number[] } | null {
    if (this.work > MOST_WORK) return null
    const { side, places } = this.factors()
    side[places[equation]] = 1
    return this.substitute(places[equation])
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

  /** The two triangular factors by columns, so that a substitution can pass over the zeros of its right side. */
  private byColumns(): { lower: SparseMatrix; upper: SparseMatrix; side: Float64Array; places: Int32Array } {
    const { pivots } = this
    const [lower, upper] = [new SparseBuilder(pivots.length), new SparseBuilder(pivots.length)]
    const [places, ofUnknowns] = [new Int32Array(this.scales.length), new Int32Array(this.unknowns).fill(-1)]
    pivots.forEach(({ equation, indices }, p) => (places[equation] = ofUnknowns[indices[0]] = p))
    for (const { earlier, factors, indices, values } of pivots) {
      earlier.forEach((p, k) => lower.add(p, factors[k]))
      indices.forEach((j, k) => k > 0 && ofUnknowns[j] >= 0 && upper.add(ofUnknowns[j], values[k]))
      for (const builder of [lower, upper]) builder.endRow()
    }
    const [L, U] = [lower, upper].map((builder) => transpose(builder.build()))
    return { lower: L, upper: U, side: new Float64Array(pivots.length), places }
  }

  /** Solves for the right side in `side`, which is 0 before `first`, and clears it. */
  private substitute(first: number): { indices: number[]; values: number[] } {
    const { lower, upper, side } = this.factors()
    const subtract = ({ starts, indices, values }: SparseMatrix, p: number, share: number): void => {
      for (let k = starts[p]; k < starts[p + 1]; k++) side[indices[k]] -= values[k] * share
      this.work += 2 * (starts[p + 1] - starts[p])
    }
    for (let p = first; p < side.length; p++) if (side[p] !== 0) subtract(lower, p, side[p])
    const [indices, values]: number[][] = [[], []]
    for (let p = side.length - 1; p >= 0; p--) {
      if (side[p] === 0) continue
      indices.push(this.pivots[p].indices[0])
      values.push(side[p] / this.pivots[p].values[0])
      subtract(upper, p, values[values.length - 1])
      side[p] = 0
    }
    return { indices, values }
  }
}
