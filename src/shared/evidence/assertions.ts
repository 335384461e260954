import { formatBound, formatNumber } from '../base/text'
import { nameFor } from '../constants/bounded'
import type { ConstantTable } from '../constants/constant-table'
import { farthestInLevelSet, farthestWitness, leastWayDown, secantCurvatures } from '../constants/witnesses'
import { steepestAtWitnesses, witnessesOf } from '../constants/witnesses'
import type { Hypothesis } from '../experiment/bounds'
import type { Constants } from '../experiment/result'
import type { ConstantName } from '../experiment/schema'
import { isAtMost } from '../guarantees/conditions'
import { norm } from '../numeric/vector'
import type { Errors } from '../problem/errors'
import type { Reading } from './reading'
import type { Study } from './study'

/** What the iterates showed. Before a run it is what the start shows. */
export type Observations = Pick<Reading, 'subgradients' | 'norms' | 'best' | 'bestPoint'>

/** For each constant that can be tested, the least value that agrees with what was seen. */
type LeastValues = Map<string, () => number>

/** A Δ-subgradient may be steeper than f, by Δ over the margin. */
const lipschitzFor = (slope: number, { inexactness }: Errors, margin = 1): number =>
  slope - (inexactness && inexactness / margin)

function leastOnUnboundedSet(
  { problem, optimum }: Study,
  { constants: { Kbar, r0 } }: ConstantTable,
  seen: Observations,
  [errors]: Errors[],
  floor: number,
): LeastValues {
  const [player] = problem.players
  const lipschitz = lipschitzFor(seen.subgradients[0], errors, r0?.value)
  const reach = Math.max(norm(player.start), seen.norms[0]) + (errors.inexactness > 0 ? (r0?.value ?? 1) : 0)
  const minimisers = optimum?.points ?? []
  return new Map([
    ['G', () => seen.subgradients[0]],
    ['L1', () => lipschitz],
    ['Lbar', () => (Kbar && reach < Kbar.value + 4 ? lipschitz : 0)],
    [
      'Kbar',
      () =>
        player.cost
          ? farthestInLevelSet(player, floor + 4, [player.start, seen.bestPoint, ...minimisers], Kbar!.value)
          : 0,
    ],
    ['R', () => Math.max(0, ...minimisers.map((x) => leastWayDown(problem, x)))],
  ])
}

function leastOnBoundedSets(
  { problem }: Study,
  table: ConstantTable,
  seen: Observations,
  errors: Errors[],
): LeastValues {
  const least: LeastValues = new Map()
  const scale = Math.max(...Object.values(table.asserted))
  problem.players.forEach((player, k) => {
    const set = (name: string, value: () => number): unknown => least.set(nameFor(problem, name, k), value)
    const farthestFrom = (point: Float64Array): number => farthestWitness(player, scale, point)
    // A user's oracle is not called for a test.
    const atLeast = (length: number) => (): number =>
      Math.max(length, player.cost ? steepestAtWitnesses(problem, k, scale) : 0)
    const lipschitz = lipschitzFor(seen.subgradients[k], errors[k], table.constants[nameFor(problem, 'r', k)]?.value)
    const outmost = seen.norms[k] - errors[k].projection
    set('G', atLeast(seen.subgradients[k]))
    set('L', atLeast(lipschitz))
    set('Lwide', atLeast(lipschitz))
    set('M', () =>
      Math.max(outmost, norm(player.start) - player.startDistance, farthestFrom(new Float64Array(player.dimension))),
    )
    set('R', () => Math.max(outmost - norm(player.start), farthestFrom(player.start)))
    set('D', () =>
      Math.max(farthestFrom(witnessesOf(player, scale)[0]), farthestFrom(player.start) - player.startDistance),
    )
  })
  return least
}

/** `limit` is the least value that agrees with what was seen, or for μ the greatest. */
function hypothesisOn(name: string, { value, source }: NonNullable<Constants['R']>, limit: number): Hypothesis {
  const isCeiling = name === 'mu'
  const holds = isCeiling ? isAtMost(value, limit) : isAtMost(limit, value)
  const statement = `${name} = ${formatNumber(value)}, ${source === 'asserted' ? 'as asserted' : 'from the reference solution'}`
  if (holds) return { statement, holds, assumed: true, detail: 'not proved; nothing seen contradicts it' }
  return {
    statement,
    holds,
    assumed: true,
    detail: `points were seen that need ${name} ${isCeiling ? `≤ ${formatBound(limit, 'up')}` : `≥ ${formatBound(limit, 'down')}`}`,
    remedy: `${isCeiling ? 'Lower' : 'Raise'} constants.${name}, or leave it out to have it derived.`,
  }
}

/** A hypothesis for each constant that is not proved. `floor` is at most f*, or −∞. */
export function testAssertions(
  study: Study,
  table: ConstantTable,
  seen: Observations,
  errors: Errors[],
  floor: number,
): Map<ConstantName, Hypothesis> {
  const hypotheses = new Map<ConstantName, Hypothesis>()
  const leastValues = study.problem.setting === 'unbounded' ? leastOnUnboundedSet : leastOnBoundedSets
  const limits = leastValues(study, table, seen, errors, floor)
  limits.set('beta', () => secantCurvatures(study.problem).most).set('mu', () => secantCurvatures(study.problem).least)
  for (const [name, constant] of Object.entries(table.constants)) {
    // The margins r are free to choose, and K1 is tested by its theorems.
    if (constant.source === 'derived' || /^r\d?$|^K1$/.test(name)) continue
    const limit = name in table.asserted ? (limits.get(name)?.() ?? 0) : 0
    hypotheses.set(name as ConstantName, hypothesisOn(name, constant, limit))
  }
  return hypotheses
}
