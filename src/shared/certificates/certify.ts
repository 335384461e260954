import { sizeOfTerms, violationsOf } from '../checker/feasibility'
import { isNonnegative } from '../checker/signs'
import { Values } from '../checker/values'
import { clamped } from '../conic/standard-form'
import { workOf } from '../formula/algebra'
import { CompensatedSums, exactly, type Enclosed } from '../numeric/enclosed'
import { addProduct, addTransposed } from '../numeric/enclosed-products'
import { addDown, addUp } from '../numeric/outward'
import { NARROW, NEARLY_FEASIBLE } from '../numeric/tolerances/checker'
import { roundoffOf } from '../numeric/tolerances/float64'
import { dot } from '../numeric/vector'
import { costAt, type Player, type Problem } from '../problem/problem'
import { domainOf } from '../duals/domains'
import type { CertifyOptions, CheckedBracket, Cut, Evidence } from './evidence'
import { LowerSearch } from './lower-search'
import { checkedPointNear, type CheckedPoint } from './repair'
import { cutAt, surchargeOn, valuedByFormula, valuedByOracle, type ValuedPoint } from './upper-end'

/** Calls of a user's oracle are dear. */
const MOST_ORACLE_CALLS = 2
/** Near a smooth optimum the lowest point need not have the flattest tangent, so a cost this small tries them all. */
const MOST_WORK_FOR_ALL_POINTS = 1e5
/** A game's products sum probabilities, which the kernels do accurately enough from this size on. */
const MOST_COMPENSATED_PAYOFFS = 1e5

/** The interval that the checker confirms from this evidence. Ends that cross are returned so. */
export function certify(problem: Problem, evidence: Evidence, options: CertifyOptions): CheckedBracket {
  const usable = usablePart(problem, evidence)
  return problem.coupling ? certifyGame(problem, usable, options) : certifyMinimum(problem, usable, options)
}

const fits = ({ dimension }: Player, v?: Float64Array): boolean => v?.length === dimension && v.every(Number.isFinite)

/** Leaves out whatever is not finite or not of the right length. */
function usablePart({ players }: Problem, { bundles, averages, ...rest }: Evidence): Evidence {
  return {
    ...rest,
    bundles: players.map((player, k) =>
      (bundles[k] ?? []).filter(
        (cut) => Number.isFinite(cut.height) && fits(player, cut.point) && fits(player, cut.subgradient),
      ),
    ),
    averages: players.map((player, k) =>
      (averages[k] ?? []).filter(
        ({ intercept, slope, magnitude, additions, reach }) =>
          Number.isFinite(intercept + magnitude + reach) &&
          Math.min(magnitude, additions, reach) >= 0 &&
          fits(player, slope),
      ),
    ),
  }
}

/** A candidate that misses a constraint by more than a solver would is first brought back by the set. */
function checkedPoint(
  player: Player,
  candidate: Float64Array,
  { solvers, minimum }: CertifyOptions,
): CheckedPoint | null {
  if (!fits(player, candidate)) return null
  const [domain, { constraints, set }] = [domainOf(player), player]
  const point = clamped(candidate, domain.inner)
  const violations = violationsOf(constraints, new Values(exactly(point)))
  const isNear = violations.every(
    ({ constraint, index, size }) => size <= NEARLY_FEASIBLE * sizeOfTerms(constraints[constraint], index, point),
  )
  const checkedFrom = (from: Float64Array): CheckedPoint | null => checkedPointNear(from, domain, solvers)
  const restored = (): CheckedPoint | null => {
    const inside = candidate.slice()
    return set.restore(inside) && fits(player, inside) ? checkedFrom(inside) : null
  }
  return isNear || minimum ? (checkedFrom(point) ?? restored()) : (restored() ?? checkedFrom(point))
}

/** Where no point was confirmed, a bound is still sought about some point within the limits. */
function valuesNear(player: Player, candidate?: Float64Array): Values {
  const point = fits(player, candidate) ? candidate! : player.start
  return new Values(exactly(clamped(point, domainOf(player).inner)))
}

