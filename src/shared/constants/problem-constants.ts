import type { Solvers } from '../conic/program'
import type { Errors } from '../problem/errors'
import type { Problem } from '../problem/problem'
import { deriveOnBoundedSets } from './bounded'
import { ConstantTable, type Asserted } from './constant-table'
import { smoothnessOf, strongConvexityOf } from './curvature'
import type { Derivation, MinimizerBall } from './derivation'
import { around, pointBounds } from './region'
import { SubgradientBound } from './subgradient-bound'
import { deriveGrowth, deriveOnUnboundedSet } from './unbounded'

/** Radii and errors are raised to one of so many values in each doubling, so that few derivations serve a whole run. */
const RUNGS_PER_OCTAVE = 16
const MOST_REMEMBERED = 200

const raiseToRung = (size: number): number =>
  Math.max(size, 2 ** (Math.ceil(RUNGS_PER_OCTAVE * Math.log2(size)) / RUNGS_PER_OCTAVE))

function remembered<T>(known: Map<string, T>, key: unknown[], derive: () => T): T {
  const text = key.join()
  if (known.size >= MOST_REMEMBERED) known.clear()
  if (!known.has(text)) known.set(text, derive())
  return known.get(text)!
}

/** A problem's constants. Each derivation reads all the data, so it is made when it is first asked for, and once. */
export class ProblemConstants {
  private derivation?: Derivation
  private derivedBeta?: number
  private curvatureTable?: ConstantTable
  private readonly tables = new Map<string, ConstantTable>()
  private readonly onBalls = new WeakMap<Float64Array, (radius: number, inexactness: number) => number>()

  private constructor(
    private readonly problem: Problem,
    private readonly table: ConstantTable,
    /** Or, until it has been sought, the search for it, which also enters K̄. */
    private ball: MinimizerBall | null | (() => MinimizerBall | null),
    private readonly minimiser?: Float64Array,
  ) {}

  /** Without `isTight`, a ball that has to be proved waits until it is asked for. */
  static of(problem: Problem, asserted: Asserted, solvers: Solvers, isTight = true): ProblemConstants {
    const table = new ConstantTable(asserted)
    const seekBall = (): MinimizerBall | null =>
      problem.setting === 'unbounded' ? deriveGrowth(problem, table, { solvers, isTight }) : null
    const mayWait = !isTight && problem.setting === 'unbounded' && (asserted.R ?? asserted.Kbar) === undefined
    return new ProblemConstants(problem, table, mayWait ? seekBall : seekBall())
  }

  /** Only for an unbounded set. */
  get minimizerBall(): MinimizerBall | null {
    return typeof this.ball === 'function' ? (this.ball = this.ball()) : this.ball
  }

  /** Undefined while the ball has not been sought. An asserted one is always at hand. */
  get ballAtHand(): MinimizerBall | null | undefined {
    return typeof this.ball === 'function' ? undefined : this.ball
  }

  /** Without K̄, the distance to this reference solution serves as R. */
  withMinimiser(minimiser?: Float64Array): ProblemConstants {
    return new ProblemConstants(this.problem, this.table, this.minimizerBall, minimiser)
  }

  /** The constants of the setting. */
  under(errors: Errors[]): ConstantTable {
    const { problem, table, minimizerBall, minimiser } = this
    const derive = (this.derivation ??=
      problem.setting === 'unbounded'
        ? deriveOnUnboundedSet(problem, table.copy(), minimizerBall, minimiser)
        : deriveOnBoundedSets(problem, table.copy()))
    const key = errors.flatMap(({ projection, inexactness }) => [projection, inexactness])
    return remembered(this.tables, key, () => derive(errors))
  }

  /** β alone, which is all that a step needs; or ∞. */
  get smoothness(): number {
    const beta = this.table.asserted.beta ?? (this.derivedBeta ??= smoothnessOf(this.problem))
    return Number.isFinite(beta) ? beta : Infinity
  }

  /** β, and for one player μ. */
  get curvature(): ConstantTable {
    if (this.curvatureTable) return this.curvatureTable
    const { problem } = this
    const table = (this.curvatureTable = new ConstantTable(this.table.asserted))
    const whyMissing = 'The curvature is past the range of float64.'
    const derived = (this.derivedBeta ??= smoothnessOf(problem))
    table.enter('beta', () => derived, whyMissing)
    if (!problem.coupling) table.enter('mu', () => strongConvexityOf(problem, derived), whyMissing)
    return table
  }

  /** At least the length of every Δ-subgradient on a ball, and so a Lipschitz constant there; or ∞. */
  lipschitzOnBall(center: Float64Array, radius: number, inexactness = 0): number {
    if (!(radius >= 0)) return Infinity
    if (!this.onBalls.has(center)) {
      const [bound, point, known] = [
        new SubgradientBound(this.problem, 0),
        pointBounds(center),
        new Map<string, number>(),
      ]
      const derive = (size: number, Delta: number): number => {
        const withMargin = (r: number): number => bound.inexactOn([around(point, size)], Delta, r)
        const wide = withMargin(size || 1)
        // The margin r is free. It adds Δ/r, and about G·r/size where f is curved.
        const narrow = Math.sqrt((Delta * size) / wide)
        return narrow > 0 && narrow < size ? Math.min(wide, withMargin(narrow)) : wide
      }
      this.onBalls.set(center, (size, Delta) => remembered(known, [size, Delta], () => derive(size, Delta)))
    }
    return this.onBalls.get(center)!(raiseToRung(radius), raiseToRung(inexactness))
  }
}
