const SLICE_MILLISECONDS = 10
const REPORT_MILLISECONDS = 250

/** Cuts long work into slices, so that it can be stopped and watched. It never changes a result. */
export class Pace {
  private readonly began = performance.now()
  private nextReport = this.began + REPORT_MILLISECONDS
  private slice = 1

  constructor(private readonly longestSlice = Infinity) {}

  get seconds(): number {
    return (performance.now() - this.began) / 1000
  }

  /** Has `work` take some of the steps: as many as fit into a slice, by the last one's speed. */
  time(steps: number, work: (steps: number) => void): void {
    const before = performance.now()
    work(Math.min(steps, this.slice))
    const elapsed = performance.now() - before
    if (elapsed > 2 * SLICE_MILLISECONDS) this.slice = Math.ceil(this.slice / 2)
    else if (elapsed < SLICE_MILLISECONDS && steps >= this.slice)
      this.slice = Math.min(2 * this.slice, this.longestSlice)
  }

  /** Calls `send` a few times a second, or more rarely if it would take over a fiftieth of the time. */
  report(send: () => void): void {
    const before = performance.now()
    if (before < this.nextReport) return
    send()
    const after = performance.now()
    this.nextReport = after + Math.min(4 * REPORT_MILLISECONDS, Math.max(REPORT_MILLISECONDS, 50 * (after - before)))
  }
}
