import { addBlocks, applyTo, applyTransposed, filled } from '../../numeric/arithmetic'
import { Gram } from '../../numeric/gram'
import { createProduct } from '../../numeric/kernels'
import type { Matrix } from '../../numeric/matrix'
import { FIT_COLUMNS } from '../../numeric/tolerances/linear-algebra'
import { largestMagnitude } from '../../numeric/vector'

/** The least-squares fit of y by the columns of A = [1 X]. A column that repeats earlier ones gets the weight 0. */
export interface LeastSquares {
  solution: Float64Array
  residuals: Float64Array
  /** For each weight j, m · max_i |A⁺_ji|: the most that it moves when y changes by 1 in mean absolute value. */
  sensitivities: Float64Array
}

/** Null if it would take more multiplications than `mostWork`, or if the columns are so nearly dependent that AᵀA says nothing. */
export function leastSquares(X: Matrix, y: Float64Array, mostWork: number): LeastSquares | null {
  const { rows } = X
  if (X.columns * X.values.length + X.columns ** 3 > mostWork) return null
  const { matrix } = addBlocks([
    { matrix: filled(rows, 1, 1), firstColumn: 0 },
    { matrix: X, firstColumn: 1 },
  ])
  const size = matrix.columns
  const factor = new Gram(matrix).factorOfIndependent(FIT_COLUMNS.leastPivot)
  const solve = (rhs: Float64Array): Float64Array => factor.solveUpper(factor.solveLower(rhs))
  const fit = (target: Float64Array): Omit<LeastSquares, 'sensitivities'> => {
    const solution = solve(applyTransposed(matrix, target))
    return { solution, residuals: applyTo(matrix, solution).map((fitted, i) => target[i] - fitted) }
  }
  const [product, column, sensitivities] = [createProduct(matrix), new Float64Array(rows), new Float64Array(size)]
  for (let j = 0; j < size; j++) {
    const unit = new Float64Array(size).fill(1, j, j + 1)
    const isIndependent = factor.entries[factor.origins[j] + j] < Infinity
    product.multiply(isIndependent ? solve(unit) : unit, column)
    if (isIndependent) sensitivities[j] = rows * largestMagnitude(column)
    else if (largestMagnitude(fit(column).residuals) > FIT_COLUMNS.repeated) return null
  }
  return { ...fit(y), sensitivities }
}
