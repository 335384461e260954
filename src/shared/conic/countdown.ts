/** A time limit that several solves share. */
export class Countdown {
  private readonly end: number

  constructor(seconds: number) {
    this.end = Date.now() + 1000 * seconds
  }

  get seconds(): number {
    return Math.max(0, this.end - Date.now()) / 1000
  }

  get isOver(): boolean {
    return this.seconds === 0
  }
}
