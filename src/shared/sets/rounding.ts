import { CANCELLED_SLOPE, MATERIAL_ROUNDING } from '../numeric/tolerances/sets'

/** The error to add to an end of a range of this width: 0 where it is too small to change a bound. */
export const material = (error: number, width: number): number =>
  error > MATERIAL_ROUNDING * width || width === Infinity ? error : 0

/** Whether all that is left of a slope is rounding. A small entry is no rounding of a large one. */
export const isRoundingOf = (rest: Float64Array, slope: Float64Array): boolean =>
  rest.every((value, j) => Math.abs(value) <= CANCELLED_SLOPE * Math.abs(slope[j]))
