import {
  encloseFeasiblePoint,
  isWithinTolerance,
  violationsOf,
  type Entry,
  type Violation,
} from '../checker/feasibility'
import { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import { clamped } from '../conic/standard-form'
import type { Domain } from '../duals/domain'
import { Elimination } from '../duals/elimination'
import { movedInside } from '../duals/nearby-point'
import { entriesIn, Margins, nudged, roomAt } from '../duals/nudge'
import { MOVE_WORK } from '../duals/shortest-move'
import { isAffine } from '../formula/algebra'
import { exactly, type Enclosed } from '../numeric/enclosed'

/** The margins of successive tries, in roundings of a row's terms: by Newton steps, and by programs where those are blocked. */
const NUDGES = [1, 4, 32]
const MOVES = [2, 16, 256]

/** A point that the checker has passed. It misses only linear rows, and those within the tolerance. */
export interface CheckedPoint {
  point: Float64Array
  violations: Violation[]
  /** A box around it that holds an exactly feasible point. Without one, an end from this point is conditional. */
  box: Enclosed | null
}

/** A checked point next to a candidate that all but meets the constraints; null if there is none. */
export function checkedPointNear(candidate: Float64Array, domain: Domain, solvers: Solvers): CheckedPoint | null {
  const { constraints } = domain
  const marginsAt = (point: Float64Array, factor: number): Margins =>
    new Margins(constraints, new Values(exactly(point)), factor)
  const start = clamped(candidate, domain.inner)
  const first = marginsAt(start, 1)
  // Equalities that are missed by more than rounding are met first, since the box would be as wide.
  const isSettled = violationsOf(constraints, first.values).every((each) => each.size <= first.of(each))
  let best = isSettled ? check(domain, first, []) : null
  const byProgram: typeof nudged = (_, margins) => {
    best ??= check(domain, first, [])
    return movedInside(domain, margins, solvers, best ? MOVE_WORK.wanted : MOVE_WORK.needed)
  }
  for (const [mover, factors] of [[nudged, NUDGES] as const, [byProgram, MOVES] as const]) {
    let point = start
    for (const factor of factors) {
      const move = best?.box ? null : mover(domain, marginsAt(point, factor))
      if (!move) break
      const checked = check(domain, marginsAt((point = move.point), factor), move.cramped)
      if (!best || checked?.box) best = checked
      // Wider margins do nothing for equalities that the checker could not solve exactly.
      if (mover === nudged && checked?.violations.every(({ constraint }) => constraints[constraint].relation === '=='))
        break
    }
  }
  return best
}

/** The `cramped` inequalities may be missed, and are then solved like equalities. */
function check(domain: Domain, { values }: Margins, cramped: Entry[]): CheckedPoint | null {
  const { constraints, stated, inner } = domain
  const [point, violations] = [values.box.mid, violationsOf(constraints, values)]
  if (!isWithinTolerance(constraints, point, violations)) return null
  if (violations.length === 0) return { point, violations, box: values.box }

  const isEquality = ({ constraint }: Entry): boolean => constraints[constraint].relation === '=='
  const isLinear = ({ constraint }: Entry): boolean => isAffine(constraints[constraint].expression)
  const keyOf = ({ constraint, index }: Entry): number => index * constraints.length + constraint
  const entries = [...[...entriesIn(domain), ...violations].filter(isEquality), ...cramped.filter(isLinear)]
  const pinned = new Map(entries.map((entry) => [keyOf(entry), entry]))
  if (!violations.every((entry) => pinned.has(keyOf(entry)))) return { point, violations, box: null }
  const room = roomAt(point, stated)
  // A bound that is an equation, such as 3x = 1, must let its variable move.
  for (let j = 0; j < point.length; j++)
    if (stated.lower[j] < stated.upper[j] && inner.lower[j] >= inner.upper[j])
      room[j] = 2 * (stated.upper[j] - stated.lower[j])
  const box = encloseFeasiblePoint(constraints, point, {
    pinned: [...pinned.values()],
    room,
    findInverse: Elimination.of,
  })
  return { point, violations, box }
}
