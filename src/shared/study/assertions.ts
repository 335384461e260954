import { nameFor } from '../constants/bounded'
import type { Ledger } from '../constants/ledger'
import type { Hypothesis } from '../experiment/result'
import type { ConstantName } from '../experiment/schema'
import { isAtMost } from '../guarantees/conditions'
import type { Errors } from '../inexact/errors'
import { distance, norm } from '../linalg/vector'
import { nearestPoint, type Model, type Side } from '../method/model'
import type { Reading } from '../method/recorder'
import { formatBound, formatNumber } from '../text'

/** What the iterates showed. Before a run it is what the start shows. */
export type Sighting = Pick<Reading, 'slopes' | 'norms' | 'best' | 'bestPoint'>

/** Solvers and far projections are less exact than the loop. */
const WITNESS_SLACK = 1 - 1e-6

const knownWitnesses = new WeakMap<Side, Float64Array[]>()

/** Two points of the set that lie far out, on opposite sides. */
function witnessesOf(side: Side, scale: number): Float64Array[] {
  if (!knownWitnesses.has(side)) {
    const { lower, upper, center, radius } = side.set.hull
    const reach = 1e3 * (norm(center) + (radius < Infinity ? radius : scale))
    const far = (sign: number): Float64Array =>
      center.map((middle, i) => middle + sign * reach * (upper[i] < -lower[i] ? -1 : 1))
    knownWitnesses.set(
      side,
      [1, -1].map((sign) => nearestPoint(side.set, far(sign))),
    )
  }
  return knownWitnesses.get(side)!
}

/** For each constant that can be tested, the least value that agrees with what was seen. */
function leastValues(
  model: Model,
  ledger: Ledger,
  seen: Sighting,
  errors: Errors[],
  floor: number,
): Map<string, () => number> {
  const least = new Map<string, () => number>()
  const valueOf = (name: ConstantName): number => ledger.constants[name]?.value ?? 1
  model.sides.forEach((side, k) => {
    const set = (name: string, value: () => number): unknown => least.set(nameFor(model, name, k), value)
    const { projection, inexactness } = errors[k]
    const lipschitz = (margin: ConstantName) => (): number =>
      seen.slopes[k] - (inexactness && inexactness / valueOf(margin))
    set('G', () => seen.slopes[k])
    if (model.setting === 'unbounded') {
      least.set('L1', lipschitz('r0'))
      least.set('Kbar', () => (seen.best <= floor + 4 ? norm(seen.bestPoint) : 0))
      return
    }
    const witnesses = (): Float64Array[] => witnessesOf(side, Math.max(...Object.values(ledger.asserted)))
    const farthestFrom = (point: Float64Array): number =>
      WITNESS_SLACK * Math.max(...witnesses().map((each) => distance(each, point)))
    const outmost = seen.norms[k] - projection
    set('L', lipschitz(nameFor(model, 'r', k)))
    set('Lwide', lipschitz(nameFor(model, 'r', k)))
    set('M', () =>
      Math.max(outmost, norm(side.start) - side.startDistance, farthestFrom(new Float64Array(side.dimension))),
    )
    set('R', () => Math.max(outmost - norm(side.start), farthestFrom(side.start)))
    set('D', () => Math.max(farthestFrom(witnesses()[0]), farthestFrom(side.start) - side.startDistance))
  })
  return least
}

/** A hypothesis for each constant that is not proved. `floor` is at most f*, or −∞. */
export function testAssertions(
  model: Model,
  ledger: Ledger,
  seen: Sighting,
  errors: Errors[],
  floor: number,
): Map<ConstantName, Hypothesis> {
  const hypotheses = new Map<ConstantName, Hypothesis>()
  const leastOf = leastValues(model, ledger, seen, errors, floor)
  for (const [name, { value, source }] of Object.entries(ledger.constants)) {
    // The margins r are free to choose, and K1 is tested by its theorems.
    if (source === 'derived' || /^r\d?$|^K1$/.test(name)) continue
    const least = source === 'asserted' ? (leastOf.get(name)?.() ?? 0) : 0
    const origin = source === 'asserted' ? 'as asserted' : 'from the reference solution'
    const holds = isAtMost(least, value)
    hypotheses.set(name as ConstantName, {
      statement: `${name} = ${formatNumber(value)}, ${origin}`,
      holds,
      detail: holds
        ? 'not proved; nothing seen contradicts it'
        : `points were seen that need ${name} ≥ ${formatBound(least, 'down')}`,
      ...(!holds && { remedy: `Raise constants.${name}, or leave it out to have it derived.` }),
    })
  }
  return hypotheses
}
