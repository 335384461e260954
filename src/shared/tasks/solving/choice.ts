import { domainOf } from '../../duals/domains'
import type { MethodKind } from '../../experiment/schema'
import { METHODS } from '../../methods/table'
import { lossSumOf, type LossSum } from '../../newton/loss-sum'
import { smoothPartOf } from '../../problem/composite'
import type { Problem } from '../../problem/problem'
import { DEFAULT_PASSES } from '../../sets/retractions/passes'

/**
 * Dilation comes before an outside solver with few variables, or with more if the data has so many rows for each that
 * the bundle's linear program is the smaller one. Past the most, its n² a step and that program take minutes.
 */
const DILATION_VARIABLES = { some: 150, most: 1000 }
const ROWS_PER_VARIABLE = 30
/** A game with a matrix of up to so many entries is a small linear program. */
const SMALL_GAME = 1e4
/** In more variables, a nearest point of a set with no closed form can take a solver seconds, so sweeps stand in for it. */
const MOST_PROJECTED_VARIABLES = 2500
/** What a step costs beside its products, in multiplications. */
const STEP_OVERHEAD = 500
/** What a step's sweeps cost for each entry and variable. Their rows are sparse, and so slow. */
const SWEEPS_WORK = 30 * DEFAULT_PASSES

/** The accelerated method gives way to dilation after so many times the other's usual work, and no less than this. */
const FIRST_TURN = { factor: 4, leastWork: 1e8 }

/** A program takes a problem of up to so much work per step: first if it is small, or middling and not tall. */
const PROGRAM = { small: 1e4, middling: 2e5, variables: 1e4, largest: 3e6 }

const AS_PROGRAM = 'the set has no closed-form projection, so the problem is solved as a program'
const STOPPED_SHORT = 'the first choice stopped short'
const SUM_OF_LOSSES = 'the objective is a sum of losses, and no constraint binds but bounds'

export interface OwnChoice {
  kind: MethodKind
  reason: string
  /** Whether sweeps take the place of the exact projection. */
  sweeps?: boolean
  /** The most multiplications, if a later choice should take over before the usual limit. */
  turn?: number
}
export interface NewtonChoice {
  kind: 'newton'
  reason: string
  sum: LossSum
}
export type Choice = OwnChoice | NewtonChoice | { kind: 'program'; reason: string }

/** Whether it is one of the methods that a run can take, whose steps are recorded. */
export const takesSteps = (choice: Choice): choice is OwnChoice => choice.kind !== 'program' && choice.kind !== 'newton'

/** About how many multiplications one step takes. */
export function workPerStep({ work, players }: Problem, kind: MethodKind, sweeps = false): number {
  const size = players.reduce((sum, { dimension }) => sum + dimension, 0)
  const isSimple = players.every(({ set }) => set.closedForm)
  const projection = isSimple ? 10 * size : sweeps ? SWEEPS_WORK * (work + size) : 20 * (work + size ** 2)
  return STEP_OVERHEAD + METHODS[kind].workPerStep({ evaluation: work, projection, size })
}

/** About how many multiplications a method takes to a narrow certificate, where the problem suits it. */
export function usualWork(problem: Problem, kind: MethodKind): number {
  const { steps, certificates = 0 } = METHODS[kind].effortToSolve(problem.players[0].dimension)
  return steps * workPerStep(problem, kind) + certificates
}

/** Whether it is costly to find a point of the set, let alone the nearest. */
export const hasLargeSet = ({ players }: Problem): boolean =>
  players.some(({ set, dimension }) => !set.closedForm && dimension > MOST_PROJECTED_VARIABLES)

const fits = (kind: MethodKind, problem: Problem): boolean => !METHODS[kind].obstacle(problem)

function forGame(problem: Problem, outside: (reason: string) => Choice[]): Choice[] {
  const isSimple = problem.players.every(({ set }) => set.closedForm)
  const isLinear = problem.players.every(({ cost }) => cost!.parts.length === 0)
  if (!fits('extragradient', problem))
    return [
      ...outside('a cost has kinks or a set is unbounded, so the game is solved as a program'),
      { kind: 'subgradient', reason: 'no faster method fits this game' },
    ]
  const own: Choice = { kind: 'extragradient', reason: 'the game is smooth, on bounded sets' }
  const program = outside(isSimple ? 'the game is a small program' : "a player's set has no closed-form projection")
  return !isSimple || (isLinear && problem.work <= SMALL_GAME)
    ? [...program, own]
    : [own, ...outside('the extragradient method stopped short')]
}

