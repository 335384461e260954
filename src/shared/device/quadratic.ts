import type { Form } from '../conic/program'
import { CompensatedSums, exactly, roundingOfProduct, type Enclosed } from '../numeric/enclosed'
import type { Intervals } from '../numeric/intervals'
import { sizeOfProduct } from '../numeric/outward'
import { rowOf, scaleColumns, scaleRows, type EnclosedMatrix } from './enclosed-matrix'
import { inUnits, type Penalty } from './penalty'

/** f(x) = xᵀHx/2 + (Fp + c)ᵀx + Σ h_i(x_i), where H is a sum of squares. */
export interface Quadratic {
  H: EnclosedMatrix
  F: EnclosedMatrix
  /** One column. */
  c: EnclosedMatrix
  penalties: Penalty[]
  /** The user's variables come first. Each of the rest stands in one square, for a soft constraint or a Huber term. */
  shown: number
  /** Of p. */
  range: Intervals
}

/** An integer k stands for offset + scale · k. */
export interface Grid {
  offset: Float64Array
  scale: Float64Array
}

/** Adds up [H F c] from terms in the vector (x, p). */
export class QuadraticBuilder {
  private readonly sums: CompensatedSums
  private readonly width: number

  constructor(
    private readonly size: number,
    parameters: number,
  ) {
    this.width = size + parameters + 1
    this.sums = new CompensatedSums(size * this.width)
  }

  /** Adds factor · x_i · form to f, or half of that for the part of the form that is in x. */
  addRow(i: number, factor: number, { indices, coefficients, constant }: Form, factorError = 0): void {
    const add = (column: number, value: number): void => {
      this.sums.addProduct(i * this.width + column, factor, value)
      this.sums.widen(i * this.width + column, sizeOfProduct(factorError, value))
    }
    for (let k = 0; k < indices.length; k++) add(indices[k], coefficients[k])
    add(this.width - 1, constant)
  }

  /** Adds weight · form², but for what does not depend on x. */
  addSquare(weight: number, form: Form): void {
    form.indices.forEach((i, k) => {
      const a = form.coefficients[k]
      if (i < this.size) this.addRow(i, 2 * weight * a, form, roundingOfProduct(2 * weight, a))
    })
  }

  finish(): Pick<Quadratic, 'H' | 'F' | 'c'> {
    const { size: rows, width } = this
    const { mid, radius } = this.sums.enclose()
    const block = (from: number, columns: number): EnclosedMatrix => {
      const cut = (values: Float64Array): Float64Array =>
        new Float64Array(rows * columns).map((_, k) => values[Math.floor(k / columns) * width + from + (k % columns)])
      return { rows, columns, mid: cut(mid), radius: cut(radius) }
    }
    return { H: block(0, rows), F: block(rows, width - rows - 1), c: block(width - 1, 1) }
  }
}

/** Hx + Fp + c */
function gradientAt({ H, F, c }: Quadratic, x: Float64Array, p: Float64Array): Enclosed {
  const sums = new CompensatedSums(H.rows)
  const [point, parameters] = [exactly(x), exactly(p)]
  sums.addEach(c)
  for (let i = 0; i < H.rows; i++) {
    sums.addDot(i, rowOf(H, i), point)
    sums.addDot(i, rowOf(F, i), parameters)
  }
  return sums.enclose()
}

/** The same function, up to a constant, of the coordinates on these grids. A parameter's lies within ±reach. */
export function onGrids(problem: Quadratic, variables: Grid, parameters: Grid, reach: Float64Array): Quadratic {
  const { offset, scale } = variables
  const parameterScales = parameters.scale.map((size, j) => (reach[j] === 0 ? 0 : size))
  return {
    H: scaleRows(scaleColumns(problem.H, scale), scale),
    F: scaleRows(scaleColumns(problem.F, parameterScales), scale),
    c: scaleRows({ ...problem.c, ...gradientAt(problem, offset, parameters.offset) }, scale),
    penalties: problem.penalties.map((penalty, i) => inUnits(penalty, offset[i], scale[i])),
    shown: problem.shown,
    range: { lower: reach.map((size) => -size), upper: reach },
  }
}
