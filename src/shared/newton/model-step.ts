// The minimiser of g·(z − x) + (z − x)ᵀH(z − x)/2 + the penalties at z. Coordinate steps find which variables rest on
// their kinks or bounds, and Newton steps on the others settle what coordinate steps would only creep toward.
import { Cholesky } from '../numeric/cholesky'
import { addScaled, dot, normalize } from '../numeric/vector'
import type { Hessian } from './hessian'
import type { Penalties } from './penalties'

const MOST_ROUNDS = 30
/** A factorisation costs about as much as a sweep for each six variables. */
const SWEEPS = { perVariable: 1 / 6, least: 4 }

export class ModelStep {
  readonly z: Float64Array
  /** z − x, with the digits that are lost in z. Under a steep Hessian they still matter to the slopes. */
  readonly direction: Float64Array
  /** Of the quadratic, at z. */
  private readonly gradient: Float64Array
  private readonly cholesky: Cholesky
  private factored = { changes: 0, free: [] as number[] }

  /** Variable k of the model is `columns[k]` of the penalties. */
  constructor(
    private readonly hessian: Hessian,
    private readonly penalties: Penalties,
    private readonly columns: Int32Array,
  ) {
    this.z = new Float64Array(columns.length)
    this.direction = new Float64Array(columns.length)
    this.gradient = new Float64Array(columns.length)
    this.cholesky = new Cholesky(new Int32Array(columns.length))
  }

  solve(x: Float64Array, gradient: Float64Array): void {
    const { columns, penalties, z } = this
    z.set(x)
    this.direction.fill(0)
    this.gradient.set(gradient)
    const sweeps = SWEEPS.least + SWEEPS.perVariable * z.length
    for (let round = 0; round < MOST_ROUNDS; round++) {
      for (let sweep = 0; sweep < sweeps && this.sweep(); sweep++);
      this.settleFree()
      const isHeldBack = (j: number, k: number): boolean =>
        penalties.isAtBreak(j, z[k]) && penalties.descent(j, z[k], this.gradient[k]) > 0
      if (!columns.some(isHeldBack)) break
    }
    for (let k = 0; k < z.length; k++) if (penalties.isAtBreak(columns[k], z[k])) this.direction[k] = z[k] - x[k]
  }

  private moveTo(k: number, value: number, change = value - this.z[k]): void {
    const { gradient } = this
    const { entries, size } = this.hessian
    this.direction[k] += change
    this.z[k] = value
    for (let i = 0, at = k * size; i < size; i++) gradient[i] += change * entries[at++]
  }

  /** Minimises in each variable in turn, and tells whether one came to a break or left one. */
  private sweep(): boolean {
    const { columns, penalties, z, gradient } = this
    const { entries, size } = this.hessian
    let hasChanged = false
    for (let k = 0; k < size; k++) {
      const j = columns[k]
      const value = penalties.proximal(j, z[k], gradient[k], entries[k * size + k])
      if (value === z[k]) continue
      hasChanged ||= penalties.isAtBreak(j, z[k]) || penalties.isAtBreak(j, value)
      this.moveTo(k, value)
    }
    return hasChanged
  }

  /** Factorises the Hessian's part in these variables. The leading rows that are as they were last time are kept. */
  private factor(free: number[]): void {
    const { cholesky, factored } = this
    const { entries, size, changes } = this.hessian
    let i = 0
    while (factored.changes === changes && i < free.length && free[i] === factored.free[i]) i++
    for (; i < free.length; i++) {
      const [from, to] = [free[i] * size, cholesky.origins[i]]
      for (let p = 0; p < i; p++) cholesky.entries[to + p] = entries[from + free[p]]
      cholesky.factoriseRow(i, entries[from + free[i]])
    }
    this.factored = { changes, free }
  }

  /**
   * Newton's step in the variables that are on no break. One that meets a break stays there, and the step goes on without
   * it. With H = L Lᵀ the step is L⁻ᵀ v, and to hold variable i is to keep v orthogonal to L⁻¹ e_i.
   */
  private settleFree(): void {
    const { columns, penalties, z, gradient, cholesky } = this
    const free = [...columns.keys()].filter((k) => !penalties.isAtBreak(columns[k], z[k]))
    this.factor(free)
    const v = cholesky.solveLower(Float64Array.from(free, (k) => -gradient[k] - penalties.slope(columns[k], z[k], 1)))
    const moves = new Float64Array(free.length)
    const ends = new Map<number, number>()
    const normals: Float64Array[] = []
    for (;;) {
      const step = cholesky.solveUpper(v.slice())
      for (const i of ends.keys()) step[i] = 0
      let [length, blocking, end] = [1, -1, 0]
      for (let i = 0; i < free.length; i++) {
        const next = penalties.nextBreak(columns[free[i]], z[free[i]], Math.sign(step[i]))
        const reach = step[i] === 0 ? Infinity : Math.max((next - z[free[i]] - moves[i]) / step[i], 0)
        if (reach <= length) [length, blocking, end] = [reach, i, next]
      }
      addScaled(moves, length, step)
      if (blocking < 0) break
      ends.set(blocking, end)
      const normal = cholesky.solveLower(new Float64Array(free.length).with(blocking, 1))
      for (const other of [...normals, ...normals]) addScaled(normal, -dot(normal, other), other)
      normalize(normal)
      normals.push(normal)
      addScaled(v, -length, v)
      addScaled(v, -dot(v, normal), normal)
    }
    const { lower, upper } = penalties.box
    free.forEach((k, i) => {
      const value = ends.get(i) ?? Math.min(Math.max(z[k] + moves[i], lower[columns[k]]), upper[columns[k]])
      this.moveTo(k, value, moves[i])
    })
  }
}
