/** A measurement is repeated up to so many times, but no round begins after so many seconds. */
const limits = { rounds: 5, seconds: 5 }

export function fixRounds(rounds: number): void {
  Object.assign(limits, { rounds, seconds: Infinity })
}

/** The least of each of the numbers that a round gives. The contestants of a round take turns. `patience` scales the time allowed. */
export function fastestOf(round: () => number[], patience = 1): number[] {
  const end = performance.now() + 1000 * limits.seconds * patience
  let least = round()
  for (let count = 1; count < limits.rounds && performance.now() < end; count++)
    least = round().map((value, k) => Math.min(value, least[k]))
  return least
}

export const fastest = (measure: () => number, patience?: number): number => fastestOf(() => [measure()], patience)[0]
