import { once } from '../base/once'
import type { Matrix } from './matrix'
import type { Bilinear, FusedSum, HalfSpaces, Product } from './operators'
import { PlainHalfSpaces, plainProduct, TwoPassBilinear } from './plain-operators'
import { heapWithRoom } from './simd/heap'
import { kernelsFor } from './simd/instance'
import { LOSSES } from './simd/losses'
import { residentOf, type Resident } from './simd/resident'
import { SimdBilinear, SimdFusedSum, SimdHalfSpaces, SimdProduct } from './simd/simd-operators'

/** With fewer entries, a plain product is over before a kernel is called. */
const FEWEST_ENTRIES = 32

/** Vectors are copied to the kernels and back, which pays only if there are more entries than that takes. */
function worthwhile(matrix: Matrix, copies: number): Resident | undefined {
  return matrix.values.length >= copies ? residentOf(matrix) : undefined
}

export const forProducts = (matrix: Matrix): Resident | undefined =>
  worthwhile(matrix, Math.max(FEWEST_ENTRIES, matrix.rows + matrix.columns))

export function createProduct(matrix: Matrix, firstColumn = 0): Product {
  const resident = forProducts(matrix)
  return resident ? new SimdProduct(resident, firstColumn) : plainProduct(matrix, firstColumn)
}

/** Null if the atom has no kernel, or if the matrix would not gain by one. */
export function createFusedSum(
  kernel: string,
  parameter: number,
  matrix: Matrix,
  firstColumn: number,
  offset: Float64Array,
  weights: Float64Array,
): FusedSum | null {
  const loss = LOSSES[kernel]?.(parameter)
  const resident = loss && worthwhile(matrix, matrix.columns / 2)
  return resident ? new SimdFusedSum(resident, firstColumn, loss, offset, weights) : null
}

/** Long vectors pass through the kernels in pieces of this length. */
const PIECE = 2048

const pieces = once(() => {
  const heap = heapWithRoom(16 * PIECE)
  return heap && [heap.floats(PIECE), heap.floats(PIECE)]
})

/** Replaces each u_i by w_i φ′(u_i). False, with nothing done, if the atom has no kernel or there is no memory for one. */
export function takeSlopes(kernel: string, parameter: number, u: Float64Array, weights: Float64Array): boolean {
  const loss = LOSSES[kernel]?.(parameter)
  const [ownU, ownWeights] = (loss && pieces()) ?? []
  if (!loss || !ownU) return false
  const { weightedSlopes } = kernelsFor(ownU)!
  for (let first = 0; first < u.length; first += PIECE) {
    const piece = u.subarray(first, first + PIECE)
    ownU.set(piece)
    ownWeights.set(weights.subarray(first, first + PIECE))
    weightedSlopes(ownU.byteOffset, ownWeights.byteOffset, piece.byteLength, loss.family, loss.p, loss.q)
    piece.set(ownU.subarray(0, piece.length))
  }
  return true
}

export function createBilinear(matrix: Matrix): Bilinear {
  const resident = forProducts(matrix)
  return resident ? new SimdBilinear(resident) : new TwoPassBilinear(plainProduct(matrix))
}

export function createHalfSpaces(unitNormals: Matrix, bounds: Float64Array): HalfSpaces {
  const resident = forProducts(unitNormals)
  return resident ? new SimdHalfSpaces(resident, bounds) : new PlainHalfSpaces(unitNormals, bounds)
}
