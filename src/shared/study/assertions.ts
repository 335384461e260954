import { nameFor } from '../constants/bounded'
import type { Ledger } from '../constants/ledger'
import type { Hypothesis } from '../experiment/result'
import type { ConstantName } from '../experiment/schema'
import { isAtMost } from '../guarantees/conditions'
import type { Errors } from '../inexact/errors'
import { distance, norm } from '../linalg/vector'
import type { Reading } from '../method/recorder'
import { formatBound, formatNumber } from '../text'
import type { Study } from './study'
import { farthestInLevelSet, leastWayDown, steepestAtWitnesses, WITNESS_SLACK, witnessesOf } from './witnesses'

/** What the iterates showed. Before a run it is what the start shows. */
export type Sighting = Pick<Reading, 'slopes' | 'norms' | 'best' | 'bestPoint'>

/** For each constant that can be tested, the least value that agrees with what was seen. */
type LeastValues = Map<string, () => number>

/** A Δ-subgradient may be steeper than f, by Δ over the margin. */
const lipschitzFor = (slope: number, { inexactness }: Errors, margin = 1): number =>
  slope - (inexactness && inexactness / margin)

function leastOnUnboundedSet(
  { model, optimum }: Study,
  { constants: { Kbar, r0 } }: Ledger,
  seen: Sighting,
  [errors]: Errors[],
  floor: number,
): LeastValues {
  const [side] = model.sides
  const lipschitz = lipschitzFor(seen.slopes[0], errors, r0?.value)
  const reach = Math.max(norm(side.start), seen.norms[0]) + (errors.inexactness > 0 ? (r0?.value ?? 1) : 0)
  const minimisers = optimum?.points ?? []
  return new Map([
    ['G', () => seen.slopes[0]],
    ['L1', () => lipschitz],
    ['Lbar', () => (Kbar && reach < Kbar.value + 4 ? lipschitz : 0)],
    ['Kbar', () => farthestInLevelSet(side, floor + 4, [side.start, seen.bestPoint, ...minimisers], Kbar!.value)],
    ['R', () => Math.max(0, ...minimisers.map((x) => leastWayDown(model, x)))],
  ])
}

function leastOnBoundedSets({ model }: Study, ledger: Ledger, seen: Sighting, errors: Errors[]): LeastValues {
  const least: LeastValues = new Map()
  const scale = Math.max(...Object.values(ledger.asserted))
  model.sides.forEach((side, k) => {
    const set = (name: string, value: () => number): unknown => least.set(nameFor(model, name, k), value)
    const witnesses = (): Float64Array[] => witnessesOf(side, scale)
    const farthestFrom = (point: Float64Array): number =>
      WITNESS_SLACK * Math.max(...witnesses().map((each) => distance(each, point)))
    const atLeast = (slope: number) => (): number => Math.max(slope, steepestAtWitnesses(model, k, scale))
    const lipschitz = lipschitzFor(seen.slopes[k], errors[k], ledger.constants[nameFor(model, 'r', k)]?.value)
    const outmost = seen.norms[k] - errors[k].projection
    set('G', atLeast(seen.slopes[k]))
    set('L', atLeast(lipschitz))
    set('Lwide', atLeast(lipschitz))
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
  study: Study,
  ledger: Ledger,
  seen: Sighting,
  errors: Errors[],
  floor: number,
): Map<ConstantName, Hypothesis> {
  const hypotheses = new Map<ConstantName, Hypothesis>()
  const leastValues = study.model.setting === 'unbounded' ? leastOnUnboundedSet : leastOnBoundedSets
  const leastOf = leastValues(study, ledger, seen, errors, floor)
  for (const [name, { value, source }] of Object.entries(ledger.constants)) {
    // The margins r are free to choose, and K1 is tested by its theorems.
    if (source === 'derived' || /^r\d?$|^K1$/.test(name)) continue
    const least = name in ledger.asserted ? (leastOf.get(name)?.() ?? 0) : 0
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
