// What a plan must say beside its answers: what they take on trust, and what spoils them.
import { extent } from 'd3-array'
import { formatNumber } from '../../base/text'
import { smoothnessOf, strongConvexityOf } from '../../constants/curvature'
import { effectsOn } from '../../constants/effects'
import type { Study } from '../../evidence/study'
import type { Hypothesis } from '../../experiment/bounds'
import type { PlanReport } from '../../experiment/reports'
import { isAffine, rewrite } from '../../formula/algebra'
import type { Affine, Constraint } from '../../formula/expression'
import { describePenalty, penaltiesFor } from '../../formula/penalty'
import { diagonal, multiply } from '../../numeric/arithmetic'
import { rowValues } from '../../numeric/matrix'
import { compositeObstacle, withCosts } from '../../problem/composite'
import type { Problem } from '../../problem/problem'

/** So many constraints are written out as penalties. */
const MOST_PENALTIES = 3
/** Units spoil a plan of more than so many steps if two variables' effects differ, and β/μ could fall, by these factors. */
const UNEVEN = { iterations: 200, ratio: 8, gain: 4 }

/** A format rounds points and slopes. It does not describe the program that such a set's projection solves. */
export const PROJECTION_IN_FLOAT64: Hypothesis = {
  statement: 'the projection, which has no closed form, is computed in float64',
  holds: true,
  assumed: true,
  detail: 'no number format describes it',
}

export const lacksClosedForm = ({ players }: Problem): boolean => players.some(({ set }) => !set.closedForm)

function isLimit({ expression }: Constraint): boolean {
  const isShort = (_: number, row: number): boolean =>
    rowValues(expression.affine.matrix, row).filter(Boolean).length <= 1
  return isAffine(expression) && expression.affine.offset.every(isShort)
}

/** Why the answers about bits are conditional, and the penalty that leaves only limits on single variables. */
export function remarkOnProjection({ players, sign }: Problem): string {
  const player = players.findIndex(({ set }) => !set.closedForm)
  const coupling = players[player].constraints.filter((each) => !isLimit(each))
  const penalties = [...new Set(coupling.flatMap(({ text, field }) => penaltiesFor({ text, field })))]
  const shown = penalties.length > MOST_PENALTIES ? [...penalties.slice(0, MOST_PENALTIES), '…'] : penalties
  const remedy =
    shown.length > 0
      ? ` A penalty avoids that: drop the constraints that couple variables, and ${describePenalty(shown, player === 0 ? sign : -1)}.`
      : ''
  return `These bits are conditional: each step needs a projection that has no closed form, and no number format describes the work of finding it.${remedy}`
}

/** β/μ, with each variable in the given unit; ∞ without strong convexity. */
function conditionNumber(problem: Problem, units?: Float64Array): number {
  const rescale = (affine: Affine): Affine => {
    const { matrix, firstColumn } = affine
    return { ...affine, matrix: multiply(matrix, diagonal(units!.slice(firstColumn, firstColumn + matrix.columns))) }
  }
  const rescaled = units ? withCosts(problem, (cost) => rewrite(cost, rescale)) : problem
  const beta = smoothnessOf(rescaled)
  return beta > 0 ? beta / strongConvexityOf(rescaled, beta) : Infinity
}

/**
 * Says so where an answer is missing or long, and the variables act on the objective at very different rates. Where
 * β/μ is known it must also fall in even units, since a problem can be ill-conditioned in any.
 */
export function remarkOnUnits({ problem, method }: Study, { bits, plans, recommended }: PlanReport): string[] {
  const [{ cost, dimension }] = problem.players
  const lengths = [recommended && plans[recommended], bits?.proved, bits?.tried].map(
    (answer) => answer?.iterations ?? Infinity,
  )
  if (!cost || problem.bilinear || Math.max(...lengths) <= UNEVEN.iterations) return []
  const isSmooth =
    method.usesSmoothness ||
    (compositeObstacle(problem.players[0]) === undefined && conditionNumber(problem) < Infinity)
  const effects = effectsOn(cost, dimension, isSmooth)
  const [least = 0, most = 0] = extent(effects.filter((effect) => effect > 0 && effect < Infinity))
  if (!(most > UNEVEN.ratio * least)) return []
  const units = effects.map((effect) => (effect > 0 ? 1 / effect : 1))
  const [given, even] = isSmooth ? [conditionNumber(problem), conditionNumber(problem, units)] : [Infinity, Infinity]
  if (given < UNEVEN.gain * even && given < Infinity) return []
  const [weak, strong] = [least, most].map((effect) => {
    const j = effects.indexOf(effect)
    const { name, size, column } = problem.variables.findLast((each) => each.column <= j)!
    return size > 1 ? `${name}[${j - column + 1}]` : name
  })
  const gain =
    given < Infinity ? ` That would bring β/μ from about ${formatNumber(given, 2)} to ${formatNumber(even, 2)}.` : ''
  return [
    `Uneven units spoil this plan: ${strong} acts on the objective about ${formatNumber(most / least, 2)} times as strongly as ${weak}, ` +
      `and one step and one format must serve both. Rescale the variables, or standardise the data, so that they act alike.${gain}`,
  ]
}
