import { entriesOf, forEachCoefficient } from '../checker/lifting'
import type { Limits } from '../checker/limits'
import type { Term } from '../checker/lower-bound'
import type { Relaxation, Rows } from '../checker/relaxation'
import type { Box, LinearRows, Solvers } from '../conic/program'
import { powerOfTwo } from '../conic/sizes'
import { SparseBuilder } from '../numeric/matrix'
import { BalancedProgram, columnUnits, typicalSlack, type Optimum } from './balanced-program'
import { isFiniteUpTo, type Domain } from './domain'
import { OuterTangents } from './outer-tangents'
import { interiorMultipliers, joined, refined } from './refinement'

/** The solver's unit as a share of the typical slack, at first. It is made coarser after a failure, and finer at need. */
const FIRST_ZOOM = 2 ** -14
const ZOOM_STEP = 2 ** 14
const MOST_ZOOMS = 4
/** Rounds of tangents stop after so many, after so many in a row that gained little, or after so many multiplications. */
const MOST_ROUNDS = 100
const PATIENCE = 6
const LITTLE_GAIN = 0.05
const MOST_WORK = 3e9
const MOST_ENTRIES = 2e6
/** The shares of an interior solution that are mixed in, one after another, where slope toward an open side is left. */
const INTERIOR_SHARES = [1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 1e-2, 1]

/** A linear program that minimises τ, about a center at which τ = 0 is feasible. */
export interface DualTask {
  domain: Domain
  relaxation: Relaxation
  limits: Limits
  solvers: Solvers
  /** Cost rows, each at most level + τ. Without any, τ is the share by which the center's violations grow. */
  costRows: Rows[]
  /** Further inequalities that hold on the set. */
  cuts?: Rows[]
  /** A τ this near to 0 needs no more rounds. */
  enough: number
  isDone(): boolean
  /** Tries the multipliers on the checker. False if it could make nothing of them, since slope was left. */
  accept(offer: Offer): boolean
}

export interface Offer {
  terms: Term[]
  /** The value of the program. */
  promised: number
  /** The variables whose slope was meant to vanish. */
  basic: number[]
}

/** Offers the multipliers of a linear program, finer and finer. Returns its last step from the center, if it has one. */
export function findMultipliers(task: DualTask): Float64Array | null {
  const { domain, relaxation, costRows, cuts = [] } = task
  const tangents = new OuterTangents(relaxation)
  const linear = domain.rows.map((rows) => relaxation.linearRows(rows))
  const equalities = linear.filter(({ relation }) => relation === '==')
  const groups = [
    ...equalities,
    ...linear.filter((rows) => rows.relation !== '=='),
    ...costRows,
    ...cuts,
    ...tangents.atCenter(),
  ]
  if (entriesOf(groups) > MOST_ENTRIES) return null
  const search = new Search(task, tangents, groups)
  let [zoom, step] = [FIRST_ZOOM, null as Float64Array | null]
  for (let attempt = 0; attempt < MOST_ZOOMS && search.work < MOST_WORK; attempt++) {
    const optimum = search.run(zoom)
    if (optimum ? !optimum.isCoarse || task.isDone() : step) return optimum?.point ?? step
    step = optimum?.point ?? null
    zoom *= optimum ? 1 / ZOOM_STEP : ZOOM_STEP
  }
  return step
}

class Search {
  work = 0
  private readonly level: number
  private readonly cost: Float64Array
  private readonly box: Box
  private readonly units: Float64Array
  private readonly slack: number
  private readonly batches: LinearRows[] = []
  private readonly groups: Rows[] = []

  constructor(
    private readonly task: DualTask,
    private readonly tangents: OuterTangents,
    groups: Rows[],
  ) {
    const { domain, relaxation, limits, costRows } = task
    const columns = relaxation.center.length
    const heights = costRows.flatMap((rows) => Array.from(rows.heights.mid))
    this.level = heights.length > 0 ? heights.reduce((a, b) => Math.max(a, b)) : 1
    this.cost = new Float64Array(columns + 1).with(columns, 1)
    const { lower, upper } = domain.boxAround(relaxation.center, limits)
    this.box = {
      lower: Float64Array.from([...lower, heights.length > 0 ? -Infinity : -1]),
      upper: Float64Array.from([...upper, Infinity]),
    }
    this.include(groups)
    this.include(tangents.nearCenter())
    const { matrix, limits: slacks } = joined(this.batches, this.cost)
    this.units = columnUnits(matrix)
    this.slack = powerOfTwo(typicalSlack({ matrix, limits: slacks, equalities: 0 }, this.box, this.units))
  }

