import { constantForm } from '../../conic/forms'
import { entrywise } from './entrywise'
import { pos } from './pos'

/** max(u, 0)², the usual penalty of a soft constraint. Its slope has no jump, though that of max(u, 0) has. */
export const posSquared = entrywise({
  name: 'posSquared',
  spell: ([e]) => `pos(${e})^2`,
  minimizer: 0,
  squareOf: pos,
  slopeRatio: () => 2,
  curvature: () => ({ least: 0, most: 2 }),
  envelope: () => ({ lower: -Infinity, upper: 0, slope: Infinity }),
  value: (u) => Math.max(u, 0) ** 2,
  slope: (u) => 2 * Math.max(u, 0),
  epigraph: (builder, u) => builder.square(builder.above([u, constantForm(0)])),
})
