import { createProduct } from '../numeric/kernels'
import type { Product } from '../numeric/operators'
import { LAST_FALL, UNSEARCHABLE_FALL } from '../numeric/tolerances/newton'
import { addScaled, dot, scaled } from '../numeric/vector'
import { Hessian } from './hessian'
import { searchLine } from './line-search'
import type { Loss } from './losses'
import { ModelStep } from './model-step'
import type { Penalties } from './penalties'
import { restrictTo } from './working-set'

/** Of one fit, in all its descents. */
const MOST_STEPS = 600
/** The first steps may take their Hessian from a sample of the rows, until one of them has to be cut this short. */
const SAMPLING = { steps: 4, shortest: 0.4 }
/** Under an exact Hessian the fall shrinks at least so much in a step, unless it is only rounding. */
const LEAST_SHRINKING = 0.5
/** While it shrinks this much, the Hessian is good enough as it is. */
const GOOD_SHRINKING = 1e-2

/** What all descents of one fit share. */
export interface State {
  x: Float64Array
  /** Of the affine term and the losses, with the losses' present slopes. */
  gradient: Float64Array
  losses: Loss[]
  penalties: Penalties
  /** How far the cost has fallen so far. */
  fallen: number
  steps: number
}

/** The scale of the cost: how far it has fallen, or the size of its terms now if a close fit has made that far smaller. */
export function sizeOf({ x, gradient, losses, fallen }: State): number {
  const now = losses.reduce((sum, loss) => sum + loss.size(), Math.abs(dot(x, gradient)))
  return Math.min(fallen, Math.max(now, Number.EPSILON * fallen))
}

/** Proximal Newton steps in the variables of a working set. */
export class Descent {
  private readonly losses: Loss[]
  private readonly products: Product[]
  private readonly hessian: Hessian
  private readonly model: ModelStep
  private readonly x: Float64Array
  private readonly gradient: Float64Array
  private readonly direction: Float64Array
  /** For each loss, minus the slopes that the gradient was made with. */
  private readonly counted: Float64Array[]

  constructor(
    private readonly state: State,
    readonly columns: Int32Array,
  ) {
    this.losses = state.losses
    const blocks = state.losses.map(({ affine }) => restrictTo(affine, columns))
    this.products = blocks.map(({ matrix, firstColumn }) => createProduct(matrix, firstColumn))
    this.hessian = new Hessian(columns.length, state.losses, blocks)
    this.model = new ModelStep(this.hessian, state.penalties, columns)
    this.x = Float64Array.from(columns, (j) => state.x[j])
    this.gradient = Float64Array.from(columns, (j) => state.gradient[j])
    this.direction = this.model.direction
    this.counted = state.losses.map(({ slopes }) => scaled(slopes, -1))
  }

  /** Steps until the fall is no more than `enough()`, or only rounding. False if it did not get there. */
  run(enough: () => number, shouldStop: () => boolean): boolean {
    const { state, hessian, model, x } = this
    let [samples, lastFall, keepsHessian] = [SAMPLING.steps, Infinity, false]
    while (state.steps < MOST_STEPS && !shouldStop()) {
      this.updateGradient()
      const isConfirmed = !keepsHessian && !hessian.update(samples-- > 0)
      model.solve(x, this.gradient)
      const fall = -this.ownDerivative(x, 1)
      if (!(fall < Infinity)) return false
      const size = sizeOf(state)
      if (fall <= LAST_FALL * size) return true
      const length = this.advance(fall, fall > UNSEARCHABLE_FALL * size)
      const isStalled = isConfirmed && fall > LEAST_SHRINKING * lastFall
      if (length === 1 ? isStalled || fall <= enough() : fall <= enough() && length > SAMPLING.shortest) return true
      if (length < SAMPLING.shortest) samples = 0
      keepsHessian = length === 1 && lastFall < Infinity && fall < GOOD_SHRINKING * lastFall
      lastFall = length === 1 ? fall : Infinity
    }
    return false
  }

  /**
   * The size in each variable of the step that is left, as an estimate of its error. The arguments have followed the steps
   * with roundings of their own, so the step is the one that fresh arguments would ask for.
   */
  errors(): Float64Array {
    const { state, columns } = this
    const gradient = Float64Array.from(columns, (j) => state.gradient[j])
    this.losses.forEach(({ affine, u, move }, k) => {
      const curvatures = this.hessian.curvaturesOf(k)
      createProduct(affine.matrix, affine.firstColumn).multiply(state.x, move)
      addScaled(move, 1, affine.offset)
      addScaled(move, -1, u)
      for (let i = 0; i < u.length; i++) move[i] *= curvatures[i]
      this.products[k].addTransposed(move, gradient)
    })
    this.model.solve(this.x, gradient)
    const errors = new Float64Array(state.x.length)
    columns.forEach((j, k) => (errors[j] = Math.abs(this.direction[k])))
    return errors
  }

  /** Adds the change of the slopes. Few rows of a kink change theirs, and the kernels skip the others. */
  updateGradient(): void {
    this.losses.forEach(({ slopes }, k) => {
      const changes = this.counted[k]
      addScaled(changes, 1, slopes)
      this.products[k].addTransposed(changes, this.gradient)
      scaled(slopes, -1, changes)
    })
    this.columns.forEach((j, k) => (this.state.gradient[j] = this.gradient[k]))
  }

  /** The derivative along the direction of the penalties and of the gradient's tangent, leaving z (1) or arriving (−1). */
  private ownDerivative(z: Float64Array, way: number): number {
    const { columns, direction, gradient } = this
    let sum = 0
    for (let k = 0; k < z.length; k++)
      if (direction[k] !== 0)
        sum +=
          direction[k] * (gradient[k] + this.state.penalties.slope(columns[k], z[k], way * Math.sign(direction[k])))
    return sum
  }

  private pointAt(t: number): Float64Array {
    const { x, direction, columns } = this
    const { lower, upper } = this.state.penalties.box
    if (t === 1) return this.model.z
    return x.map((value, k) => Math.min(Math.max(value + t * direction[k], lower[columns[k]]), upper[columns[k]]))
  }

  /** Moves to about the lowest point on the way to the model's minimiser, and returns the share of the way. */
  private advance(fall: number, searches: boolean): number {
    const { state, x, columns, losses } = this
    let atStart = 0
    losses.forEach(({ move, slopes }, k) => {
      this.products[k].multiply(this.direction, move)
      atStart += dot(slopes, move)
    })
    const derivativeAt = (t: number): number =>
      losses.reduce((sum, loss) => sum + loss.tryLength(t), -atStart) + this.ownDerivative(this.pointAt(t), -1)
    const length = searchLine(derivativeAt, searches ? fall : Infinity)
    x.set(this.pointAt(length))
    columns.forEach((j, k) => (state.x[j] = x[k]))
    for (const { u, move } of losses) addScaled(u, length, move)
    state.fallen += (length * fall) / 2
    state.steps++
    return length
  }
}
