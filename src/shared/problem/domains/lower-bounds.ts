import type { Form, LinearModel, Solvers } from '../../conic/program'
import { SparseBuilder } from '../../numeric/matrix'
import { MULTIPLIER_NUDGE } from '../../numeric/tolerances/formula'
import { leastOver, type Polyhedron } from './polyhedron'

/** Linear programs are counted by size and not by the clock, so that a busy machine proves the same. */
const MOST_WORK = { needed: 1e9, wanted: 2e7 }
/** What a call of the solver costs beside its entries. */
const CALL_WORK = 2e4
const SECONDS = 10
const MOST_PARALLEL_ROWS = 8

/** A solver's multipliers as they are; rounded, which makes ½ or 1 exact; and nudged either way. */
const REPAIRS = [
  (y: number): number => y,
  Math.fround,
  (y: number): number => y * (1 - MULTIPLIER_NUDGE),
  (y: number): number => y * (1 + MULTIPLIER_NUDGE),
]

/** The same for forms that are positive multiples of each other, and its negative for opposite ones. */
const directionOf = ({ indices, coefficients }: Form): number =>
  Math.fround(
    indices.reduce((sum, j, k) => sum + (coefficients[k] / Math.abs(coefficients[0])) * Math.sqrt(j + Math.PI), 0),
  )

/** Proved lower bounds of affine forms on a polyhedron. Whatever finds the multipliers, `leastOver` alone vouches. */
export class LowerBounds {
  private readonly byDirection: Map<number, Form[]>
  private readonly wideRows: Form[]
  private readonly workOfSolve: number
  private model?: LinearModel
  private work = 0

  constructor(
    readonly polyhedron: Polyhedron,
    private readonly solvers: Solvers,
  ) {
    const { rows, box } = polyhedron
    this.byDirection = Map.groupBy(rows, directionOf)
    this.wideRows = rows.filter(({ indices }) => indices.length > 1)
    this.workOfSolve = this.wideRows.reduce((sum, { indices }) => sum + indices.length, CALL_WORK + box.lower.length)
  }

  /** At most every one of the forms. It works hard to reach `needed`, and stops at a form that it cannot bring there. */
  leastOf(forms: Form[], needed: number): { least: number; entry: number } {
    let [least, entry] = [Infinity, 0]
    for (let i = 0; i < forms.length && least >= needed; i++) {
      const e = forms[i]
      let bound = leastOver(this.polyhedron.box, e)
      if (bound < least) bound = Math.max(bound, this.byParallelRow(e))
      const allowed = bound < needed ? MOST_WORK.needed : e.indices.length > 1 ? MOST_WORK.wanted : 0
      if (bound < least && this.work + this.workOfSolve <= allowed) bound = Math.max(bound, this.byProgram(e))
      if (!(bound >= least)) [least, entry] = [bound, i]
    }
    return { least, entry }
  }

  close(): void {
    this.model?.close()
  }

  private byParallelRow(e: Form): number {
    const rows = this.byDirection.get(-directionOf(e))?.slice(-MOST_PARALLEL_ROWS) ?? []
    const bounds = rows.map((row) =>
      leastOver(this.polyhedron.box, e, [{ row, multiplier: Math.abs(e.coefficients[0] / row.coefficients[0]) || 0 }]),
    )
    return Math.max(...bounds)
  }

  private byProgram(e: Form): number {
    const { box } = this.polyhedron
    if (this.wideRows.length === 0) return -Infinity
    this.work += this.workOfSolve
    const cost = new Float64Array(box.lower.length)
    e.indices.forEach((j, k) => (cost[j] = e.coefficients[k]))
    const answer = (this.model ??= this.open()).minimize(cost, SECONDS)
    if (answer.status !== 'optimal') return -Infinity
    const used = [...answer.multipliers.keys()].filter((i) => answer.multipliers[i] > 0)
    const bounds = REPAIRS.map((repair) =>
      leastOver(
        box,
        e,
        used.map((i) => ({ row: this.wideRows[i], multiplier: repair(answer.multipliers[i]) })),
      ),
    )
    return Math.max(...bounds)
  }

  private open(): LinearModel {
    const { box } = this.polyhedron
    const builder = new SparseBuilder(box.lower.length)
    for (const { indices, coefficients } of this.wideRows) {
      indices.forEach((j, k) => builder.add(j, coefficients[k]))
      builder.endRow()
    }
    const model = this.solvers.openLinear(box)
    const limits = Float64Array.from(this.wideRows, ({ constant }) => -constant)
    model.addRows({ matrix: builder.build(), limits, equalities: 0 })
    return model
  }
}
