import type { AtomNode, Expression } from '../formula/expression'
import { uniformIntervals } from '../numeric/intervals'

/** Whether no entry is ever negative, as for a norm or a sum of losses. Only signs are read, so nothing is rounded. */
export function isNonnegative(expression: Expression, known = new Map<AtomNode, boolean>()): boolean {
  const isAtLeastZero = (value: number): boolean => value >= 0
  const ofNode = (node: AtomNode): boolean => {
    if (!known.has(node)) {
      const args = node.args.map((arg) =>
        uniformIntervals(arg.size, isNonnegative(arg, known) ? 0 : -Infinity, Infinity),
      )
      known.set(node, node.atom.range(args, node.parameter).lower.every(isAtLeastZero))
    }
    return known.get(node)!
  }
  const { affine, parts } = expression
  return (
    affine.matrix.values.every((value) => value === 0) &&
    affine.offset.every(isAtLeastZero) &&
    parts.every(({ weights, node }) => weights.values.every(isAtLeastZero) && ofNode(node))
  )
}
