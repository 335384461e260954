import { domainOf } from '../../duals/domains'
import type { MethodKind } from '../../experiment/schema'
import { isAffine } from '../../formula/algebra'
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
/** In more variables, a nearest point of a set with no closed form can take a solver seconds, so sweeps stand in for it. */
const MOST_PROJECTED_VARIABLES = 2500
/** What a step costs beside its products, in multiplications. */
const STEP_OVERHEAD = 500
/** What a step's sweeps cost for each entry and variable. Their rows are sparse, and so slow. */
const SWEEPS_WORK = 30 * DEFAULT_PASSES

/** A program takes a problem of up to so much work per step: first if it is small, or middling and not tall. */
const PROGRAM = { small: 1e4, middling: 2e5, variables: 1e4, largest: 3e6 }

const REASONS = {
  largeSet: 'the set is too large to project onto, so passes of cheaper projections stand in for that',
  smoothGame: 'the game is smooth, on bounded sets',
  smooth: 'the objective is smooth, but for terms with an exact proximal map',
  few: 'it takes any convex problem whose variables are few enough for n² a step',
  oracle: "it needs only your oracle's subgradients, and few of them",
  many: 'no faster method fits a problem of this kind and size',
  losses: 'the objective is a sum of losses, and no constraint binds but bounds',
}

export interface OwnChoice {
  kind: MethodKind
  reason: string
  /** Whether sweeps take the place of the exact projection. */
  sweeps?: boolean
}
export type NewtonChoice = { kind: 'newton'; reason: string; sum: LossSum }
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

const isSmooth = (problem: Problem): boolean =>
  fits('accelerated', problem) && smoothPartOf(problem.players[0].cost!).parts.length > 0

/** The methods that suit a problem, best first. */
function ownChoices(problem: Problem, followsProgram: boolean): OwnChoice[] {
  const [{ cost, dimension, set }] = problem.players
  if (hasLargeSet(problem)) return [{ kind: 'subgradient', sweeps: true, reason: REASONS.largeSet }]
  const slowest: OwnChoice[] = [{ kind: 'subgradient', reason: REASONS.many }]
  if (problem.bilinear)
    return fits('extragradient', problem) ? [{ kind: 'extragradient', reason: REASONS.smoothGame }] : slowest
  const own: OwnChoice[] = isSmooth(problem) ? [{ kind: 'accelerated', reason: REASONS.smooth }] : []
  if (dimension <= DILATION_VARIABLES.most) own.push({ kind: 'dilation', reason: cost ? REASONS.few : REASONS.oracle })
  // Dilation needs fewer projections, and copes with the ill conditioning that stops a small program short.
  return own.length === 0 ? slowest : set.closedForm && !followsProgram ? own : own.reverse()
}

/** Why a program comes before those methods, if it does. */
function whyProgramFirst(problem: Problem): string | undefined {
  const { players, work, bilinear } = problem
  const [{ dimension }] = players
  if (!players.every(({ set }) => set.closedForm))
    return 'a set has no closed-form projection, so the problem is solved as a program'
  if (bilinear && !fits('extragradient', problem))
    return 'a cost has kinks or a set is unbounded, so the game is solved as a program'
  const isSmallGame = work <= PROGRAM.small && players.every(({ cost }) => isAffine(cost!))
  if (bilinear) return isSmallGame ? 'the game is a small program' : undefined
  const isTall = work >= ROWS_PER_VARIABLE * dimension ** 2
  if (work <= PROGRAM.small || (work <= PROGRAM.middling && !isTall && dimension <= PROGRAM.variables))
    return 'the problem is small enough to be solved as a program'
  if (!isSmooth(problem) && !(isTall && dimension <= DILATION_VARIABLES.some))
    return 'the objective is not smooth, and the variables are many'
}

/** The ways to solve a problem, best first. Each later one goes on from where the one before stopped short. */
export function choicesFor(problem: Problem, mayGoOutside: boolean): Choice[] {
  const { players, work, bilinear } = problem
  const choices: Choice[] = ownChoices(problem, mayGoOutside && work <= PROGRAM.small)
  const [{ cost, set, constraints }] = players
  if (mayGoOutside && cost && work <= PROGRAM.largest) {
    const reason = whyProgramFirst(problem)
    choices.splice(reason ? 0 : 1, 0, { kind: 'program', reason: reason ?? 'the first choice stopped short' })
  }
  // Where the other constraints are inequalities, a large fit within the bounds alone often meets them.
  const mayBeSlack =
    work > PROGRAM.small && constraints.every(({ relation }) => relation === '<=') && !hasLargeSet(problem)
  const sum = cost && !bilinear && (set.isBox || mayBeSlack) && lossSumOf(cost, domainOf(players[0]).inner)
  const place = work <= PROGRAM.small && choices[0].kind === 'program' ? 1 : 0
  return sum ? choices.toSpliced(place, 0, { kind: 'newton', reason: REASONS.losses, sum }) : choices
}
