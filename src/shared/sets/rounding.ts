import { MATERIAL_ROUNDING } from '../numeric/tolerances/sets'

/** The error to add to an end of a range of this width: 0 where it is too small to change a bound. */
export const material = (error: number, width: number): number =>
  error > MATERIAL_ROUNDING * width || width === Infinity ? error : 0
