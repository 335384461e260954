import type { ConeBlock } from '@shared/conic/program'
import { norm } from '@shared/numeric/vector'
import type { StandardForm } from './standard-form'

/** Whether the rows' slacks are 0, ≥ 0 or in their cone, as each must be, once each may move by its allowance. */
export function inCones(form: StandardForm, slacks: Float64Array, allowances: Float64Array): boolean {
  for (let i = 0; i < form.equalities + form.inequalities; i++) {
    const violation = i < form.equalities ? Math.abs(slacks[i]) : -slacks[i]
    if (!(violation <= allowances[i])) return false
  }
  return form.cones.every((cone) => inCone(cone, entriesOf(cone, slacks), entriesOf(cone, allowances)))
}

/** Whether multipliers lie in the dual cones, once each may move by `tolerance` times its own size. */
export function inDualCones(form: StandardForm, multipliers: Float64Array, tolerance: number): boolean {
  const ofInequalities = multipliers.subarray(form.equalities, form.equalities + form.inequalities)
  if (!ofInequalities.every((value) => value >= 0)) return false
  return form.cones.every((cone) => {
    const image = dualToPrimal(cone, entriesOf(cone, multipliers))
    const allowances = image.map((value) => tolerance * Math.abs(value))
    return inCone(cone, image, allowances)
  })
}

function entriesOf({ first, size }: ConeBlock, values: Float64Array): Float64Array {
  return values.subarray(first, first + size)
}

/** The linear map that takes the dual cone onto the cone. */
function dualToPrimal({ kind, exponent }: ConeBlock, entries: Float64Array): Float64Array {
  const [u, v, w] = entries
  if (kind === 'exponential') return Float64Array.of(u - v, -u, w)
  if (kind === 'power') return Float64Array.of(u / exponent, v / (1 - exponent), w)
  return entries
}

function inCone({ kind, exponent }: ConeBlock, entries: Float64Array, allowances: Float64Array): boolean {
  const raised = (k: number): number => entries[k] + allowances[k]
  const shrunk = entries.map((value, k) => Math.max(0, Math.abs(value) - allowances[k]))
  if (kind === 'secondOrder') return norm(shrunk.subarray(1)) <= raised(0)
  if (kind === 'power')
    return Math.min(raised(0), raised(1)) >= 0 && raised(0) ** exponent * raised(1) ** (1 - exponent) >= shrunk[2]

  const x = entries[0] - allowances[0]
  if (raised(1) < 0 || raised(2) < 0) return false
  if (shrunk[1] === 0 && x <= 0) return true
  return [shrunk[1], raised(1)].some((y) => y > 0 && y * Math.exp(x / y) <= raised(2))
}
