import { NEGLIGIBLE_LIMIT } from '../numeric/tolerances/solvers'

/** The finite, nonzero magnitudes, in ascending order. */
export const sizesOf = (values: ArrayLike<number>): Float64Array =>
  new Float64Array(values)
    .map(Math.abs)
    .filter((size) => size > 0 && size < Infinity)
    .sort()

/** Of the finite, nonzero magnitudes; 0 if there are none. */
export function lowerMedian(values: ArrayLike<number>): number {
  const sizes = sizesOf(values)
  return sizes[(sizes.length - 1) >> 1] ?? 0
}

/** A guess at the size of a set from the limits of its constraints; 0 if they give none. */
export function typicalLimit(limits: ArrayLike<number>): number {
  const sizes = sizesOf(limits)
  return lowerMedian(sizes.filter((size) => size >= NEGLIGIBLE_LIMIT * Math.min(1, sizes[sizes.length - 1])))
}

export const powerOfTwo = (size: number): number => (size > 0 ? 2 ** Math.round(Math.log2(size)) : 1)
