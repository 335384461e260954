import { countOf } from '../../base/text'
import { isEquality, type Conditions } from '../conditions/conditions'
import { isOpenBox } from '../outer-bounds'
import { recogniseNonlinear } from '../table'

export function describeIntersection(conditions: Conditions): string {
  const { rows, nonlinear } = conditions
  const equalities = rows.filter(isEquality).length
  const halfSpaces = rows.flatMap((row) => (isEquality(row) ? [] : [row.lower, row.upper].filter(Number.isFinite)))
  const named =
    nonlinear.length <= 3 ? nonlinear.flatMap((constraint) => recogniseNonlinear(constraint)?.description ?? []) : []
  const others = nonlinear.length - named.length
  const names = [
    ...named,
    others > 0 && countOf(others, 'convex inequality', 'convex inequalities'),
    halfSpaces.length > 0 && countOf(halfSpaces.length, 'half-space'),
    equalities > 0 && countOf(equalities, 'equality', 'equalities'),
    !isOpenBox(conditions) && 'bounds on the variables',
  ].filter((name) => name !== false)
  const list = new Intl.ListFormat('en-GB').format(names)
  return `${nonlinear.length > 0 ? 'a convex set' : 'a polyhedron'} given by ${list}`
}
