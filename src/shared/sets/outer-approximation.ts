import { isAffine } from '../formula/algebra'
import type { Constraint } from '../formula/expression'
import { roundoffOf } from '../numeric/tolerances/float64'
import {
  COLUMN_DUAL_RESIDUAL,
  CUT_DEPTH,
  LARGEST_DUAL_RESIDUAL,
  LEAST_CUT_DEPTH,
  ROUNDING_DUAL_RESIDUAL,
} from '../numeric/tolerances/sets'
import { addScaled, distance, dot, largestMagnitude, norm } from '../numeric/vector'
import { entriesOf } from './conditions/scalar'
import { Frame } from './frame'
import { copyBox, isFiniteBox, narrowBox, openBox } from './outer-bounds'
import { Countdown } from '../conic/countdown'
import { Cutter } from './cutter'
import type { Box, Solvers } from '../conic/program'
import { ProvedProgram, type DualBound, type Plane } from '../conic/proved-program'
import { powerOfTwo, typicalLimit } from '../conic/sizes'
import { material } from './rounding'

/** Time is allotted as work, so that results repeat. The clock only guards against a much slower machine. */
const WORK_PER_SECOND = 5e8
const CLOCK_ALLOWANCE = 5
/** Rounds of cuts for each side, in each pass over the coordinates. */
const RANGE_ROUNDS = [1, 4, 16]
/** After this many sides of a polyhedron, the work for all of them can be foreseen. */
const TRIAL_SIDES = 4
const ANCHOR_STEPS = 100

interface CutGoal {
  /** Cuts end once the program's point is outside by less than this share of its size. */
  accuracy?: number
  /** A bound that need not be bettered. */
  enough?: number
}

interface CutOutcome {
  bound: DualBound | null
  isSettled: boolean
}

const isChargeable = ({ dualResidual }: DualBound): boolean => dualResidual <= LARGEST_DUAL_RESIDUAL

const isRounding = ({ dualResidual, columnResidual }: DualBound): boolean =>
  dualResidual <= ROUNDING_DUAL_RESIDUAL && columnResidual <= COLUMN_DUAL_RESIDUAL

const opposite = ({ indices, values, limit }: Plane): Plane => ({
  indices,
  values: values.map((a) => -a),
  limit: -limit,
})

/** A polyhedron around a convex set, which subgradient cuts draw closer. Every bound is proved. It must be closed. */
export class OuterApproximation {
  /** Whether `ranges` met a side that it cannot bound. */
  private seemsOpen = false
  /** In the coordinates of the frame, as are costs and `reached`. Anchors and cuts are in the user's. */
  private readonly program: ProvedProgram
  private readonly limits: Box
  private readonly cutters: Cutter[]
  private anchor: Float64Array | null = null
  private allowance = { work: 0, countdown: new Countdown(0) }
  /** The least and greatest coordinates of the points of the set that were met. */
  private readonly reached: Box

  constructor(
    private readonly dimension: number,
    constraints: Constraint[],
    solvers: Solvers,
    box: Box = openBox(dimension),
    private readonly frame = Frame.identity(dimension),
  ) {
    this.limits = copyBox(box)
    const isShifted = frame.origin.some((value) => value !== 0)
    const planes: Record<Constraint['relation'], Plane[]> = { '==': [], '<=': [] }
    for (const { relation, expression } of constraints.filter(({ expression }) => isAffine(expression)))
      for (const { indices, coefficients, constant } of entriesOf(expression)) {
        if (!Number.isFinite(constant) || indices.length === 0) continue
        const plane = { indices, values: Float64Array.from(coefficients), limit: -constant }
        if (indices.length === 1) narrowByPlane(this.limits, plane, relation === '==')
        else if (relation === '==' && isShifted) planes['<='].push(frame.plane(plane), frame.plane(opposite(plane)))
        else planes[relation].push(frame.plane(plane))
      }
    const limits = frame.box(this.limits)
    const ofRows = typicalLimit([...planes['=='], ...planes['<=']].map(({ limit, values }) => limit / norm(values)))
    const unit = powerOfTwo(ofRows || Math.min(1, typicalLimit([...limits.lower, ...limits.upper])))
    this.program = new ProvedProgram(limits, solvers, unit)
    this.program.add(planes['=='], true)
    this.program.add(planes['<='])
    this.cutters = constraints.flatMap(({ expression }) => (isAffine(expression) ? [] : [new Cutter(expression)]))
    const { lower, upper } = openBox(dimension)
    this.reached = { lower: upper, upper: lower }
  }

