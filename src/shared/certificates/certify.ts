import { oncePer } from '../base/once'
import { isNonnegative } from '../checker/signs'
import { Values } from '../checker/values'
import { clamped } from '../conic/standard-form'
import { domainOf } from '../duals/domains'
import { add, constant } from '../formula/algebra'
import type { Expression } from '../formula/expression'
import { CompensatedSums, exactly, type Enclosed } from '../numeric/enclosed'
import { addProduct, addTransposed } from '../numeric/enclosed-products'
import { addDown, addUp } from '../numeric/outward'
import { dot } from '../numeric/vector'
import type { Player, Problem } from '../problem/problem'
import type { AveragedMinorant, CertifyOptions, CheckedBracket, Cut, Evidence } from './evidence'
import { LowerSearch, type LowerTask } from './lower-search'
import { surchargeOn, valuedPoints } from './upper-end'

/** A game's products sum probabilities, which the kernels do accurately enough from this size on. */
const MOST_COMPENSATED_PAYOFFS = 1e5

/** The interval that the checker confirms from this evidence. Ends that cross are returned so. */
export const certify = (problem: Problem, evidence: Evidence, options: CertifyOptions): CheckedBracket =>
  problem.coupling ? certifyGame(problem, evidence, options) : certifyMinimum(problem.players[0], evidence, options)

const fits = ({ dimension }: Player, v?: Float64Array): boolean => v?.length === dimension && v.every(Number.isFinite)

/** Player k's minorants, without whatever is not finite or not of the right length. */
function minorantsIn(evidence: Evidence, player: Player, k: number): Pick<LowerTask, 'cuts' | 'averages'> {
  const isCut = (cut: Cut): boolean =>
    Number.isFinite(cut.height) && fits(player, cut.point) && fits(player, cut.subgradient)
  const isAverage = ({ intercept, slope, magnitude, additions, reach }: AveragedMinorant): boolean =>
    Number.isFinite(intercept + magnitude + reach) && Math.min(magnitude, additions, reach) >= 0 && fits(player, slope)
  return { cuts: evidence.bundles[k]?.filter(isCut) ?? [], averages: evidence.averages[k]?.filter(isAverage) ?? [] }
}

/** Where no point was confirmed, a bound is still sought about some point within the limits. */
const valuesNear = (player: Player, point = player.start): Values =>
  new Values(exactly(clamped(point, domainOf(player).inner)))

/** A sum of losses is never below its constant. */
const floorOf = oncePer((cost: Expression): number => {
  const [offset] = cost.affine.offset
  return isNonnegative(add(cost, constant([-offset]))) ? offset : -Infinity
})

function certifyMinimum(player: Player, evidence: Evidence, options: CertifyOptions): CheckedBracket {
  const { solvers, minimizerBall: ball, effort, minimum, floor = -Infinity } = options
  const { cuts, averages } = minorantsIn(evidence, player, 0)
  const candidates = evidence.candidates.map(([x]) => x).filter((x) => fits(player, x))
  const points = valuedPoints(player, candidates, cuts, options)
  const { cost: target = Infinity, values = valuesNear(player, candidates[0]) } = points.at(0) ?? {}
  const enough = target < Infinity ? (options.enough?.(target) ?? 0) : 0
  const task = { player, tilt: null, target, values, enough, floor, solvers }
  const search = new LowerSearch({ ...task, cuts, averages, touches: evidence.touches })
  if (minimum) search.take({ bound: minimum.bound, ball: null, prices: () => minimum.multipliers })
  // The floor counts only where it settles the matter, or beside a bound, so that a run which waits for one goes on.
  const prices = (): Float64Array[] => player.constraints.map(({ expression }) => new Float64Array(expression.size))
  const byFloor = { bound: player.cost ? floorOf(player.cost) : -Infinity, ball: null, prices }
  if (target - byFloor.bound <= enough) search.take(byFloor)
  // What holds without the ball comes first, since the ball may be only asserted.
  const balls = ball && Number.isFinite(ball.radius) ? [null, ball] : [null]
  // Within a ball, cuts can do as well as the whole cost. Averages cannot.
  const canWaitForBall = cuts.length > 0 && (options.isBallToCome || (balls.length > 1 && !ball!.asserted))
  for (const each of balls) {
    search.tryMinorants(each)
    if (effort === 'thorough') search.tryPrograms(each, each !== null || !canWaitForBall)
  }
  for (const each of balls)
    if (effort === 'quick' && search.best.bound === -Infinity && !minimum) search.tryPrograms(each)
  const { findings } = search
  if (search.best.bound > -Infinity) search.take(byFloor)

  const [lower, usesBall] = [addDown(search.best.bound, -player.costError.excess), search.best.ball !== null]
  // A conditional end that lies below a proved one is refuted.
  const end = points
    .map((each) => ({ ...each, upper: addUp(each.cost, surchargeOn(player, each, { ...findings, cuts })) }))
    .filter(({ box, upper }) => box || (upper < Infinity && (upper >= lower || usesBall || !player.cost)))
    .sort((a, b) => a.upper - b.upper)
    .at(0)
  const conditional = { lower: false, upper: end !== undefined && !end.box }
  return { ...findings, lower, upper: end?.upper ?? Infinity, points: [end?.point ?? null], conditional, usesBall }
}

