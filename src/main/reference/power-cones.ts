import type { ConeBlock } from '@shared/conic/program'
import { forEachInRow, SparseBuilder } from '@shared/numeric/matrix'
import { isSquare, type StandardForm } from './standard-form'

/**
 * The same program, with the three rows of each power cone brought to one size: u² ≤ s · 1 becomes u² ≤ (s / k) · k for
 * a typical size k of u. Squares then become second-order cones, which SCS solves better.
 */
export function withEvenPowerCones(form: StandardForm, rowLogs: Float64Array): StandardForm {
  const powers = form.cones.filter(({ kind }) => kind === 'power')
  if (powers.length === 0) return form
  const mixes = new Map(powers.flatMap((cone) => mixOf(cone, rowLogs).map((mix, k) => [cone.first + k, { cone, mix }])))
  const builder = new SparseBuilder(form.matrix.columns)
  const limits = form.limits.map((_, i) => {
    const { cone, mix } = mixes.get(i) ?? { cone: { first: i }, mix: [1] }
    mix.forEach((share, k) => forEachInRow(form.matrix, cone.first + k, (j, value) => builder.add(j, share * value)))
    builder.endRow()
    return mix.reduce((sum, share, k) => sum + share * form.limits[cone.first + k], 0)
  })
  const cones = form.cones.map((cone) => (isSquare(cone) ? { ...cone, kind: 'secondOrder' as const } : cone))
  return { ...form, matrix: builder.build(), limits, cones }
}

/** Each new row as a combination of the cone's rows x, y and z. x y ≥ z² when ‖(2z, x − y)‖ ≤ x + y. */
function mixOf(cone: ConeBlock, rowLogs: Float64Array): number[][] {
  const y = 2 ** Math.round(rowLogs[cone.first + 1] - rowLogs[cone.first + 2])
  const x = y ** (1 - 1 / cone.exponent)
  // prettier-ignore
  return isSquare(cone) ? [[x, y, 0], [0, 0, 2], [x, -y, 0]] : [[x, 0, 0], [0, y, 0], [0, 0, 1]]
}