  /** Cuts at this point of the set, if it is on the boundary, and later where the way from it leaves the set. */
  aimAt(point: Float64Array): void {
    this.anchor = point.slice()
    this.addCuts(this.cutters.map((cutter) => (cutter.touches(point) ? cutter.cutAt(point) : null)))
  }

  /** A box around the set. The search ends at the first side that seems unbounded, and without `isTight` at the first box. */
  ranges(seconds: number, isTight = true): Box {
    this.allow(seconds)
    const { box } = this.program
    const found = copyBox(box)
    const proofs: Record<keyof Box, DualBound[]> = { lower: [], upper: [] }
    let sides = (['lower', 'upper'] as const).flatMap((side) => Array.from(box[side], (_, j) => ({ side, j })))
    sides.sort((a, b) => Number(Number.isFinite(box[a.side][a.j])) - Number(Number.isFinite(box[b.side][b.j])))
    this.seemsOpen = false
    const before = this.work

    for (const rounds of RANGE_ROUNDS)
      sides = sides.filter(({ side, j }, done) => {
        if (!isTight && isFiniteBox(found)) return false
        if (this.cutters.length === 0 && done === TRIAL_SIDES) this.giveUpUnlessAffordable(before, sides.length / done)
        const sign = side === 'lower' ? 1 : -1
        if (this.seemsOpen || this.isSpent || sign * this.reached[side][j] <= sign * found[side][j]) return false
        const cost = new Float64Array(this.dimension).fill(sign, j, j + 1)
        const { bound, isSettled } = this.descend(cost, rounds, isChargeable, { accuracy: CUT_DEPTH.range })
        if (!bound && isSettled && !Number.isFinite(found[side][j])) this.seemsOpen = true
        if (bound && bound.value > sign * found[side][j]) {
          found[side][j] = sign * bound.value
          proofs[side][j] = bound
        }
        return !isSettled
      })

    // If ±x_j ≤ β + dualResidual · ‖x‖∞ on every side, then ‖x‖∞ ≤ max β / (1 − dualResidual).
    const size = Math.max(largestMagnitude(found.lower), largestMagnitude(found.upper)) / (1 - LARGEST_DUAL_RESIDUAL)
    const isClosed = isFiniteBox(found)
    const ends = (side: keyof Box, outward: number): Float64Array =>
      found[side].map((end, j) => {
        const proof = proofs[side][j]
        if (!proof) return outward * Infinity
        const charge = isClosed ? proof.dualResidual * size : isRounding(proof) ? 0 : Infinity
        return end + outward * (charge + material(proof.rounding, found.upper[j] - found.lower[j]))
      })
    const ranges = copyBox(this.limits)
    narrowBox(ranges, { lower: this.frame.toUser(ends('lower', -1)), upper: this.frame.toUser(ends('upper', 1)) })
    return ranges
  }

  /** At most min ⟨slope, x⟩ over the set; −∞ if nothing is proved. */
  minimum(
    slope: Float64Array,
    seconds: number,
    { accuracy = CUT_DEPTH.minimum, enough = Infinity }: CutGoal = {},
  ): number {
    const scaled = slope.map((value, j) => value * this.frame.units[j])
    const length = norm(scaled)
    if (!(length > 0 && length < Infinity)) return length === 0 ? 0 : -Infinity
    this.allow(seconds)
    const base = dot(slope, this.frame.origin)
    const cost = scaled.map((value) => value / length)
    const goal = { accuracy, enough: (enough - base) / length }
    const { bound } = this.descend(cost, 30 + 6 * this.dimension, isRounding, goal)
    if (!bound) return -Infinity
    const terms = slope.reduce((sum, value, j) => sum + Math.abs(value * this.frame.origin[j]), 0)
    const value = base + bound.value * length
    const rounding = bound.rounding * length + roundoffOf(slope.length) * terms
    return value - material(rounding, Math.abs(dot(slope, this.anchor!) - value))
  }

  close(): void {
    this.program.close()
  }

  private get work(): number {
    return this.cutters.reduce((sum, { work }) => sum + work, this.program.work)
  }

