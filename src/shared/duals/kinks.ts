import { oncePer } from '../base/once'
import { forEachLimit } from '../checker/limits'
import type { Touch } from '../checker/tangents'
import type { Box } from '../conic/program'
import { isSeparableKink } from '../formula/algebra'
import type { AtomNode, Expression, Part } from '../formula/expression'
import { forEachInRow } from '../numeric/matrix'
import { addScaled } from '../numeric/vector'
import { gradientOf } from './nudge'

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

/**
 * Slopes for the kinks of single variables in `factor` times one entry of f. Add `slope` and that of f's other terms at x: the
 * least over the box is then the same with these tangents as with the kinks, so a linear minorant loses nothing.
 */
export function chooseKinkSlopes(
  { f, index, factor }: { f: Expression; index: number; factor: number },
  x: Float64Array,
  slope: Float64Array,
  { lower, upper }: Box,
): Map<AtomNode, Touch> {
  const [kinks, touches] = [[] as Kink[], new Map<AtomNode, Touch>()]
  for (const { node, weights } of f.parts.filter(isSeparable)) {
    const [{ affine }, sides] = [node.args[0], node.atom.kink!(node.parameter)]
    const [slopes, ofEntries] = [new Float64Array(node.size), new Float64Array(node.size)]
    forEachInRow(weights, index, (i, weight) => (ofEntries[i] = factor * weight))
    forEachLimit({ blocks: [affine], offset: affine.offset }, (entry, column, coefficient) => {
      const [position, weight] = [-affine.offset[entry] / coefficient, ofEntries[entry]]
      if (weight > 0) kinks.push({ column, position, coefficient, weight, sides, slopes, entry })
    })
    touches.set(node, { slopes })
  }
  const [rest, total] = [{ ...f, parts: f.parts.filter((part) => !isSeparable(part)) }, slope.slice()]
  if (kinks.length > 0) addScaled(total, factor, gradientOf(rest, index, x))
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
  return touches
}
