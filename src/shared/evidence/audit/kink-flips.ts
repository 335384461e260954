import { greatest } from 'd3-array'
import { constant, isKinkOfAffine } from '../../formula/algebra'
import { Evaluator } from '../../formula/evaluator'
import type { Affine, Part } from '../../formula/expression'
import { forEachInRow, toDense } from '../../numeric/matrix'
import { applyTo } from '../../numeric/arithmetic'
import { rowNorms } from '../../numeric/row-norms'
import { NEAR_KINK, UNEXPLAINED_SHARE } from '../../numeric/tolerances/audit'
import { KINK_PROBE, OTHER_SUBGRADIENT } from '../../numeric/tolerances/runs'
import { addScaled, distance, dot, norm } from '../../numeric/vector'
import { nonsmoothTermsOf } from '../../problem/composite'
import type { Iterate } from '../../problem/iterate'
import type { Oracle } from '../../problem/oracle'
import type { Player } from '../../problem/problem'

const MOST_FLIPS = 16

/** Σ w_i · max(left·u_i, right·u_i), for an affine u. */
interface KinkedTerm extends Affine {
  weights: Float64Array
  lengths: Float64Array
  left: number
  right: number
}

/** One u_i that is within rounding of 0. The slope that Subgrad takes may change by any of `changes`. */
interface NearKink {
  term: KinkedTerm
  row: number
  changes: [down: number, toZero: number, up: number]
  /** Exactly at the kink, every slope between the two sides is a subgradient too. */
  isExact: boolean
}

function kinkedTermOf({ weights, node }: Part): KinkedTerm {
  const { affine } = node.args[0]
  const slopes = node.atom.kink!(node.parameter)
  return { ...affine, ...slopes, weights: toDense(weights).values, lengths: rowNorms(affine.matrix) }
}

/** The multiple of its row, among those that the kink allows, that comes nearest to `residual`; and what that takes off ‖residual‖². */
function bestChange({ term, row, changes, isExact }: NearKink, residual: Float64Array): [change: number, gain: number] {
  let product = 0
  forEachInRow(term.matrix, row, (j, a) => (product += a * residual[term.firstColumn + j]))
  const squares = term.lengths[row] ** 2
  const wanted = product / squares
  const change = isExact
    ? Math.min(Math.max(wanted, changes[0]), changes[2])
    : changes.reduce((best, each) => (Math.abs(each - wanted) < Math.abs(best - wanted) ? each : best))
  return [change, change * (2 * product - change * squares)]
}

/** Takes that multiple off the residual, and returns the gain. */
function takeChange(kink: NearKink, residual: Float64Array): number {
  const [{ term, row, changes }, [change, gain]] = [kink, bestChange(kink, residual)]
  forEachInRow(term.matrix, row, (j, a) => (residual[term.firstColumn + j] -= change * a))
  for (let k = 0; k < changes.length; k++) changes[k] -= change
  return gain
}

/**
 * Tells whether a logged subgradient differs from Subgrad's only by the side that it takes at kinks of f: at the point
 * itself, or so near that the solver's rounding chose the side. This only labels a step. No bound rests on it.
 */
export class KinkFlips {
  private readonly terms: KinkedTerm[]
  /** The other terms that may have kinks, such as a maximum; or the user's oracle. */
  private readonly rest: Oracle | null
  private readonly isOracle: boolean
  private readonly residual: Float64Array

  constructor({ cost, oracle, dimension }: Player) {
    const parts = cost ? nonsmoothTermsOf(cost) : []
    const others = parts.filter(({ node }) => !isKinkOfAffine(node))
    this.terms = parts.filter(({ node }) => isKinkOfAffine(node)).map(kinkedTermOf)
    this.rest = !cost ? oracle : others.length > 0 ? new Evaluator({ ...constant([0]), parts: others }) : null
    this.isOracle = !cost
    this.residual = new Float64Array(dimension)
  }

  /** `rounding` is about how far the solver's points are from where they should be. */
  explain({ x, direction, subgradient, subgradientSquares }: Iterate, logged: Float64Array, rounding: number): boolean {
    const { residual, rest } = this
    for (let i = 0; i < x.length; i++) residual[i] = logged[i] - direction[i]
    const error = norm(residual)
    if (error <= OTHER_SUBGRADIENT * Math.sqrt(subgradientSquares) || error === 0) return false
    const hair = KINK_PROBE * (1 + norm(x))
    const reach = hair + NEAR_KINK * norm(x) + rounding
    this.flipSigns(this.kinksNear(x, reach, hair), UNEXPLAINED_SHARE * error)
    if (norm(residual) <= UNEXPLAINED_SHARE * error) return true
    if (!rest) return false
    const own = this.isOracle ? subgradient : this.slopeAt(x, 0)
    // Each probe is a call of the user's oracle, which is spared all but one.
    if (this.isOracle) return this.leftAfterJump(own, this.slopeAt(x, hair), true) <= UNEXPLAINED_SHARE * error
    return [hair, reach / 16, reach].some((way) => {
      const beyond = this.slopeAt(x, way)
      if (this.leftAfterJump(own, beyond, way === hair) > UNEXPLAINED_SHARE * error) return false
      // Past a kink the slope stays, where that of a smooth function would go on turning.
      return distance(beyond, this.slopeAt(x, 1.5 * way)) <= (UNEXPLAINED_SHARE * error) / 2
    })
  }

  private kinksNear(x: Float64Array, reach: number, hair: number): NearKink[] {
    const near: NearKink[] = []
    for (const term of this.terms) {
      const { matrix, firstColumn, offset, lengths, weights, left, right } = term
      const images = applyTo(matrix, x.subarray(firstColumn, firstColumn + matrix.columns))
      for (let row = 0; row < images.length; row++) {
        const u = images[row] + offset[row]
        if (Math.abs(u) >= reach * lengths[row]) continue
        const taken = u < 0 ? left : u > 0 ? right : 0
        const changes = [left, 0, right].map((slope) => weights[row] * (slope - taken)) as NearKink['changes']
        near.push({ term, row, changes, isExact: Math.abs(u) <= hair * lengths[row] })
      }
    }
    return near
  }

  /** Shortens the residual until it is short `enough`: by each exact kink in turn, and by the best flip at a near one. */
  private flipSigns(kinks: NearKink[], enough: number): void {
    const { residual } = this
    const { exact = [], near = [] } = Object.groupBy(kinks, ({ isExact }) => (isExact ? 'exact' : 'near'))
    for (let round = 0; round < MOST_FLIPS && norm(residual) > enough; round++) {
      let gain = 0
      for (const kink of exact) gain += takeChange(kink, residual)
      const best = greatest(near, (kink) => bestChange(kink, residual)[1])
      if (best) gain += takeChange(best, residual)
      if (gain < enough ** 2 / MOST_FLIPS) return
    }
  }

  /** The slope of the other terms this far from x, in the direction of the residual. */
  private slopeAt(x: Float64Array, way: number): Float64Array {
    const [probe, slope] = [x.slice(), new Float64Array(x.length)]
    addScaled(probe, way / norm(this.residual), this.residual)
    this.rest!.evaluate(probe, slope)
    return slope
  }

  /** What is left of the residual after the jump from `own` to `beyond`, or at an exact kink after any share of it. */
  private leftAfterJump(own: Float64Array, beyond: Float64Array, isExact: boolean): number {
    const jump = beyond.map((slope, i) => slope - own[i])
    const share = isExact ? Math.min(1, Math.max(0, dot(jump, this.residual) / dot(jump, jump) || 0)) : 1
    return norm(this.residual.map((entry, i) => entry - share * jump[i]))
  }
}
