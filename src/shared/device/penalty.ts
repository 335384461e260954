/** h_i, a convex function of one variable: piecewise linear between its limits, and infinite outside them. */
export interface Penalty {
  lower: number
  upper: number
  /** Ascending, and strictly between the limits. */
  kinks: number[]
  /** One for each piece, so one more than the kinks. */
  slopes: number[]
}

/** A term that is 0 at `at`, with the slope `left` ≤ 0 before it and `right` ≥ 0 after it. */
export interface Kink {
  at: number
  left: number
  right: number
}

export function penaltyOf(lower: number, upper: number, terms: Kink[] = []): Penalty {
  const kinks = [...new Set(terms.map(({ at }) => at))].filter((at) => lower < at && at < upper).sort((a, b) => a - b)
  const slopes = [lower, ...kinks].map((from) =>
    terms.reduce((sum, { at, left, right }) => sum + (at <= from ? right : left), 0),
  )
  return { lower, upper, kinks, slopes }
}

export const breakpointsOf = ({ lower, kinks, upper }: Penalty): number[] => [lower, ...kinks, upper]

export const steepestSlope = ({ slopes }: Penalty): number => Math.max(-slopes[0], slopes.at(-1)!)

/** The ends of the interval on which it is least. */
export function minimisersOf(penalty: Penalty): [number, number] {
  const points = breakpointsOf(penalty)
  const piecesWhere = (holds: (slope: number) => boolean): number => penalty.slopes.filter(holds).length
  return [points[piecesWhere((slope) => slope < 0)], points[piecesWhere((slope) => slope <= 0)]]
}

/** The same function of k, where the variable is offset + unit · k. To rounding. */
export function inUnits({ lower, upper, kinks, slopes }: Penalty, offset: number, unit: number): Penalty {
  const place = (point: number): number => (point - offset) / unit
  return {
    lower: place(lower),
    upper: place(upper),
    kinks: kinks.map(place),
    slopes: slopes.map((slope) => slope * unit),
  }
}

/** The x that minimises γh(x) + (x − w)²/2. */
export function proximalPoint({ lower, upper, kinks, slopes }: Penalty, gamma: number, w: number): number {
  let x = w - gamma * slopes[0]
  for (let k = 0; k < kinks.length && x > kinks[k]; k++) x = Math.max(kinks[k], w - gamma * slopes[k + 1])
  return x < lower ? lower : x > upper ? upper : x
}

/** h(to) − h(from), piece by piece, so that nothing large cancels. */
export function riseOf({ kinks, slopes }: Penalty, from: number, to: number): number {
  let rise = 0
  for (let k = 0; k < slopes.length; k++) {
    const start = k === 0 ? -Infinity : kinks[k - 1]
    const end = k === kinks.length ? Infinity : kinks[k]
    rise += slopes[k] * (Math.min(Math.max(to, start), end) - Math.min(Math.max(from, start), end))
  }
  return rise
}
