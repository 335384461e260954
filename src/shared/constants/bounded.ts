import type { ConstantName } from '../experiment/schema'
import type { Errors } from '../inexact/errors'
import type { Model } from '../method/model'
import type { Derivation } from './derivation'
import { TOO_STEEP, type Ledger } from './ledger'
import { around, outerRadius, pointHull, type Region } from './region'
import { SlopeBound } from './slopes'

const NOT_BOUNDED = 'The set is not proved bounded.'

/** A constant's name for one player: `L` alone, and `L1` or `L2` in a game. */
export const nameFor = (model: Model, name: string, player: number): ConstantName =>
  (model.sides.length > 1 ? `${name}${player + 1}` : name) as ConstantName

/** The constants of the bounded setting, and of a game for each player. */
export function deriveOnBoundedSets(model: Model, ledger: Ledger): Derivation {
  const { sides } = model
  const slopes = sides.map((_, player) => new SlopeBound(model, player))
  const origins = sides.map(({ dimension }) => pointHull(new Float64Array(dimension)))
  const radii = sides.map(({ set, start }, k) => {
    const ownRadius = (): number => Math.min(outerRadius(set.hull), set.farthest(origins[k].center))
    const M = ledger.enter(nameFor(model, 'M', k), ownRadius, NOT_BOUNDED)
    ledger.enter(nameFor(model, 'R', k), () => set.farthest(start), NOT_BOUNDED)
    ledger.enter(nameFor(model, 'D', k), () => set.diameter, NOT_BOUNDED)
    return M
  })
  const margins = sides.map((_, k) => ledger.choose(nameFor(model, 'r', k)))
  const balls = (extra: (r: number) => number): Region[] =>
    origins.map((hull, k) => around(hull, radii[k] + extra(margins[k])))
  const whyMissing = radii.includes(Infinity) ? NOT_BOUNDED : TOO_STEEP

  slopes.forEach((slope, k) => {
    const [name, wideName] = [nameFor(model, 'L', k), nameFor(model, 'Lwide', k)]
    const L = ledger.enter(name, () => slope.on(balls(() => 2)), whyMissing)
    if (ledger.asserted[name] !== undefined && ledger.asserted[wideName] === undefined) return
    // Theorems 2 and 6 need L on a ball of radius M + 1 + 2r. It is listed only where that changes it.
    const wide = ledger.asserted[wideName] ?? slope.on(balls((r) => 1 + 2 * r))
    if (wide !== L || wideName in ledger.asserted) ledger.enter(wideName, () => wide, whyMissing)
  })

  const atStart = sides.map(({ start }) => around(pointHull(start), 0))
  return {
    home: null,
    laterNames: sides.map((_, k) => nameFor(model, 'G', k)),
    ledgerFor(errors: Errors[]): Ledger {
      const complete = ledger.copy()
      const nearSets = sides.map(({ set }, k) => around(set.hull, errors[k].projection))
      slopes.forEach((slope, k) => {
        const on = (regions: Region[]): number => slope.inexactOn(regions, errors[k].inexactness, margins[k])
        const isInside = sides.every((side, j) => side.startDistance <= errors[j].projection)
        complete.enter(nameFor(model, 'G', k), () => Math.max(on(nearSets), isInside ? 0 : on(atStart)), whyMissing)
      })
      return complete
    },
  }
}
