import type { Box } from '../../conic/program'
import { roundoffOf } from '../../numeric/tolerances/float64'
import { DATA_ROUNDING } from '../../numeric/tolerances/sets'
import { material } from '../rounding'
import type { Row } from './conditions'

/** A sum whose terms may be infinite, all with one sign. One term can be taken out again. */
class OpenSum {
  magnitude = 0
  private finite = 0
  private infinite = 0

  constructor(private readonly infinity: number) {}

  get value(): number {
    return this.infinite > 0 ? this.infinity : this.finite
  }

  add(term: number): void {
    if (term === this.infinity) this.infinite++
    else {
      this.finite += term
      this.magnitude += Math.abs(term)
    }
  }

  /** Rounded outward, since a huge term takes the others' digits with it. */
  without(term: number): number {
    if (this.infinite > (term === this.infinity ? 1 : 0)) return this.infinity
    if (term === this.infinity) return this.finite
    return this.finite - term + Math.sign(this.infinity) * Number.EPSILON * Math.abs(term)
  }
}

function sumsOf({ lower, upper }: Box, { columns, values }: Row): [OpenSum, OpenSum] {
  const [least, most] = [new OpenSum(-Infinity), new OpenSum(Infinity)]
  columns.forEach((j, k) => {
    least.add(values[k] * (values[k] > 0 ? lower[j] : upper[j]))
    most.add(values[k] * (values[k] > 0 ? upper[j] : lower[j]))
  })
  return [least, most]
}

/** The range of a·x over the box, and the total size of the terms at its lower and its upper end. */
export function rangeOfRow(box: Box, row: Row): Record<'least' | 'most' | 'below' | 'above', number> {
  const [least, most] = sumsOf(box, row)
  return { least: least.value, most: most.value, below: least.magnitude, above: most.magnitude }
}

/** Bound tightening by one row. True if a range shrank by a tenth. */
export function narrowByRow(box: Box, row: Row): boolean {
  const { lower, upper } = box
  const [least, most] = sumsOf(box, row)
  const share = DATA_ROUNDING + roundoffOf(row.columns.length)
  let hasShrunk = false
  row.columns.forEach((j, k) => {
    const a = row.values[k]
    const [low, high] = [lower[j], upper[j]]
    const [forTop, forBottom] = [a * (a > 0 ? low : high), a * (a > 0 ? high : low)]
    const top = (row.upper - least.without(forTop)) / a
    const bottom = (row.lower - most.without(forBottom)) / a
    const width = Math.min(high, a > 0 ? top : bottom) - Math.max(low, a > 0 ? bottom : top)
    const outward = (level: number, sum: OpenSum): number =>
      Number.isFinite(level) ? material((share * (Math.abs(level) + sum.magnitude)) / Math.abs(a), width) : 0
    const [ofTop, ofBottom] = [outward(row.upper, least), outward(row.lower, most)]
    lower[j] = Math.min(Math.max(low, a > 0 ? bottom - ofBottom : top - ofTop), high)
    upper[j] = Math.max(Math.min(high, a > 0 ? top + ofTop : bottom + ofBottom), lower[j])
    const hasClosed = (low === -Infinity && lower[j] > low) || (high === Infinity && upper[j] < high)
    hasShrunk ||= hasClosed || upper[j] - lower[j] < 0.9 * (high - low)
  })
  return hasShrunk
}