  /** Whether the last search used up its time. */
  get isSpent(): boolean {
    return this.work > this.allowance.work || this.allowance.countdown.isOver
  }

  /** Ranges for a few of many coordinates hardly shrink a box, and prove no set bounded. */
  private giveUpUnlessAffordable(workBefore: number, multiple: number): void {
    if ((this.work - workBefore) * multiple > 3 * (this.allowance.work - workBefore)) this.allowance.work = 0
  }

  private allow(seconds: number): void {
    const countdown = new Countdown(CLOCK_ALLOWANCE * seconds)
    this.allowance = { work: this.work + WORK_PER_SECOND * seconds, countdown }
  }

  /** Solves and cuts in turn. Rounds that only block a ray are counted apart. */
  private descend(
    cost: Float64Array,
    rounds: number,
    accepts: (bound: DualBound) => boolean,
    { accuracy = 0, enough = Infinity }: CutGoal,
  ): CutOutcome {
    const anchor = (this.anchor ??= this.findAnchor())
    let bound: DualBound | null = null
    for (let rays = 50 + 20 * this.dimension; rounds > 0 && !this.isSpent;) {
      const answer = this.program.minimize(cost, this.allowance.countdown.seconds)
      if (answer.status === 'unsolved') return { bound, isSettled: true }
      let cuts: (Plane | null)[]
      if (answer.status === 'unbounded') {
        const ray = answer.ray.map((value, j) => value * this.frame.units[j])
        cuts = rays-- > 0 ? this.cutters.map((cutter) => cutter.block(ray, anchor)) : []
      } else {
        rounds--
        const next = this.boundBy(cost, answer.multipliers, answer.point)
        if (accepts(next) && next.value > (bound?.value ?? -Infinity)) bound = next
        if (bound && bound.value >= enough) return { bound, isSettled: true }
        const point = this.frame.toUser(answer.point)
        const depth = accuracy * distance(point, anchor) + LEAST_CUT_DEPTH * norm(point)
        cuts = this.cutters.map((cutter) => cutter.separate(point, anchor, depth))
      }
      this.addCuts(cuts)
      if (cuts.some((cut) => cut !== null)) continue
      if (answer.status === 'optimal') this.note(answer.point)
      return { bound, isSettled: true }
    }
    return { bound, isSettled: false }
  }

  /** A multiplier that is only noise leaves a residual as large as its column's terms, so it is tried as 0 too. */
  private boundBy(cost: Float64Array, multipliers: Float64Array, point: Float64Array): DualBound {
    const bound = this.program.boundBy(cost, multipliers, point)
    if (isRounding(bound) || bound.dualResidual > ROUNDING_DUAL_RESIDUAL) return bound
    const cleaned = multipliers.map((value) => (Math.abs(value) > ROUNDING_DUAL_RESIDUAL ? value : 0))
    const second = this.program.boundBy(cost, cleaned, point)
    return isRounding(second) ? second : bound
  }

  private addCuts(cuts: (Plane | null)[]): void {
    this.program.add(cuts.flatMap((cut) => (cut ? this.frame.plane(cut) : [])))
  }

  private note(point: Float64Array): void {
    const { lower, upper } = this.reached
    point.forEach((value, j) => {
      lower[j] = Math.min(lower[j], value)
      upper[j] = Math.max(upper[j], value)
    })
  }

  /** Overlong subgradient projections, which tend to end inside. Any point gives valid cuts, only worse ones. */
  private findAnchor(): Float64Array {
    const { lower, upper } = this.limits
    const point = lower.map((low, j) => Math.min(Math.max(0, low), upper[j]))
    for (let step = 0, moves = 1; step < ANCHOR_STEPS && moves > 0; step++) {
      moves = 0
      for (const cutter of this.cutters) {
        const slope = new Float64Array(this.dimension)
        const length = cutter.value(point, slope) / dot(slope, slope)
        if (!(length > 0 && length < Infinity)) continue
        addScaled(point, -1.5 * length, slope)
        moves++
      }
    }
    return point
  }
}

function narrowByPlane(box: Box, { indices, values: [a], limit }: Plane, isEquality: boolean): void {
  const lower = Float64Array.of(isEquality || a < 0 ? limit / a : -Infinity)
  const upper = Float64Array.of(isEquality || a > 0 ? limit / a : Infinity)
  narrowBox(box, { lower, upper }, Int32Array.of(indices[0]))
}
