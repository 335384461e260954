import type { Box } from '../conic/program'
import { EQUAL_TO_ROUNDING } from '../numeric/tolerances/sets'
import { addScaled, dot, norm } from '../numeric/vector'
import { onlyNonlinear } from './conditions/conditions'
import { lengthOf } from './conditions/quadric'
import { openBox } from './outer-bounds'
import type { SetKind, SimpleSet } from './simple-set'
import { UnboundedSet } from './unbounded-set'

/** ‖x_I − apex_I‖ ≤ opening · axis·(x − apex), for a unit axis that is 0 on the variables I. */
class SecondOrderCone extends UnboundedSet implements SimpleSet {
  readonly description = 'a second-order cone'
  private readonly level: number

  constructor(
    private readonly apex: Float64Array,
    private readonly axis: Float64Array,
    private readonly across: Int32Array,
    private readonly opening: number,
  ) {
    super(apex.length, across.length === apex.length - 1 ? aboveApex(apex, axis) : undefined)
    this.level = dot(axis, apex)
  }

  project(x: Float64Array): void {
    const { apex, axis, across, opening } = this
    const height = dot(axis, x) - this.level
    let squares = 0
    for (let k = 0; k < across.length; k++) squares += (x[across[k]] - apex[across[k]]) ** 2
    const width = Math.sqrt(squares)
    if (width <= opening * height) return
    const newHeight = Math.max(0, (height + opening * width) / (1 + opening * opening))
    const factor = newHeight > 0 ? (opening * newHeight) / width : 0
    for (let k = 0; k < across.length; k++) x[across[k]] = apex[across[k]] + factor * (x[across[k]] - apex[across[k]])
    addScaled(x, newHeight - height, axis)
  }
}

function aboveApex(apex: Float64Array, axis: Float64Array): Box {
  const box = openBox(apex.length)
  const j = axis.findIndex((value) => value !== 0)
  box[axis[j] > 0 ? 'lower' : 'upper'][j] = apex[j]
  return box
}

export const secondOrderCone: SetKind = {
  name: 'Second-order cone',
  spellings: [
    ['norm2(x[1:2]) <= x[3]'],
    ['3*norm2(2*x[2:3] - [1, -1]) + x[1] <= 2'],
    ['norm2(x[1:2]) <= 5*x[3]', 'x[3] >= 0'],
  ],
  recognise(conditions) {
    const scalar = onlyNonlinear(conditions)
    const entries = scalar?.terms.length === 1 && scalar.indices.length > 0 && lengthOf(scalar.terms[0])
    if (!entries || entries.length + scalar.indices.length !== conditions.dimension) return null
    const scale = Math.abs(entries[0].coefficients[0])
    const isRound = entries.every(
      ({ indices, coefficients }) =>
        indices.length === 1 && Math.abs(Math.abs(coefficients[0]) - scale) <= EQUAL_TO_ROUNDING * scale,
    )
    if (!isRound) return null

    const slopeNorm = norm(Float64Array.from(scalar.coefficients))
    const axis = new Float64Array(conditions.dimension)
    scalar.indices.forEach((j, k) => (axis[j] = -scalar.coefficients[k] / slopeNorm))
    const apex = axis.map((value) => (value * scalar.constant) / slopeNorm)
    for (const { indices, coefficients, constant } of entries) apex[indices[0]] = -constant / coefficients[0]
    const across = Int32Array.from(entries, ({ indices }) => indices[0])
    return new SecondOrderCone(apex, axis, across, slopeNorm / scale)
  },
}
