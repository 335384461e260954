type Predicate = (u: number) => boolean

/** The last number from `inside` in this direction where the condition holds, by doubling and then bisection. */
function endOf(holds: Predicate, inside: number, direction: number): number {
  if (holds(direction * Infinity)) return direction * Infinity
  let outside = inside
  for (let step = direction; holds(outside); step *= 2) [inside, outside] = [outside, outside + step]
  for (;;) {
    const middle = inside / 2 + outside / 2
    if (middle === inside || middle === outside) return inside
    if (holds(middle)) inside = middle
    else outside = middle
  }
}

/** The ends of the interval where a condition holds, or NaN. If it holds at all, it does at or toward `best`. */
export function intervalWhere(holds: Predicate, best: number): [number, number] {
  let inside = Number.isFinite(best) ? best : Math.sign(best)
  while (!Number.isFinite(best) && Number.isFinite(inside) && !holds(inside)) inside *= 2
  return Number.isFinite(inside) && holds(inside) ? [endOf(holds, inside, -1), endOf(holds, inside, 1)] : [NaN, NaN]
}

export const symmetric = (end: number): [number, number] => [-end, end]
