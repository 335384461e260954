import { once } from '../base/once'
import type { Lipschitz } from '../formula/atoms/atom'
import { magnitudes, times, uniformIntervals } from '../numeric/intervals'
import { isAffine, workOf } from '../formula/algebra'
import { Enclosure } from '../formula/enclosure'
import type { AtomNode, Expression, Part } from '../formula/expression'
import { forEachInRow } from '../numeric/matrix'
import { rowNorms } from '../numeric/row-norms'
import { spectralNormBound } from '../numeric/spectral'
import { addScaled, largestMagnitude, norm } from '../numeric/vector'
import { addTransposedIntervals, encloseAdjoints } from '../formula/adjoints'
import { normOn, rangeOn, reachOf, type Region } from '../problem/ranges'

/** Past this many entries the backward pass costs more than it is likely to gain. */
const BACKWARD_PASS_ENTRIES = 2e6

interface NodeLipschitz extends Lipschitz {
  /** The largest size of each partial slope, one array for each argument. */
  slopes: Float64Array[]
}

/** The least of some bounds. NaN, from ∞ − ∞ on the way, bounds nothing. */
const leastOf = (...bounds: number[]): number => Math.min(...bounds.filter((bound) => !Number.isNaN(bound)))

/** Carries Lipschitz constants from the variables up through a formula. */
class ForwardPass {
  private readonly expressions = new Map<Expression, Lipschitz>()
  private readonly nodes = new Map<AtomNode, NodeLipschitz>()
  private readonly sizes = new Map<Expression, number>()

  constructor(
    private readonly region: Region,
    private readonly enclosure: Enclosure,
  ) {}

  of(expression: Expression): Lipschitz {
    if (this.expressions.has(expression)) return this.expressions.get(expression)!
    const { affine, parts } = expression
    const entries = rowNorms(affine.matrix).slice()
    for (const part of parts) for (let i = 0; i < entries.length; i++) entries[i] += this.ofRow(part, i)
    const ofPart = ({ weights, node }: Part): number => times(spectralNormBound(weights), this.ofNode(node).whole())
    const whole = once(() => {
      if (entries.length === 1) return entries[0]
      return leastOf(
        norm(entries),
        parts.reduce((sum, part) => sum + ofPart(part), spectralNormBound(affine.matrix)),
      )
    })
    this.expressions.set(expression, { entries, whole })
    return { entries, whole }
  }

  private ofNode(node: AtomNode): NodeLipschitz {
    if (this.nodes.has(node)) return this.nodes.get(node)!
    const args = node.args.map((arg) => this.of(arg))
    const intervals = this.enclosure.slopesOf(node)
    const slopes = intervals.map(magnitudes)
    const entries = node.atom.lipschitz(args, intervals, node.parameter)
    const whole = once(() => {
      if (entries.length === 1) return entries[0]
      return leastOf(
        norm(entries),
        args.reduce((sum, arg, k) => sum + times(largestMagnitude(slopes[k]), arg.whole()), 0),
      )
    })
    this.nodes.set(node, { entries, whole, slopes })
    return { entries, whole, slopes }
  }

  /** For Σ w_j φ(u_j): the better of Σ |w_j φ′_j| ‖∇u_j‖ and ‖w ∘ φ′‖ · ‖∇u‖₂. */
  private ofRow({ weights, node }: Part, row: number): number {
    const { entries, slopes } = this.ofNode(node)
    let [byEntries, count, heaviest] = [0, 0, 0]
    forEachInRow(weights, row, (j, weight) => {
      byEntries += Math.abs(weight) * entries[j]
      heaviest = Math.max(heaviest, Math.abs(weight))
      count++
    })
    if (count < 2) return byEntries
    const ratio = node.atom.slopeRatio?.(node.parameter) ?? Infinity
    const spectral = node.args.reduce((sum, arg, k) => {
      const weighted = new Float64Array(count)
      let at = 0
      forEachInRow(weights, row, (j, weight) => (weighted[at++] = weight * slopes[k][j]))
      const bySize = ratio < Infinity ? heaviest * ratio * this.sizeOf(arg) : Infinity
      return sum + times(leastOf(norm(weighted), bySize), this.of(arg).whole())
    }, 0)
    return leastOf(byEntries, spectral)
  }

  /** At least ‖expression‖ on the region. */
  private sizeOf(expression: Expression): number {
    if (!this.sizes.has(expression)) {
      const size = isAffine(expression)
        ? normOn(this.region, expression.affine, this.of(expression).whole())
        : norm(magnitudes(this.enclosure.of(expression)))
      this.sizes.set(expression, size)
    }
    return this.sizes.get(expression)!
  }
}

/** The length of the longest vector in a box that holds every subgradient. It sees terms cancel. */
function backwardBound(f: Expression, dimension: number, enclosure: Enclosure): number {
  const box = uniformIntervals(dimension, 0, 0)
  for (const [{ affine }, adjoint] of encloseAdjoints(f, enclosure))
    addTransposedIntervals(affine.matrix, adjoint, box, affine.firstColumn)
  const sizes = magnitudes(box)
  if (f.affine.slopeSpread) addScaled(sizes, 1, reachOf(f.affine.slopeSpread).entries)
  return norm(sizes)
}

function boundOn(f: Expression, region: Region): number {
  const enclosure = new Enclosure((affine) => rangeOn(region, affine))
  const { slopeSpread } = f.affine
  const forward = new ForwardPass(region, enclosure).of(f).entries[0] + (slopeSpread ? reachOf(slopeSpread).length : 0)
  if (workOf(f) > BACKWARD_PASS_ENTRIES) return leastOf(forward)
  return leastOf(forward, backwardBound(f, region.outerBounds.center.length, enclosure))
}

/** With an infinite margin every region is the whole space, which a plan asks about for each format that it tries. */
const everywhere = new WeakMap<Expression, number>()

/** A proved bound on the oracle's subgradients of a scalar f on the region, and so a Lipschitz constant; or ∞. */
export function lipschitzOn(f: Expression, region: Region): number {
  if (region.margin !== Infinity) return boundOn(f, region)
  if (!everywhere.has(f)) everywhere.set(f, boundOn(f, region))
  return everywhere.get(f)!
}
