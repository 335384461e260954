import type { SingleBar } from 'cli-progress'

/** Work that ends sooner than this shows no bar. */
const QUIET_MILLISECONDS = process.stderr.isTTY ? 700 : 10_000
/** Without a terminal, as in a scheduler's log, a line is added this often. */
const LOG_MILLISECONDS = 10_000
const STEPS = 1000

/** A bar on standard error, for work that turns out to be long. */
export class Progress {
  private timer?: NodeJS.Timeout
  private bar?: SingleBar
  private isOver = false
  private state: { fraction?: number; text: string } = { text: '' }

  constructor() {
    // A terminal can wipe this line before a refusal. A log cannot.
    if (process.stderr.isTTY) this.update(undefined, 'preparing')
  }

  /** With no fraction, the text stands alone. */
  update(fraction: number | undefined, text: string): void {
    this.timer ??= setTimeout(() => this.show(), QUIET_MILLISECONDS).unref()
    this.state = { fraction, text }
    this.bar?.update(STEPS * (fraction ?? 0), this.state)
  }

  stop(): void {
    this.isOver = true
    clearTimeout(this.timer)
    this.bar?.stop()
    this.bar = undefined
  }

  private async show(): Promise<void> {
    const { default: bars } = await import('cli-progress')
    if (this.isOver) return
    this.bar = new bars.SingleBar({
      format: (options, { progress }, { fraction, text }) =>
        fraction === undefined
          ? text
          : `${bars.Format.BarFormat(progress, options)} ${Math.floor(100 * progress)}%  ${text}`,
      barsize: 24,
      barCompleteChar: '█',
      barIncompleteChar: '░',
      linewrap: true,
      clearOnComplete: true,
      noTTYOutput: true,
      notTTYSchedule: LOG_MILLISECONDS,
    })
    this.bar.start(STEPS, STEPS * (this.state.fraction ?? 0), this.state)
  }
}
