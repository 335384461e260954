import type { Model, OptionValue } from 'highs'
import type { Countdown } from '@shared/conic/countdown'
import { identity } from '@shared/numeric/matrix'
import { HIGHS_REGULARISATION } from '@shared/numeric/tolerances/solvers'
import { recessionProgram, withoutObjective } from './diagnosis'
import { withHighs } from './highs'
import { addRows, createModel, multipliersOf, runModel } from './highs-model'
import type { Claim, StandardForm } from './standard-form'

/** The active-set method can cycle, and is slow with many free directions. SCS then takes over. */
const QP_OPTIONS = { qp_regularization_value: HIGHS_REGULARISATION, qp_iteration_limit: 5000, qp_nullspace_limit: 500 }

/** HiGHS's attempts at a program without cones: an optimum, a proof that it is infeasible, a ray of descent. */
export function* highsClaims(form: StandardForm, countdown: Countdown): Generator<Claim> {
  const optimum = attempt(form, QP_OPTIONS, countdown)
  if (optimum) yield optimum
  if (countdown.isOver) return

  // Presolve leaves no ray behind, and cannot always tell an infeasible program from an unbounded one.
  const feasibility = attempt(withoutObjective(form), { presolve: 'off' }, countdown)
  if (feasibility?.status === 'infeasible') yield feasibility

  const steepest = attempt(recessionProgram(form), {}, countdown)
  if (steepest?.status === 'optimal') yield { status: 'unbounded', ray: steepest.point }
}

function attempt(form: StandardForm, options: Record<string, OptionValue>, countdown: Countdown): Claim | null {
  return withHighs((highs): Claim | null => {
    const model = createModel(highs, form, options)
    try {
      addRows(model, form)
      if (form.squares.some((weight) => weight > 0)) passSquares(model, form.squares)
      const status = runModel(model, form.cost, countdown.seconds)
      if (status === highs.constants.modelStatus.optimal) {
        const { colValue, rowDual } = model.getSolution()
        return { status: 'optimal', point: colValue, multipliers: multipliersOf(rowDual) }
      }
      const hasRay = status === highs.constants.modelStatus.infeasible && options.presolve === 'off'
      const ray = hasRay && model.getDualRay()
      return ray ? { status: 'infeasible', multipliers: multipliersOf(ray.values) } : null
    } finally {
      model.dispose()
    }
  })
}

/** HiGHS minimises ½ vᵀQv. */
function passSquares(model: Model, squares: Float64Array): void {
  const { starts, indices } = identity(squares.length)
  const values = squares.map((weight) => 2 * weight)
  model.passHessian({ format: 'triangular', dimension: squares.length, starts, indices, values })
}
