import { formatBound, formatNumber } from '../base/text'
import type { Bracket } from '../certificates/evidence'
import { widthOf } from '../evidence/checked-bracket'
import type { KnownProblem } from '../evidence/study'
import type { Input } from '../experiment/input'
import type { Outcome, Snapshot } from '../experiment/result'
import { roundsAnything } from '../inexact/formats'
import { SOLVED } from '../numeric/tolerances/runs'
import { injectedErrors } from '../problem/errors'
import type { Host, RunHooks } from './host'
import { outcomeOfPoint } from './outcome/solved-point'
import type { Goal } from './solving/accuracy-test'
import { exactStudy } from './solving/attempt'
import { choicesFor, takesSteps } from './solving/choice'
import { withExactZeros } from './solving/exact-zeros'
import { findOptimum } from './solving/find-optimum'
import { isAtRoundingLevel, relativeWidth } from './solving/target'
import { openProblem, requireOptimum } from './study'

/** The most multiplications for one method: about a minute. */
const WORK = 6e10
const LEFT_OUT = "Solving leaves out the experiment's errors and number formats. To study them, run it."

function goalFor({ problem, experiment }: KnownProblem, accuracy?: number): Goal {
  const share = experiment.problem.coefficients ? SOLVED.template : SOLVED.formula
  return { widthFor: accuracy === undefined ? relativeWidth(problem, share) : () => accuracy, givesUp: true }
}

/** Says whether the goal was reached, or how far the solve got. */
function describeEnding({ problem }: KnownProblem, bracket: Bracket, outcome: Outcome, goal: Goal): string | undefined {
  if (outcome.status !== 'finished') return outcome.message
  const [width, wanted] = [widthOf(bracket), goal.widthFor(bracket)]
  if (!(width < Infinity))
    return `One end of the certificate could not be proved.${problem.setting === 'unbounded' ? ' Bounds on the variables would give it.' : ''}`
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
  const known = openProblem(input, host, { isForSolve: true })
  const { experiment, problem } = known
  const goal = goalFor(known, accuracy)
  const { kind, step } = experiment.method ?? {}
  const choices = kind ? [{ kind, reason: 'method.kind names it' }] : choicesFor(problem, host.useReference)
  // Only steps on the problem itself make a log of it.
  const logged = choices.filter(takesSteps)
  const { best, noOptimum } = findOptimum(known, hooks.onStep ? logged : choices, {
    goal,
    work: WORK,
    hooks,
    step: kind && step,
  })
  requireOptimum({ ...known, noOptimum })
  const { bracket: found, method, steps, snapshot } = best!
  const isSolved = snapshot?.outcome.quality?.isExact && snapshot.outcome.status === 'finished'
  const bracket = (isSolved && withExactZeros(known, found)) || found
  const outcome = (bracket === found ? snapshot?.outcome : undefined) ?? {
    ...outcomeOfPoint(exactStudy(known), bracket, method, steps ?? snapshot?.outcome.iterations),
    ...(hooks.shouldStop?.() && { status: 'stopped' as const }),
  }
  const isLeftOut = roundsAnything(experiment) || injectedErrors(experiment).length > 0
  const ending = {
    message: describeEnding(known, bracket, outcome, goal),
    plannedIterations: outcome.iterations,
    seconds: (performance.now() - began) / 1000,
    warnings: [...outcome.warnings, ...(isLeftOut ? [LEFT_OUT] : [])],
  }
  return { outcome: { ...outcome, ...ending }, checkpoints: snapshot?.checkpoints ?? [] }
}
