import type { Matrix } from './matrix'
import type { Bilinear, FusedSum, HalfSpaces, Product } from './operators'
import { PlainHalfSpaces, plainProduct, TwoPassBilinear } from './plain-operators'

export function createProduct(matrix: Matrix, firstColumn = 0): Product {
  return plainProduct(matrix, firstColumn)
}

export const createFusedSum: (
  atomName: string,
  parameter: number,
  matrix: Matrix,
  firstColumn: number,
  offset: Float64Array,
  weights: Float64Array,
) => FusedSum | null = () => null

export function createBilinear(matrix: Matrix): Bilinear {
  return new TwoPassBilinear(createProduct(matrix))
}

export function createHalfSpaces(unitNormals: Matrix, bounds: Float64Array): HalfSpaces {
  return new PlainHalfSpaces(unitNormals, bounds)
}
