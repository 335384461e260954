import type { Solvers } from '../cones/program'
import { distance, norm } from '../linalg/vector'
import { costAt, nearestPoint, type Model, type Side } from '../method/model'
import type { Derivation, Home } from './derivation'
import { TOO_STEEP, type Ledger } from './ledger'
import { feasibleLevelSetRadius, levelSetRadius, type LevelSet } from './level-set'
import { around, pointHull } from './region'
import { SlopeBound } from './slopes'

const NO_GROWTH = 'The objective is not proved to grow without limit in every direction.'
const NO_MINIMISER = 'Neither K̄ nor a reference solution says how far away a minimiser is.'

/** θ_0 and f there: the better of the points of C nearest the origin and nearest the start. */
function chooseAnchor(side: Side): LevelSet {
  const [first, second] = [new Float64Array(side.dimension), side.start].map((point) => {
    const anchor = nearestPoint(side.set, point)
    return { anchor, level: costAt(side, anchor) }
  })
  return first.level <= second.level ? first : second
}

/** What needs no reference solution: the constants of Theorems 3 and 4, and a ball that holds the minimisers. */
export function deriveGrowth(model: Model, ledger: Ledger, solvers: Solvers): Home | null {
  const [side] = model.sides
  const origin = pointHull(new Float64Array(side.dimension))
  const slope = new SlopeBound(model, 0)
  const { anchor, level } = chooseAnchor(side)
  const raisedBy = (height: number): LevelSet => ({ anchor, level: level + height })
  const radius = (): number => (level < Infinity ? Math.max(1, levelSetRadius(side, raisedBy(4), solvers)) : Infinity)
  const Kbar = ledger.enter('Kbar', radius, NO_GROWTH)
  const whyMissing = Kbar < Infinity ? TOO_STEEP : 'It rests on K̄.'
  const onBall = (size: number, least: number): number =>
    size < Infinity ? Math.max(least, slope.on([around(origin, size)])) : Infinity
  const Lbar = ledger.enter('Lbar', () => onBall(Kbar + 4, 1), whyMissing)
  const K1 = ledger.enter('K1', () => Math.max(Kbar + 4, norm(side.start)), whyMissing)
  ledger.enter('L1', () => onBall(3 * K1 + 2, Lbar), whyMissing)
  ledger.choose('r0')

  if (ledger.asserted.R !== undefined) return { center: side.start, radius: ledger.asserted.R, asserted: 'R' }
  if (Kbar < Infinity)
    return { center: origin.center, radius: Kbar, asserted: ledger.asserted.Kbar === undefined ? null : 'Kbar' }
  // A little above the level, the cuts meet a set with an interior.
  const inSet =
    level < Infinity ? feasibleLevelSetRadius(side, raisedBy(1e-6 * (1 + Math.abs(level))), solvers) : Infinity
  return inSet < Infinity ? { center: origin.center, radius: inSet, asserted: null, withinSet: true } : null
}

/** A feasible start that does as well as the solver's point is a minimiser too, and their distance is only noise. */
function distanceToReference(side: Side, minimiser: Float64Array): number {
  const isAsGood =
    side.startDistance === 0 && costAt(side, side.start) <= costAt(side, nearestPoint(side.set, minimiser))
  return isAsGood ? 0 : distance(side.start, minimiser)
}

/** Adds the constants of `sharpBest`. */
export function deriveOnUnboundedSet(
  model: Model,
  ledger: Ledger,
  home: Home | null,
  minimiser?: Float64Array,
): Derivation {
  const [{ start }] = model.sides
  const { Kbar } = ledger.constants
  const R =
    minimiser && !Kbar
      ? ledger.enter('R', () => distanceToReference(model.sides[0], minimiser), NO_MINIMISER, 'reference')
      : ledger.enter('R', () => norm(start) + (Kbar?.value ?? home?.radius ?? Infinity), NO_MINIMISER, Kbar?.source)
  const slope = new SlopeBound(model, 0)
  const region = around(pointHull(start), 2 * R)
  return {
    home,
    laterNames: ['G', 'r'],
    ledgerFor([{ inexactness }]): Ledger {
      const complete = ledger.copy()
      const r = inexactness > 0 ? complete.choose('r') : 0
      complete.enter('G', () => slope.inexactOn([region], inexactness, r), R < Infinity ? TOO_STEEP : 'It rests on R.')
      return complete
    },
  }
}
