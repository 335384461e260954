import { forEachCoefficient } from '../checker/lifting'
import type { Term } from '../checker/lower-bound'
import type { Rows } from '../checker/relaxation'
import type { Box } from '../conic/program'

/** The least key at which the weights of the keys up to it reach `needed`, by quickselect; ∞ if they never do. */
function weightedQuantile(keys: number[], weights: number[], needed: number): number {
  let left = Array.from(keys.keys())
  let result = Infinity
  while (left.length > 0) {
    // The golden ratio keeps the pivot off any pattern in the data.
    const pivot = keys[left[Math.floor(left.length * 0.618)]]
    let reached = 0
    for (const k of left) if (keys[k] <= pivot) reached += weights[k]
    if (reached >= needed) result = pivot
    else needed -= reached
    left = left.filter(result === pivot ? (k) => keys[k] < pivot : (k) => keys[k] > pivot)
  }
  return result
}

/**
 * The price p of the row that maximises the dual of: min Σ prices_j·y_j with least ≤ y ≤ most and lower ≤ Σ y_j ≤ upper. A share
 * is at its most if its price is below p, so their sum rises with p, and must come to `lower` for p > 0 or `upper` for p < 0.
 */
export function knapsackPrice(
  prices: number[],
  least: ArrayLike<number>,
  most: ArrayLike<number>,
  lower: number,
  upper: number,
): number {
  // Below this floor a share would run off to its open side.
  const floor = prices.reduce((top, price, j) => (least[j] > -Infinity ? top : Math.max(top, price)), -Infinity)
  const start = prices.reduce((sum, price, j) => sum + (price > floor ? least[j] : most[j]), 0)
  const rises = prices.map((price, j) => (price > floor ? most[j] - least[j] : 0))
  const priceFor = (level: number): number => (level > start ? weightedQuantile(prices, rises, level - start) : floor)
  const forLower = priceFor(lower)
  const best = forLower >= 0 || lower === upper ? forLower : Math.min(0, upper < Infinity ? priceFor(upper) : 0)
  return Number.isFinite(best)
    ? best
    : prices.reduce((end, price) => (best > 0 ? Math.max(end, price) : Math.min(end, price)), 0)
}

/** Gives each row in turn its best multiplier. Rows that share no variable, as in simplices, get the optimal ones. */
export function multipliersInTurn(groups: Rows[], slope: Float64Array, { lower, upper }: Box): Term[] {
  const left = slope.slice()
  return groups.map((rows) => ({
    rows,
    multipliers: rows.heights.mid.map((height, i) => {
      if (!Number.isFinite(height)) return 0
      const [prices, least, most]: number[][] = [[], [], []]
      forEachCoefficient(rows.blocks, i, (j, a) => {
        prices.push(left[j] / a)
        least.push(a * (a > 0 ? lower : upper)[j])
        most.push(a * (a > 0 ? upper : lower)[j])
      })
      const price = knapsackPrice(prices, least, most, rows.relation === '==' ? -height : -Infinity, -height)
      const multiplier = rows.relation === '==' ? -price : Math.max(0, -price)
      if (multiplier !== 0) forEachCoefficient(rows.blocks, i, (j, a) => (left[j] += multiplier * a))
      return multiplier
    }),
  }))
}
