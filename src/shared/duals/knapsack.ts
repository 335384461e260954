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
 * The multiplier of one row that makes the least of (slope + λ·row) · d over the box largest. Its derivative by λ is the
 * row's value at the minimiser, which drops by |a_j| times the box's width as λ passes −slope_j / a_j.
 */
function bestMultiplier(rows: Rows, i: number, slope: Float64Array, { lower, upper }: Box): number {
  const [keys, weights]: number[][] = [[], []]
  let [derivative, least] = [rows.heights.mid[i], rows.relation === '==' ? -Infinity : 0]
  forEachCoefficient(rows.blocks, i, (j, a) => {
    const [key, before, after] = a > 0 ? [-slope[j] / a, upper[j], lower[j]] : [-slope[j] / a, lower[j], upper[j]]
    if (Number.isNaN(key)) return
    if (Number.isFinite(before)) {
      derivative += a * before
      keys.push(key)
      weights.push(a * (before - after))
    } else {
      // Below this key the variable would run off to its open side.
      least = Math.max(least, key)
      derivative += a * after
    }
  })
  const best = derivative > 0 ? Math.max(least, weightedQuantile(keys, weights, derivative)) : least
  if (Number.isFinite(best)) return best
  return keys.reduce((end, key) => (best > 0 ? Math.max(end, key) : Math.min(end, key)), 0)
}

/** Gives each row in turn its best multiplier. Rows that share no variable, as in simplices, get the optimal ones. */
export function multipliersInTurn(groups: Rows[], slope: Float64Array, box: Box): Term[] {
  const left = new Float64Array(box.lower.length)
  left.set(slope)
  return groups.map((rows) => ({
    rows,
    multipliers: rows.heights.mid.map((height, i) => {
      const multiplier = Number.isFinite(height) ? bestMultiplier(rows, i, left, box) : 0
      if (multiplier !== 0) forEachCoefficient(rows.blocks, i, (j, a) => (left[j] += multiplier * a))
      return multiplier
    }),
  }))
}
