// Along a ray x + t·d, a convex f grows like t · f∞(d), its recession function (Rockafellar 1970, section 8). So d is a
// ray of the set, and f falls without limit along it, exactly if d is a feasible point of some homogeneous constraints.
import { isAffine, rewrite, scale, selectEntries } from '../formula/algebra'
import { entrywise } from '../formula/atoms/entrywise'
import { unnamedConstraint, type AtomNode, type Constraint, type Expression } from '../formula/expression'
import { uniformIntervals } from '../numeric/intervals'
import { forEachInRow } from '../numeric/matrix'

/** The entries of sign · expression that are convex. An atom of a nonlinear entry is monotone, so only that side counts. */
function convexEntries(expression: Expression, sign: number): Expression {
  const isConvex = new Uint8Array(expression.size).fill(1)
  for (const { weights } of expression.parts)
    for (let i = 0; i < expression.size; i++)
      forEachInRow(weights, i, (_, weight) => sign * weight < 0 && (isConvex[i] = 0))
  const entries = [...isConvex.keys()].filter((i) => isConvex[i])
  return scale(isAffine(expression) ? expression : selectEntries(expression, entries), sign)
}

/** A curve becomes the kink with its slopes at ±∞. Where one is infinite, its argument must not move that way. */
function recessionOfNode(node: AtomNode, conditions: Constraint[]): AtomNode {
  const { atom, parameter, args } = node
  if (!atom.entrywise || atom.variadic) return { atom: atom.recession ?? atom, args, parameter, size: node.size }
  const [{ lower, upper }] = atom.slopes([uniformIntervals(1, -Infinity, Infinity)], parameter)
  const [left, right] = [lower[0], upper[0]].map((slope, side) => {
    if (Number.isFinite(slope)) return slope
    conditions.push(unnamedConstraint('<=', convexEntries(args[0], 2 * side - 1)))
    return 0
  })
  const kink = entrywise({
    name: 'recession',
    minimizer: 0,
    kink: () => ({ left, right }),
    linearPieces: () => (left < right ? [right, left] : [left]),
    value: (u) => ((u > 0 ? right : left) === 0 ? 0 : (u > 0 ? right : left) * u),
    slope: (u) => (u > 0 ? right : u < 0 ? left : 0),
    epigraph: (builder, u) => builder.twoSided(u, right, -left),
  })
  return { atom: kink, args, parameter: 0, size: node.size }
}

/** At least f∞, wherever the `conditions` that it adds hold. Numbers are only copied, so nothing is rounded. */
export const recessionOf = (f: Expression, conditions: Constraint[]): Expression =>
  rewrite(
    f,
    ({ matrix, firstColumn, offset }) => ({
      matrix,
      firstColumn,
      offset: offset.map((value) => (value === -Infinity ? value : 0)),
    }),
    (node) => recessionOfNode(node, conditions),
  )

/** The constraints on a direction along which a feasible point stays feasible. */
export function recessionCone(constraints: Constraint[]): Constraint[] {
  const cone: Constraint[] = []
  for (const { relation, expression } of constraints)
    cone.push(unnamedConstraint(relation, recessionOf(expression, cone)))
  return cone
}
