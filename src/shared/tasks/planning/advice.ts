import { countOf, formatNumber } from '../../base/text'
import type { Advice } from '../../experiment/reports'
import type { Limited } from '../../guarantees/theorem'
import { bitsOf, nameOf, type FixedFormat } from './changes'

/** The point that each kind of bound speaks of. A game's mean payoff is no point, so those bounds give no advice. */
export const POINTS: Partial<Record<Limited, Advice['point']>> = {
  best: 'best',
  last: 'last',
  mean: 'average',
  dualityGap: 'average',
}

export const describeRun = (alpha: number, iterations: number): string =>
  `${countOf(iterations, 'iteration')} at the step ${formatNumber(alpha)}`

/** Advice on a run, as advice on the format that it is made in. */
export function inFormat(advice: Advice, format: FixedFormat, wide?: FixedFormat): Advice {
  const formats = nameOf(format) + (wide ? ` and the iterate as ${nameOf(wide)}` : '')
  return {
    ...advice,
    count: bitsOf(format),
    format: nameOf(format),
    text: `${bitsOf(format)} bits, as ${formats}, with ${advice.text}`,
  }
}

/** From the fewest bits on, each answer that takes fewer iterations than all before it. */
export function tradeOff(answers: (Advice | null)[]): Advice[] {
  const sorted = answers
    .filter((each) => each !== null)
    .sort((a, b) => a.count! - b.count! || a.iterations - b.iterations)
  return sorted.filter((each, k) => sorted.slice(0, k).every(({ iterations }) => each.iterations < iterations))
}

/** The least whole number from `low` to `high` that passes, given that `high` does and that larger numbers do better. */
export function leastPassing(low: number, high: number, passes: (count: number) => boolean): number {
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if (passes(middle)) high = middle
    else low = middle + 1
  }
  return high
}

/** Remembers each answer, so that a search may ask twice, and all that it found can be read off. */
export class Answers<T> {
  private readonly known = new Map<number, T | null>()

  constructor(private readonly find: (count: number) => T | null) {}

  readonly at = (count: number): T | null => {
    if (!this.known.has(count)) this.known.set(count, this.find(count))
    return this.known.get(count)!
  }

  readonly has = (count: number): boolean => this.at(count) !== null

  get all(): (T | null)[] {
    return [...this.known.values()]
  }
}

/** The bits beyond the fewest for which the iterations are shown too. */
export const SPARE_BITS = [1, 2, 4, 8]
