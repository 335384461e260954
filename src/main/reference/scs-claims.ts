import type { Countdown } from '@shared/conic/countdown'
import type { ConeBlock } from '@shared/conic/program'
import { forEachInRow, fromTriplets, identity } from '@shared/numeric/matrix'
import { SCS_TOLERANCES } from '@shared/numeric/tolerances/solvers'
import { elasticProgram, recessionProgram } from './diagnosis'
import { runScs, type ScsCones, type ScsData, type ScsSolution } from './scs'
import type { Claim, StandardForm } from './standard-form'

/** Each stage goes on from the last, so that an answer which is good enough is seen early. */
const STAGES = [5_000, 20_000, 50_000, 200_000].map((maxIters, k) => ({ maxIters, tolerance: SCS_TOLERANCES[k] }))
const SHORT_STAGES = 2

/** In a scaled program, a bound this far out is unlikely to bind. */
const FAR = 1e3

/** To SCS a time limit of 0 means none. */
const SHORTEST_SECONDS = 0.001

/** SCS's statuses for unbounded and for nearly so. */
const UNBOUNDED = [-1, -6]

type OptimalClaim = Extract<Claim, { status: 'optimal' }>

/** SCS's answers, each more accurate than the one before. Its binding drops rays, so they are sought separately. */
export function* scsClaims(form: StandardForm, countdown: Countdown): Generator<Claim> {
  const near = withoutFarBounds(form)
  if (near) yield* optima(near, countdown, SHORT_STAGES)
  const isLinear = form.cones.length === 0 && form.squares.every((weight) => weight === 0)
  // A linear program that HiGHS has failed on is degenerate, and the long stages do not mend that.
  const status = yield* optima(form, countdown, isLinear ? SHORT_STAGES : STAGES.length)
  if (UNBOUNDED.includes(status))
    for (const { point } of optima(recessionProgram(form), countdown)) yield { status: 'unbounded', ray: point }
  else if (status < 0)
    for (const { multipliers } of optima(elasticProgram(form), countdown)) yield { status: 'infeasible', multipliers }
}

/** SCS measures its errors against the largest limit, so bounds that stand for "no bound" spoil its accuracy. */
function withoutFarBounds(form: StandardForm): StandardForm | null {
  const isFar = (bound: number): boolean => bound > FAR && bound < Infinity
  const { matrix, limits, equalities, inequalities } = form
  const isFarRow = (i: number): boolean => i >= equalities && i < equalities + inequalities && isFar(limits[i])
  const lower = form.lower.map((bound) => (isFar(-bound) ? -Infinity : bound))
  const upper = form.upper.map((bound) => (isFar(bound) ? Infinity : bound))
  const hasFarBound = lower.some((bound, j) => bound !== form.lower[j] || upper[j] !== form.upper[j])
  if (!hasFarBound && !limits.some((_, i) => isFarRow(i))) return null
  // A far row becomes 0 ≤ 1, so that the others keep their places.
  const values = matrix.values.slice()
  limits.forEach((_, i) => isFarRow(i) && values.fill(0, matrix.starts[i], matrix.starts[i + 1]))
  return { ...form, lower, upper, matrix: { ...matrix, values }, limits: limits.map((b, i) => (isFarRow(i) ? 1 : b)) }
}

/** Yields each stage's point, and returns SCS's status if it finds none. */
function* optima(form: StandardForm, countdown: Countdown, stages = STAGES.length): Generator<OptimalClaim, number> {
  const data = dataOf(form)
  const boundRows = data.m - form.matrix.rows
  const cones = conesOf(form, boundRows)
  let last: ScsSolution | undefined
  for (const { maxIters, tolerance } of STAGES.slice(0, stages)) {
    const accuracy = { epsAbs: tolerance, epsRel: tolerance, epsInfeas: tolerance }
    const limits = { maxIters, timeLimitSecs: Math.max(countdown.seconds, SHORTEST_SECONDS) }
    const solution = runScs(data, cones, { ...accuracy, ...limits, scale: last?.info.scale ?? 0.1 }, last)
    if (!solution?.x || !solution.y) return solution?.statusVal ?? 0
    const multipliers = Float64Array.from(solution.y.toSpliced(form.equalities + form.inequalities, boundRows))
    yield { status: 'optimal', point: Float64Array.from(solution.x), multipliers }
    last = solution
  }
  return 0
}

/** The box becomes rows between the inequalities and the cones. */
function dataOf(form: StandardForm): ScsData {
  const entries: Record<'rows' | 'columns' | 'values', number[]> = { rows: [], columns: [], values: [] }
  const b: number[] = []
  const addEntry = (column: number, value: number): void => {
    entries.rows.push(b.length)
    entries.columns.push(column)
    entries.values.push(value)
  }
  const addRow = (i: number): void => {
    forEachInRow(form.matrix, i, addEntry)
    b.push(form.limits[i])
  }
  const addBound = (column: number, sign: number, bound: number): void => {
    if (!Number.isFinite(bound)) return
    addEntry(column, sign)
    b.push(sign * bound)
  }

  const linearRows = form.equalities + form.inequalities
  for (let i = 0; i < linearRows; i++) addRow(i)
  form.lower.forEach((bound, j) => addBound(j, -1, bound))
  form.upper.forEach((bound, j) => addBound(j, 1, bound))
  for (let i = linearRows; i < form.matrix.rows; i++) addRow(i)

  const n = form.cost.length
  const byColumn = fromTriplets(n, b.length, entries.columns, entries.rows, entries.values)
  const data = { m: b.length, n, A_x: byColumn.values, A_i: byColumn.indices, A_p: byColumn.starts, b, c: form.cost }
  if (form.squares.every((weight) => weight === 0)) return data
  const diagonal = identity(n)
  return { ...data, P_x: form.squares.map((weight) => 2 * weight), P_i: diagonal.indices, P_p: diagonal.starts }
}

function conesOf(form: StandardForm, boundRows: number): ScsCones {
  const ofKind = (kind: ConeBlock['kind']): ConeBlock[] => form.cones.filter((cone) => cone.kind === kind)
  const q = ofKind('secondOrder').map((cone) => cone.size)
  const p = ofKind('power').map((cone) => cone.exponent)
  const linear = { z: form.equalities, l: form.inequalities + boundRows }
  return { ...linear, q, qsize: q.length, ep: ofKind('exponential').length, p, psize: p.length }
}
