/** Who is told of the work, and may put an end to it. */
export interface Overseer {
  spend(work: number): void
  readonly isStopped: boolean
}

/** A count of multiplications that a search may spend. No clock enters it, so the same question has the same answer. */
export class Allowance implements Overseer {
  private spent = 0

  constructor(
    readonly total: number,
    private readonly overseer: Overseer,
  ) {}

  get share(): number {
    return this.spent / this.total
  }

  get isStopped(): boolean {
    return this.spent >= this.total || this.overseer.isStopped
  }

  /** By its overseer, so that finding nothing says nothing. */
  get wasStopped(): boolean {
    return this.overseer.isStopped
  }

  spend(work: number): void {
    this.spent += work
    this.overseer.spend(work)
  }

  /** Some of it, for one part of the search. */
  part(share: number): Allowance {
    return new Allowance(Math.min(share * this.total, this.total - this.spent), this)
  }
}
