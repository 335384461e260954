import { oncePer } from '../base/once'
import type { Block } from './arithmetic'
import { CompensatedSums, encloseProducts, exactly, type Enclosed } from './enclosed'
import { TINY } from './error-free'
import { createProduct, forProducts } from './kernels'
import { startOf, type Matrix } from './matrix'
import { sizeOfProduct } from './outward'
import { roundoffOf, UNIT_ROUNDOFF } from './tolerances/float64'
import { largestMagnitude, norm } from './vector'

/** Up to this size a dense product counts only the errors that it made, and so shows when it is exact. */
const MOST_COUNTED = 3e4
/** A compensated product takes some ten times as long as a kernel's. Larger matrices go to the kernels. */
export const MOST_COMPENSATED = 3e7

/** The Euclidean norm of each row or of each column, to rounding, and how many entries it stores. */
export interface LineNorms {
  norms: Float64Array
  counts: Int32Array
}

export const lineNormsOf = oncePer((matrix: Matrix): { rows: LineNorms; columns: LineNorms } => {
  const [rows, columns] = [matrix.rows, matrix.columns].map((size) => ({
    norms: new Float64Array(size),
    counts: new Int32Array(size),
  }))
  const { values } = matrix
  const indices = matrix.kind === 'sparse' ? matrix.indices : null
  const ofColumns = columns.norms
  for (let i = 0; i < matrix.rows; i++) {
    const start = startOf(matrix, i)
    const end = startOf(matrix, i + 1)
    let squares = 0
    for (let k = start; k < end; k++) {
      const square = values[k] * values[k]
      squares += square
      ofColumns[indices ? indices[k] : k - start] += square
    }
    rows.norms[i] = squares
    rows.counts[i] = end - start
  }
  if (indices) for (let k = 0; k < indices.length; k++) columns.counts[indices[k]]++
  else columns.counts.fill(matrix.rows)
  for (const { norms, counts } of [rows, columns])
    for (let i = 0; i < norms.length; i++) norms[i] = Math.sqrt(norms[i] + counts[i] * TINY)
  return { rows, columns }
})

/** At least Σ|entry·v| for each line, to rounding, by Cauchy–Schwarz. */
export function productSizes({ norms, counts }: LineNorms, v: Float64Array): Float64Array {
  const [length, largest] = [norm(v), largestMagnitude(v)]
  const sizes = new Float64Array(norms.length)
  for (let i = 0; i < sizes.length; i++)
    sizes[i] = sizeOfProduct(norms[i], Math.min(length, Math.sqrt(counts[i]) * largest))
  return sizes
}

/** In whatever order a kernel adds n products, it errs by at most γ_n Σ|terms| (Higham 2002, section 3.1). */
function addRounded(sums: CompensatedSums, first: number, results: Float64Array, lines: LineNorms, v: Enclosed): void {
  const [ofMid, ofRadius] = [productSizes(lines, v.mid), productSizes(lines, v.radius)]
  for (let i = 0; i < results.length; i++) {
    sums.add(first + i, results[i])
    sums.widen(first + i, roundoffOf(lines.counts[i]) * ofMid[i] + ofRadius[i])
  }
}

/**
 * Adds a large dense product by the compensated kernels, or returns false. What they leave of a product is at most 2⁻²⁴
 * of it, and of an addition at most two roundings of Σ|products|. Joining a kernel's two lanes takes two more additions.
 */
function addCompensated(
  sums: CompensatedSums,
  first: number,
  matrix: Matrix,
  kind: 'Product' | 'Transposed',
  { mid, radius }: Enclosed,
): boolean {
  const resident = matrix.kind === 'dense' && matrix.values.length > MOST_COUNTED && forProducts(matrix)
  if (!resident) return false
  const count = mid.length + 2
  const share = roundoffOf(count + 3) * (2 ** -24 + 2 * count * UNIT_ROUNDOFF)
  const blurs = new Float64Array(mid.length)
  for (let j = 0; j < mid.length; j++) blurs[j] = sizeOfProduct(share, mid[j]) + radius[j]
  if (blurs.every((size) => size === 0)) return true
  const [high, low, lost] = resident.compensated(kind, mid, blurs)
  for (let i = 0; i < high.length; i++) {
    sums.add(first + i, high[i])
    sums.add(first + i, low[i])
    sums.widen(first + i, lost[i] + count * TINY)
  }
  return true
}

/** sums += matrix · x[firstColumn …] */
export function addProduct(sums: CompensatedSums, block: Block, x: Enclosed, mostCompensated = MOST_COMPENSATED): void {
  const { matrix, firstColumn } = block
  const { values } = matrix
  const { mid, radius } = x
  const own = (v: Float64Array): Float64Array => v.subarray(firstColumn, firstColumn + matrix.columns)
  const used = { mid: own(mid), radius: own(radius) }
  if (values.length > mostCompensated) {
    const results = new Float64Array(matrix.rows)
    createProduct(matrix).multiply(used.mid, results)
    return addRounded(sums, 0, results, lineNormsOf(matrix).rows, used)
  }
  if (matrix.kind === 'dense' && matrix.rows === 1) return sums.addDot(0, exactly(values), used)
  if (addCompensated(sums, 0, matrix, 'Product', used)) return
  const indices = matrix.kind === 'sparse' ? matrix.indices : null
  for (let i = 0; i < matrix.rows; i++) {
    const start = startOf(matrix, i)
    let spread = 0
    for (let k = start, end = startOf(matrix, i + 1); k < end; k++) {
      const j = firstColumn + (indices ? indices[k] : k - start)
      sums.addProduct(i, values[k], mid[j])
      spread += sizeOfProduct(values[k], radius[j])
    }
    sums.widen(i, spread)
  }
}

/** sums[firstColumn …] += matrixᵀ · y */
export function addTransposed(
  sums: CompensatedSums,
  { matrix, firstColumn }: Block,
  y: Enclosed,
  mostCompensated = MOST_COMPENSATED,
): void {
  const { values } = matrix
  if (values.length > mostCompensated) {
    const results = new Float64Array(matrix.columns)
    createProduct(matrix).addTransposed(y.mid, results)
    return addRounded(sums, firstColumn, results, lineNormsOf(matrix).columns, y)
  }
  if (addCompensated(sums, firstColumn, matrix, 'Transposed', y)) return
  const indices = matrix.kind === 'sparse' ? matrix.indices : null
  for (let i = 0; i < matrix.rows; i++) {
    const factor = y.mid[i]
    const radius = y.radius[i]
    if (factor === 0 && radius === 0) continue
    const start = startOf(matrix, i)
    for (let k = start, end = startOf(matrix, i + 1); k < end; k++) {
      const j = firstColumn + (indices ? indices[k] : k - start)
      sums.addProduct(j, values[k], factor)
      sums.widen(j, sizeOfProduct(values[k], radius))
    }
  }
}

/** matrixᵀ · y */
export function encloseTransposed(matrix: Matrix, y: Enclosed): Enclosed {
  if (matrix.kind === 'dense' && matrix.rows === 1) return encloseProducts(y, exactly(matrix.values))
  const sums = new CompensatedSums(matrix.columns)
  addTransposed(sums, { matrix, firstColumn: 0 }, y)
  return sums.enclose()
}
