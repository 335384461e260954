import { expect, it } from 'vitest'
import { weightsWithin } from '@shared/duals/bundle-weights'
import { exactly } from '@shared/numeric/enclosed'

/** Cuts as [height, …slope], on a box with these lower sides and upper sides 5, under the ceiling 1. */
function weightsOf(cuts, lower, gap) {
  const minorants = cuts.map(([height, ...slope]) => ({ height, slope: exactly(Float64Array.from(slope)) }))
  const box = { lower: Float64Array.from(lower), upper: Float64Array.from(lower, () => 5) }
  const weights = weightsWithin(minorants, box, 1, gap)
  return weights && [...weights]
}
const near = (weights) => weights.map((weight) => expect.closeTo(weight, 9))

it('cancels the slopes with the cuts that lie highest', () => {
  const cuts = [
    [1, 3],
    [0.5, -3],
    [1, -1],
  ]
  expect(weightsOf(cuts, [-5], 1e-9)).toEqual(near([0.25, 0, 0.75]))
})

it('leaves a slope that presses against a limit, and no other', () => {
  const cuts = [
    [1, 1, 2],
    [1, -1, 7],
  ]
  expect(weightsOf(cuts, [-5, 0], 1e-9)).toEqual(near([0.5, 0.5]))
  expect(weightsOf(cuts, [-5, -5], 1e-9)).toBeNull()
})

it('finds none where the cuts lie too low', () => {
  const cuts = [
    [0.99, 1],
    [0.99, -1],
  ]
  expect(weightsOf(cuts, [-5], 0.02)).toEqual(near([0.5, 0.5]))
  expect(weightsOf(cuts, [-5], 0.005)).toBeNull()
})