  /** Null if the solver failed in this unit. */
  run(zoom: number): Optimum | null {
    const units = this.units.map((unit) => unit * this.slack * zoom)
    const program = new BalancedProgram(units, this.box, this.task.solvers)
    try {
      for (const batch of this.batches) program.add(batch)
      const optimum = this.solveInRounds(program)
      if (!optimum) return null
      const problem = joined(this.batches, this.cost)
      const gap = -optimum.point.at(-1)!
      const { y, basic: withTau } = refined(problem, optimum.multipliers, this.box)
      const basic = withTau.filter((j) => j < this.cost.length - 1)
      const offer = (mixed: Float64Array): boolean =>
        this.task.accept({ terms: this.termsOf(mixed), promised: this.level - gap, basic })
      const { limits } = this.task
      if (!offer(y) && !isFiniteUpTo(limits, limits.lower.length)) {
        const interior = interiorMultipliers(program, problem, { units, limits, usualSlack: 1 / zoom })
        if (interior) INTERIOR_SHARES.some((share) => offer(y.map((value, i) => value + share * (interior[i] - value))))
      }
      return optimum
    } finally {
      this.work += program.work
      program.close()
    }
  }

  private solveInRounds(program: BalancedProgram): Optimum | null {
    let [gap, idle] = [Infinity, 0]
    for (let round = 1; ; round++) {
      const answer = program.minimize(this.cost)
      if (!answer) return null
      const isLast = round >= MOST_ROUNDS || this.work + program.work > MOST_WORK
      if ('ray' in answer) {
        const length = answer.ray.reduce((most, value, j) => Math.max(most, Math.abs(value) / this.units[j]), 0)
        const rows = this.tangents.against(answer.ray.map((value) => (value / length) * this.slack * 2 ** round))
        if (isLast || rows.length === 0) return null
        program.add(this.include(rows))
        continue
      }
      const left = -answer.point.at(-1)!
      if (left < (1 - LITTLE_GAIN) * gap) [gap, idle] = [left, 0]
      const rows = isLast || idle++ > PATIENCE || left <= this.task.enough ? [] : this.tangents.against(answer.point)
      if (rows.length === 0) return answer
      program.add(this.include(rows))
    }
  }

  /** Writes the rows down for the solver. What the center misses of a row is rounding, or else is τ's to make up. */
  private include(groups: Rows[]): LinearRows {
    const tau = this.cost.length - 1
    const builder = new SparseBuilder(tau + 1)
    const limits: number[] = []
    let equalities = 0
    for (const rows of groups) {
      const { relation, blocks, heights, source } = rows
      heights.mid.forEach((height, i) => {
        forEachCoefficient(blocks, i, (j, value) => builder.add(j, value))
        const isMissed = relation === '==' || height > 0
        if (relation === 'cost') builder.add(tau, -1)
        else if (isMissed && source && this.task.costRows.length === 0) builder.add(tau, -height)
        builder.endRow()
        limits.push(relation === 'cost' ? this.level - height : isMissed ? 0 : -height)
      })
      if (relation === '==') equalities = limits.length
      this.groups.push(rows)
    }
    this.batches.push({ matrix: builder.build(), limits: Float64Array.from(limits), equalities })
    return this.batches.at(-1)!
  }

  private termsOf(y: Float64Array): Term[] {
    let first = 0
    return this.groups
      .map((rows) => ({ rows, multipliers: y.slice(first, (first += rows.heights.mid.length)) }))
      .filter(({ rows, multipliers }) => rows.relation === '==' || multipliers.some((value) => value > 0))
  }
}
