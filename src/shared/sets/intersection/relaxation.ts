import type { Box } from '../../conic/program'
import { radiusByGrowth } from '../../formula/growth'
import { BallSet } from '../ball'
import { Collector } from '../conditions/collector'
import type { NonlinearConstraint } from '../conditions/conditions'
import { constantScalar, entryOf, type Scalar, type Term } from '../conditions/scalar'
import { factorise } from '../factorise'
import { factorOf, type Factor } from '../product'
import { recogniseNonlinear } from '../table'

/** The least value of a term, whatever its operands are. */
function floorOf({ node, weight }: Term): number {
  const size = node.atom.entrywise ? 1 : node.args[0].size
  const line = { lower: new Float64Array(size).fill(-Infinity), upper: new Float64Array(size).fill(Infinity) }
  const operands = node.args.map(() => line)
  return weight * node.atom.range(operands, node.parameter).lower[0]
}

/**
 * Sets with closed forms that hold the part of a nonlinear constraint's set in the box. The affine part of g is put at its least over
 * the box; then all the terms are kept, or one is kept and the others are put at their least too. The growth of
 * g may give a ball as well.
 */
export function relaxationsOf(constraint: NonlinearConstraint, box: Box): Factor[] {
  const { columns } = constraint
  const own = recogniseNonlinear(constraint)
  if (own && own.diameter < Infinity) return [factorOf(columns, own)]

  const { indices, coefficients, constant, terms } = entryOf(constraint.expression, 0)
  const least = coefficients.reduce(
    (sum, a, k) => sum + a * (a > 0 ? box.lower : box.upper)[columns[indices[k]]],
    constant,
  )
  const floors = terms.map(floorOf)
  const floor = floors.reduce((sum, value) => sum + value, least)
  const together = [{ ...constantScalar(least), terms }]
  const apart =
    floor > -Infinity ? terms.map((term, k) => ({ ...constantScalar(floor - floors[k]), terms: [term] })) : []

  const radius = own ? Infinity : radiusByGrowth(constraint.expression, columns.length, 0)
  const balls = radius < Infinity ? [factorOf(columns, new BallSet(new Float64Array(columns.length), radius))] : []

  const relaxed = [together, apart].flatMap((scalars: Scalar[]) => {
    const collector = new Collector(columns.length)
    for (const scalar of scalars) collector.addInequality(scalar, scalars.length)
    return factorise(collector.finish()).factors.map(({ selection, set }) =>
      factorOf(
        selection.columns.map((k) => columns[k]),
        set,
      ),
    )
  })
  return [...balls, ...relaxed]
}