/** Newton's method comes before all others that fit, except that a small program is solved first. */
export function choicesFor(problem: Problem, mayGoOutside: boolean): Choice[] {
  const [player] = problem.players
  const others = generalChoices(problem, mayGoOutside)
  // Where the other constraints are inequalities, the fit within the bounds alone often meets them.
  const mayBeSlack =
    problem.work > PROGRAM.small &&
    player.constraints.every(({ relation }) => relation === '<=') &&
    !hasLargeSet(problem)
  const isFit = player.cost && !problem.bilinear && (player.set.isBox || mayBeSlack)
  const sum = isFit && lossSumOf(player.cost!, domainOf(player).inner)
  if (!sum) return others
  const place = problem.work <= PROGRAM.small && others[0].kind === 'program' ? 1 : 0
  return others.toSpliced(place, 0, { kind: 'newton', reason: SUM_OF_LOSSES, sum })
}

/** The ways to solve any problem, best first. Each later one goes on from where the one before stopped short. */
function generalChoices(problem: Problem, mayGoOutside: boolean): Choice[] {
  const [{ cost, set, dimension }] = problem.players
  const isAllowed = mayGoOutside && cost && problem.work <= PROGRAM.largest
  const outside = (reason: string): Choice[] => (isAllowed ? [{ kind: 'program', reason }] : [])
  if (hasLargeSet(problem))
    return [
      ...outside(AS_PROGRAM),
      {
        kind: 'subgradient',
        sweeps: true,
        reason: 'the set is too large to project onto, so passes of cheaper projections stand in for that',
      },
    ]
  if (problem.bilinear) return forGame(problem, outside)

  const dilation = (reason: string): Choice[] =>
    dimension <= DILATION_VARIABLES.most ? [{ kind: 'dilation', reason }] : []
  const isSmooth = fits('accelerated', problem) && smoothPartOf(cost!).parts.length > 0
  const accelerated: OwnChoice[] = isSmooth
    ? [{ kind: 'accelerated', reason: 'the objective is smooth, but for terms with an exact proximal map' }]
    : []
  const own =
    set.closedForm && isSmooth
      ? smoothChoices(problem, accelerated[0], dilation)
      : [...dilation(describeKinks(problem)), ...accelerated]
  if (own.length === 0)
    own.push({ kind: 'subgradient', reason: 'the problem has too many variables for any faster method that fits' })
  if (!set.closedForm) return [...outside(AS_PROGRAM), ...own]
  const isTall = problem.work >= ROWS_PER_VARIABLE * dimension ** 2
  if (problem.work <= PROGRAM.small || (problem.work <= PROGRAM.middling && !isTall && dimension <= PROGRAM.variables))
    return [...outside('the problem is small enough to be solved as a program'), ...own]
  if (!isSmooth && !(isTall && dimension <= DILATION_VARIABLES.some))
    return [...outside('the objective is not smooth, and the variables are many'), ...own]
  return [...own, ...outside(STOPPED_SHORT)]
}

function describeKinks({ players: [{ cost }] }: Problem): string {
  if (!cost) return "it needs only your oracle's subgradients, and few of them"
  return 'it takes any convex problem whose variables are few enough for n² a step'
}

/** With few variables, the accelerated method gives way early to dilation, which is not slowed by nearly dependent columns. */
function smoothChoices(problem: Problem, accelerated: OwnChoice, dilation: (reason: string) => Choice[]): Choice[] {
  if (problem.players[0].dimension > DILATION_VARIABLES.some) return [accelerated, ...dilation(STOPPED_SHORT)]
  const turn = Math.max(FIRST_TURN.leastWork, FIRST_TURN.factor * usualWork(problem, 'dilation'))
  return [
    { ...accelerated, turn },
    ...dilation('the accelerated method was slow, as it is where columns are nearly dependent'),
    accelerated,
  ]
}
