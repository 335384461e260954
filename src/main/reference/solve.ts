import { Countdown } from '@shared/conic/countdown'
import type { ConeSolution } from '@shared/conic/program'
import { withoutObjective } from './diagnosis'
import { isSupported } from './evidence'
import { highsClaims } from './highs-claims'
import { correctionProgram } from './refinement'
import { scalingsOf, type ScaledForm } from './scaling'
import { scsClaims } from './scs-claims'
import { hasInvalidNumber, type Claim, type StandardForm } from './standard-form'

export const OUT_OF_TIME = { status: 'unsolved', reason: 'the solver ran out of time' } as const
const INACCURATE = { status: 'unsolved', reason: 'the solver gave no answer accurate enough to trust' } as const

type SolverClaim = Claim & { solver: 'highs' | 'scs' }

/** Solves a program, and passes on only what the solver's evidence supports. `value` leaves out the cost's constant. */
export function solveForm(original: StandardForm, seconds: number): ConeSolution {
  if (hasInvalidNumber(original)) return { status: 'unsolved', reason: 'the program holds a number that is not finite' }
  const countdown = new Countdown(seconds)
  for (const scaled of scalingsOf(original)) {
    const solution = solveScaled(original, scaled, countdown)
    if (solution !== INACCURATE) return solution
  }
  return INACCURATE
}

function solveScaled(original: StandardForm, { form, units }: ScaledForm, countdown: Countdown): ConeSolution {
  let answer = firstSupported(form, countdown)

  if (answer?.status === 'unbounded') {
    answer = firstSupported(withoutObjective(form), countdown)
    if (answer?.status === 'optimal') return { status: 'unbounded' }
  }
  if (answer?.status === 'infeasible') return { status: 'infeasible' }
  if (answer?.status !== 'optimal') return countdown.isOver ? OUT_OF_TIME : INACCURATE

  const refined = refine(form, answer.point, countdown)
  if (!refined) return { status: 'infeasible' }
  const point = refined.map((value, j) => value * units[j])
  const value = point.reduce((sum, v, j) => sum + v * (original.cost[j] + original.squares[j] * v), 0)
  return { status: 'optimal', solver: answer.solver, value, point }
}

/**
 * One round of iterative refinement for a program without cones; null if it shows that the rows conflict. Equalities
 * cannot give way, so among them a conflict may be rounding, and the point stands.
 */
function refine(form: StandardForm, point: Float64Array, countdown: Countdown): Float64Array | null {
  const correction = form.cones.length === 0 && !countdown.isOver && correctionProgram(form, point)
  if (!correction) return point
  const [scaled] = scalingsOf(correction)
  for (const claim of highsClaims(scaled.form, countdown)) {
    if (!isSupported(scaled.form, claim)) continue
    if (claim.status === 'optimal')
      return point.map((value, j) => clampToBox(form, value + claim.point[j] * scaled.units[j], j))
    return claim.status === 'infeasible' && form.equalities === 0 ? null : point
  }
  return point
}

export function estimateForm(original: StandardForm, seconds: number): Float64Array | null {
  if (hasInvalidNumber(original)) return null
  const [{ form, units }] = scalingsOf(original)
  const [first] = claimsOf(form, new Countdown(seconds))
  return first?.status === 'optimal' ? first.point.map((value, j) => clampToBox(form, value, j) * units[j]) : null
}

function firstSupported(form: StandardForm, countdown: Countdown): SolverClaim | null {
  for (const answer of claimsOf(form, countdown)) {
    if (answer.status === 'optimal') answer.point = answer.point.map((value, j) => clampToBox(form, value, j))
    if (isSupported(form, answer)) return answer
    if (countdown.isOver) break
  }
  return null
}

function* claimsOf(form: StandardForm, countdown: Countdown): Generator<SolverClaim> {
  if (form.cones.length === 0) for (const claim of highsClaims(form, countdown)) yield { ...claim, solver: 'highs' }
  if (countdown.isOver) return
  for (const claim of scsClaims(form, countdown)) yield { ...claim, solver: 'scs' }
}

function clampToBox({ lower, upper }: StandardForm, value: number, j: number): number {
  return Math.min(Math.max(value, lower[j]), upper[j])
}
