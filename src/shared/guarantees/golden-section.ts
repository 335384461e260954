const GOLDEN = (Math.sqrt(5) - 1) / 2

/** Where a unimodal cost is least in [low, high] (Kiefer, 1953). Each round leaves 0.618 of the interval. */
export function goldenSection(cost: (x: number) => number, low: number, high: number, rounds: number): number {
  let left = high - GOLDEN * (high - low)
  let right = low + GOLDEN * (high - low)
  let leftCost = cost(left)
  let rightCost = cost(right)
  for (let round = 0; round < rounds; round++) {
    if (leftCost <= rightCost) {
      high = right
      right = left
      rightCost = leftCost
      left = high - GOLDEN * (high - low)
      leftCost = cost(left)
    } else {
      low = left
      left = right
      leftCost = rightCost
      right = low + GOLDEN * (high - low)
      rightCost = cost(right)
    }
  }
  return leftCost <= rightCost ? left : right
}
