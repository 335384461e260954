import { isAffine, isConstant, nodesOf } from '../formula/algebra'
import { Enclosure } from '../formula/enclosure'
import type { Alteration, AtomNode, Expression } from '../formula/expression'
import { magnitudes, times, uniformIntervals, type Intervals } from '../numeric/intervals'
import { forEachInRow } from '../numeric/matrix'
import { spectralNormBound } from '../numeric/spectral'
import { norm } from '../numeric/vector'
import type { OuterBounds } from '../sets/feasible-set'
import { normOn, rangeOn, type Region } from './ranges'

const shortfallOf = ({ atom, parameter }: AtomNode): number => atom.continuation?.(parameter).shortfall ?? 0

/** The nodes whose value on C may not be the user's. */
export const inexactNodesOf = (expression: Expression): AtomNode[] =>
  nodesOf(expression).filter((node) => node.alteration || shortfallOf(node) > 0)

const isZero = ({ lower, upper }: Intervals): boolean => lower.every((low, i) => low === 0 && upper[i] === 0)

/** Carries compiled value − true value from the nodes where it arises up through a formula, on a set. */
export class Deviation {
  private readonly region: Region
  private readonly enclosure: Enclosure
  private readonly ofNodes = new Map<AtomNode, Intervals>()
  /** Holds that difference for each entry of the formula. */
  readonly range: Intervals

  /** Only the changed matrices that `counts` picks are allowed for. */
  constructor(
    expression: Expression,
    outerBounds: OuterBounds,
    private readonly counts: (alteration: Alteration) => boolean,
  ) {
    const nodes = nodesOf(expression)
    const nonnegative = new Set(nodes.filter(({ atom }) => atom.continuation).map(({ args }) => args[0].affine))
    this.region = { outerBounds, margin: 0 }
    this.enclosure = new Enclosure((affine) => {
      const range = rangeOn(this.region, affine)
      return nonnegative.has(affine) ? { ...range, lower: range.lower.map((low) => Math.max(low, 0)) } : range
    })
    for (const node of nodes) this.ofNodes.set(node, this.ofNode(node))
    this.range = this.of(expression)
  }

  private of({ size, parts }: Expression): Intervals {
    const sum = uniformIntervals(size, 0, 0)
    for (const { weights, node } of parts) {
      const { lower, upper } = this.ofNodes.get(node)!
      for (let i = 0; i < size; i++)
        forEachInRow(weights, i, (j, weight) => {
          sum.lower[i] += weight * (weight > 0 ? lower[j] : upper[j])
          sum.upper[i] += weight * (weight > 0 ? upper[j] : lower[j])
        })
    }
    return sum
  }

  private ofNode(node: AtomNode): Intervals {
    const { lower, upper } = this.inherited(node)
    const { alteration } = node
    if (alteration && this.counts(alteration)) {
      // The squares are only ever added up, so the first can stand for all. For their root, |√a − √b| ≤ √|a − b|.
      const exponent = node.atom.isEuclideanNorm ? 1 : 2
      lower[0] -= this.sizeOf(alteration.shortfall) ** exponent
      upper[0] += this.sizeOf(alteration.excess) ** exponent
    }
    const shortfall = shortfallOf(node)
    return { lower: lower.map((low) => low - shortfall), upper }
  }

  /** By the mean value theorem, with the slopes anywhere between the compiled arguments and the true ones. */
  private inherited({ atom, args, parameter, size }: AtomNode): Intervals {
    const sum = uniformIntervals(size, 0, 0)
    const deviations = args.map((arg) => this.of(arg))
    if (deviations.every(isZero)) return sum
    const between = args.map((arg, k) => {
      const { lower, upper } = this.enclosure.of(arg)
      return {
        lower: lower.map((low, i) => low - deviations[k].upper[i]),
        upper: upper.map((high, i) => high - deviations[k].lower[i]),
      }
    })
    const slopes = atom.slopes(between, parameter)
    deviations.forEach(({ lower, upper }, k) =>
      lower.forEach((low, i) => {
        const corners = [slopes[k].lower[i], slopes[k].upper[i]].flatMap((s) => [times(s, low), times(s, upper[i])])
        sum.lower[atom.entrywise ? i : 0] += Math.min(...corners)
        sum.upper[atom.entrywise ? i : 0] += Math.max(...corners)
      }),
    )
    // The Lipschitz rule knows, as the slopes do not, that a maximum follows one entry only.
    const moves = deviations.map(magnitudes).map((entries) => ({ entries, whole: () => norm(entries) }))
    const most = atom.lipschitz(moves, slopes, parameter)
    return {
      lower: sum.lower.map((low, i) => Math.max(low, -most[i])),
      upper: sum.upper.map((high, i) => Math.min(high, most[i])),
    }
  }

  /** At least ‖e‖ on the set. */
  private sizeOf(e: Expression): number {
    if (isAffine(e) && !isConstant(e)) return normOn(this.region, e.affine, spectralNormBound(e.affine.matrix))
    return norm(magnitudes(this.enclosure.of(e)))
  }
}
