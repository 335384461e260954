import { range as integers, ticks } from 'd3-array'
import { formatNumber } from '../../base/text'
import type { Axis, Range } from './figure'
import { powerOfTen } from './scripts'

export interface Tick {
  value: number
  label: string
}

const MOST_CATEGORY_CHARACTERS = 18

/** 10⁻³ and 2.5×10⁶, never 1e-3. */
export function scientific(value: number): string {
  const [mantissa, exponent] = Number(value.toPrecision(12)).toExponential().split('e')
  const power = powerOfTen(Number(exponent))
  return mantissa === '1' ? power : `${mantissa.replace('-', '−')}×${power}`
}

export const shorten = (text: string, most: number): string =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join('')}…` : text

function linearTicks([least, greatest]: Range, count: number): Tick[] {
  const size = Math.max(Math.abs(least), Math.abs(greatest))
  const plain = size >= 1e-2 && size <= 1e5
  return ticks(least, greatest, count).map((value) => ({
    value,
    label: value === 0 || (plain && Math.abs(value) >= 1e-3) ? formatNumber(value, 14) : scientific(value),
  }))
}

/** Powers of ten; with few of them in range, also 2 and 5 times each; on a still shorter range, even steps. */
function logTicks(range: Range, count: number): Tick[] {
  const [low, high] = range.map(Math.log10)
  const stride = Math.max(1, Math.ceil((high - low) / (count + 1)))
  const exponents = integers(Math.floor(low), Math.ceil(high) + 1).filter((exponent) => exponent % stride === 0)
  const multiples = high - low < 1.99 ? [1, 2, 5] : [1]
  const values = exponents
    .flatMap((exponent) => multiples.map((multiple) => Number(`${multiple}e${exponent}`)))
    .filter((value) => value >= range[0] * (1 - 1e-9) && value <= range[1] * (1 + 1e-9))
  if (values.length < 3 && high - low < 1) return linearTicks(range, count)
  const isPlain = multiples.length > 1 && low >= -3 && high <= 5
  return values.map((value) => ({ value, label: isPlain ? formatNumber(value) : scientific(value) }))
}

function categoryTicks(categories: string[], [least, greatest]: Range, count: number): Tick[] {
  const stride = Math.ceil((greatest - least) / (2 * count))
  return categories
    .map((name, value) => ({ value, label: shorten(name, MOST_CATEGORY_CHARACTERS) }))
    .filter(({ value }) => value % stride === 0 && value >= least && value <= greatest)
}

/** About `count` ticks in the axis's range. */
export function ticksOf(axis: Omit<Axis, 'label'> & { range: Range }, count: number): Tick[] {
  if (axis.categories) return categoryTicks(axis.categories, axis.range, count)
  const found = axis.scale === 'log' ? logTicks(axis.range, count) : linearTicks(axis.range, count)
  return axis.whole ? found.filter(({ value }) => Number.isInteger(value)) : found
}
