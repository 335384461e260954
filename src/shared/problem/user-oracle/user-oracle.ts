import { formatCount } from '../../base/text'
import type { Point } from '../../experiment/result'
import type { CompiledProblem } from '../../formula/compile'
import { addScaled } from '../../numeric/vector'
import { StepFailure } from '../failure'
import type { Oracle } from '../oracle'
import { toPoint } from '../points'
import type { Primal } from '../primal'
import type { Problem } from '../problem'
import { PrimalReader } from './primal-reader'
import { PromiseTest } from './promise'
import { CallFault, readReply, type Reply } from './reply'

/** The way to the user's own code. */
export interface OracleSource {
  /** Waits for the answer, which may be anything. Throws a `CallFault` if there is none. */
  ask(point: Point): unknown
  /** What to add to the message of a failed call, such as the end of a program's standard error. */
  postscript?(): string
}

/** The user's code as an oracle: its replies are checked, tested against each other, and not asked for twice. */
export class UserOracle implements Oracle {
  inexactness = 0
  primal?: Primal
  readonly primals = new PrimalReader()
  calls = 0
  /** After one failure no further call is made. */
  failure?: StepFailure
  /** Whether that failure showed the promise to be false. */
  isRefuted = false
  private readonly promise: PromiseTest

  constructor(
    private readonly problem: CompiledProblem,
    private readonly source: OracleSource,
  ) {
    this.promise = new PromiseTest(problem.players[0].dimension, problem.sign)
  }

  evaluate(x: Float64Array, subgradient: Float64Array): number {
    // JSON cannot hold such a point, and the method reports that it has diverged.
    if (!x.every(Number.isFinite)) return NaN
    const { slope, height, inexactness, primal } = this.promise.find(x) ?? this.call(x)
    addScaled(subgradient, 1, slope)
    this.inexactness = inexactness
    this.primal = primal
    return height
  }

  private call(x: Float64Array): Reply {
    const { problem, source } = this
    if (this.failure) throw this.failure
    const call = ++this.calls
    let reply: Reply
    try {
      const answer = source.ask(toPoint(problem, [x]))
      reply = { call, point: x.slice(), ...readReply(problem, answer) }
      reply.primal = this.primals.read((answer as { primal?: unknown }).primal)
    } catch (error) {
      if (!(error instanceof CallFault)) throw error
      throw this.fail('Your oracle failed', `on call ${formatCount(call)}, ${error.message}`)
    }
    const refutation = this.promise.add(reply)
    if (!refutation) return reply
    this.isRefuted = true
    throw this.fail('Your oracle broke its promise', refutation)
  }

  private fail(what: string, why: string): StepFailure {
    return (this.failure = new StepFailure(what, why + (this.source.postscript?.() ?? '')))
  }
}

export const userOracleOf = ({ players: [{ oracle }] }: Problem): UserOracle | undefined =>
  oracle instanceof UserOracle ? oracle : undefined

/** A pilot run ends quietly where the oracle fails, but nothing may be built on it. */
export function requireWorkingOracle(problem: Problem): void {
  const failure = userOracleOf(problem)?.failure
  if (failure) throw failure
}
