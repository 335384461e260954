import type { Refusal } from '../base/refusal'
import type { Solvers } from '../conic/program'
import type { CompiledPlayer } from '../formula/compile'
import type { Alteration, Constraint, Expression, Provenance } from '../formula/expression'
import { NOT_SEMIDEFINITE } from '../formula/quadratic/quadratic-form'
import { quote, refusalAt } from '../formula/source'
import { COST_ERROR_MARGIN } from '../numeric/tolerances/formula'
import { buildSet } from '../sets/build'
import type { FeasibleSet, OuterBounds } from '../sets/feasible-set'
import { Deviation, inexactNodesOf } from './deviation'
import type { Player } from './problem'
import { gainFromLoosening } from './sensitivity'

type CostError = Player['costError']

const alterationsOf = (expression: Expression): Alteration[] =>
  inexactNodesOf(expression).flatMap(({ alteration }) => alteration ?? [])

const isIndefinite = (alteration: Alteration): boolean => alteration.isIndefinite

const indefiniteIn = ({ expression }: Constraint): Alteration | undefined =>
  alterationsOf(expression).find(isIndefinite)

const refuseMatrix = ({ source, span }: Provenance, why: string): Refusal =>
  refusalAt(
    source,
    span,
    `${NOT_SEMIDEFINITE} Its negative eigenvalue is small enough to be rounding, but ${why}. If Q = FᵀF, write sumSquares(F*e).`,
  )

const notCounted = ({ origin: { source, span } }: Alteration, what: string): string =>
  `${source.field}: ${what} that of the matrix used in ${quote(source, span)}. The certificate and the bounds do not allow for its rounding.`

/** Null if it has no bound. */
function errorOn(cost: Expression, bounds: OuterBounds, counts: (alteration: Alteration) => boolean): CostError | null {
  const { lower, upper } = new Deviation(cost, bounds, counts).range
  const [excess, shortfall] = [upper[0], 0 - lower[0]].map((size) => size * (1 + COST_ERROR_MARGIN))
  return Number.isFinite(excess + shortfall) ? { excess, shortfall } : null
}

/** Where float64's own rounding of a matrix has no bound on the set, the result is for the rounded matrix. */
function errorOfFormula(cost: Expression | null, set: FeasibleSet): { error: CostError; warnings: string[] } {
  const nodes = cost ? inexactNodesOf(cost) : []
  if (nodes.length === 0) return { error: { excess: 0, shortfall: 0 }, warnings: [] }
  const bounds = set.outerBounds
  const whole = errorOn(cost!, bounds, () => true)
  if (whole) return { error: whole, warnings: [] }
  const alterations = alterationsOf(cost!)
  const error = errorOn(cost!, bounds, isIndefinite)
  const rounded = alterations.filter((each) => !each.isIndefinite)
  if (error)
    return { error, warnings: rounded.map((each) => notCounted(each, 'the set is unbounded, so the optimum is')) }
  const culprit = alterations.find((each) => each.isIndefinite && !errorOn(cost!, bounds, (other) => other === each))
  const continued = nodes.find(({ origin }) => origin)
  if (culprit && (!continued || errorOn(cost!, bounds, () => false)))
    throw refuseMatrix(culprit.origin, `that has no bound unless the constraints limit ${culprit.origin.argument}`)
  const { source, span, argument } = continued?.origin ?? alterations[0].origin
  throw refusalAt(
    source,
    span,
    `This is computed inexactly where ${argument} is near 0, and the function around it can magnify that without bound. ` +
      `Give the variables bounds on both sides, or keep ${argument} above 0.`,
  )
}

/**
 * What the certificate and the bounds must allow for, because a function was continued or a matrix was changed. A
 * matrix that was raised in a constraint makes C smaller than the user's set, and what that can cost counts as excess.
 */
export function costErrorOf(
  player: CompiledPlayer,
  set: FeasibleSet,
  isGame: boolean,
  solvers: Solvers,
): { error: CostError; warnings: string[] } {
  const { dimension, cost, unstackedCost = cost, constraints } = player
  const tightened = constraints.filter(indefiniteIn)
  const others = constraints.filter((each) => !tightened.includes(each))
  const loosest = tightened.length > 0 ? buildSet(dimension, others, solvers) : set
  const { error, warnings } = errorOfFormula(unstackedCost, loosest)
  const rounded = constraints
    .flatMap(({ expression }) => alterationsOf(expression))
    .filter((each) => !each.isIndefinite)
  const all = [...warnings, ...rounded.map((each) => notCounted(each, 'the set is'))]
  if (tightened.length === 0) return { error, warnings: all }

  const { origin } = indefiniteIn(tightened[0])!
  if (isGame || !cost)
    throw refuseMatrix(origin, 'in a constraint of a game or an oracle its effect has no proved bound')
  if (cost.affine.slopeSpread)
    throw refuseMatrix(origin, 'in a constraint its effect has no proved bound over the range of a parameter')
  const loosenings = tightened.map(({ expression }) => ({
    expression,
    amounts: new Deviation(expression, loosest.outerBounds, isIndefinite).range.upper,
  }))
  const gain = gainFromLoosening({ ...player, constraints: others }, set, loosenings, solvers) * (1 + COST_ERROR_MARGIN)
  if (!(gain < Infinity))
    throw refuseMatrix(
      origin,
      `its effect has no proved bound unless the other constraints limit ${origin.argument} and the objective, and leave this one some slack`,
    )
  return { error: { ...error, excess: error.excess + gain }, warnings: all }
}
