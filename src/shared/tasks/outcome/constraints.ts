import { Values } from '../../checker/values'
import type { ConstraintFindings } from '../../experiment/constraint-findings'
import { isAffine, isConstant } from '../../formula/algebra'
import type { CompiledProblem } from '../../formula/compile'
import type { Constraint, Side } from '../../formula/expression'
import { forEachInRow } from '../../numeric/matrix'
import { BINDING } from '../../numeric/tolerances/answers'
import type { Accuracy } from './accuracy'

/** A variable by its name alone, or with an index. */
const VARIABLE = /^([^[\s]+)\s*(\[[^\]]*\])?$/

/** The subject is the side with variables. Where both have some, it is the one that was written first. */
function sidesOf({ relation, sides }: Constraint): { subject: Side; other: Side; side?: 'lower' | 'upper' } {
  const [subject, other] = isConstant(sides![0].expression) ? sides!.toReversed() : sides!
  return { subject, other, side: relation === '==' ? undefined : subject.isSmaller ? 'upper' : 'lower' }
}

/** The place of the subject in a variable, if it is written as consecutive entries of one. */
function placeOf({ variables }: CompiledProblem, { text, expression }: Side): ConstraintFindings['bounds'] {
  const name = VARIABLE.exec(text)?.[1]
  const variable = variables.find((each) => each.name === name)
  if (!variable) return undefined
  const { matrix, firstColumn } = expression.affine
  let isConsecutive = true
  for (let i = 0; i < expression.size; i++)
    forEachInRow(matrix, i, (j, value) => void (isConsecutive &&= value === 0 || j === i))
  return isConsecutive ? { variable: variable.name, first: firstColumn - variable.column } : undefined
}

/**
 * The size against which each multiplier is known. In ∇f + Aᵀλ = 0, λ_i is read best from the column in which it has
 * the largest share, so its size is the least over j of (|A|ᵀ|λ|)_j / |A_ij|. Multipliers that share no variable
 * therefore have no bearing on each other.
 */
function sizesOf(constraints: Constraint[], multipliers: Float64Array[], dimension: number): Float64Array[] {
  const forEachTerm = (visit: (k: number, i: number, j: number, size: number) => void): void =>
    constraints.forEach(({ expression }, k) => {
      const { matrix, firstColumn } = expression.affine
      for (let i = 0; i < expression.size && isAffine(expression); i++)
        if (multipliers[k][i] !== 0)
          forEachInRow(matrix, i, (j, value) => value !== 0 && visit(k, i, firstColumn + j, Math.abs(value)))
    })
  const columns = new Float64Array(dimension)
  forEachTerm((k, i, j, size) => (columns[j] += size * Math.abs(multipliers[k][i])))
  const sizes = multipliers.map((own, k) =>
    own.map((value) => (value !== 0 && isAffine(constraints[k].expression) ? Infinity : Math.abs(value))),
  )
  forEachTerm((k, i, j, size) => (sizes[k][i] = Math.min(sizes[k][i], columns[j] / size)))
  return sizes
}

const listOf = (values: Float64Array): number[] => Array.from(values, (value) => value + 0)

/** The sides, slack and multiplier of each entry of each constraint at the solution, and whether it binds. */
export function constraintsAt(
  problem: CompiledProblem,
  point: Float64Array,
  accuracy: Accuracy,
  multipliers?: Float64Array[],
): ConstraintFindings[] {
  const [{ constraints, dimension }] = problem.players
  const nearOptimum = new Values({ mid: point, radius: accuracy.entries[0] })
  const nearPoint = new Values({ mid: point, radius: point.map((value) => BINDING * Math.abs(value)) })
  const sizes = multipliers && sizesOf(constraints, multipliers, dimension)
  return constraints.map((constraint, k) => {
    const { text, part, relation, labels, expression } = constraint
    const { subject, other, side } = sidesOf(constraint)
    const isFixed = isConstant(other.expression)
    const values = nearOptimum.of(subject.expression)
    const rhs = isFixed ? other.expression.affine.offset : nearOptimum.of(other.expression).mid
    const rhsErrors = isFixed ? undefined : nearOptimum.of(other.expression).radius
    const { mid: excess, radius: rounding } = nearPoint.of(expression)
    const mayBind = (i: number): boolean => !side || !(-excess[i] > values.radius[i] + (rhsErrors?.[i] ?? 0))
    // A search leaves small multipliers on rows that have slack, and the rounding of cancelled terms on others.
    const prices = multipliers?.[k].map((value, i) =>
      mayBind(i) && Math.abs(value) > BINDING * sizes![k][i] ? value : 0,
    )
    const binds = (i: number): boolean =>
      mayBind(i) && (-excess[i] <= rounding[i] || (accuracy.isExact && Boolean(prices?.[i])))
    const bounds = isFixed ? placeOf(problem, subject) : undefined
    return {
      text: part ?? text,
      relation,
      labels,
      subject: isFixed ? subject.text : undefined,
      side,
      bounds,
      values: bounds ? undefined : listOf(values.mid),
      rhs: rhs.every((value) => value === rhs[0]) && isFixed ? rhs[0] + 0 : listOf(rhs),
      slacks: Array.from(excess, (value) => 0 - value),
      multipliers: prices && listOf(prices),
      binding: side && [...excess.keys()].filter(binds),
    }
  })
}
