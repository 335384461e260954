import { nameFor } from '../constants/bounded'
import type { ConstantTable } from '../constants/constant-table'
import type { Hypothesis } from '../experiment/bounds'
import type { ConstantName } from '../experiment/schema'
import { isAtMost } from '../guarantees/conditions'
import type { Errors } from '../problem/errors'
import { distance, norm } from '../numeric/vector'
import type { Reading } from './recorder'
import { formatBound, formatNumber } from '../base/text'
import type { Study } from '../tasks/study'
import {
  farthestInLevelSet,
  leastWayDown,
  steepestAtWitnesses,
  WITNESS_SLACK,
  witnessesOf,
} from '../constants/witnesses'

/** What the iterates showed. Before a run it is what the start shows. */
export type Sighting = Pick<Reading, 'slopes' | 'norms' | 'best' | 'bestPoint'>

/** For each constant that can be tested, the least value that agrees with what was seen. */
type LeastValues = Map<string, () => number>

/** A Δ-subgradient may be steeper than f, by Δ over the margin. */
const lipschitzFor = (slope: number, { inexactness }: Errors, margin = 1): number =>
  slope - (inexactness && inexactness / margin)

function leastOnUnboundedSet(
  { problem, optimum }: Study,
  { constants: { Kbar, r0 } }: ConstantTable,
  seen: Sighting,
  [errors]: Errors[],
  floor: number,
): LeastValues {
  const [side] = problem.players
  const lipschitz = lipschitzFor(seen.slopes[0], errors, r0?.value)
  const reach = Math.max(norm(side.start), seen.norms[0]) + (errors.inexactness > 0 ? (r0?.value ?? 1) : 0)
  const minimisers = optimum?.points ?? []
  return new Map([
    ['G', () => seen.slopes[0]],
    ['L1', () => lipschitz],
    ['Lbar', () => (Kbar && reach < Kbar.value + 4 ? lipschitz : 0)],
    ['Kbar', () => farthestInLevelSet(side, floor + 4, [side.start, seen.bestPoint, ...minimisers], Kbar!.value)],
    ['R', () => Math.max(0, ...minimisers.map((x) => leastWayDown(problem, x)))],
  ])
}

function leastOnBoundedSets({ problem }: Study, table: ConstantTable, seen: Sighting, errors: Errors[]): LeastValues {
  const least: LeastValues = new Map()
  const scale = Math.max(...Object.values(table.asserted))
  problem.players.forEach((side, k) => {
    const set = (name: string, value: () => number): unknown => least.set(nameFor(problem, name, k), value)
    const witnesses = (): Float64Array[] => witnessesOf(side, scale)
    const farthestFrom = (point: Float64Array): number =>
      WITNESS_SLACK * Math.max(...witnesses().map((each) => distance(each, point)))
    const atLeast = (slope: number) => (): number => Math.max(slope, steepestAtWitnesses(problem, k, scale))
    const lipschitz = lipschitzFor(seen.slopes[k], errors[k], table.constants[nameFor(problem, 'r', k)]?.value)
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
  table: ConstantTable,
  seen: Sighting,
  errors: Errors[],
  floor: number,
): Map<ConstantName, Hypothesis> {
  const hypotheses = new Map<ConstantName, Hypothesis>()
  const leastValues = study.problem.setting === 'unbounded' ? leastOnUnboundedSet : leastOnBoundedSets
  const leastOf = leastValues(study, table, seen, errors, floor)
  for (const [name, { value, source }] of Object.entries(table.constants)) {
    // The margins r are free to choose, and K1 is tested by its theorems.
    if (source === 'derived' || /^r\d?$|^K1$/.test(name)) continue
    const least = name in table.asserted ? (leastOf.get(name)?.() ?? 0) : 0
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
