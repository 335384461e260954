// The package's own entry is a modelling language that we do not need, so the solver is taken by its path.
import { initSync, solve } from '../../../node_modules/cvxjs/wasm/pkg/web/clarabel_wasm.js'
import binary from '../../../node_modules/cvxjs/wasm/pkg/web/clarabel_wasm_bg.wasm?url&inline'
import { once } from '@shared/base/once'
import type { ConeBlock, SolverAnswer, StandardForm } from '@shared/conic/program'
import { withBoundsAsRows } from '@shared/conic/standard-form'
import { combinedRows } from '@shared/conic/sums'
import { applyTo, applyTransposed, transpose } from '@shared/numeric/arithmetic'
import { identity, SparseBuilder, type SparseMatrix } from '@shared/numeric/matrix'
import { CLARABEL_GAPS } from '@shared/numeric/tolerances/solvers'

const MOST_STEPS = 100
/** Clarabel's tolerances are relative to the largest right-hand side, so a row with a larger one than this is shrunk. */
const LARGEST_RHS = 100

interface Result {
  status: string
  x?: number[]
  z?: number[]
}

const load = once(() => initSync({ module: Buffer.from(binary.slice(binary.indexOf(',') + 1), 'base64') }))

/** The cone of a square is a second-order cone, rotated, and Clarabel solves those more surely. */
const isSquare = ({ kind, exponent }: ConeBlock): boolean => kind === 'power' && exponent === 1 / 2

/** Clarabel's rows, in the order of its cones, as combinations of the form's. */
function arrange(form: StandardForm): { map: SparseMatrix; cones: object } {
  const { rhs, equalities: zero, inequalities: nonneg } = form
  const builder = new SparseBuilder(rhs.length)
  const addRow = (first: number, weights: number[]): void => {
    weights.forEach((weight, k) => builder.add(first + k, weight))
    builder.endRow()
  }
  for (let i = 0; i < zero + nonneg; i++) addRow(i, [i < zero ? 1 : 1 / Math.max(1, rhs[i] / LARGEST_RHS)])
  const ofKind = (kind: ConeBlock['kind']): ConeBlock[] =>
    form.cones.filter((cone) => (isSquare(cone) ? 'secondOrder' : cone.kind) === kind)
  const [soc, exp, power] = [ofKind('secondOrder'), ofKind('exponential'), ofKind('power')]
  for (const cone of [soc, exp, power].flat())
    // x·y ≥ z² when ‖(x − y, 2z)‖ ≤ x + y.
    // prettier-ignore
    if (isSquare(cone)) for (const mix of [[1, 1], [1, -1], [0, 0, 2]]) addRow(cone.first, mix)
    else for (let k = 0; k < cone.size; k++) addRow(cone.first + k, [1])
  const [sizes, exponents] = [soc.map(({ size }) => size), power.map(({ exponent }) => exponent)]
  const cones = { zero, nonneg, soc: sizes, exp: exp.length, power: exponents }
  return { map: builder.build(), cones }
}

export function interiorPoint(boxed: StandardForm): SolverAnswer {
  const { form, rowsOf } = withBoundsAsRows(boxed)
  const { matrix, cost, squares } = form
  const { map, cones } = arrange(form)
  const [diagonal, rhs] = [identity(cost.length), applyTo(map, form.rhs)]
  const byColumn = transpose(combinedRows(map, matrix))
  const pattern = ({ starts, indices }: SparseMatrix): [Uint32Array, Uint32Array] => [
    new Uint32Array(starts),
    new Uint32Array(indices),
  ]
  // It minimises ½ vᵀPv + cost · v.
  const objective = [...pattern(diagonal), squares.map((weight) => 2 * weight), cost] as const
  const rows = [...pattern(byColumn), byColumn.values, rhs, cost.length, rhs.length, JSON.stringify(cones)] as const
  load()
  for (const gap of CLARABEL_GAPS) {
    const settings = { verbose: false, max_iter: MOST_STEPS, time_limit: 1e30, tol_gap_abs: gap, tol_gap_rel: gap }
    const { status, x, z }: Result = solve(...objective, ...rows, JSON.stringify(settings))
    if (status === 'infeasible' || status === 'unbounded') return { status }
    if (!x || !z) continue
    const multipliers = rowsOf(applyTransposed(map, Float64Array.from(z)))
    return { status: 'optimal', point: Float64Array.from(x), multipliers }
  }
  return { status: 'unsolved' }
}
