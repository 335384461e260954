import type { Highs, Model, OptionValue } from 'highs'
import { Countdown } from '@shared/conic/countdown'
import type { Box, LinearAnswer, LinearModel, LinearRows } from '@shared/conic/program'
import { HIGHS_TOLERANCES } from '@shared/numeric/tolerances/solvers'
import { withHighs } from './highs'

/** A model with the box's variables, no cost and no rows. */
export function createModel(highs: Highs, box: Box, options: Record<string, OptionValue>): Model {
  const model = highs.createModel()
  model.options.set({ output_flag: false, ...HIGHS_TOLERANCES, ...options })
  model.addVars(box.lower, box.upper)
  return model
}

export function addRows(model: Model, { matrix, limits, equalities }: LinearRows): void {
  if (matrix.rows === 0) return
  const { rows: numRows, columns: numCols, starts, indices, values } = matrix
  model.addRows({
    lower: limits.map((limit, i) => (i < equalities ? limit : -Infinity)),
    upper: limits,
    matrix: { format: 'csr', numRows, numCols, starts, indices, values },
  })
}

/** Sets the cost and runs. HiGHS's clock adds up over a model's runs. */
export function runModel(model: Model, cost: Float64Array, seconds: number): number {
  model.changeColsCost({ kind: 'range', from: 0, to: cost.length - 1 }, cost)
  model.options.set('time_limit', model.getRunTime() + Math.max(seconds, 0))
  return model.run().modelStatus
}

/** HiGHS gives the multiplier of an upper limit a negative sign. */
export function multipliersOf(duals: Float64Array): Float64Array {
  return duals.map((dual) => -dual)
}

export function openLinear(box: Box): LinearModel {
  const opened = withHighs((highs) => ({ highs, model: createModel(highs, box, { presolve: 'off' }) }))
  let isIntact = true
  const use = <Result>(work: (model: Model, highs: Highs) => Result): Result | null =>
    withHighs((highs) => (highs === opened?.highs ? work(opened.model, highs) : null))

  return {
    addRows(rows) {
      isIntact &&= use((model) => addRows(model, rows)) !== null
    },
    minimize(cost, seconds) {
      const answer = isIntact && use((model, highs) => answerWithRetry(highs, model, cost, seconds))
      return answer || { status: 'unsolved', pivots: 0 }
    },
    close() {
      use((model) => model.dispose())
    },
  }
}

/** An old basis can be too ill-conditioned to go on from, so a solve that fails is tried once without it. */
function answerWithRetry(highs: Highs, model: Model, cost: Float64Array, seconds: number): LinearAnswer {
  const countdown = new Countdown(seconds)
  const answer = answerOf(highs, model, runModel(model, cost, seconds))
  if (answer.status !== 'unsolved' || countdown.isOver) return answer
  model.clearSolver()
  return answerOf(highs, model, runModel(model, cost, countdown.seconds))
}

function answerOf(highs: Highs, model: Model, status: number): LinearAnswer {
  const { optimal, unbounded } = highs.constants.modelStatus
  if (status !== optimal && status !== unbounded) return { status: 'unsolved', pivots: 0 }
  const pivots = Number(model.info.get('simplex_iteration_count'))
  if (status === optimal) {
    const { colValue, rowDual } = model.getSolution()
    return { status: 'optimal', point: colValue, multipliers: multipliersOf(rowDual), pivots }
  }
  const ray = model.getPrimalRay()?.values
  return ray ? { status: 'unbounded', ray, pivots } : { status: 'unsolved', pivots }
}
