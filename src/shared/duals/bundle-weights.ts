import type { Minorant } from '../checker/minorants'
import type { Box } from '../conic/program'
import { applyTransposed } from '../numeric/arithmetic'
import { fromRows, rowValues } from '../numeric/matrix'
import { nonnegativeLeastSquares } from '../numeric/nonnegative-least-squares'
import { dot, norm } from '../numeric/vector'

/**
 * Weights for cuts whose average stays within `gap` of the `ceiling` on a box about their center; null if none are found.
 * What an average loses is its depth below the ceiling, and its slopes times the box's reach. The shortest such vector
 * takes a least-squares problem (Wolfe, 1975), which is over before a linear solver has started.
 */
export function weightsWithin(cuts: Minorant[], box: Box, ceiling: number, gap: number): Float64Array | null {
  const [slopes, heights] = [
    fromRows(cuts.map(({ slope }) => slope.mid)),
    Float64Array.from(cuts, ({ height }) => height),
  ]
  const { rows: count, columns: dimension } = slopes
  const reach = box.upper.map((above, j) => Math.max(above, -box.lower[j]))
  const columns = Array.from(heights, (height, k): Float64Array => {
    const column = new Float64Array(dimension + 2)
    rowValues(slopes, k).forEach((slope, j) => (column[j] = slope * reach[j]))
    column[dimension] = Math.max(0, ceiling - height)
    return column
  })
  // The last row asks that the weights add up to 1, and is given the size of the others.
  const size = Math.min(...columns.map(norm)) || gap
  for (const column of columns) column[dimension + 1] = size
  const unit = (row: number, entry: number): Float64Array => new Float64Array(dimension + 2).with(row, entry)
  // A slope that presses the center against a limit loses nothing.
  for (let j = 0; j < dimension; j++)
    if (box.lower[j] === 0 || box.upper[j] === 0) columns.push(unit(j, box.lower[j] === 0 ? -1 : 1))

  const found = nonnegativeLeastSquares(columns, unit(dimension + 1, size)).subarray(0, count)
  const total = found.reduce((sum, weight) => sum + weight, 0)
  const weights = found.map((weight) => weight / total)
  const least = applyTransposed(slopes, weights).reduce(
    (sum, slope, j) => sum + slope * (slope > 0 ? box.lower[j] : box.upper[j]),
    dot(weights, heights),
  )
  return ceiling - least <= gap ? weights : null
}
