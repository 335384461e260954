// Dense matrices whose rounding is counted, from which the constants of a device's proof are derived.
import { transpose } from '../numeric/arithmetic'
import { Cholesky } from '../numeric/cholesky'
import { CompensatedSums, encloseProducts, exactly, type Enclosed } from '../numeric/enclosed'
import { addProduct } from '../numeric/enclosed-products'
import { dense, identity, toDense, type DenseMatrix } from '../numeric/matrix'
import { addDown, padded, sizeOfProduct } from '../numeric/outward'
import { spectralNormBound } from '../numeric/spectral'
import { norm } from '../numeric/vector'

/** Row by row. Each entry of the exact matrix lies within `radius` of `mid`. */
export interface EnclosedMatrix extends Enclosed {
  rows: number
  columns: number
}

export const exactMatrix = ({ rows, columns, values }: DenseMatrix): EnclosedMatrix => ({
  rows,
  columns,
  ...exactly(values),
})

export const identityMatrix = (size: number): EnclosedMatrix => exactMatrix(toDense(identity(size)))

export const midOf = ({ rows, columns, mid }: EnclosedMatrix): DenseMatrix => dense(rows, columns, mid)

export function rowOf({ columns, mid, radius }: EnclosedMatrix, i: number): Enclosed {
  const [from, to] = [i * columns, (i + 1) * columns]
  return { mid: mid.subarray(from, to), radius: radius.subarray(from, to) }
}

export function transposed({ rows, columns, mid, radius }: EnclosedMatrix): EnclosedMatrix {
  const flip = (values: Float64Array): Float64Array => transpose(dense(rows, columns, values)).values
  return { rows: columns, columns: rows, mid: flip(mid), radius: flip(radius) }
}

/** At least the Euclidean norm of a vector, or the Frobenius norm of a matrix. */
export const lengthBound = ({ mid, radius }: Enclosed): number => padded(norm(mid) + norm(radius))

/** At least ‖A‖₂. */
export const normBound = (a: EnclosedMatrix): number => padded(spectralNormBound(midOf(a)) + norm(a.radius))

export const times = (factor: number, a: EnclosedMatrix): EnclosedMatrix => ({
  ...a,
  ...encloseProducts(exactly(Float64Array.of(factor)), a),
})

export function plus(a: EnclosedMatrix, b: EnclosedMatrix): EnclosedMatrix {
  const sums = new CompensatedSums(a.mid.length)
  sums.addEach(a)
  sums.addEach(b)
  return { ...a, ...sums.enclose() }
}

export const minus = (a: EnclosedMatrix, b: EnclosedMatrix): EnclosedMatrix => plus(a, times(-1, b))

export const scaleRows = (a: EnclosedMatrix, factors: Float64Array): EnclosedMatrix => ({
  ...a,
  ...encloseProducts(exactly(a.mid.map((_, k) => factors[Math.floor(k / a.columns)])), a),
})

export const scaleColumns = (a: EnclosedMatrix, factors: Float64Array): EnclosedMatrix => ({
  ...a,
  ...encloseProducts(exactly(a.mid.map((_, k) => factors[k % a.columns])), a),
})

export function product(a: EnclosedMatrix, b: EnclosedMatrix): EnclosedMatrix {
  const block = { matrix: midOf(a), firstColumn: 0 }
  const blurs = Array.from({ length: a.rows }, (_, i) => norm(rowOf(a, i).radius))
  const columns = transposed(b)
  const result = exactMatrix(dense(b.columns, a.rows))
  for (let j = 0; j < b.columns; j++) {
    const column = rowOf(columns, j)
    const length = lengthBound(column)
    const sums = new CompensatedSums(a.rows)
    addProduct(sums, block, column)
    blurs.forEach((blur, i) => sums.widen(i, sizeOfProduct(blur, length)))
    const { mid, radius } = sums.enclose()
    result.mid.set(mid, j * a.rows)
    result.radius.set(radius, j * a.rows)
  }
  return transposed(result)
}

/** At least √(tᵀGt) wherever every |t_j| ≤ 1. */
export const rootOverCube = ({ mid, radius }: EnclosedMatrix): number =>
  padded(Math.sqrt(mid.reduce((sum, entry, k) => sum + Math.abs(entry) + radius[k], 0)))

/** At least ‖At‖ wherever every |t_j| ≤ 1. */
export const lengthOverCube = (a: EnclosedMatrix): number => rootOverCube(product(transposed(a), a))

/** Nothing is proved of it. Null if the symmetric matrix is not positive definite as computed. */
export function approximateInverse({ rows, values }: DenseMatrix): DenseMatrix | null {
  const cholesky = new Cholesky(new Int32Array(rows))
  for (let i = 0; i < rows; i++) {
    cholesky.entries.set(values.subarray(i * rows, i * rows + i), cholesky.origins[i])
    if (!cholesky.factoriseRow(i, values[i * rows + i])) return null
  }
  const result = toDense(identity(rows))
  for (let i = 0; i < rows; i++)
    cholesky.solveUpper(cholesky.solveLower(result.values.subarray(i * rows, (i + 1) * rows)))
  return result
}

/**
 * A⁻¹ and a bound on its norm, or null where A is not proved to have one. For any X and R = I − AX with ‖R‖ < 1,
 * ‖A⁻¹‖ ≤ ‖X‖/(1 − ‖R‖), and A⁻¹ − X = A⁻¹R.
 */
export function inverseOf(a: EnclosedMatrix): { inverse: EnclosedMatrix; size: number } | null {
  const guess = approximateInverse(midOf(a))
  if (!guess) return null
  const inverse = exactMatrix(guess)
  const residual = lengthBound(minus(identityMatrix(a.rows), product(a, inverse)))
  if (!(residual < 1)) return null
  const size = padded(normBound(inverse) / addDown(1, -residual))
  inverse.radius.fill(padded(size * residual))
  return { inverse, size }
}
