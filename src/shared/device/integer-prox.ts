import { addDown, addUp, divideDown, divideUp, multiplyDown, multiplyUp, padded } from '../numeric/outward'
import { minimisersOf, type Penalty } from './penalty'

/** A kink holds x still while w − at runs from `from` to `to`. */
export interface IntegerKink {
  at: number
  from: number
  to: number
}

/** prox_{γh}(w) = clip(w − Σ clip(w − at, from, to), lower, upper), in integers of at most the word's size. */
export interface IntegerProx {
  lower: number
  upper: number
  kinks: IntegerKink[]
}

export interface RoundedProx extends IntegerProx {
  /** The most that a limit or kink has moved, and that a threshold γλ has been rounded. In units. */
  move: number
  slip: number
}

const errorOf = (integer: number, [least, most]: number[]): number => padded(Math.max(integer - least, most - integer))

/** h's proximal map on the grid offset + unit · k, for |w| ≤ largest. The offset minimises h. */
export function roundProx(penalty: Penalty, offset: number, unit: number, gamma: number, largest: number): RoundedProx {
  const fit = (integer: number): number => Math.min(Math.max(integer, -largest), largest) + 0
  const placeOf = (point: number): number[] => [
    divideDown(addDown(point, -offset), unit),
    divideUp(addUp(point, -offset), unit),
  ]
  const [lower, upper] = [Math.ceil(placeOf(penalty.lower)[1]), Math.floor(placeOf(penalty.upper)[0])]
  const places = penalty.kinks.map((kink) => Math.min(Math.max(Math.round(placeOf(kink)[0]), lower), upper))
  const moves = [lower, ...places, upper].map((place, k) =>
    Math.abs(place) > largest ? 0 : errorOf(place, placeOf([penalty.lower, ...penalty.kinks, penalty.upper][k])),
  )
  const exact = penalty.slopes.map((slope) => {
    const size = Math.abs(slope)
    return [multiplyDown(multiplyDown(gamma, unit), size), multiplyUp(multiplyUp(gamma, unit), size)]
  })
  const thresholds = exact.map(([size], k) => Math.sign(penalty.slopes[k]) * Math.round(size))
  const slips = exact.map((ends) => (ends[0] > largest + 1 ? 0 : errorOf(Math.round(ends[0]), ends)))

  // Where h is least at a limit, the slope beside that limit acts as a kink at 0.
  const [from, to] = minimisersOf(penalty)
  const steps = places.map((place, k) => [place, thresholds[k], thresholds[k + 1]])
  if (to === penalty.lower) steps.push([0, 0, Math.max(0, thresholds[0])])
  if (from === penalty.upper) steps.push([0, Math.min(0, thresholds.at(-1)!), 0])
  const kinks = steps
    .map(([place, left, right]): IntegerKink => {
      const nearest = Math.min(Math.max(0, left), right)
      return { at: fit(place + nearest), from: fit(left - nearest), to: fit(right - nearest) }
    })
    .filter((kink) => kink.from < kink.to)
  return { lower: fit(lower), upper: fit(upper), kinks, move: Math.max(...moves), slip: Math.max(...slips) }
}
