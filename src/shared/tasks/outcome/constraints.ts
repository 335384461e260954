import { Values } from '../../checker/values'
import type { ConstraintFindings, PerEntry } from '../../experiment/constraint-findings'
import { isConstant } from '../../formula/algebra'
import type { CompiledProblem } from '../../formula/compile'
import type { Constraint, Side } from '../../formula/expression'
import type { Enclosed } from '../../numeric/enclosed'
import { forEachInRow } from '../../numeric/matrix'
import { BINDING } from '../../numeric/tolerances/answers'
import { storedErrors, type Accuracy } from './accuracy'
import { settledMultipliers } from './multipliers'

interface NearOptimum {
  values: Enclosed
  /** Given where the other side has variables too. */
  rhs?: Enclosed
  /** The slack's negative at the solution, and the rounding of its terms. */
  excess: Float64Array
  rounding: Float64Array
  /** 1 where the slack is within its error. */
  mayBind: Uint8Array
}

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

/** sign · values, without negative zeros. `Array.from` with a function is several times as slow. */
function listOf(values: Float64Array, sign = 1): number[] {
  const list = new Array<number>(values.length)
  for (let i = 0; i < values.length; i++) list[i] = sign * values[i] + 0
  return list
}

function entriesWhere(count: number, holds: (i: number) => boolean): number[] {
  const entries: number[] = []
  for (let i = 0; i < count; i++) if (holds(i)) entries.push(i)
  return entries
}

const compact = (values: Float64Array): PerEntry =>
  values.every((value) => value === values[0]) ? values[0] + 0 : listOf(values)
const errorsOf = (errors?: Float64Array): PerEntry | undefined => errors && compact(storedErrors(errors))

/** A constraint's sides near the optimum, and the entries that may bind there. */
function sidesNear(constraint: Constraint, nearOptimum: Values, nearPoint: Values): NearOptimum {
  const { subject, other, side } = sidesOf(constraint)
  const values = nearOptimum.of(subject.expression)
  const rhs = isConstant(other.expression) ? undefined : nearOptimum.of(other.expression)
  const { mid: excess, radius: rounding } = nearPoint.of(constraint.expression)
  const mayBind = new Uint8Array(excess.length).map((_, i) =>
    Number(!side || (excess[i] > -Infinity && !(-excess[i] > values.radius[i] + (rhs?.radius[i] ?? 0)))),
  )
  return { values, rhs, excess, rounding, mayBind }
}

/** The sides, slack and multiplier of each entry of each constraint at the solution, and whether it binds. */
export function constraintsAt(
  problem: CompiledProblem,
  point: Float64Array,
  accuracy: Accuracy,
  multipliers?: Float64Array[],
): ConstraintFindings[] {
  const [{ constraints }] = problem.players
  const nearOptimum = new Values({ mid: point, radius: accuracy.entries[0] })
  const nearPoint = new Values({ mid: point, radius: point.map((value) => BINDING * Math.abs(value)) })
  const near = constraints.map((constraint) => sidesNear(constraint, nearOptimum, nearPoint))
  const candidates = near.map(({ mayBind }) => mayBind)
  const prices = multipliers && settledMultipliers(problem.players[0], multipliers, candidates, accuracy)
  return constraints.map((constraint, k) => {
    const { text, part, relation, labels } = constraint
    const { subject, other, side } = sidesOf(constraint)
    const { values, rhs, excess, rounding, mayBind } = near[k]
    const bounds = rhs ? undefined : placeOf(problem, subject)
    const binds = (i: number): boolean =>
      mayBind[i] === 1 && (-excess[i] <= rounding[i] || (accuracy.isExact && Boolean(prices?.[k].values[i])))
    return {
      text: part ?? text,
      relation,
      labels,
      subject: rhs ? undefined : subject.text,
      side,
      bounds,
      values: bounds ? undefined : listOf(values.mid),
      rhs: compact(rhs?.mid ?? other.expression.affine.offset),
      slacks: listOf(excess, -1),
      multipliers: prices && listOf(prices[k].values),
      binding: side && entriesWhere(excess.length, binds),
      errors: {
        values: errorsOf(bounds ? undefined : values.radius),
        rhs: errorsOf(rhs?.radius),
        multipliers: errorsOf(prices?.[k].errors),
      },
    }
  })
}
