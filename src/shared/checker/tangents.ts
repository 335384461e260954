import { isConstant } from '../formula/algebra'
import type { AtomNode } from '../formula/expression'
import { exactly, type Enclosed } from '../numeric/enclosed'
import { TINY } from '../numeric/error-free'
import { padded } from '../numeric/outward'
import { roundoffOf } from '../numeric/tolerances/float64'

/** For some slopes within these, and all arguments v: entry i of the atom ≥ intercepts[i] + Σ slope · v. */
export interface Tangent {
  intercepts: Float64Array
  slopes: Enclosed[]
}

/** Where to touch an atom: at any arguments whatever, or for a kink with any slopes between its two. */
export type Touch = { args: Float64Array[] } | { slopes: Float64Array }

/** The share of its sizes by which an atom's float64 value or slope may be off, as `Atom.roundingFloor` states it. */
export const roundoffOfNode = ({ atom, args }: AtomNode): number =>
  padded(roundoffOf(args.length * (atom.entrywise ? 1 : args[0].size) + 8))

/** The atom's value and its tangent at these arguments. */
export function evaluateNode(node: AtomNode, args: Float64Array[]): Tangent & { values: Enclosed } {
  const { atom, parameter, size } = node
  const [roundoff, floor] = [roundoffOfNode(node), atom.roundingFloor ?? 0]
  const ofFloor = atom.slopeRoundings ? roundoffOf(atom.slopeRoundings(args[0].length)) : roundoff * floor
  // A slope that underflows to 0 would hide that the atom goes on falling.
  const underflow = atom.fallsToward ? TINY : 0
  const operands = { args, fixed: node.args.map(isConstant), parameter, out: new Float64Array(size) }
  const slopes = args.map((arg) => exactly(new Float64Array(arg.length)))
  atom.evaluate(operands)
  atom.addSubgradients(
    operands,
    new Float64Array(size).fill(1),
    slopes.map(({ mid }) => mid),
  )
  const values = exactly(operands.out)
  const intercepts = operands.out.slice()
  const perEntry = atom.entrywise ? 1 : args[0].length
  for (let i = 0; i < size; i++) {
    let magnitude = Math.abs(values.mid[i]) + floor
    let reach = 0
    for (let k = 0; k < args.length; k++) {
      const { mid, radius } = slopes[k]
      for (let j = i * perEntry; j < (i + 1) * perEntry; j++) {
        radius[j] = roundoff * Math.abs(mid[j]) + ofFloor + underflow
        intercepts[i] -= mid[j] * args[k][j]
        magnitude += Math.abs(mid[j] * args[k][j])
        reach += Math.abs(args[k][j])
      }
    }
    values.radius[i] = roundoff * magnitude + (reach > 0 ? TINY : 0)
    // Once each for the value's error, for the slopes', and for the rounding of this sum.
    intercepts[i] -= 3 * values.radius[i] + (roundoff * floor + underflow) * reach
  }
  return { values, intercepts, slopes }
}

export function tangentOf(node: AtomNode, touch: Touch): Tangent {
  const kink = node.atom.kink?.(node.parameter)
  if (!kink) {
    if (!('args' in touch)) throw new Error('Only the slopes of a kink can be chosen.')
    const tangent = evaluateNode(node, touch.args)
    if (!node.atom.isEuclideanNorm || node.atom.entrywise) return tangent
    // ‖v‖ ≥ s·v for every s in the unit ball, so a slope that is shrunk by its rounding is exact.
    const shrink = tangent.values.mid[0] > TINY ? 1 - 2 * roundoffOfNode(node) : 0
    return { intercepts: new Float64Array(1), slopes: [exactly(tangent.slopes[0].mid.map((slope) => slope * shrink))] }
  }
  // max(left·v, right·v) ≥ slope·v for every slope between the two, and nothing is rounded.
  const slopes = new Float64Array(node.size)
  const [given, factor] = 'args' in touch ? [touch.args[0], Infinity] : [touch.slopes, 1]
  for (let i = 0; i < slopes.length; i++)
    slopes[i] = Math.min(Math.max(given[i] === 0 ? 0 : given[i] * factor, kink.left), kink.right)
  return { intercepts: new Float64Array(node.size), slopes: [exactly(slopes)] }
}
