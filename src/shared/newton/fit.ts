// Newton's method for a sum of losses. Kinks in single variables and bounds are kept exactly, which gives exact zeros, and
// only a working set of variables moves. Kinks in rows are smoothed by the method of multipliers, so that only the rows near
// their kinks enter the Hessian. Nothing here is trusted: the point and the tangents go to the checker.
import type { Touch } from '../checker/tangents'
import type { AtomNode } from '../formula/expression'
import { createProduct } from '../numeric/kernels'
import { LAST_GAP } from '../numeric/tolerances/newton'
import { Descent, sizeOf, type State } from './descent'
import { KinkedLoss } from './kinked-loss'
import type { LossSum } from './loss-sum'
import { SmoothLoss, type Loss } from './losses'
import { Penalties } from './penalties'
import { chooseWorkingSet } from './working-set'

const MOST_ROUNDS = 40
/** Each round narrows the curved piece of the kinks by this factor. */
const SHARPENING = 0.2
/** A round ends when its fall is this share of the multipliers' shift (Rockafellar's criterion for inexact steps). */
const ROUND_PRECISION = 0.1

/** A descent's gradient keeps the rounding of its first. So one that fell by more than this many sizes is followed by another. */
const STEEP_FALL = 1e3

export interface Fit {
  point: Float64Array
  /** Where to touch each atom, so that the slopes of the tangents cancel. */
  touches: Map<AtomNode, Touch>
  steps: number
  /** An estimate of each entry's error, if the point is finished to rounding. */
  errors?: Float64Array
}

function gradientOf({ cost, box }: LossSum, losses: Loss[]): Float64Array {
  const gradient = new Float64Array(box.lower.length)
  createProduct(cost.affine.matrix, cost.affine.firstColumn).addTransposed(Float64Array.of(1), gradient)
  for (const { affine, slopes } of losses)
    createProduct(affine.matrix, affine.firstColumn).addTransposed(slopes, gradient)
  return gradient
}

/** Whether no variable outside the working set would move. */
function isComplete({ x, gradient, penalties }: State, columns: Int32Array): boolean {
  for (let j = 0, k = 0; j < x.length; j++)
    if (columns[k] === j) k++
    else if (penalties.descent(j, x[j], gradient[j]) > 0) return false
  return true
}

const isKinked = (loss: Loss): loss is KinkedLoss => loss instanceof KinkedLoss

const totalOf = ({ losses }: State, key: 'gap' | 'shift'): number =>
  losses.reduce((sum, loss) => sum + (isKinked(loss) ? loss.progress()[key] : 0), 0)

/** Brings back all rows and columns, and tells whether those that were left out are where they belong. */
function review(sum: LossSum, state: State, columns: Int32Array): boolean {
  const wide = state.losses.map((loss) => (isKinked(loss) ? loss.widened(state.x) : { loss, isUnchanged: true }))
  state.losses = wide.map(({ loss }) => loss)
  state.gradient = gradientOf(sum, state.losses)
  return wide.every(({ isUnchanged }) => isUnchanged) && isComplete(state, columns)
}

/** Minimises with the present multipliers, updates them, and so on. Returns the last descent if it finished the point. */
function takeRounds(sum: LossSum, state: State, shouldStop: () => boolean): Descent | null {
  const { x, penalties } = state
  const hasKinks = state.losses.some(isKinked)
  const isSharp = (): boolean => totalOf(state, 'gap') <= LAST_GAP * state.fallen
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const columns = chooseWorkingSet(penalties, x, state.gradient, sum.mostWorking)
    if (!columns) break
    const [descent, before] = [new Descent(state, columns), state.fallen]
    if (!descent.run(() => ROUND_PRECISION * totalOf(state, 'shift'), shouldStop)) break
    const isLast = !hasKinks || (isSharp() && descent.run(() => 0, shouldStop) && isSharp())
    if (isLast && review(sum, state, columns) && state.fallen - before <= STEEP_FALL * sizeOf(state)) return descent
    if (!hasKinks) continue
    for (const loss of state.losses) if (isKinked(loss)) loss.sharpen(isLast ? 1 : SHARPENING)
    if (isLast || columns.length < x.length) review(sum, state, columns)
    else descent.updateGradient()
    state.losses = state.losses.map((loss) => (isKinked(loss) ? loss.narrowed(columns.length) : loss))
  }
  review(sum, state, new Int32Array(0))
  return null
}

/** The minimiser, from the point of the box that is nearest to 0. */
export function fitByNewton(sum: LossSum, shouldStop: () => boolean = () => false): Fit {
  const { lower, upper } = sum.box
  const x = lower.map((low, j) => Math.min(Math.max(0, low), upper[j]))
  const losses = sum.losses.map((term) => (term.node.atom.kink ? KinkedLoss : SmoothLoss).at(term, x))
  const penalties = new Penalties(sum.penalties, sum.box)
  const state: State = { x, losses, penalties, gradient: gradientOf(sum, losses), fallen: 0, steps: 0 }
  const errors = takeRounds(sum, state, shouldStop)?.errors()
  const touches = new Map(state.losses.map((loss) => [loss.node, loss.touch()]))
  for (const [node, slopes] of penalties.slopesAt(x, state.gradient)) touches.set(node, { slopes })
  return { point: x, touches, steps: state.steps, errors }
}
