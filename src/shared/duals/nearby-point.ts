import type { Entry } from '../checker/feasibility'
import { forEachCoefficient } from '../checker/lifting'
import { Relaxation } from '../checker/relaxation'
import type { Solvers } from '../conic/program'
import { clamped } from '../conic/standard-form'
import { SparseBuilder } from '../numeric/matrix'
import type { Domain } from './domain'
import type { Margins, Moved } from './nudge'
import { shortestMove } from './shortest-move'

/** The nearest point that meets the linearised constraints with their margins. */
export function movedInside(domain: Domain, wanted: Margins, solvers: Solvers, mostWork: number): Moved | null {
  const { values } = wanted
  const relaxation = new Relaxation(domain.lifted, values)
  const atoms = domain.lifted.nodes.flatMap((lifted) => {
    const pieces = relaxation.pieceRows(lifted)
    return pieces.length > 0
      ? pieces
      : relaxation.tangentRows(lifted, { args: lifted.node.args.map((arg) => values.of(arg).mid) })
  })
  const builder = new SparseBuilder(relaxation.center.length)
  const [heights, margins, entries]: [number[], number[], (Entry | undefined)[]] = [[], [], []]
  const linear = domain.rows.map((rows) => relaxation.linearRows(rows))
  for (const { relation, blocks, source, heights: own } of [...linear, ...atoms])
    own.mid.forEach((height, index) => {
      if (height === -Infinity) return
      const entry = source && { ...source, index }
      forEachCoefficient(blocks, index, (j, value) => builder.add(j, value))
      builder.endRow()
      entries.push(entry)
      // The rows that only define a lifted variable hold at the center, but for their rounding.
      heights.push(entry ? height : relation === '==' ? 0 : Math.min(height, 0))
      margins.push(relation === '==' ? NaN : entry ? wanted.of(entry) : 0)
    })
  const rows = { matrix: builder.build(), heights: Float64Array.from(heights), margins: Float64Array.from(margins) }
  const move = shortestMove({ ...domain.stated, ...rows, guess: relaxation.center }, solvers, mostWork)
  if (!move) return null
  const cramped = move.cramped.flatMap((i) => entries[i] ?? [])
  return { point: clamped(move.point.slice(0, domain.dimension), domain.inner), cramped }
}
