import { constant } from '../formula/algebra'
import type { Affine, Expression } from '../formula/expression'
import { scaleMatrix, transpose } from '../numeric/arithmetic'
import { forEachInRow } from '../numeric/matrix'
import { spectralNormBound } from '../numeric/spectral'
import type { Problem } from '../problem/problem'
import { normOn, type Region } from '../problem/ranges'
import { lipschitzOn } from './lipschitz'

/** Bounds on one player's subgradients. In a game they are those of its own cost plus the coupling. */
export class SubgradientBound {
  private readonly cost: Expression | null
  /** The linear part of the player's subgradient, as a function of the other player's variables. */
  private readonly couplingGradient?: Affine

  constructor(
    private readonly problem: Problem,
    private readonly player: number,
  ) {
    const { cost, dimension } = problem.players[player]
    const { coupling } = problem
    this.cost = cost
    if (!coupling || !cost) return
    const offset = new Float64Array(dimension)
    forEachInRow(cost.affine.matrix, 0, (j, value) => (offset[cost.affine.firstColumn + j] = value))
    this.couplingGradient = {
      matrix: player === 0 ? transpose(coupling) : scaleMatrix(coupling, -1),
      firstColumn: 0,
      offset,
      spread: cost.affine.slopeSpread,
    }
    this.cost = { ...constant([0]), parts: cost.parts }
  }

  /** With each player in its region. */
  on(regions: Region[]): number {
    if (!this.cost) return Infinity
    const own = lipschitzOn(this.cost, regions[this.player])
    if (!this.couplingGradient) return own
    return own + normOn(regions[1 - this.player], this.couplingGradient, spectralNormBound(this.problem.coupling!))
  }

  /** For Δ-subgradients there: a global constant if f has one, or L + Δ/r with L taken r further out. */
  inexactOn(regions: Region[], inexactness: number, r: number): number {
    if (inexactness === 0) return this.on(regions)
    const widened = (by: number): Region[] =>
      regions.map((region, k) => (k === this.player ? { ...region, margin: region.margin + by } : region))
    return Math.min(this.on(widened(Infinity)), this.on(widened(r)) + inexactness / r)
  }
}
