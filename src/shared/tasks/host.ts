import type { Solvers } from '../conic/program'
import type { LogRow } from '../experiment/reports'
import type { Reference, Snapshot } from '../experiment/result'
import type { OracleSource } from '../problem/user-oracle/user-oracle'

/** What the mathematics needs from the machine. */
export interface Host {
  solvers: Solvers
  /** False for `--no-reference`. */
  useReference: boolean
  /** The `reference` of an earlier outcome with the same `problem` and data. */
  knownReference?: Reference
  /** The user's own program, for the objective "oracle". */
  oracle?: OracleSource
}

export interface RunHooks {
  /** Called once before the first step, after which nothing is refused, and then a few times a second. */
  onProgress?(snapshot: Snapshot): void
  /** Polled many times a second. The loop does not yield, so this must read shared memory. */
  shouldStop?(): boolean
  /** Called for t = 0 … T, with arrays that are reused. `line` is t. */
  onStep?(row: LogRow): void
}
