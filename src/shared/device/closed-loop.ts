// A plant under its integer controller, and under the exact one.
import type { ClosedLoop, Trajectory } from '../experiment/device'
import type { DataValue, Input } from '../experiment/input'
import type { CompiledProblem } from '../formula/compile'
import { dense, rowValues, toDense, type DenseMatrix } from '../numeric/matrix'
import { dot } from '../numeric/vector'
import { entryNames } from './lift'
import { multiplicationsOf } from './program'
import type { Quadratic } from './quadratic'
import type { TestBench } from './test-bench'

/** A loop lasts so many horizons, within these counts of steps. */
const HORIZONS = 4
const [FEWEST_STEPS, MOST_STEPS] = [40, 200]
/** It is cut short where its longest calls would take more multiplications than this. */
const LOOP_BUDGET = 2e9

function matrixOf(value?: DataValue): DenseMatrix | undefined {
  if (value === undefined || typeof value === 'number') return undefined
  return 'kind' in value ? toDense(value) : dense(value.length, 1, value)
}

/**
 * Null unless the experiment has the names and shapes that the template `control` gives it. The first rows of Phi and
 * Gamma are A and B, so the loop runs the plant that the objective predicts with.
 */
export function closedLoopOf(
  { data }: Input,
  { family, variables }: CompiledProblem,
  { penalties }: Quadratic,
  bench: TestBench,
): ClosedLoop | null {
  const [Phi, Gamma, state] = [matrixOf(data.Phi), matrixOf(data.Gamma), family?.parameters[0]]
  if (!family || !Phi || !Gamma || state?.name !== 'state' || variables[0].name !== 'u') return null
  const n = state.size
  const horizon = Phi.rows / n
  const m = variables[0].size / horizon
  const fits = Phi.columns === n && Gamma.rows === Phi.rows && Gamma.columns === variables[0].size
  if (!fits || !Number.isInteger(horizon) || !Number.isInteger(m)) return null

  const { range, value } = family
  const withState = (x: number[]): Float64Array => value.map((entry, j) => (j < n ? x[j] : entry))
  const advance = ({ states, inputs }: Trajectory, solve: (p: Float64Array) => Float64Array): void => {
    const x = states.at(-1)!
    const u = bench.valuesOf(solve(withState(x))).subarray(0, m)
    inputs.push([...u])
    states.push(x.map((_, i) => dot(Float64Array.from(x), rowValues(Phi, i)) + dot(u, rowValues(Gamma, i))))
  }
  const [integer, exact] = [0, 1].map((): Trajectory => ({ states: [[...value.subarray(0, n)]], inputs: [] }))
  const affordable = Math.ceil(LOOP_BUDGET / multiplicationsOf(bench.device.program))
  const length = Math.min(MOST_STEPS, affordable, Math.max(FEWEST_STEPS, HORIZONS * horizon))
  let leaves: ClosedLoop['leaves'] = null
  for (let step = 0; !leaves; step++) {
    const outside = withState(integer.states[step]).findIndex(
      (entry, j) => entry < range.lower[j] || entry > range.upper[j],
    )
    if (outside >= 0) leaves = { step, entry: outside, name: entryNames(family.parameters)[outside] }
    if (leaves || step === length) break
    const { x, w } = bench.call(withState(integer.states[step]))
    advance(integer, () => x)
    advance(exact, (p) => bench.optimum(p, w).x)
  }

  const ends = (size: number, values?: DataValue | number[]): (number | null)[] =>
    Array.from({ length: size }, (_, i) => {
      const end = typeof values === 'object' && 'length' in values ? values[i] : NaN
      return Number.isFinite(end) ? end : null
    })
  const limits = {
    states: { lower: ends(n, data.xmin), upper: ends(n, data.xmax) },
    inputs: {
      lower: ends(
        m,
        penalties.map(({ lower }) => lower),
      ),
      upper: ends(
        m,
        penalties.map(({ upper }) => upper),
      ),
    },
    range: { lower: ends(n, range.lower), upper: ends(n, range.upper) },
  }
  const reference = matrixOf(data.reference)
  return { integer, exact, reference: reference ? [...reference.values] : null, leaves, limits }
}
