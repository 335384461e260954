import { oncePer } from '../base/once'
import type { Intervals } from '../numeric/intervals'
import { forEachInRow, startOf } from '../numeric/matrix'
import type { Affine, AtomNode, Expression } from './expression'

/** The range of an affine map on the whole space. */
export function rangeOnWholeSpace({ matrix, offset }: Affine): Intervals {
  const range = { lower: offset.slice(), upper: offset.slice() }
  for (let i = 0; i < offset.length; i++) {
    const end = startOf(matrix, i + 1)
    let k = startOf(matrix, i)
    while (k < end && matrix.values[k] === 0) k++
    if (k === end) continue
    range.lower[i] = -Infinity
    range.upper[i] = Infinity
  }
  return range
}

/** Intervals that hold expressions on a region, which is given by the ranges of affine maps on it. */
export class Enclosure {
  private readonly ranges = new Map<Expression | AtomNode, Intervals>()

  /** `widen` makes room, in place, for whatever happens to an expression after it is computed, such as rounding. */
  constructor(
    private readonly rangeOfAffine: (affine: Affine) => Intervals,
    private readonly widen?: (range: Intervals) => void,
  ) {}

  of(expression: Expression): Intervals {
    let range = this.ranges.get(expression)
    if (range) return range
    const { lower, upper } = (range = this.rangeOfAffine(expression.affine))
    for (const { weights, node } of expression.parts) {
      const inner = this.ofNode(node)
      for (let i = 0; i < expression.size; i++)
        forEachInRow(weights, i, (j, weight) => {
          lower[i] += weight * (weight > 0 ? inner.lower[j] : inner.upper[j])
          upper[i] += weight * (weight > 0 ? inner.upper[j] : inner.lower[j])
        })
    }
    // ∞ − ∞ says nothing.
    for (let i = 0; i < expression.size; i++) {
      if (Number.isNaN(lower[i])) lower[i] = -Infinity
      if (Number.isNaN(upper[i])) upper[i] = Infinity
    }
    this.widen?.(range)
    this.ranges.set(expression, range)
    return range
  }

  ofNode(node: AtomNode): Intervals {
    if (!this.ranges.has(node)) this.ranges.set(node, node.atom.range(this.argumentsOf(node), node.parameter))
    return this.ranges.get(node)!
  }

  /** The atom's partial slopes, one array for each argument. */
  slopesOf(node: AtomNode): Intervals[] {
    return node.atom.slopes(this.argumentsOf(node), node.parameter)
  }

  private argumentsOf(node: AtomNode): Intervals[] {
    return node.args.map((arg) => this.of(arg))
  }
}

/** About the least that a scalar can be anywhere, by its atoms' own ranges; −∞ if they give nothing. */
export const floorOf = oncePer((f: Expression): number => new Enclosure(rangeOnWholeSpace).of(f).lower[0])
