import { extent, nice } from 'd3-array'
import type { Axis, Range, Scale } from './figure'

export interface PlacedAxis extends Axis {
  range: Range
  /** On a logarithmic axis, where zeros, negatives and smaller values are drawn. */
  floor?: number
}

/** Larger values would overflow the arithmetic that places them. */
const LARGEST = 1e300

export const isDrawable = (value: number | undefined): value is number =>
  value !== undefined && Math.abs(value) <= LARGEST

const decade = (exponent: number): number => Number(`1e${exponent}`)

function linearRange(values: number[], tight: boolean): Range {
  const [least = 0, greatest = 1] = extent(values)
  const size = Math.max(Math.abs(least), Math.abs(greatest))
  if (size < 1e20 / LARGEST) return [-1, 1]
  if (greatest - least <= 1e-12 * size) return [least - size / 10, greatest + size / 10]
  if (tight) return [least, greatest]
  const margin = (greatest - least) / 50
  return nice(least === 0 ? 0 : least - margin, greatest + margin, 10)
}

function placeLogAxis(axis: Axis, values: number[], tight: boolean): PlacedAxis {
  const resolution = axis.resolution ?? 1 / LARGEST
  const resolved = values.filter((value) => value > resolution)
  const [least = 1e-6, greatest = 1] = extent(resolved)
  const lowest = Math.min(least, Math.max(axis.floorBelow ?? least, resolution))
  const floor = resolved.length < values.length ? decade(Math.floor(Math.log10(lowest) - 0.5)) : undefined
  const bottom = floor ?? least
  if (tight && floor === undefined && greatest > least) return { ...axis, range: [least, greatest] }
  const decades = Math.log10(greatest) - Math.log10(bottom)
  const margin = 10 ** Math.max(0.04 * decades, decades < 0.01 ? 0.5 : 0.1)
  return { ...axis, floor, range: [bottom / margin, Math.min(greatest * margin, 10 * LARGEST)] }
}

/** Fixes an axis's range and floor. A `tight` range ends at the data; any other leaves a margin. */
export function placeAxis(axis: Axis, values: number[], options: { scale?: Scale; tight: boolean }): PlacedAxis {
  if (axis.categories) return { ...axis, range: [-0.5, axis.categories.length - 0.5] }
  const scale = options.scale ?? axis.scale
  if (axis.range && scale === axis.scale) return { ...axis, range: axis.range }
  const drawable = values.filter(isDrawable)
  if (scale === 'log') return placeLogAxis({ ...axis, scale }, drawable, options.tight)
  return { ...axis, scale, range: linearRange(drawable, options.tight) }
}

/** The axis with its end moved out by a share of its length. */
export function lengthened(axis: PlacedAxis, share: number): PlacedAxis {
  const [start, end] = axis.range
  return { ...axis, range: [start, axis.scale === 'log' ? end * (end / start) ** share : end + share * (end - start)] }
}

export const isFloored = (axis: PlacedAxis, value: number): boolean => axis.floor !== undefined && value <= axis.floor

export const raiseToFloor = (axis: PlacedAxis, value: number): number => Math.max(value, axis.floor ?? -Infinity)

/** Where a value lies along the axis: 0 at its start and 1 at its end. */
export function fractionAlong(axis: Pick<PlacedAxis, 'scale' | 'range'>, value: number): number {
  const [position, start, end] = [value, ...axis.range].map(axis.scale === 'log' ? Math.log10 : Number)
  return (position - start) / (end - start)
}
