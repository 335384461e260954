import { encloseFeasiblePoint, isWithinTolerance, sizeOfTerms, violationsOf } from '../checker/feasibility'
import type { Entry, Violation } from '../checker/feasibility'
import { Relaxation } from '../checker/relaxation'
import { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import { clamped, type Domain } from '../duals/domain'
import { Elimination } from '../duals/elimination'
import { shortestMove } from '../duals/nearby-point'
import { entriesIn, Margins, moved, nudged, roomAt } from '../duals/nudge'
import { isAffine } from '../formula/algebra'
import { exactly, type Enclosed } from '../numeric/enclosed'
import { NEARLY_FEASIBLE } from '../numeric/tolerances/checker'
import type { FeasibleSet } from '../sets/feasible-set'

/** The margins of successive tries, in roundings of a row's terms: first by Newton steps, and then by programs. */
const NUDGES = [1, 4, 32, 512]
const MOVES = [2, 2, 16, 256, 256]
/** The shares of the way to the set's middle that are tried between the two. */
const SHRINKS = [2 ** -50, 2 ** -46, 2 ** -42]

/** A point that the checker has passed. It misses only linear rows, and those within the tolerance. */
export interface CheckedPoint {
  point: Float64Array
  violations: Violation[]
  /** A box around it that holds an exactly feasible point. Without one, an end from this point is conditional. */
  box: Enclosed | null
}

/** A checked point as near to the candidate as could be found; null if there is none. */
export function checkedPointNear(
  candidate: Float64Array,
  { domain, set, solvers }: { domain: Domain; set: FeasibleSet; solvers: Solvers },
): CheckedPoint | null {
  if (candidate.length !== domain.dimension || !candidate.every(Number.isFinite)) return null
  const repair = new Repair(domain, solvers)
  const first = repair.inspect(clamped(candidate, domain.inner))
  if (first.violations.length === 0) return repair.byNudges(first)
  const restored = (): Inspection | null => {
    const point = candidate.slice()
    return set.restore(point) && point.every(Number.isFinite) ? repair.inspect(clamped(point, domain.inner)) : null
  }
  const isNear = first.violations.every(
    ({ constraint, index, size }) =>
      size <= NEARLY_FEASIBLE * sizeOfTerms(domain.constraints[constraint], index, candidate),
  )
  const from = (start: Inspection | null): CheckedPoint | null =>
    start &&
    (repair.byNudges(start) ?? repair.byShrinking(start, set) ?? repair.byPrograms(start) ?? repair.lastResort())
  return isNear ? (from(first) ?? from(restored())) : (from(restored()) ?? from(first))
}

interface Inspection {
  point: Float64Array
  values: Values
  violations: Violation[]
}

class Repair {
  /** The first point that came within the tolerance, at the least margin. */
  private tolerable: Inspection | null = null

  constructor(
    private readonly domain: Domain,
    private readonly solvers: Solvers,
  ) {}

  inspect(point: Float64Array): Inspection {
    const values = new Values(exactly(point))
    return { point, values, violations: violationsOf(this.domain.constraints, values) }
  }

  byNudges(start: Inspection): CheckedPoint | null {
    let current = start
    for (const factor of NUDGES) {
      // Equalities that are missed by more than rounding are met first, since the box would be as wide.
      const margins = this.marginsAt(current, 1)
      const isSettled = current !== start || current.violations.every((each) => each.size <= margins.of(each))
      const checked = isSettled && this.confirm(current, [])
      if (checked) return checked
      const point = nudged(this.domain, this.marginsAt(current, factor))
      if (!point) break
      current = this.inspect(point)
    }
    return this.confirm(current, [])
  }

  /** A step toward the middle of the set mends all the pieces of a maximum at once, where a nudge mends only one. */
  byShrinking({ point, violations }: Inspection, set: FeasibleSet): CheckedPoint | null {
    const { constraints, inner } = this.domain
    if (!set.bounded || violations.every(({ constraint }) => isAffine(constraints[constraint].expression))) return null
    const { center } = set.outerBounds
    for (const share of SHRINKS) {
      const shrunk = point.map((value, j) => value + share * (center[j] - value))
      const checked = this.confirm(this.inspect(clamped(shrunk, inner)), [])
      if (checked) return checked
    }
    return null
  }

  byPrograms(start: Inspection): CheckedPoint | null {
    let current = start
    for (const factor of MOVES) {
      const margins = this.marginsAt(current, factor)
      const relaxation = new Relaxation(this.domain.lifted, current.values)
      const move = shortestMove(this.domain, relaxation, (entry) => margins.of(entry), this.solvers)
      if (!move) break
      current = this.inspect(moved(this.domain, current.point, move.step))
      const checked = this.confirm(current, move.cramped)
      if (checked) return checked
    }
    return null
  }

  /** Solves all tight rows as equations, or else settles for the conditional form. */
  lastResort(): CheckedPoint | null {
    const { tolerable } = this
    if (!tolerable) return null
    const margins = this.marginsAt(tolerable, NUDGES.at(-1)!)
    const tight = entriesIn(this.domain).filter((entry) => margins.valueOf(entry) >= -margins.of(entry))
    const { point, violations } = tolerable
    return this.confirm(tolerable, [...tight, ...violations]) ?? { point, violations, box: null }
  }

  private marginsAt({ values }: Inspection, factor: number): Margins {
    return new Margins(this.domain.constraints, values, factor)
  }

  /** The `cramped` inequalities may be missed, and are then solved like equalities. */
  private confirm(inspection: Inspection, cramped: Entry[]): CheckedPoint | null {
    const { point, values, violations } = inspection
    const { constraints, stated } = this.domain
    if (!isWithinTolerance(constraints, point, violations)) return null
    if (violations.length === 0) return { point, violations, box: values.box }
    const worst = (some: Violation[]): number =>
      some.reduce(
        (most, { constraint, index, size }) =>
          Math.max(most, size / sizeOfTerms(constraints[constraint], index, point)),
        0,
      )
    if (!this.tolerable || worst(violations) < worst(this.tolerable.violations) / 2) this.tolerable = inspection

    const isEquality = ({ constraint }: Entry): boolean => constraints[constraint].relation === '=='
    const isLinear = ({ constraint }: Entry): boolean => constraints[constraint].expression.parts.length === 0
    const keyOf = ({ constraint, index }: Entry): string => `${constraint} ${index}`
    const entries = [...[...entriesIn(this.domain), ...violations].filter(isEquality), ...cramped.filter(isLinear)]
    const pinned = new Map(entries.map((entry) => [keyOf(entry), entry]))
    if (!violations.every((entry) => pinned.has(keyOf(entry)))) return null
    const room = roomAt(point, stated)
    // A limit that is an equation, such as 3x = 1, must let its variable move.
    for (let j = 0; j < point.length; j++)
      if (stated.lower[j] < stated.upper[j] && this.domain.inner.lower[j] >= this.domain.inner.upper[j])
        room[j] = 2 * (stated.upper[j] - stated.lower[j])
    const box = encloseFeasiblePoint(constraints, point, {
      pinned: [...pinned.values()],
      room,
      findInverse: Elimination.of,
    })
    return box && { point, violations, box }
  }
}
