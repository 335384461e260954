// The one search for an optimum. It gives `solve` its answer, and a run or a plan its reference and its anchor.
import { once } from '../../base/once'
import { narrowerChecked, widthOf } from '../../evidence/checked-bracket'
import type { KnownProblem } from '../../evidence/study'
import { attemptByMethod, attemptByNewton, type Attempt, type AttemptOptions } from './attempt'
import { attemptByProgram } from './by-program'
import { takesSteps, type Choice } from './choice'
import { whyNotAttained, whyUnbounded } from './no-optimum'
import { isAtRoundingLevel } from './target'

/** The attempt that gave the answer, if any came to one; or why the problem has no optimum, if that was found. */
type Search = { best?: Attempt; noOptimum?: string }

function attemptBy(known: KnownProblem, choice: Choice, options: AttemptOptions): Attempt | null {
  if (choice.kind === 'program') return attemptByProgram(known, choice.reason, options)
  return choice.kind === 'newton' ? attemptByNewton(known, choice, options) : attemptByMethod(known, choice, options)
}

/** The narrower of each end. But a minimiser that Newton's method has finished is kept, unless another is lower by a width that counts. */
function joined(earlier: Attempt, later: Attempt, { goal }: AttemptOptions): Attempt {
  const [a, b] = [earlier.bracket, later.bracket]
  if (later.snapshot?.outcome.status === 'stopped') return later
  const finished = [later, earlier].find(
    ({ bracket: { errors, upper } }) =>
      errors?.length === 1 && upper - Math.min(a.upper, b.upper) <= goal.widthFor(b) / 2,
  )
  if (finished)
    return {
      ...finished,
      bracket: narrowerChecked(finished.bracket, { ...(finished === later ? a : b), upper: Infinity }),
    }
  return b.upper < a.upper || b.lower > a.lower || b.errors ? { ...later, bracket: narrowerChecked(b, a) } : earlier
}

/** Tries each choice in turn, from where the one before stopped, until the certificate is as narrow as the goal. */
export function findOptimum(known: KnownProblem, choices: Choice[], options: AttemptOptions): Search {
  const [{ problem }, { goal, hooks }] = [known, options]
  let best: Attempt | undefined
  // A certificate mostly shows that there is a minimiser, in less time than the search for a ray would take.
  const notAttained = once(() => (best?.bracket.isAttained ? undefined : whyNotAttained(known)))
  const noOptimum = once(
    () => notAttained() ?? (best && widthOf(best.bracket) < Infinity ? undefined : whyUnbounded(known)),
  )
  for (const choice of choices) {
    if (choice.kind === 'program' ? notAttained() : takesSteps(choice) && noOptimum()) break
    const attempt = attemptBy(known, choice, { ...options, proved: best?.bracket })
    if (!attempt) continue
    const { bracket } = (best = best ? joined(best, attempt, options) : attempt)
    const isSolved =
      widthOf(bracket) <= goal.widthFor(bracket) || (bracket.errors && isAtRoundingLevel(problem, bracket))
    if (isSolved || hooks?.shouldStop?.()) break
  }
  return noOptimum() ? { noOptimum: noOptimum() } : { best }
}
