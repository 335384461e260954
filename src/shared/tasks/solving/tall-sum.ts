import { affineValues } from '../../duals/touches'
import { linear, selectTableRows, workOf } from '../../formula/algebra'
import type { Expression, Part } from '../../formula/expression'
import { plainTermsOf } from '../../formula/stacking'
import { createProduct } from '../../numeric/kernels'
import { dense, fromRows, toDense } from '../../numeric/matrix'
import { dot } from '../../numeric/vector'

/** A sum of fewer numbers than this is read too quickly to be worth screening. */
const LEAST_WORK = 3e5
/** Nor does it pay unless the sample and the rows that are kept are this small a share of the rows. */
const MOST_SHARE = 0.5

/**
 * A fit to s of m rows misplaces the residuals by about √(n/s) of their spread, so about 4m√(n/s) rows may be on the wrong
 * side of their kinks. This s makes the two together least, and the second is then 2s.
 */
export const sampleSize = (rows: number, dimension: number): number => Math.ceil((4 * rows ** 2 * dimension) ** (1 / 3))

/** The term Σ w_i φ(a_i·x + b_i) of a cost, with a kink φ, that has far more rows than can bind at a minimiser. */
export class TallSum {
  readonly rows: number
  readonly weights: Float64Array
  private readonly argument: Expression

  private constructor(
    private readonly cost: Expression,
    private readonly term: Part,
  ) {
    ;[this.argument] = term.node.args
    this.rows = this.argument.size
    this.weights = toDense(term.weights).values
  }

  /** Null unless one such term is most of the cost's work. */
  static in(cost: Expression, dimension: number): TallSum | null {
    const term = [...plainTermsOf(cost)].find(
      ({ node: { atom, args, size } }) =>
        atom.kink &&
        workOf(args[0]) >= Math.max(LEAST_WORK, (1 - MOST_SHARE / 2) * workOf(cost)) &&
        3 * sampleSize(size, dimension) <= MOST_SHARE * size,
    )
    return term ? new TallSum(cost, term) : null
  }

  residualsAt(x: Float64Array): Float64Array {
    return affineValues(this.argument, x)
  }

  /** The cost with these rows standing for all. */
  sampled(rows: number[]): Expression {
    return this.replacedBy(this.termOf(rows, this.rows / rows.length))
  }

  /**
   * The cost with the rows of side 0 as they are, and those of side −1 and of side 1 each added up into one. A kink is
   * subadditive, so this is a minorant. It equals the cost wherever the rows are on their sides.
   */
  screened(sides: Int8Array, dimension: number): Expression {
    const kept: number[] = []
    const [below, above] = [new Float64Array(this.rows), new Float64Array(this.rows)]
    for (let i = 0; i < this.rows; i++)
      if (sides[i] === 0) kept.push(i)
      else (sides[i] < 0 ? below : above)[i] = this.weights[i]
    const product = createProduct(this.argument.affine.matrix, this.argument.affine.firstColumn)
    const sums = [below, above].map((weights) => {
      const sum = new Float64Array(dimension)
      product.addTransposed(weights, sum)
      return sum
    })
    const { affine } = linear(fromRows(sums))
    const offset = Float64Array.from([below, above], (weights) => dot(weights, this.argument.affine.offset))
    const node = { ...this.term.node, args: [{ size: 2, affine: { ...affine, offset }, parts: [] }], size: 2 }
    return this.replacedBy(this.termOf(kept, 1), { weights: fromRows([[1, 1]]), node })
  }

  private termOf(rows: number[], factor: number): Part {
    const weights = dense(1, rows.length)
    for (let k = 0; k < rows.length; k++) weights.values[k] = factor * this.weights[rows[k]]
    return { weights, node: { ...this.term.node, args: [selectTableRows(this.argument, rows)], size: rows.length } }
  }

  private replacedBy(...terms: Part[]): Expression {
    return { ...this.cost, parts: [...this.cost.parts.filter((part) => part !== this.term), ...terms] }
  }
}
