import { oncePer } from '../base/once'
import { forEachLimit } from '../checker/limits'
import type { Touch } from '../checker/tangents'
import type { Box } from '../conic/program'
import { isSeparableKink } from '../formula/algebra'
import type { AtomNode, Expression, Part } from '../formula/expression'
import { forEachInRow } from '../numeric/matrix'

/** weight · atom(coefficient · x[column] + offset), where the atom has its kink at x[column] = position. */
interface Kink {
  column: number
  position: number
  coefficient: number
  weight: number
  sides: { left: number; right: number }
  /** Where its chosen slope goes. */
  slopes: Float64Array
  entry: number
}

/** An entry with no variable would get no slope of its own. */
const isSeparable = oncePer(({ node }: Part): boolean => {
  if (!isSeparableKink(node)) return false
  const [{ affine, size }] = node.args
  let single = 0
  forEachLimit({ blocks: [affine], offset: affine.offset }, () => single++)
  return single === size
})

/** An expression as its kinks of single variables, and the rest. */
export const splitKinks = (expression: Expression): { kinked: Part[]; rest: Expression } => ({
  kinked: expression.parts.filter(isSeparable),
  rest: { ...expression, parts: expression.parts.filter((part) => !isSeparable(part)) },
})

/** `weight` times one entry of these terms. */
export interface KinkedTerms {
  kinked: Part[]
  entry: number
  weight: number
}

/**
 * For each sum, slopes for its kinks with which the least of slope · x + their tangents over the box is that of slope · x +
 * the kinks themselves; and the slope of all together. So a linear minorant loses nothing beside the composite one.
 */
export function chooseKinkSlopes(
  sums: KinkedTerms[],
  slope: Float64Array,
  { lower, upper }: Box,
): { touches: Map<AtomNode, Touch>[]; slope: Float64Array } {
  const kinks: Kink[] = []
  const touches = sums.map(({ kinked, entry: row, weight: factor }) => {
    const own = new Map<AtomNode, Touch>()
    for (const { node, weights } of kinked) {
      const { affine } = node.args[0]
      const [sides, slopes, ofEntries] = [
        node.atom.kink!(node.parameter),
        ...[0, 0].map(() => new Float64Array(node.size)),
      ] as const
      forEachInRow(weights, row, (i, weight) => (ofEntries[i] = factor * weight))
      forEachLimit({ blocks: [affine], offset: affine.offset }, (entry, column, coefficient) => {
        const [position, weight] = [-affine.offset[entry] / coefficient, ofEntries[entry]]
        if (weight > 0) kinks.push({ column, position, coefficient, weight, sides, slopes, entry })
      })
      own.set(node, { slopes })
    }
    return own
  })
  const total = slope.slice()
  const before = ({ coefficient, sides }: Kink): number => (coefficient > 0 ? sides.left : sides.right)
  for (const kink of kinks) total[kink.column] += kink.weight * kink.coefficient * before(kink)
  // From left to right, each kink raises its variable's slope, until that is 0 at the minimiser.
  for (const kink of kinks.sort((a, b) => a.column - b.column || a.position - b.position)) {
    const { column, position, coefficient, weight, sides } = kink
    const jump = weight * Math.abs(coefficient) * (sides.right - sides.left)
    const wanted = position <= lower[column] ? jump : position >= upper[column] ? 0 : -total[column]
    const rise = Math.min(Math.max(wanted, 0), jump)
    const after = coefficient > 0 ? sides.right : sides.left
    kink.slopes[kink.entry] = rise === jump ? after : before(kink) + rise / (weight * coefficient)
    total[column] += rise
  }
  return { touches, slope: total }
}
