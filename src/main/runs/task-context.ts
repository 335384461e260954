/** What a long task has of the thread that gave it. */
export interface TaskContext<Progress> {
  report(progress: Progress): void
  shouldStop(): boolean
}
