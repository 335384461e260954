import type { Intervals } from '../numeric/intervals'
import { NO_MOVE } from '../numeric/tolerances/runs'
import type { NumberFormat } from './number-formats'

/** Watches one player's iterate for moves that rounding swallows. */
export class StallWatch {
  private steps = 0
  private readonly previous: Float64Array
  /** For each entry: the step since which it has stood still, and the sum of the moves that it has lost since. */
  private readonly stillSince: Float64Array
  private readonly swallowed: Float64Array

  constructor(
    start: Float64Array,
    private readonly limits: Intervals,
    private readonly format: NumberFormat | null,
  ) {
    this.previous = start.slice()
    this.stillSince = new Float64Array(start.length)
    this.swallowed = new Float64Array(start.length)
  }

  /** A step that aimed at `wanted` has led to x. */
  note(wanted: Float64Array, x: Float64Array): void {
    const { previous, stillSince, swallowed } = this
    const steps = ++this.steps
    for (let i = 0; i < x.length; i++) {
      if (x[i] === previous[i]) swallowed[i] += this.lostMove(i, wanted[i])
      else {
        previous[i] = x[i]
        stillSince[i] = steps
        swallowed[i] = 0
      }
    }
  }

  /** An exact step from the last point leads to `exact`. That shows the moves which a rounded subgradient never asked for. */
  noteExactStep(exact: Float64Array): void {
    const { swallowed, stillSince, steps } = this
    for (let i = 0; i < exact.length; i++) swallowed[i] ||= (steps - stillSince[i]) * this.lostMove(i, exact[i])
  }

  /** An entry that is held at a limit off the grid loses nothing. */
  private lostMove(i: number, wanted: number): number {
    return wanted === this.limits.lower[i] || wanted === this.limits.upper[i] ? 0 : wanted - this.previous[i]
  }

  /** The step from which no entry has moved. */
  get stillFrom(): number {
    return this.stillSince.reduce((latest, step) => Math.max(latest, step), 0)
  }

  get hasLostMoves(): boolean {
    return this.swallowed.some((sum, i) => Math.abs(sum) > this.steps * NO_MOVE * Math.abs(this.previous[i]))
  }

  /** Entries that stood still through the second half, and whose lost moves add up to more than the format's spacing. */
  stuckEntries(): number[] {
    const { stillSince, swallowed, previous, format, steps } = this
    const isStuck = (i: number): boolean =>
      2 * stillSince[i] <= steps &&
      Math.abs(swallowed[i]) > (format?.spacingAt(previous[i]) ?? steps * NO_MOVE * Math.abs(previous[i]))
    return [...previous.keys()].filter(isStuck)
  }
}

/** The step from which rounding swallowed every move of every player; null if the last step moved, or none was wanted. */
export function stalledAt(watches: StallWatch[], steps: number): number | null {
  const from = Math.max(...watches.map(({ stillFrom }) => stillFrom))
  return from < steps && watches.some(({ hasLostMoves }) => hasLostMoves) ? from : null
}
