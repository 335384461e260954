import type { Cut } from '../certificates/evidence'
import { copy } from '../numeric/vector'
import type { Iterate } from '../problem/iterate'

/** A bundle's points and subgradients hold at most so many numbers each. */
const MOST_ENTRIES = 3e6

export const bundleSizeFor = (dimension: number): number =>
  Math.min(10 * dimension + 50, Math.ceil(MOST_ENTRIES / dimension))

function writeCut(cut: Cut | undefined, { x, subgradient, height, cost }: Iterate): Cut {
  cut ??= { point: x.slice(), subgradient: x.slice(), height, inexactness: 0 }
  copy(cut.point, x)
  copy(cut.subgradient, subgradient)
  cut.height = height
  cut.inexactness = cost - height
  return cut
}

/** One player's last 10n + 50 cuts, and the cut at the best point. */
export class Bundle {
  private readonly ring: Cut[] = []
  private best?: Cut
  private count = 0

  constructor(private readonly size: number) {}

  add(iterate: Iterate, isBest: boolean): void {
    const place = this.count++ % this.size
    this.ring[place] = writeCut(this.ring[place], iterate)
    if (isBest) this.best = writeCut(this.best, iterate)
  }

  /** Oldest first. They are overwritten as the run goes on. */
  get cuts(): Cut[] {
    const oldest = this.count % this.size
    return [...(this.best ? [this.best] : []), ...this.ring.slice(oldest), ...this.ring.slice(0, oldest)]
  }
}
