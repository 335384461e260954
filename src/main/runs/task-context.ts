import type { PackedSnapshot } from '../library/snapshots'

/** What a long task has of the thread that gave it. */
export interface TaskContext {
  report(snapshot: PackedSnapshot): void
  shouldStop(): boolean
}
