import { Countdown } from '../../cones/countdown'
import { constantForm, scaleForm, subtractForms, sumForms } from '../../cones/forms'
import type { Form, Solvers } from '../../cones/program'
import { largestMagnitude, norm } from '../../linalg/vector'
import type { Conditions, Row } from '../conditions/conditions'
import { valueOfForm } from '../conditions/scalar'
import { sidesOf, type Side } from '../conditions/unit-rows'
import { copyBox } from '../hull'
import { formOfSide, SetProgram } from './programs'

const SECONDS = 20
/** A side that no point clears by this share of the point's size holds with equality. */
const FLAT = 1e-12
/** In an unbounded set, the point is sought up to this many times the set's scale inside. */
const REACH = 4

const isLimit = ({ row }: Side): boolean => row.columns.length === 1

/** The typical distance of a side from the origin. */
function scaleOf({ lower, upper, rows }: Conditions): number {
  const levels = rows.flatMap(sidesOf).map(({ row, level }) => level / norm(row.values))
  const sizes = Float64Array.from([...levels, ...lower, ...upper], Math.abs).filter(
    (size) => size > 0 && size < Infinity,
  )
  return sizes.sort()[(sizes.length - 1) >> 1] ?? 1
}

function maximise(program: SetProgram, gain: Form, solvers: Solvers, seconds: number): Float64Array | null {
  const solution = solvers.solve(program.minimize(scaleForm(gain, -1)), seconds)
  return solution.status === 'optimal' ? solution.point : null
}

/**
 * A point deep inside every row and curve and, with `clearsLimits`, every limit, if there is one. Distances and the
 * values of curves have different units, so each kind has its own program and the two answers are averaged.
 */
export function deepPoint(conditions: Conditions, clearsLimits: boolean, solvers: Solvers): Float64Array | null {
  const { dimension, rows, curves } = conditions
  const reach = REACH * scaleOf(conditions)
  const points: (Float64Array | null)[] = []

  if (clearsLimits || rows.some((row) => row.lower < row.upper)) {
    const program = new SetProgram(conditions)
    const depth = program.variable()
    program.atMostZero(subtractForms(depth, constantForm(reach)))
    program.hold((side) => (clearsLimits || !isLimit(side) ? depth : undefined))
    points.push(maximise(program, depth, solvers, SECONDS))
  }
  // A curve may fall forever, so its search keeps to a box, which grows until it holds an inner point.
  for (let width = reach + largestMagnitude(points[0] ?? new Float64Array()), tries = 4; curves.length; width *= 100) {
    const lower = conditions.lower.map((low, j) => (low > -Infinity ? low : Math.min(0, conditions.upper[j]) - width))
    const upper = conditions.upper.map((high, j) => (high < Infinity ? high : Math.max(0, lower[j]) + width))
    const program = new SetProgram({ ...conditions, lower, upper })
    const depth = program.variable()
    const point = maximise(program.hold(undefined, depth), depth, solvers, SECONDS / 4)
    if (!(point && valueOfForm(depth, point) > 0) && --tries > 0) continue
    points.push(point)
    break
  }
  const found = points.filter((point) => point !== null)
  if (found.length === 0) return null
  return new Float64Array(dimension).map((_, j) => found.reduce((sum, point) => sum + point[j], 0) / found.length)
}

/**
 * The same set, with each linear inequality that can only hold with equality written as one. Null if there is none, or
 * if the solver fails. Each program gives room to as many of the sides in doubt as it can, until it finds room for none.
 */
export function withHiddenEqualities(conditions: Conditions, solvers: Solvers): Conditions | null {
  const countdown = new Countdown(SECONDS)
  const room = constantForm(1e-3 * scaleOf(conditions))
  const cleared = new Set<number>()
  for (;;) {
    const program = new SetProgram({ ...conditions, curves: [] })
    const margins: Form[] = []
    program.hold((_, index) => {
      if (cleared.has(index)) return undefined
      const margin = program.variable()
      program.atMostZero(scaleForm(margin, -1))
      program.atMostZero(subtractForms(margin, room))
      margins.push(margin)
      return margin
    })
    const point = margins.length > 0 && maximise(program, sumForms(margins), solvers, countdown.seconds)
    if (!point) return null
    const before = cleared.size
    const noise = FLAT * norm(point.subarray(0, conditions.dimension))
    program.sides.forEach((side, index) => valueOfForm(formOfSide(side), point) < -noise && cleared.add(index))
    if (cleared.size > before) continue
    const flat = program.sides.filter((_, index) => !cleared.has(index))
    return flattened(conditions, flat)
  }
}

function flattened(conditions: Conditions, sides: Side[]): Conditions {
  const box = copyBox(conditions)
  const levels = new Map<Row, number>(sides.map(({ row, level }) => [row, level]))
  for (const { row, level } of sides.filter(isLimit)) box.lower[row.columns[0]] = box.upper[row.columns[0]] = level
  const rows = conditions.rows.map((row) => {
    const level = levels.get(row)
    return level === undefined ? row : { ...row, lower: level, upper: level }
  })
  return { ...conditions, ...box, rows }
}
