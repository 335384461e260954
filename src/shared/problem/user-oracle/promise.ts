import { formatCount, formatNumber } from '../../base/text'
import { ORACLE_NOISE, OTHER_VALUE } from '../../numeric/tolerances/runs'
import type { Reply } from './reply'

/** So many of the latest replies are kept, and as many earlier ones, unless that takes more than so many numbers. */
const KEPT = { replies: 16, entries: 1e6 }

/** The signs with which a reply's value and slope are read. */
type Signs = [value: number, slope: number]
const AS_GIVEN: Signs = [1, 1]

/** |height| + Σ|slope·point|: the size of the terms that a value is likely to be a sum of. */
export function sizeOfTerms(height: number, slope: Float64Array, point: Float64Array): number {
  let size = Math.abs(height)
  for (let i = 0; i < point.length; i++) size += Math.abs(slope[i] * point[i])
  return size
}

/** Tests each reply against those at hand: no minorant may lie above the top of another reply's value. */
export class PromiseTest {
  private readonly latest: Reply[] = []
  /** The calls 1, 2, 4, 8, …, which lie far from the latest. */
  private readonly early: Reply[] = []
  private best?: Reply
  private largestSize = 0
  private readonly capacity: number

  /** `sign` is −1 where the user maximises. */
  constructor(
    dimension: number,
    private readonly sign: number,
  ) {
    this.capacity = Math.max(1, Math.min(KEPT.replies, Math.floor(KEPT.entries / dimension)))
  }

  /** The reply at hand for exactly this point. */
  find(x: Float64Array): Reply | undefined {
    return this.firstAtHand(({ point }) => point[0] === x[0] && point.every((entry, i) => entry === x[i]))
  }

  /** Keeps the reply, or says how it refutes the promise. */
  add(reply: Reply): string | undefined {
    const { latest, early, capacity, best } = this
    this.largestSize = Math.max(this.largestSize, sizeOfTerms(reply.height, reply.slope, reply.point))
    const other = this.conflictOf(reply, AS_GIVEN)
    if (other) return this.isAbove(other, reply, AS_GIVEN) ? this.explain(other, reply) : this.explain(reply, other)
    if (latest.unshift(reply) > capacity) latest.pop()
    if (early.length < capacity && reply.call === 2 ** early.length) early.push(reply)
    if (!best || reply.height + reply.inexactness < best.height + best.inexactness) this.best = reply
    return undefined
  }

  private firstAtHand(test: (reply: Reply) => boolean): Reply | undefined {
    return this.latest.find(test) ?? this.early.find(test) ?? (this.best && test(this.best) ? this.best : undefined)
  }

  private conflictOf(reply: Reply, signs: Signs): Reply | undefined {
    return this.firstAtHand(
      (other) => other !== reply && (this.isAbove(other, reply, signs) || this.isAbove(reply, other, signs)),
    )
  }

  /** Whether the minorant of `cut` lies above what `at` allows at its point, by more than rounding explains. */
  private isAbove(cut: Reply, at: Reply, [ofValue, ofSlope]: Signs): boolean {
    const excess = ofValue * (cut.height - at.height) + ofSlope * riseOf(cut, at.point) - at.inexactness
    if (!(excess > ORACLE_NOISE.ofLargest * this.largestSize)) return false
    const size = sizeOfTerms(cut.height, cut.slope, cut.point) + sizeOfTerms(at.height, cut.slope, at.point)
    return excess > ORACLE_NOISE.ofPair * size
  }

  private explain(cut: Reply, at: Reply): string {
    const { sign } = this
    const [promised, given] = [cut.height + riseOf(cut, at.point), at.height + at.inexactness]
    const share = (promised - given) / Math.max(Math.abs(promised), Math.abs(given))
    const digits = Math.min(16, Math.max(4, 2 - Math.floor(Math.log10(share))))
    const [above, below] = sign > 0 ? ['at least', 'at most'] : ['at most', 'at least']
    const conflict =
      `by the value and subgradient of call ${formatCount(cut.call)}, f is ${above} ` +
      `${formatNumber(sign * promised, digits)} at the point of call ${formatCount(at.call)}, ` +
      `where your oracle said that it is ${below} ${formatNumber(sign * given, digits)}.`
    return `${conflict} ${this.likelyCause(cut.call > at.call ? cut : at, share)}`
  }

  /** Names the change of signs, if there is one, under which all the replies at hand agree. */
  private likelyCause(newest: Reply, share: number): string {
    const fits = (signs: Signs): boolean =>
      !this.conflictOf(newest, signs) && !this.firstAtHand((reply) => this.conflictOf(reply, signs) !== undefined)
    const [shape, opposite, sense] =
      this.sign > 0 ? ['convex', 'concave', 'maximize'] : ['concave', 'convex', 'minimize']
    const otherCause =
      share < OTHER_VALUE
        ? `So small a difference may come from a solver's tolerance or from too few printed digits. If the value can be off by ε, ${this.sign > 0 ? 'lower' : 'raise'} it by ε and add 2ε to "inexactness".`
        : `Check that f is ${shape} and that the subgradient belongs to the value. A subproblem that is solved only to a gap must report the gap as "inexactness".`
    const slips: [Signs, string][] = [
      [
        [1, -1],
        'The subgradient seems to have the wrong sign: negated, it fits the values. It must point where the value rises, also when maximising.',
      ],
      [[-1, -1], `The replies fit a ${opposite} function, and not a ${shape} one. Should the problem say "${sense}"?`],
      [[-1, 1], 'The value seems to have the wrong sign: negated, it fits the subgradients.'],
    ]
    const slip = slips.find(([signs]) => fits(signs))?.[1]
    // A few replies fit some change of signs by chance, so the other cause is named too.
    return slip ? `${slip} If the signs are right: ${otherCause}` : otherCause
  }
}

/** ⟨slope, x − point⟩ */
function riseOf({ slope, point }: Reply, x: Float64Array): number {
  let rise = 0
  for (let i = 0; i < x.length; i++) rise += slope[i] * (x[i] - point[i])
  return rise
}
