import { expect, test } from 'vitest'
import { Values } from '@shared/checker/values'
import { linear } from '@shared/formula/algebra'
import { abs } from '@shared/formula/atoms/abs'
import { pinball } from '@shared/formula/atoms/pinball'
import { pos } from '@shared/formula/atoms/pos'
import { identity } from '@shared/numeric/matrix'
import { Random } from '@shared/numeric/random'
import { exact, exactProduct, sizeOf } from '../../support/exact'

test.each([
  ['abs', abs, 0],
  ['pos', pos, 0],
  ['pinball', pinball, 0.3],
])(
  '%s is enclosed at the middle and both ends of a box, on either side of its kink and across it',
  (_, atom, parameter) => {
    const random = new Random(5)
    const size = 600
    const mid = Float64Array.from({ length: size }, (_, i) => (random.uniform() - 0.5) * 2 ** (3 * i - 1070))
    const radius = mid.map((value, i) => Math.abs(value) * [0, 0.5, 2][i % 3])
    const found = new Values({ mid, radius }).ofNode({ atom, parameter, size, args: [linear(identity(size))] })
    const { left, right } = atom.kink(parameter)
    const missed = [...mid.keys()].filter((i) =>
      [-1, 0, 1].some((side) => {
        const [atLeft, atRight] = [left, right].map((s) => exactProduct(s, mid[i]) + exactProduct(s, side * radius[i]))
        return sizeOf((atLeft > atRight ? atLeft : atRight) - exact(found.mid[i])) > exact(found.radius[i])
      }),
    )
    expect(missed).toEqual([])
    expect(found.radius[540]).toBeLessThanOrEqual(Number.EPSILON * Math.abs(mid[540]))
  },
)
