import { once } from '../base/once'
import { NEARLY_REFINED, REFINED } from '../numeric/tolerances/solvers'
import { factorisationWork } from './kkt'
import type { ConeProgram, NoAnswer, PrimalDual, Solvers, StandardForm } from './program'
import { refine } from './refinement'
import { isModerate, ScaledProgram, type Scaling } from './scaling'
import { clamped, reducedCosts, slacksAt, StandardProgram } from './standard-form'
import { rowSums } from './sums'

/** Multiplications for a program: some seconds' worth, or a minute's for one that the answer cannot do without. */
export const PROGRAM_WORK = { usual: 5e9, needed: 6e10 }
/** An interior-point method factorises about so many times, and spends so much on each entry each time. */
const INTERIOR = { steps: 20, perEntry: 100 }
/** A linear program keeps to HiGHS, and so ends at a vertex, if the simplex method should take no more work than this. */
const QUICK_SIMPLEX = { usual: 2e7, toRay: 2e6 }
const SIMPLEX_FACTOR = 30
const MOST_ROUNDS = 3

export interface Solution extends PrimalDual {
  status: 'optimal'
  solver: 'highs' | 'clarabel'
  /** An estimate of each variable's error, if Newton's method converged. */
  errors?: Float64Array
}

export type ProgramAnswer = Solution | NoAnswer | { status: 'tooLarge' }

export interface SolveOptions {
  /** A point near which the solution is sought first. */
  center?: Float64Array
  mostWork?: number
  /** Takes the solver's first answer as it is. */
  isRough?: boolean
  /** Whether the point is sought only as far from the center as that misses the rows, be it by their last digits. */
  isLocal?: boolean
  /** The simplex method can wander for long before it finds a ray, which an interior-point method does in few steps. */
  mayBeUnbounded?: boolean
}

/**
 * A program that is solved for one cost or for many. Each round solves for the correction to the last point, in units
 * that suit what is left to correct (Gleixner, Steffy and Wolter, 2016), and refines it.
 */
export class ProgramSolver {
  private readonly origin: Float64Array
  private readonly center: Float64Array
  private readonly mostWork: number
  private readonly first = once(() => this.scaledAbout(this.center, this.firstScaling))
  private readonly solver = once(() => this.chooseSolver())

  constructor(
    private readonly form: StandardForm,
    private readonly solvers: Solvers,
    private readonly options: SolveOptions = {},
  ) {
    // A box that is narrow beside its distance from 0 is seen from nearby.
    this.origin = clamped(new Float64Array(form.cost.length), form).map((value, j) =>
      Math.abs(value) > form.upper[j] - form.lower[j] ? value : 0,
    )
    this.center = this.origin.slice()
    this.center.set(options.center ?? [])
    this.mostWork = options.mostWork ?? PROGRAM_WORK.usual
  }

  minimize(cost = this.form.cost): ProgramAnswer {
    const { form, solvers, mostWork } = this
    const numbers = [form.matrix.values, form.rhs, cost, form.squares, this.center]
    if (!numbers.every((values) => values.every(Number.isFinite))) return { status: 'unsolved' }
    const solver = this.solver()
    if (!solver) return { status: 'tooLarge' }
    let best: (Solution & { residual: number }) | undefined
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const from = round === 0 ? this.center : (best?.point ?? this.origin)
      const program =
        round === 0 ? this.first() : this.scaledAbout(from, best && solver === 'highs' ? 'zoomed' : 'balanced')
      const slopes = reducedCosts({ ...form, cost }, { point: from, multipliers: new Float64Array(form.rhs.length) })
      const { form: scaled, unscaled } = program.withCost(slopes)
      const answer =
        solver === 'highs'
          ? solvers.simplex(scaled, Math.max(mostWork, PROGRAM_WORK.usual) / this.entries)
          : solvers.interiorPoint(scaled)
      if (answer.status !== 'optimal') {
        // In its own units, or in those that a center suggests, a program can look infeasible or unbounded when it is not.
        const isGuess =
          this.firstScaling === 'own'
            ? answer.status === 'unsolved' || form.cones.length > 0
            : this.options.center && !this.options.isLocal
        if (round === 0 && isGuess) continue
        return best ?? answer
      }
      const refined = this.options.isRough ? null : refine(scaled, answer, solver === 'highs', mostWork / 4)
      const residual = refined?.residual ?? Infinity
      const { point: step, multipliers } = unscaled(residual <= NEARLY_REFINED ? refined! : answer)
      const point = step.map((change, j) => this.moved(j, from[j], change))
      const errors = residual <= REFINED ? refined!.errors.map((error, j) => error * program.units[j]) : undefined
      if (!best || residual <= Math.max(best.residual, NEARLY_REFINED) || best.residual > NEARLY_REFINED)
        best = { status: 'optimal', solver, point, multipliers, errors, residual }
      if (!refined || errors) break
    }
    return best!
  }

  private get firstScaling(): Scaling {
    if (this.options.isLocal) return 'zoomed'
    return this.solver() === 'clarabel' && isModerate(this.form) ? 'own' : 'balanced'
  }

  private get entries(): number {
    const { values, rows, columns } = this.form.matrix
    return values.length + rows + columns
  }

  /** from + change within the box. It is the bound or 0 itself if the change is the rounded way there. */
  private moved(j: number, from: number, change: number): number {
    const { lower, upper } = this.form
    if (change <= lower[j] - from || change >= upper[j] - from) return change <= lower[j] - from ? lower[j] : upper[j]
    const sum = Math.abs(from + change) <= 4 * Number.EPSILON * Math.abs(from) ? 0 : from + change
    return Math.min(Math.max(sum, lower[j]), upper[j])
  }

  private chooseSolver(): Solution['solver'] | null {
    const { form, entries, mostWork } = this
    const { rows, columns } = form.matrix
    const isLinear = form.cones.length === 0 && form.squares.every((weight) => weight === 0)
    const bySimplex = isLinear ? Math.min(rows, columns) * entries : Infinity
    if (bySimplex <= Math.min(QUICK_SIMPLEX[this.options.mayBeUnbounded ? 'toRay' : 'usual'], mostWork)) return 'highs'
    const most = Math.min(mostWork, SIMPLEX_FACTOR * bySimplex) / INTERIOR.steps - INTERIOR.perEntry * entries
    if ((rows + columns) ** 3 / 6 <= most || (most > 0 && factorisationWork(form.matrix, most) <= most))
      return 'clarabel'
    return bySimplex <= mostWork ? 'highs' : null
  }

  /** The program for the step from a point. What that point misses of a row by rounding alone is left out. */
  private scaledAbout(point: Float64Array, scaling: Scaling): ScaledProgram {
    const { form } = this
    const noise = this.options.isLocal ? 0 : 4 * Number.EPSILON
    const { magnitudes } = rowSums(form.matrix, point)
    const rhs = slacksAt(form, point).map((slack, i) => (Math.abs(slack) <= noise * magnitudes[i] ? 0 : slack))
    const [lower, upper] = [form.lower, form.upper].map((bounds) => bounds.map((bound, j) => bound - point[j]))
    const cost = reducedCosts(form, { point, multipliers: new Float64Array(rhs.length) })
    return new ScaledProgram({ ...form, rhs, lower, upper, cost }, scaling)
  }
}

/** For a caller that needs no multipliers. */
export const solveProgram = (program: ConeProgram, solvers: Solvers, options?: SolveOptions): ProgramAnswer =>
  new ProgramSolver(new StandardProgram(program).form, solvers, options).minimize()
