import { valueAt } from '../formula/atoms/values'
import type { AtomNode, Expression } from '../formula/expression'
import type { Block } from '../numeric/arithmetic'
import { bottomOf, CompensatedSums, exactly, roundingOfProduct, toIntervals, type Enclosed } from '../numeric/enclosed'
import { addProduct, MOST_COMPENSATED } from '../numeric/enclosed-products'
import { HUGE } from '../numeric/error-free'
import { addUp, padded, sizeOfProduct } from '../numeric/outward'
import { evaluateNode } from './tangents'

/** offset + Σ block · (its vector). An offset of −∞, which asks nothing of a constraint, stays −∞. */
export function encloseSum(offset: Float64Array, terms: [Block, Enclosed][], mostCompensated?: number): Enclosed {
  const sums = CompensatedSums.from(offset)
  for (const [block, x] of terms) addProduct(sums, block, x, mostCompensated)
  const result = sums.enclose()
  for (let i = offset.indexOf(-Infinity); i >= 0; i = offset.indexOf(-Infinity, i + 1)) {
    result.mid[i] = -Infinity
    result.radius[i] = 0
  }
  return result
}

/** Enclosures of the true functions on a small box of points. Outside a function's domain the radius is infinite. */
export class Values {
  private readonly affineParts = new Map<Expression, Enclosed>()
  private readonly known = new Map<Expression | AtomNode, Enclosed>()

  constructor(
    readonly box: Enclosed,
    readonly mostCompensated = MOST_COMPENSATED,
  ) {}

  ofAffinePart(expression: Expression): Enclosed {
    const { affine } = expression
    if (!this.affineParts.has(expression))
      this.affineParts.set(expression, encloseSum(affine.offset, [[affine, this.box]], this.mostCompensated))
    return this.affineParts.get(expression)!
  }

  of(expression: Expression): Enclosed {
    const { affine, parts } = expression
    if (parts.length === 0) return this.ofAffinePart(expression)
    if (!this.known.has(expression)) {
      const terms = parts.map(({ weights, node }): [Block, Enclosed] => [
        { matrix: weights, firstColumn: 0 },
        this.ofNode(node),
      ])
      this.known.set(expression, encloseSum(affine.offset, [[affine, this.box], ...terms], this.mostCompensated))
    }
    return this.known.get(expression)!
  }

  ofNode(node: AtomNode): Enclosed {
    if (!this.known.has(node)) {
      const args = node.args.map((arg) => this.of(arg))
      const kink = node.atom.kink?.(node.parameter)
      const enclose = selectsOperand(node) ? encloseSelection : encloseAtom
      this.known.set(node, kink ? encloseKink(kink, args[0]) : enclose(node, args))
    }
    return this.known.get(node)!
  }
}

function encloseKink({ left, right }: { left: number; right: number }, argument: Enclosed): Enclosed {
  const { mid, radius } = exactly(new Float64Array(argument.mid.length))
  const steepest = Math.max(Math.abs(left), Math.abs(right))
  for (let i = 0; i < mid.length; i++) {
    const u = argument.mid[i]
    const slope = u > 0 ? right : left
    let error = sizeOfProduct(Math.abs(u) >= argument.radius[i] ? slope : steepest, argument.radius[i])
    if (slope !== 0 && u !== 0) {
      mid[i] = slope * u
      if (!(Math.abs(slope) === 1 && Math.abs(u) < HUGE)) error += roundingOfProduct(slope, u)
    }
    radius[i] = padded(error)
  }
  return { mid, radius }
}

/** Whether the atom's value is one of its operands, as for a maximum. Then neither it nor its range is rounded. */
const selectsOperand = ({ atom, parameter, args }: AtomNode): boolean =>
  atom.linearPieces?.(parameter, args[0].size)?.every((slope) => slope === 1) ?? false

function encloseSelection({ atom, parameter, size }: AtomNode, args: Enclosed[]): Enclosed {
  const { lower, upper } = atom.range(args.map(toIntervals), parameter)
  const mid = valueAt(
    atom.evaluate,
    args.map((arg) => arg.mid),
    parameter,
    size,
  )
  return { mid, radius: mid.map((value, i) => Math.max(addUp(upper[i], -value), addUp(value, -lower[i]))) }
}

/** The value at the middle, give or take the steepest slope in the box times the radius. */
function encloseAtom(node: AtomNode, args: Enclosed[]): Enclosed {
  const { atom, parameter } = node
  const mids = args.map(({ mid }) => mid)
  const { mid, radius } = evaluateNode(node, mids).values
  if (args.some((arg) => arg.radius.some((size) => size !== 0)))
    atom.slopes(args.map(toIntervals), parameter).forEach(({ lower, upper }, k) => {
      for (let j = 0; j < lower.length; j++) {
        const steepest = Math.max(-lower[j], upper[j]) + (atom.roundingFloor ?? 0)
        radius[atom.entrywise ? j : 0] += sizeOfProduct(steepest, args[k].radius[j])
      }
    })
  const domain = atom.continuation?.(parameter)
  for (let i = 0; i < radius.length; i++) {
    // Only a function that reaches 0 has a shortfall. Any other is known only from `from` on.
    if (domain && !(bottomOf(args[0], i) >= domain.from))
      radius[i] += domain.shortfall > 0 && bottomOf(args[0], i) >= 0 ? domain.shortfall : Infinity
    radius[i] = padded(radius[i])
  }
  return { mid, radius }
}
