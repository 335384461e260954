/** Counts the work, and may put an end to it. */
export interface WorkMeter {
  spend(work: number): void
  readonly isStopped: boolean
}

/** A count of multiplications that a search may spend. No clock enters it, so the same question has the same answer. */
export class Budget implements WorkMeter {
  private spent = 0

  constructor(
    readonly total: number,
    private readonly meter: WorkMeter,
  ) {}

  get share(): number {
    return this.spent / this.total
  }

  get isStopped(): boolean {
    return this.spent >= this.total || this.meter.isStopped
  }

  /** By the user, so that finding nothing says nothing. */
  get wasStopped(): boolean {
    return this.meter.isStopped
  }

  spend(work: number): void {
    this.spent += work
    this.meter.spend(work)
  }

  /** Some of it, for one part of the search. */
  part(share: number): Budget {
    return new Budget(Math.min(share * this.total, this.total - this.spent), this)
  }
}
