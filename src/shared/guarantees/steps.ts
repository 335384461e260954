/** What one bound needs of one player's errors. Each entry is a seminorm of their sequence, so sums may be added. */
export type ErrorSums = Record<string, number>

/** All that a bound needs to know of the steps α_0 … α_{T−1}. */
export interface StepSums {
  /** T. */
  count: number
  /** A = Σ α_t. */
  sum: number
  /** S = Σ α_t². */
  squares: number
  least: number
  greatest: number
  /** For a bound with a `summation`, each player's errors added up. Without them every step is charged the largest. */
  errors?: ErrorSums[]
}

export function constantSteps(alpha: number, count: number): StepSums {
  return { count, sum: alpha * count, squares: alpha * alpha * count, least: alpha, greatest: alpha }
}

/** Adds up every step, with Kahan's compensation so that a long sum loses no digits. */
export function sumSteps(stepAt: (t: number) => number, count: number): StepSums {
  const steps = { count, sum: 0, squares: 0, least: Infinity, greatest: -Infinity }
  let sumExcess = 0
  let squaresExcess = 0
  for (let t = 0; t < count; t++) {
    const alpha = stepAt(t)
    const addend = alpha - sumExcess
    const sum = steps.sum + addend
    sumExcess = sum - steps.sum - addend
    steps.sum = sum

    const square = alpha * alpha - squaresExcess
    const squares = steps.squares + square
    squaresExcess = squares - steps.squares - square
    steps.squares = squares

    steps.least = Math.min(steps.least, alpha)
    steps.greatest = Math.max(steps.greatest, alpha)
  }
  return steps
}
