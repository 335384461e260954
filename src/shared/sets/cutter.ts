import { workOf } from '../formula/algebra'
import type { Expression } from '../formula/expression'
import { Evaluator } from '../formula/evaluator'
import { CUT_DEPTH, SOLVER_REACH } from '../numeric/tolerances/sets'
import { addScaled, distance, dot, norm } from '../numeric/vector'
import type { Plane } from '../conic/proved-program'

const MOST_HALVINGS = 40
const BISECTIONS = 5
/** A ray is followed for this many steps, each four times as long as the last. */
const RAY_STEPS = 28
/** From an anchor on the boundary, ever closer cuts remove ever less. One must keep this share of the deepest. */
const KEPT_DEPTH = 0.6

/** How far the point lies beyond the plane. */
const depthOf = ({ indices, values, limit }: Plane, point: Float64Array): number =>
  values.reduce((sum, value, k) => sum + value * point[indices[k]], -limit) / norm(values)

/** Cuts for g = the largest entry of a convex expression: g(p) + ⟨l, x − p⟩ ≤ 0 holds wherever g(x) ≤ 0. */
export class Cutter {
  /** About how many multiplications the cuts have taken. */
  work = 0
  private readonly evaluator: Evaluator
  private readonly weights: Float64Array
  private readonly callWork: number

  constructor(expression: Expression) {
    this.evaluator = new Evaluator(expression)
    this.weights = new Float64Array(expression.size)
    this.callWork = workOf(expression)
  }

  /** Adds a subgradient to `into`, if given. A value that overflows is ∞. */
  value(point: Float64Array, into?: Float64Array): number {
    const values = this.evaluator.values(point)
    const top = values.reduce((best, value, i) => (value > values[best] ? i : best), 0)
    this.work += 100 + this.callWork + 10 * point.length
    if (into) this.evaluator.addSubgradient(this.weights.fill(0).fill(1, top, top + 1), into)
    return Number.isNaN(values[top]) ? Infinity : values[top]
  }

  /**
   * A cut that `point` violates by more than `depth`, or null. It is made as near as it can be to where the way from
   * `anchor` leaves the set, so that it touches the set.
   */
  separate(point: Float64Array, anchor: Float64Array, depth: number): Plane | null {
    if (this.value(point) <= 0) return null
    const level = Math.max(0, this.value(anchor))
    const first = this.cutAt(point)
    let deepest = first ? depthOf(first, point) : 0
    let cut = deepest > depth ? first : null
    let [inside, outside] = [0, 1]
    for (let halvings = 0, bisections = 0; halvings < MOST_HALVINGS && bisections < BISECTIONS; halvings++) {
      const share = (inside + outside) / 2
      const trial = anchor.map((value, j) => value + share * (point[j] - value))
      if (this.value(trial) > level) {
        const closer = this.cutAt(trial)
        const reach = closer ? depthOf(closer, point) : -Infinity
        if (cut && !(reach > KEPT_DEPTH * deepest)) break
        if (reach > depth) cut = closer
        deepest = Math.max(deepest, reach)
        outside = share
      } else inside = share
      if (inside > 0) bisections++
    }
    return cut
  }

  /** A cut that blocks the ray, or null if g seems never to rise above 0 along it. */
  block(ray: Float64Array, anchor: Float64Array): Plane | null {
    const level = Math.max(0, this.value(anchor))
    for (let step = 0, length = (1 + norm(anchor)) / norm(ray); step < RAY_STEPS; step++, length *= 4) {
      const point = anchor.slice()
      addScaled(point, length, ray)
      const cut = this.value(point) > level && this.separate(point, anchor, CUT_DEPTH.minimum * distance(point, anchor))
      if (cut) return cut
    }
    return null
  }

  /** Whether the point is on the boundary, to the accuracy of a solver. */
  touches(point: Float64Array): boolean {
    const slope = new Float64Array(point.length)
    return this.value(point, slope) >= -SOLVER_REACH.boundary * norm(slope) * norm(point)
  }

  /** Null where g overflows or is level. */
  cutAt(at: Float64Array): Plane | null {
    const slope = new Float64Array(at.length)
    const limit = -this.value(at, slope) + dot(slope, at)
    if (!Number.isFinite(limit) || norm(slope) === 0) return null
    const indices = Int32Array.from(slope.keys()).filter((j) => slope[j] !== 0)
    return { indices, values: slope.filter((value) => value !== 0), limit }
  }
}
