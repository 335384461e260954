// The one search for an optimum. It gives `solve` its answer, and a run or a plan its reference and its anchor.
import { solveByProgram } from '../../certificates/by-program'
import type { CheckedBracket } from '../../certificates/evidence'
import { narrowerChecked, widthOf } from '../../evidence/checked-bracket'
import type { KnownProblem } from '../../evidence/study'
import { NARROW } from '../../numeric/tolerances/checker'
import { widthAt } from './accuracy-test'
import { attemptByMethod, attemptByNewton, type Attempt, type AttemptOptions } from './attempt'
import { takesSteps, type Choice } from './choice'
import { whyNotAttained, whyUnbounded } from './no-optimum'
import { isAtRoundingLevel } from './target'

export interface Search {
  /** The last attempt that narrowed the certificate, if any came to one. */
  best?: Attempt
  /** Why the problem has no optimum, if that was found. */
  noOptimum?: string
}

function attemptByProgram(
  { problem, solvers }: KnownProblem,
  reason: string,
  { goal, work }: AttemptOptions,
  proved?: CheckedBracket,
): Attempt | null {
  const solved = solveByProgram(problem, solvers, work, (value) => widthAt(goal, value))
  if (solved.status !== 'optimal') return null
  // Newton's point is kept even where another has a value that is lower by rounding.
  const { bracket } = solved
  const earlier =
    proved &&
    (bracket.errors && !problem.coupling && bracket.upper < Infinity ? { ...proved, upper: Infinity } : proved)
  return { bracket: earlier ? narrowerChecked(bracket, earlier) : bracket, method: { kind: solved.solver, reason } }
}

/** Whether Newton's method has finished the first point, and the second is lower by no more than rounding. */
const isFinishedBeside = (first: CheckedBracket, second: CheckedBracket): boolean =>
  first.errors !== undefined && first.upper < Infinity && first.upper - second.upper <= NARROW * Math.abs(first.upper)

/** Tries each choice in turn, from where the one before stopped, until the certificate is as narrow as the goal. */
export function findOptimum(known: KnownProblem, choices: Choice[], options: AttemptOptions): Search {
  const { problem } = known
  const { goal, hooks } = options
  let best: Attempt | undefined
  // Newton's method mostly proves that there is a minimiser, in less time than the search for a ray would take.
  const newton = choices[0]?.kind === 'newton' ? choices[0] : undefined
  let noOptimum = newton ? undefined : whyNotAttained(known)
  let mayBeUnbounded = true
  const seekRay = (): boolean => {
    if (mayBeUnbounded && !(best && widthOf(best.bracket) < Infinity)) noOptimum ??= whyUnbounded(known)
    mayBeUnbounded = false
    return noOptimum !== undefined
  }
  for (const choice of choices) {
    if (noOptimum || (takesSteps(choice) && seekRay())) break
    const proved = best?.bracket
    const attempt =
      choice.kind === 'program'
        ? attemptByProgram(known, choice.reason, options, proved)
        : choice.kind === 'newton'
          ? attemptByNewton(known, choice, { ...options, proved })
          : attemptByMethod(known, choice, { ...options, proved })
    if (choice === newton && !attempt?.bracket.isAttained) noOptimum = whyNotAttained(known)
    if (!attempt) continue
    const { bracket, snapshot } = attempt
    const status = snapshot?.outcome.status ?? 'finished'
    if (best && status === 'finished' && !problem.coupling && isFinishedBeside(best.bracket, bracket))
      best = { ...best, bracket: narrowerChecked(best.bracket, { ...bracket, upper: Infinity }) }
    else if (
      !proved ||
      bracket.upper < proved.upper ||
      bracket.lower > proved.lower ||
      bracket.errors ||
      status === 'stopped'
    )
      best = attempt
    const isSolved =
      widthOf(bracket) <= goal.widthFor(bracket) || (bracket.errors && isAtRoundingLevel(problem, bracket))
    if (isSolved || hooks?.shouldStop?.() || (status !== 'finished' && !problem.players[0].cost)) break
  }
  return seekRay() ? { noOptimum } : { best }
}
