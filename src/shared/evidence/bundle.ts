import type { Cut } from '../certificates/evidence'
import { copy } from '../numeric/vector'
import type { Iterate } from '../problem/iterate'

/** A bundle's points and subgradients hold at most so many numbers each. */
const MOST_ENTRIES = 3e6
/** The cuts' primal solutions hold at most so many together. */
const MOST_PRIMAL_ENTRIES = 2e7

export const bundleSizeFor = (dimension: number): number =>
  Math.min(10 * dimension + 50, Math.ceil(MOST_ENTRIES / dimension))

function writeCut(cut: Cut | undefined, { x, subgradient, height, cost, primal }: Iterate): Cut {
  cut ??= { point: x.slice(), subgradient: x.slice(), height, inexactness: 0 }
  copy(cut.point, x)
  copy(cut.subgradient, subgradient)
  cut.height = height
  cut.inexactness = cost - height
  cut.primal = primal
  return cut
}

const primalEntriesOf = ({ primal }: Pick<Cut, 'primal'>): number => primal?.values.length ?? 0

/** One player's last 10n + 50 cuts, or fewer where their primal solutions are large; and the cut at the best point. */
export class Bundle {
  private readonly ring: Cut[] = []
  private best?: Cut
  /** The numbers of the oldest cut that is kept and of the next to come. */
  private first = 0
  private count = 0
  private primalEntries = 0

  constructor(private readonly size: number) {}

  add(iterate: Iterate, isBest: boolean): void {
    const { ring, size } = this
    this.primalEntries += primalEntriesOf(iterate)
    while (this.count - this.first === size || (this.primalEntries > MOST_PRIMAL_ENTRIES && this.first < this.count)) {
      const oldest = ring[this.first++ % size]
      this.primalEntries -= primalEntriesOf(oldest)
      oldest.primal = undefined
    }
    const place = this.count++ % size
    ring[place] = writeCut(ring[place], iterate)
    if (isBest) this.best = writeCut(this.best, iterate)
  }

  /** Oldest first. They are overwritten as the run goes on. */
  get cuts(): Cut[] {
    const kept = Array.from({ length: this.count - this.first }, (_, k) => this.ring[(this.first + k) % this.size])
    return this.best ? [this.best, ...kept] : kept
  }
}
