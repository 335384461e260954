import type { DenseMatrix, Matrix, SparseMatrix } from './matrix'
import type { Bilinear, HalfSpaces, Product } from './operators'

/** A product in plain JavaScript, on the matrix where it lies. */
export abstract class PlainProduct<Layout extends Matrix = Matrix> implements Product {
  constructor(
    readonly matrix: Layout,
    protected readonly firstColumn: number,
  ) {}

  /** a_row·x */
  abstract dotRow(row: number, x: Float64Array): number
  /** into += factor · a_row */
  abstract addRow(row: number, factor: number, into: Float64Array): void

  multiply(x: Float64Array, out: Float64Array): void {
    for (let i = 0; i < this.matrix.rows; i++) out[i] = this.dotRow(i, x)
  }

  addTransposed(y: Float64Array, into: Float64Array): void {
    for (let i = 0; i < this.matrix.rows; i++) if (y[i] !== 0) this.addRow(i, y[i], into)
  }
}

class DenseProduct extends PlainProduct<DenseMatrix> {
  dotRow(row: number, x: Float64Array): number {
    const { columns, values } = this.matrix
    let sum = 0
    for (let j = 0, k = row * columns; j < columns; j++, k++) sum += values[k] * x[this.firstColumn + j]
    return sum
  }

  addRow(row: number, factor: number, into: Float64Array): void {
    const { columns, values } = this.matrix
    for (let j = 0, k = row * columns; j < columns; j++, k++) into[this.firstColumn + j] += factor * values[k]
  }
}

class SparseProduct extends PlainProduct<SparseMatrix> {
  dotRow(row: number, x: Float64Array): number {
    const { starts, indices, values } = this.matrix
    let sum = 0
    for (let k = starts[row], end = starts[row + 1]; k < end; k++) sum += values[k] * x[this.firstColumn + indices[k]]
    return sum
  }

  addRow(row: number, factor: number, into: Float64Array): void {
    const { starts, indices, values } = this.matrix
    for (let k = starts[row], end = starts[row + 1]; k < end; k++)
      into[this.firstColumn + indices[k]] += factor * values[k]
  }
}

export function plainProduct(matrix: Matrix, firstColumn = 0): PlainProduct {
  return matrix.kind === 'dense' ? new DenseProduct(matrix, firstColumn) : new SparseProduct(matrix, firstColumn)
}

/** The two products, one after the other. */
export class TwoPassBilinear implements Bilinear {
  constructor(private readonly product: Product) {}

  evaluate(x: Float64Array, y: Float64Array, bx: Float64Array, bty: Float64Array): void {
    this.product.multiply(x, bx)
    this.product.addTransposed(y, bty.fill(0))
  }
}

export class PlainHalfSpaces implements HalfSpaces {
  private readonly normals: PlainProduct

  constructor(
    unitNormals: Matrix,
    private readonly bounds: Float64Array,
  ) {
    this.normals = plainProduct(unitNormals)
  }

  sweep(x: Float64Array, order?: Int32Array): number {
    const count = (order ?? this.bounds).length
    let moves = 0
    for (let k = 0; k < count; k++) {
      const row = order ? order[k] : k
      const violation = this.normals.dotRow(row, x) - this.bounds[row]
      if (violation > 0) {
        this.normals.addRow(row, -violation, x)
        moves++
      }
    }
    return moves
  }

  violations(x: Float64Array, out: Float64Array): void {
    for (let i = 0; i < this.bounds.length; i++) out[i] = this.normals.dotRow(i, x) - this.bounds[i]
  }
}
