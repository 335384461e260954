import type { CheckedBracket } from '../../certificates/evidence'
import type { KnownProblem } from '../../evidence/study'
import { SOLVED } from '../../numeric/tolerances/runs'
import { attemptByMethod } from './attempt'
import { choicesFor, usualWork, type OwnChoice } from './choice'
import { relativeWidth } from './target'

/** Multiplications for a reference that a run waits for, and for an anchor that a plan cannot do without. */
const WORK = { quick: 2e9, affordable: 1.5e10 }

export interface BudgetedChoice extends OwnChoice {
  work: number
}

function methodWithin({ problem }: KnownProblem, work: number): BudgetedChoice | null {
  const first = (choicesFor(problem, false) as OwnChoice[]).find(({ tallSum }) => !tallSum)!
  return first.kind !== 'subgradient' && usualWork(problem, first.kind) <= work
    ? { ...first, work, turn: undefined }
    : null
}

/** The method of `solve`, if it should be done within a second or two. */
export const quickMethodFor = (known: KnownProblem): BudgetedChoice | null => methodWithin(known, WORK.quick)

/** The same within some ten seconds. */
export const affordableMethodFor = (known: KnownProblem): BudgetedChoice | null => methodWithin(known, WORK.affordable)

/** The checked certificate alone, with nothing reported on the way. */
export function solveQuietly(known: KnownProblem, choice: BudgetedChoice, proved?: CheckedBracket): CheckedBracket {
  const goal = { widthFor: relativeWidth(known.problem, SOLVED.formula), givesUp: true }
  return attemptByMethod(known, choice, { goal, work: choice.work, proved }).bracket
}