/** What player k's cost gains per unit of its variables from the other's point: Bᵀy, or −Bx. */
function tiltOn({ coupling, players }: Problem, k: number, other: Enclosed): Enclosed {
  const [sums, block] = [new CompensatedSums(players[k].dimension), { matrix: coupling!, firstColumn: 0 }]
  if (k === 0) addTransposed(sums, block, other, MOST_COMPENSATED_PAYOFFS)
  else addProduct(sums, block, { ...other, mid: other.mid.map((value) => -value) }, MOST_COMPENSATED_PAYOFFS)
  return sums.enclose()
}

/** Each end is a lower bound on one player's best reply to a checked point of the other, less that other's cost. */
function certifyGame(problem: Problem, evidence: Evidence, options: CertifyOptions): CheckedBracket {
  const [{ players }, { solvers, effort }] = [problem, options]
  const pairs = evidence.candidates.map((pair) =>
    players.map((player, k) => valuedPoints(player, fits(player, pair[k]) ? [pair[k]] : [], [], options).at(0)),
  )
  const [lower, upper] = players.map((player, k) => {
    const task = { ...minorantsIn(evidence, player, k), player, solvers, floor: -Infinity }
    const tries = pairs.flatMap(({ [k]: own, [1 - k]: other }) => {
      if (!other) return []
      const [tilt, values] = [tiltOn(problem, k, other.values.box), own?.values ?? valuesNear(player)]
      const target = own ? own.cost + dot(tilt.mid, own.point) : Infinity
      const enough = own ? (options.enough?.(target - other.cost) ?? 0) / 2 : 0
      const search = new LowerSearch({ ...task, tilt, values, target, enough })
      search.tryMinorants(null)
      return [{ search, values, other }]
    })
    const [best] = tries.sort((a, b) => b.search.best.bound - b.other.cost - (a.search.best.bound - a.other.cost) || 0)
    if (best && (effort === 'thorough' || best.search.best.bound === -Infinity)) best.search.tryPrograms(null)
    if (!(best?.search.best.bound > -Infinity)) return { bound: -Infinity, point: null, isConditional: false }
    const { search, values, other } = best
    const surcharge = other.box
      ? 0
      : surchargeOn(players[1 - k], other, { cuts: [], tilt: tiltOn(problem, 1 - k, values.box) })
    const bound = addDown(addDown(search.best.bound, -other.cost), -addUp(surcharge, player.costError.excess))
    return { bound, point: other.point, isConditional: !other.box }
  })
  const conditional = { lower: lower.isConditional, upper: upper.isConditional }
  const points = [upper.point, lower.point]
  return { lower: lower.bound, upper: 0 - upper.bound, points, conditional, usesBall: false }
}
