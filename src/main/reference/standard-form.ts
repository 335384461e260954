import { constantForm, sumForms } from '@shared/conic/forms'
import type { Box, Cone, ConeBlock, ConeProgram, Form, LinearRows } from '@shared/conic/program'
import { SparseBuilder } from '@shared/numeric/matrix'
import { CROSSED_LIMITS } from '@shared/numeric/tolerances/solvers'

/** Minimise cost · v + Σ squares_j v_j² over a box. The rows are equalities, then inequalities, then cones. */
export interface StandardForm extends LinearRows, Box {
  cost: Float64Array
  squares: Float64Array
  inequalities: number
  cones: ConeBlock[]
}

/** What a solver claims, with its evidence. Multipliers are those of the rows, and lie in the dual cones. */
export type Claim =
  | { status: 'optimal'; point: Float64Array; multipliers: Float64Array }
  | { status: 'infeasible'; multipliers: Float64Array }
  | { status: 'unbounded'; ray: Float64Array }

/** A power cone that is a second-order cone, rotated. */
export const isSquare = (cone: Cone | ConeBlock): boolean => cone.kind === 'power' && cone.exponent === 1 / 2

/** ‖(z, s + b)‖ ≤ s + a says z² ≤ (2s + a + b)(a − b). As a power cone, it can be scaled to the size of z. */
function asPowerIfSquare(cone: Cone): Cone {
  if (cone.kind !== 'secondOrder' || cone.forms.length !== 3) return cone
  const [first, z, last] = cone.forms
  const isOfOneVariable = first.indices.length === 1 && last.indices.length === 1
  if (!isOfOneVariable || first.indices[0] !== last.indices[0] || first.coefficients[0] !== last.coefficients[0])
    return cone
  const forms: [Form, Form, Form] = [sumForms([first, last]), constantForm(first.constant - last.constant), z]
  return { kind: 'power', forms, exponent: 1 / 2 }
}

/** The order in which SCS takes its cones. */
const rankOf = (cone: Cone): number => (isSquare(cone) ? 0 : ['secondOrder', 'exponential', 'power'].indexOf(cone.kind))

export function toStandardForm(program: ConeProgram): StandardForm {
  const { variables } = program
  const box = { lower: new Float64Array(variables).fill(-Infinity), upper: new Float64Array(variables).fill(Infinity) }
  const builder = new SparseBuilder(variables)
  const limits: number[] = []
  const addRow = (form: Form, sign: number): void => {
    form.indices.forEach((index, k) => builder.add(index, sign * form.coefficients[k]))
    builder.endRow()
    limits.push(-sign * form.constant)
  }

  for (const form of program.equalities) if (!absorb(box, form, true)) addRow(form, 1)
  const equalities = limits.length
  for (const form of program.inequalities) if (!absorb(box, form, false)) addRow(form, 1)
  const inequalities = limits.length - equalities

  const cones: ConeBlock[] = []
  for (const cone of program.cones.map(asPowerIfSquare).sort((a, b) => rankOf(a) - rankOf(b))) {
    const exponent = cone.kind === 'power' ? cone.exponent : 0
    cones.push({ kind: cone.kind, first: limits.length, size: cone.forms.length, exponent })
    for (const form of cone.forms) addRow(form, -1)
  }

  const rows = { matrix: builder.build(), limits: Float64Array.from(limits), equalities, inequalities, cones }
  return { ...rows, ...box, ...objectiveOf(program) }
}

/** Whether an entry is NaN or infinite, as after an overflow. No solver may be given such a program. */
export function hasInvalidNumber(form: StandardForm): boolean {
  const parts = [form.matrix.values, form.limits, form.cost, form.squares]
  return !parts.every((values) => values.every(Number.isFinite))
}

function objectiveOf(program: ConeProgram): Pick<StandardForm, 'cost' | 'squares'> {
  const cost = new Float64Array(program.variables)
  const squares = new Float64Array(program.variables)
  program.cost.indices.forEach((index, k) => (cost[index] += program.cost.coefficients[k]))
  for (const { index, weight } of program.squares) squares[index] += weight
  return { cost, squares }
}

/** Takes a row into the box if it asks nothing, or bounds one variable and leaves the box nonempty. */
function absorb(box: Box, form: Form, isEquality: boolean): boolean {
  if (!isEquality && form.constant === -Infinity) return true
  const used = form.indices.filter((_, k) => form.coefficients[k] !== 0)
  if (used.length === 0) return isEquality ? form.constant === 0 : form.constant <= 0
  if (used.length > 1) return false

  const [index] = used
  const coefficient = form.coefficients.find((value) => value !== 0)!
  const bound = -form.constant / coefficient
  if (!Number.isFinite(bound)) return false
  const lower = isEquality || coefficient < 0 ? Math.max(box.lower[index], bound) : box.lower[index]
  const upper = isEquality || coefficient > 0 ? Math.min(box.upper[index], bound) : box.upper[index]
  if (lower - upper > CROSSED_LIMITS * Math.abs(bound)) return false
  box.lower[index] = Math.min(lower, upper)
  box.upper[index] = upper
  return true
}
