import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { runInNewContext } from 'node:vm'
import type { Highs, Model } from 'highs'
import type { SolverAnswer, StandardForm } from '@shared/conic/program'
import { powerOfTwo } from '@shared/conic/sizes'
import { HIGHS_TOLERANCES } from '@shared/numeric/tolerances/solvers'
import { largestMagnitude } from '@shared/numeric/vector'

/** HiGHS's tolerance on reduced costs is absolute, so a cost of at least this size makes it finer. */
const COST_SIZE = 2 ** 10
/** On nearly parallel rows the simplex method can stall. It gets so many pivots for each row and column, and some more. */
const PIVOTS = { each: 4, more: 1000 }

let loaded: Highs | undefined
/** The last program, whose basis starts the next solve with the same matrix. */
let last: { matrix: StandardForm['matrix']; model: Model } | undefined

/** The HiGHS of this thread. Its loader is async, but a context with its own microtasks runs that to its end at once. */
export function loadHighs(): Highs {
  if (loaded) return loaded
  const read = (name: string): Buffer<ArrayBuffer> => readFileSync(createRequire(import.meta.url).resolve(name))
  const instantiateWasm = (imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => void): void =>
    take(new WebAssembly.Instance(new WebAssembly.Module(read('highs/runtime')), imports))
  const context = { outer: globalThis, instantiateWasm, highs: loaded, error: undefined }
  // The context's own globals are slow to reach, and its arrays would be of another class than ours.
  const script = `{ const { Float64Array, Infinity, Math, Number, console, performance } = outer; ${read('highs')}
    Module({ instantiateWasm }).then((module) => (highs = module), (thrown) => (error = thrown)) }`
  runInNewContext(script, context, { microtaskMode: 'afterEvaluate' })
  if (!context.highs) throw context.error
  return (loaded = context.highs)
}

function modelOf(highs: Highs, { matrix, rhs, equalities, lower, upper }: StandardForm): Model {
  if (last?.matrix === matrix) return last.model
  last?.model.dispose()
  const { model } = (last = { matrix, model: highs.createModel() })
  model.options.set({ output_flag: false, ...HIGHS_TOLERANCES })
  model.addVars(lower, upper)
  const { rows: numRows, columns: numCols, starts, indices, values } = matrix
  if (numRows > 0)
    model.addRows({
      lower: rhs.map((value, i) => (i < equalities ? value : -Infinity)),
      upper: rhs,
      matrix: { format: 'csr', numRows, numCols, starts, indices, values },
    })
  return model
}

function run(highs: Highs, form: StandardForm, mostPivots: number): SolverAnswer {
  const { cost, rhs } = form
  const model = modelOf(highs, form)
  const gain = Math.max(1, COST_SIZE / powerOfTwo(largestMagnitude(cost)))
  const pivots = Math.min(mostPivots, PIVOTS.each * (rhs.length + cost.length) + PIVOTS.more)
  model.options.set('simplex_iteration_limit', Math.ceil(pivots))
  model.changeColsCost(
    { kind: 'range', from: 0, to: cost.length - 1 },
    cost.map((value) => value * gain),
  )
  const [status, statuses] = [model.run().modelStatus, highs.constants.modelStatus]
  if (status !== statuses.optimal) {
    model.clearSolver()
    const isUnbounded = status === statuses.unbounded || status === statuses.unboundedOrInfeasible
    return { status: isUnbounded ? 'unbounded' : status === statuses.infeasible ? 'infeasible' : 'unsolved' }
  }
  const { colValue, rowDual } = model.getSolution()
  // HiGHS gives the multiplier of an upper side a negative sign.
  return { status: 'optimal', point: colValue, multipliers: rowDual.map((dual) => -dual / gain) }
}

/** An abort, as when memory runs out, leaves the module's heap in an unknown state. So later calls get a new module. */
export function simplex(form: StandardForm, mostPivots: number): SolverAnswer {
  const highs = loadHighs()
  try {
    return run(highs, form, mostPivots)
  } catch (error) {
    last = undefined
    if (!(error instanceof highs.errors.HighsError)) loaded = undefined
    return { status: 'unsolved' }
  }
}
