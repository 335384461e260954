import { equationsFor, lagrangianOf, type Term } from '../checker/lower-bound'
import type { Box, Solvers } from '../conic/program'
import { rowSums } from '../conic/sums'
import { SparseBuilder, forEachInRow } from '../numeric/matrix'
import { BLUR } from '../numeric/tolerances/checker'
import { shortestMove, unitsFor } from './shortest-move'

type Goal = { solution: Float64Array; limits: Box } & Record<'margin' | 'allowed' | 'mostWork', number>

/**
 * Multipliers near these, whose slope points away from every open side by `margin` times its terms, and is 0 where there
 * is no room for that (Jansson 2004). A limit counts as open if rounding against it would lose its share of `allowed`.
 * The `flat` columns are those whose slope the checker must cancel.
 */
export function turnedFromOpenSides(
  terms: Term[],
  { solution, limits, margin, allowed, mostWork }: Goal,
  solvers: Solvers,
): { terms: Term[]; flat: number[] } | null {
  const { matrix, guess } = equationsFor(terms, new Set(solution.keys()), () => true)
  const [{ slope }, { magnitudes }] = [lagrangianOf(terms, solution.length), rowSums(matrix, unitsFor(matrix, guess))]
  const builder = new SparseBuilder(guess.length)
  const [flat, heights, margins]: number[][] = [[], [], []]
  solution.forEach((value, j) => {
    const doubt = margin * magnitudes[j] + 2 * slope.radius[j]
    const [down, up] = [value - limits.lower[j], limits.upper[j] - value]
    const isOpen = (distance: number, other: number, sign: number): boolean => {
      const pressure = doubt + Math.max(0, sign * slope.mid[j]) + (distance > other ? BLUR * magnitudes[j] : 0)
      return distance === Infinity || pressure * distance > allowed / solution.length
    }
    const [below, above] = [isOpen(down, up, 1), isOpen(up, down, -1)]
    if (!below && !above) return
    const sign = below ? 1 : -1
    forEachInRow(matrix, j, (i, entry) => builder.add(i, sign * entry))
    builder.endRow()
    if (below && above && down + up < Infinity) flat.push(j)
    heights.push(sign * slope.mid[j])
    margins.push(below && above ? NaN : doubt)
  })
  // A row that asks nothing has the height −∞, and keeps the multiplier 0.
  const all = terms.flatMap(({ rows }) =>
    Array.from(rows.heights.mid, (height) => ({ relation: rows.relation, height })),
  )
  const lower = Float64Array.from(all, ({ relation }) => (relation === '==' ? -Infinity : 0))
  const upper = Float64Array.from(all, ({ height }) => (height > -Infinity ? Infinity : 0))
  const rows = { matrix: builder.build(), heights: Float64Array.from(heights), margins: Float64Array.from(margins) }
  const move = shortestMove({ ...rows, guess, lower, upper }, solvers, mostWork)
  if (!move) return null
  let first = 0
  const next = (count: number): Float64Array => move.point.slice(first, (first += count))
  return { terms: terms.map(({ rows, multipliers }) => ({ rows, multipliers: next(multipliers.length) })), flat }
}
