import { lagrangianOf, type Region, type Term } from '../checker/lower-bound'
import { NARROW } from '../numeric/tolerances/checker'

/** Of the `basic` columns, those whose limits are so far away that a mere rounding of their slope makes up this loss. */
export function costlyColumns(
  { center, limits }: Pick<Region, 'center' | 'limits'>,
  terms: Term[],
  basic: number[],
  loss: number,
): number[] {
  const { mid, radius } = lagrangianOf(terms, center.length).slope
  const lossOf = (j: number): number => (Math.abs(mid[j]) + radius[j]) * (limits.upper[j] - limits.lower[j])
  const limited = basic.filter((j) => Number.isFinite(lossOf(j)))
  const total = limited.reduce((sum, j) => sum + lossOf(j), 0)
  return total >= loss / 2 ? limited.filter((j) => lossOf(j) > NARROW * total) : []
}