/** The candidates that pass, lowest cost first. */
function valuedPoints(player: Player, candidates: Float64Array[], cuts: Cut[], options: CertifyOptions): ValuedPoint[] {
  const distinct = candidates.filter((x, k) => !candidates.slice(0, k).some((y) => y.every((v, j) => v === x[j])))
  const checked = distinct.flatMap((candidate) => checkedPoint(player, candidate, options) ?? [])
  let calls = 0
  const byOracle = (each: CheckedPoint): ValuedPoint[] => {
    const cut = cutAt(cuts, each.point)
    return cut || calls++ < MOST_ORACLE_CALLS ? [valuedByOracle(player, each, cut)] : []
  }
  const valued = player.cost ? byFormula(player, checked) : checked.flatMap(byOracle)
  return valued.filter(({ cost }) => cost < Infinity).sort((a, b) => a.cost - b.cost)
}

/** A large cost is enclosed at the points in the order of its float64 values, until one gives an end with no condition. */
function byFormula(player: Player, points: CheckedPoint[]): ValuedPoint[] {
  if (points.length < 2 || workOf(player.cost!) <= MOST_WORK_FOR_ALL_POINTS)
    return points.map((each) => valuedByFormula(player, each))
  const finite = points
    .map((each) => ({ each, estimate: costAt(player, each.point) }))
    .filter(({ estimate }) => Number.isFinite(estimate))
  // Values that differ by mere rounding keep the order in which they were offered.
  const least = Math.min(...finite.map(({ estimate }) => estimate))
  const terms = player.cost!.parts.reduce((sum, { node }) => sum + node.size, 0)
  const noise = Math.max(NARROW, roundoffOf(terms)) * Math.abs(least)
  const rankOf = ({ estimate }: { estimate: number }): number => Math.max(estimate, least + noise)
  const valued: ValuedPoint[] = []
  for (const { each } of finite.sort((a, b) => rankOf(a) - rankOf(b))) {
    valued.push(valuedByFormula(player, each))
    if (each.box && valued.at(-1)!.cost < Infinity) break
  }
  return valued
}

function slopeAt({ cost, oracle }: Player, x: Float64Array, cuts: Cut[], tilt?: Enclosed): Float64Array {
  if (!cost && cuts.length > 0) return (cutAt(cuts, x) ?? cuts.at(-1)!).subgradient
  const slope = tilt ? tilt.mid.slice() : new Float64Array(x.length)
  oracle.evaluate(x, slope)
  return slope
}

const enoughAt = ({ enough = 0 }: CertifyOptions, value?: number): number =>
  typeof enough === 'number' ? enough : value === undefined ? 0 : enough(value)

const highest = (searches: LowerSearch[]): LowerSearch => searches.reduce((a, b) => (b.bound > a.bound ? b : a))

