import { formatBound, formatNumber } from '../base/text'
import { widthOf } from '../evidence/checked-bracket'
import type { KnownProblem, Optimum } from '../evidence/study'
import type { Input } from '../experiment/input'
import type { Snapshot } from '../experiment/result'
import { roundsAnything } from '../inexact/formats'
import { SOLVED } from '../numeric/tolerances/runs'
import { injectedErrors } from '../problem/errors'
import { costAt } from '../problem/problem'
import type { Host, RunHooks } from './host'
import { bindingRadius } from './outcome/linear-model'
import { askOutside, mayBeUnbounded, whyNotAttained, type OutsideAnswer } from './reference/outside'
import type { Goal } from './solving/accuracy-test'
import { attemptByMethod, attemptByPoint, attemptByScreening, type Attempt } from './solving/attempt'
import { choicesFor, type Choice } from './solving/choice'
import { withExactZeros } from './solving/exact-zeros'
import { isAtRoundingLevel, relativeWidth } from './solving/target'
import { openProblem, requireOptimum } from './study'

/** The most multiplications for one method: about a minute. */
const WORK = 6e10
/** A template's box that binds grows by this factor, up to this radius. */
const BOX = { growth: 20, widest: 1e8 }
/** Refining takes so many rounds, on problems up to this work per step, while each leaves at most this share of the width. */
const REFINING = { rounds: 8, work: 1e4, share: 0.9 }

const BY_TANGENTS = 'the methods stopped short, so linear programs on tangents went on in balanced units'
const LEFT_OUT = "Solving leaves out the experiment's errors and number formats. To study them, run it."

function goalFor({ problem, experiment }: KnownProblem, accuracy?: number): Goal {
  const share = experiment.problem.coefficients ? SOLVED.template : SOLVED.formula
  return { widthFor: accuracy === undefined ? relativeWidth(problem, share) : () => accuracy, givesUp: true }
}

/** Tries each choice in turn, until one reaches the goal. The result is that of the last which narrowed the certificate. */
async function solveProblem(known: KnownProblem, host: Host, hooks: RunHooks, goal: Goal): Promise<Attempt> {
  const { kind, step } = known.experiment.method ?? {}
  const choices: Choice[] = kind
    ? [{ kind, reason: 'method.kind names it' }]
    : // Steps on some of the rows would make no log of this problem.
      choicesFor(known.problem, host.useReference).filter((choice) => !(hooks.onStep && 'tallSum' in choice))
  let answer: OutsideAnswer | undefined
  requireOptimum({ ...known, noOptimum: await whyNotAttained(known) })
  if (mayBeUnbounded(known)) {
    const { noOptimum } = (answer = await askOutside(known, 'wanted'))
    requireOptimum({ ...known, noOptimum })
  }
  let best: Attempt | undefined
  for (const choice of choices) {
    const proved = best?.bracket
    let attempt: Attempt
    if (choice.kind === 'outside') {
      if (!answer?.optimum) answer = await askOutside(known, 'needed')
      if (!answer.optimum?.points) continue
      attempt = attemptByPoint(known, answer.optimum, choice.reason, { goal, proved })
    } else if (choice.tallSum) attempt = attemptByScreening(known, choice, { goal, hooks })
    else
      attempt = attemptByMethod(known, choice, {
        goal,
        work: WORK,
        proved,
        hooks,
        step: kind && step,
      })
    const { bracket, snapshot } = attempt
    if (
      !proved ||
      bracket.upper < proved.upper ||
      bracket.lower > proved.lower ||
      snapshot.outcome.status === 'stopped'
    )
      best = attempt
    if (
      widthOf(bracket) <= goal.widthFor(bracket) ||
      hooks.shouldStop?.() ||
      (snapshot.outcome.status !== 'finished' && !known.problem.players[0].cost)
    )
      break
  }
  if (kind) return best!
  return withExactZeros(known, host.useReference ? refineByPrograms(known, best!, goal, hooks) : best!, goal)
}

/**
 * In mixed units the methods stall, while the certificate's linear program, which is balanced, still finds the optimum.
 * So its minimiser is taken as the next point, for as long as that narrows the certificate.
 */
function refineByPrograms(known: KnownProblem, first: Attempt, goal: Goal, hooks: RunHooks): Attempt {
  const { problem } = known
  if (!problem.players[0].cost || problem.work > REFINING.work) return first
  let best = first
  for (let round = 0; round < REFINING.rounds && !hooks.shouldStop?.(); round++) {
    const { bracket: proved } = best
    if (!proved.proposal || widthOf(proved) <= goal.widthFor(proved) || isAtRoundingLevel(problem, proved)) break
    const optimum: Optimum = { solver: 'highs', points: [proved.proposal], value: proved.upper }
    if (!Number.isFinite(costAt(problem.players[0], proved.proposal))) break
    const next = attemptByPoint(known, optimum, BY_TANGENTS, { goal, proved })
    if (!(widthOf(next.bracket) < REFINING.share * widthOf(proved))) break
    best = next
  }
  return best
}

/** Says whether the goal was reached, or how far the solve got. */
function describeEnding(
  { problem }: KnownProblem,
  { bracket, snapshot: { outcome } }: Attempt,
  goal: Goal,
): string | undefined {
  if (outcome.status !== 'finished') return outcome.message
  const [width, wanted] = [widthOf(bracket), goal.widthFor(bracket)]
  if (!(width < Infinity))
    return `One end of the certificate could not be proved.${problem.setting === 'unbounded' ? ' Limits on the variables would give it.' : ''}`
  const reached = `a width of ${formatBound(Math.max(0, width), 'up', 2)}`
  if (width <= wanted) return `Solved: the certificate has ${reached}.`
  if (isAtRoundingLevel(problem, bracket)) return `Solved as far as float64 allows: the certificate has ${reached}.`
  const { excess, shortfall } = problem.players[0].costError
  if (width <= wanted + 2 * (excess + shortfall))
    return `Solved as far as the change to a function's matrix or domain allows: the certificate has ${reached}.`
  const cause =
    outcome.iterations > 0 && outcome.iterations === outcome.plannedIterations
      ? 'The limit on the work was reached'
      : 'The certificate stopped narrowing'
  return `${cause} at ${reached}, short of the ${formatNumber(wanted, 2)} that was wanted.`
}

/** Solves the exact problem by the method that suits it, to a checked certificate that is `accuracy` wide. */
export async function solveExperiment(
  input: Input,
  host: Host,
  hooks: RunHooks = {},
  accuracy?: number,
): Promise<Snapshot> {
  const began = performance.now()
  const { experiment } = input
  for (let { data } = input; ;) {
    const known = openProblem({ ...input, data }, host, { isTight: false })
    const goal = goalFor(known, accuracy)
    const attempt = await solveProblem(known, host, hooks, goal)
    const { outcome, checkpoints } = attempt.snapshot
    const radius = outcome.status === 'finished' && outcome.solution && bindingRadius(known, outcome.solution)
    if (radius && radius < BOX.widest) {
      data = { ...data, radius: BOX.growth * radius }
      continue
    }
    const warnings = [...outcome.warnings]
    if (data !== input.data)
      warnings.push(
        `The box of ±${input.data.radius} in standardised units held the fit back, so it was widened to ±${data.radius}.`,
      )
    if (roundsAnything(experiment) || injectedErrors(experiment).length > 0) warnings.push(LEFT_OUT)
    const ending = {
      message: describeEnding(known, attempt, goal),
      plannedIterations: outcome.iterations,
      seconds: (performance.now() - began) / 1000,
    }
    return { outcome: { ...outcome, ...ending, warnings }, checkpoints }
  }
}
