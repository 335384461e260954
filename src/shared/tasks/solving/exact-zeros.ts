// A certificate can be narrow while a coefficient that belongs at 0 is still 1e-12.
import { widthOf } from '../../evidence/checked-bracket'
import type { KnownProblem } from '../../evidence/study'
import { NEAR_KINK } from '../../numeric/tolerances/runs'
import { kinksOf, nonsmoothTermsOf } from '../../problem/composite'
import type { Goal } from './accuracy-test'
import { attemptByMethod, type Attempt } from './attempt'
import { usualWork, wantsExactZeros } from './choice'

/** The most multiplications: a few seconds. */
const WORK = 5e9

/** Moves each variable that is all but at a kink onto it, and solves for the others. That answer stands unless it is worse. */
export function withExactZeros(known: KnownProblem, found: Attempt, goal: Goal): Attempt {
  const { problem } = known
  const [{ cost, set }] = problem.players
  const { bracket } = found
  const { method, status, iterations } = found.snapshot!.outcome
  const [x] = bracket.points
  const isAffordable = set.closedForm && usualWork(problem, 'dilation') <= WORK
  const isCertified = status === 'finished' && widthOf(bracket) < Infinity
  if (!isCertified || !x || !isAffordable || !wantsExactZeros(problem)) return found
  const reach = NEAR_KINK * Math.min(widthOf(bracket), goal.widthFor(bracket))
  const { lower, upper } = set.outerBounds
  const near = kinksOf(nonsmoothTermsOf(cost!)).filter(
    ({ column, at, jump }) => jump * Math.abs(x[column] - at) <= reach && lower[column] <= at && at <= upper[column],
  )
  const start = x.slice()
  for (const { column, at } of near) start[column] = at
  if (start.every((entry, j) => entry === x[j])) return found

  const { snapshot, bracket: second } = attemptByMethod(
    known,
    { kind: 'dilation', reason: method!.reason! },
    {
      goal,
      work: WORK,
      proved: { ...bracket, upper: Infinity, points: [start] },
      held: new Set(near.map(({ column }) => column)),
    },
  )
  if (!(widthOf(second) <= Math.max(goal.widthFor(second), 2 * widthOf(bracket)))) return found
  const outcome = { ...snapshot!.outcome, method, iterations: iterations + snapshot!.outcome.iterations }
  return { ...found, bracket: second, snapshot: { outcome, checkpoints: found.snapshot!.checkpoints } }
}
