// From a compiled problem to the one form that a device solves.
import { LIMITS } from '../base/limits'
import { Refusal } from '../base/refusal'
import { formatCount } from '../base/text'
import type { Box, Form } from '../conic/program'
import type { CompiledPlayer, CompiledProblem } from '../formula/compile'
import { describePenalty, penaltiesFor } from '../formula/penalty'
import { uniformIntervals } from '../numeric/intervals'
import { forEachInRow } from '../numeric/matrix'
import { LEAST_SAFE_ENTRY } from '../numeric/tolerances/linear-algebra'
import { largestMagnitude } from '../numeric/vector'
import { conditionsOf } from '../sets/conditions/collector'
import type { Conditions } from '../sets/conditions/conditions'
import { constantScalar, entryOf } from '../sets/conditions/scalar'
import { unlessEmpty } from '../sets/simple-set'
import { penaltyOf, type Penalty } from './penalty'
import { QuadraticBuilder, type Quadratic } from './quadratic'
import { TermSorter, type Envelope } from './terms'
import { notStronglyConvex, outOfScale } from './units'

/** `x[1]`, `x[2]`, … for each entry; a scalar has its bare name. */
export const entryNames = (named: { name: string; size: number }[]): string[] =>
  named.flatMap(({ name, size }) => Array.from({ length: size }, (_, i) => (size > 1 ? `${name}[${i + 1}]` : name)))

function checkDeviceSize(variables: number, parameters: number, isLifted = false): void {
  const [most, counted] = [formatCount(LIMITS.deviceVariables), isLifted ? 'more' : formatCount(variables)]
  if (variables > LIMITS.deviceVariables)
    throw new Refusal(
      `A device's tables are dense, so its limit is ${most} variables, with one for each soft constraint and each entry of ` +
        `a Huber term. This problem has ${counted}. Use fewer, as with a shorter horizon or limits on fewer states.`,
    )
  if (parameters > LIMITS.deviceParameters)
    throw new Refusal(
      `A device's tables are dense, so its limit is ${formatCount(LIMITS.deviceParameters)} entries of parameters, and this problem ` +
        `has ${formatCount(parameters)}. Use fewer: in sumSquares(A*x - b), only the product A'*b needs to be a parameter.`,
      { field: 'problem.parameters' },
    )
}

function boxOf({ dimension, constraints }: CompiledPlayer, sign: number): Box {
  const isBox = ({ rows, nonlinear }: Conditions): boolean => rows.length + nonlinear.length === 0
  const conditions = unlessEmpty(() => conditionsOf(dimension, constraints))
  if (!conditions) throw new Refusal('No point meets all the constraints.', { field: 'problem.subjectTo' })
  if (isBox(conditions)) return conditions
  const { text, field } = constraints.find((each) => !isBox(conditionsOf(dimension, [each])))!
  const penalties = constraints.some((each) => each.field === field && each.expression.parts.length > 0)
    ? []
    : penaltiesFor({ text, field })
  const cure =
    penalties.length > 0
      ? `Make it soft: ${describePenalty(penalties, sign)}.`
      : 'Use limits on single variables, and penalties such as w*sumSquares(pos(A*x - b)) for the rest.'
  throw new Refusal(
    `${field} is a hard constraint that joins variables, as a hard limit on a state does. A device holds only limits on single variables exactly. ${cure}`,
    { field },
  )
}

function penaltyOfLifted({ weight, lower, upper, slope }: Envelope): Penalty {
  if (slope === Infinity) return penaltyOf(lower, upper)
  return penaltyOf(-Infinity, Infinity, [
    { at: lower, left: -weight * slope, right: 0 },
    { at: upper, left: 0, right: weight * slope },
  ])
}

/** The problem as a strongly convex quadratic plus a separable h, or a refusal that names what is in the way. */
export function liftProblem({ players, sign, family, variables }: CompiledProblem): Quadratic {
  const field = sign > 0 ? 'problem.minimize' : 'problem.maximize'
  const [player] = players
  if (players.length > 1)
    throw new Refusal('A device minimises one function, and this is a game.', { field: 'problem.maximizeOver' })
  if (!player.cost) throw new Refusal('A device needs the objective as a formula, and not an oracle.', { field })
  const { dimension } = player
  const range = family?.range ?? uniformIntervals(0, 0, 0)
  const count = range.lower.length
  checkDeviceSize(dimension, count)
  const cost = entryOf(family?.costs[0].joint ?? player.unstackedCost ?? player.cost, 0)
  const sorter = new TermSorter(dimension, field)
  for (const term of cost.terms) {
    sorter.add(term)
    checkDeviceSize(dimension + sorter.lifted.length, count, true)
  }
  const box = boxOf(player, sign)

  const size = dimension + sorter.lifted.length
  const builder = new QuadraticBuilder(size, count)
  const placed = (form: Form): Form => ({
    ...form,
    indices: form.indices.map((j) => (j < dimension ? j : j - dimension + size)),
  })
  for (const { e, weight, lower } of sorter.squares)
    builder.addSquare(weight, placed({ ...e, constant: e.constant - lower }))
  sorter.lifted.forEach(({ e, weight }, k) => {
    const { indices, coefficients, constant } = placed(e)
    builder.addSquare(weight, { indices: [...indices, dimension + k], coefficients: [...coefficients, -1], constant })
  })
  cost.indices.forEach((i, k) => builder.addRow(i, cost.coefficients[k], constantScalar(1)))
  for (let i = 0; family && i < dimension; i++)
    forEachInRow(family.costs[0].slopes, i, (j, slope) =>
      builder.addRow(i, slope, { indices: [size + j], coefficients: [1], constant: 0 }),
    )
  const { H, F, c } = builder.finish()
  const curvatures = H.mid.filter((_, k) => k % (size + 1) === 0)
  const flat = entryNames(variables).find((_, i) => curvatures[i] === 0)
  if (flat) throw notStronglyConvex(flat)
  const largest = Math.max(...[H.mid, F.mid, c.mid, range.lower, range.upper].map(largestMagnitude))
  if (!(largest < 1 / LEAST_SAFE_ENTRY && Math.min(...curvatures) > LEAST_SAFE_ENTRY)) throw outOfScale()
  const own = sorter.kinks.map((kinks, i) => penaltyOf(box.lower[i], box.upper[i], kinks))
  return { H, F, c, penalties: [...own, ...sorter.lifted.map(penaltyOfLifted)], shown: dimension, range }
}