function certifyMinimum({ players: [player] }: Problem, evidence: Evidence, options: CertifyOptions): CheckedBracket {
  const { solvers, minimizerBall: ball, effort, floor = -Infinity } = options
  const [[cuts], [averages]] = [evidence.bundles, evidence.averages]
  const candidates = evidence.candidates.map(([x]) => x)
  const points = valuedPoints(player, candidates, cuts, options)
  const best: ValuedPoint | undefined = points[0]
  const hasProvedBall = options.isBallToCome || (ball !== null && !ball.asserted && Number.isFinite(ball.radius))
  const enough = enoughAt(options, best?.cost)
  const task = { player, tilt: null, target: best?.cost ?? Infinity, enough, floor, hasProvedBall, solvers }
  const main = new LowerSearch({
    ...task,
    values: best?.values ?? valuesNear(player, candidates[0]),
    cuts,
    averages,
    touches: evidence.touches,
  })
  if (options.minimum) main.take(options.minimum)
  const others = player.cost && workOf(player.cost) <= MOST_WORK_FOR_ALL_POINTS ? points.slice(1) : []
  const searches = [main, ...others.map(({ values }) => new LowerSearch({ ...task, values, cuts: [], averages: [] }))]
  const isDone = (): boolean => highest(searches).isDone
  // What holds without the ball comes first, since the ball may be only asserted.
  const balls = ball && Number.isFinite(ball.radius) ? [null, ball] : [null]
  for (const each of balls) {
    for (const search of searches) if (!isDone()) search.tryClosedForms(each)
    if (!each) main.tryGrowth()
    if (effort === 'thorough' && !isDone()) main.tryPrograms(each)
  }
  for (const each of balls)
    if (effort === 'quick' && highest(searches).bound === -Infinity && !options.minimum) main.tryPrograms(each)

  const found = highest(searches)
  const { multipliers, primal } = found
  // With no bound found there is none, so that a run which waits for one goes on.
  const isBySigns = found.bound < 0 && found.bound > -Infinity && player.cost !== null && isNonnegative(player.cost)
  const usesBall = found.usesBall && !isBySigns
  const lower = addDown(isBySigns ? 0 : found.bound, -player.costError.excess)
  const ends = points.map((point) => {
    const surcharge = surchargeOn(player, point, () => ({ multipliers, slope: slopeAt(player, point.point, cuts) }))
    return { point, upper: addUp(point.cost, surcharge) }
  })
  // A conditional end that lies below a proved one is refuted.
  const end = ends
    .filter(({ point, upper }) => point.box || (upper < Infinity && (upper >= lower || usesBall || !player.cost)))
    .sort((a, b) => a.upper - b.upper)
    .at(0)
  return {
    lower,
    upper: end?.upper ?? Infinity,
    points: [end?.point.point ?? null],
    conditional: { lower: false, upper: end !== undefined && !end.point.box },
    usesBall,
    ...(multipliers && { multipliers }),
    ...(main.hasBoundedLevelSet && { isAttained: true }),
    ...(primal && { primal }),
  }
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
  const { players } = problem
  const [{ solvers, effort }, enough] = [options, enoughAt(options)]
  const pairs = evidence.candidates.map((candidate) => {
    const points = players.map((player, k) => valuedPoints(player, [candidate[k]], [], options).at(0))
    return players.map((player, k) => {
      const [own, other] = [points[k], points[1 - k]]
      if (!other) return null
      const tilt = tiltOn(problem, k, other.values.box)
      const search = new LowerSearch({
        ...{ player, tilt, solvers, cuts: evidence.bundles[k], averages: evidence.averages[k] },
        values: own?.values ?? valuesNear(player, candidate[k]),
        target: own ? own.cost + dot(tilt.mid, own.point) : Infinity,
        enough: enough / 2,
        floor: -Infinity,
      })
      search.tryClosedForms(null)
      return { search, tilt, other }
    })
  })
  const [lower, upper] = players.map((player, k) => {
    const boundOf = (pair: (typeof pairs)[number]): number => addDown(pair[k]!.search.bound, -pair[k]!.other.cost)
    const pair = pairs
      .filter((each) => each[k])
      .reduce<(typeof pairs)[number] | null>((a, b) => (a && boundOf(a) >= boundOf(b) ? a : b), null)
    if (!pair) return { bound: -Infinity, point: null, isConditional: false }
    const { search, other } = pair[k]!
    if (effort === 'thorough' || search.bound === -Infinity) search.tryPrograms(null)
    const mirror = pair[1 - k]
    const surcharge = surchargeOn(players[1 - k], other, () => ({
      multipliers: mirror?.search.multipliers,
      slope: slopeAt(players[1 - k], other.point, [], mirror?.tilt ?? tiltOn(problem, 1 - k, exactly(player.start))),
    }))
    const bound = addDown(boundOf(pair), -addUp(surcharge, player.costError.excess))
    return bound > -Infinity
      ? { bound, point: other.point, isConditional: !other.box }
      : { bound: -Infinity, point: null, isConditional: false }
  })
  return {
    lower: lower.bound,
    upper: 0 - upper.bound,
    points: [upper.point, lower.point],
    conditional: { lower: lower.isConditional, upper: upper.isConditional },
    usesBall: false,
  }
}
