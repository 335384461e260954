import type { Entry } from '../checker/feasibility'
import { forEachCoefficient } from '../checker/lifting'
import type { Relaxation, Rows } from '../checker/relaxation'
import type { LinearRows, Solvers } from '../conic/program'
import { powerOfTwo } from '../conic/sizes'
import { SparseBuilder } from '../numeric/matrix'
import { BalancedProgram, columnUnits } from './balanced-program'
import type { Domain } from './domain'
import { OuterTangents } from './outer-tangents'

/** In balanced units, beside the cost 1 of a move: that of leaving a zero or a limit, and the worth of a margin. */
const COST_OF_LEAVING = 1e3
const WORTH_OF_MARGIN = 1e6
const MOST_ENTRIES = 1e6

export interface Move {
  step: Float64Array
  /** The inequalities that could not be given their margin, since the set has no room there. */
  cramped: Entry[]
}

/**
 * The shortest step, in the ℓ1 norm of balanced units, after which the linearised constraints hold, each inequality with
 * its margin where it can. Null if the solver found none.
 */
export function shortestMove(
  domain: Domain,
  relaxation: Relaxation,
  marginOf: (entry: Entry) => number,
  solvers: Solvers,
): Move | null {
  const { center } = relaxation
  const { dimension, stated } = domain
  const linear = domain.rows.map((rows) => relaxation.linearRows(rows))
  const groups = [...linear, ...new OuterTangents(relaxation).atCenter()]
  groups.sort((a, b) => Number(b.relation === '==') - Number(a.relation === '=='))
  const plain = flattened(groups, center.length)
  if (plain.matrix.values.length > MOST_ENTRIES || !plain.matrix.values.every(Number.isFinite)) return null
  const { starts, indices, values } = plain.matrix
  const units = columnUnits(plain.matrix)
  const entries = groups.flatMap(({ heights, source }) =>
    Array.from(heights.mid, (_, index) => source && { ...source, index }),
  )
  const margins = plain.limits.map((limit, i) => {
    const entry = entries[i]
    return entry && i >= plain.equalities && limit < Infinity ? marginOf(entry) : 0
  })
  const rowUnits = plain.limits.map((_, i) => {
    let largest = 0
    for (let k = starts[i]; k < starts[i + 1]; k++) largest = Math.max(largest, Math.abs(values[k]) * units[indices[k]])
    return largest || 1
  })
  const needs = plain.limits.map(
    (limit, i) => (i < plain.equalities ? Math.abs(limit) : margins[i] - limit) / rowUnits[i],
  )
  const unit = powerOfTwo(needs.reduce((most, need) => Math.max(most, need), 0)) / 2 ** 10

  // The variables are the rises of all columns, the falls of the problem's own, and the margins given up.
  const withMargin = Array.from(margins.keys()).filter((i) => margins[i] > 0 && needs[i] > -WORTH_OF_MARGIN * unit)
  const forgone = new Map(withMargin.map((i, k) => [i, center.length + dimension + k]))
  const count = center.length + dimension + withMargin.length
  const [lower, upper, cost, allUnits] = [0, 0, 0, 0].map(() => new Float64Array(count))
  center.forEach((value, j) => {
    allUnits[j] = units[j] * unit
    upper[j] = Math.max(stated.upper[j] - value, 0)
    const below = Math.max(value - stated.lower[j], 0)
    if (j >= dimension) return void (lower[j] = -below)
    const fall = center.length + j
    upper[fall] = below
    allUnits[fall] = allUnits[j]
    cost[j] = cost[fall] = (value === 0 || below === 0 || upper[j] === 0 ? COST_OF_LEAVING : 1) / allUnits[j]
  })
  for (const [i, j] of forgone) {
    allUnits[j] = powerOfTwo(rowUnits[i]) * unit
    upper[j] = margins[i]
    cost[j] = WORTH_OF_MARGIN / allUnits[j]
  }
  const builder = new SparseBuilder(count)
  for (let i = 0; i < margins.length; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) builder.add(indices[k], values[k])
    for (let k = starts[i]; k < starts[i + 1] && indices[k] < dimension; k++)
      builder.add(center.length + indices[k], -values[k])
    if (forgone.has(i)) builder.add(forgone.get(i)!, -1)
    builder.endRow()
  }
  const limits = plain.limits.map((limit, i) => (forgone.has(i) ? limit - margins[i] : limit))
  const program = new BalancedProgram(allUnits, { lower, upper }, solvers)
  try {
    program.add({ matrix: builder.build(), limits, equalities: plain.equalities })
    const answer = program.minimize(cost)
    if (!answer || 'ray' in answer) return null
    const { point } = answer
    return {
      step: point.slice(0, dimension).map((rise, j) => rise - point[center.length + j]),
      cramped: withMargin.filter((i) => point[forgone.get(i)!] > margins[i] / 2).map((i) => entries[i]!),
    }
  } finally {
    program.close()
  }
}

/** Rows with the equalities first. Those that only define a lifted variable hold at the center. */
function flattened(groups: Rows[], columns: number): LinearRows {
  const builder = new SparseBuilder(columns)
  const limits: number[] = []
  let equalities = 0
  for (const { relation, blocks, heights, source } of groups) {
    heights.mid.forEach((height, i) => {
      forEachCoefficient(blocks, i, (j, value) => builder.add(j, value))
      builder.endRow()
      limits.push(source ? -height : relation === '==' ? 0 : Math.max(-height, 0))
    })
    if (relation === '==') equalities = limits.length
  }
  return { matrix: builder.build(), limits: Float64Array.from(limits), equalities }
}
