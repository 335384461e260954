import { Countdown } from '../../conic/countdown'
import { constantForm, scaleForm, subtractForms, sumForms } from '../../conic/forms'
import type { ConeProgram, Form, Solvers } from '../../conic/program'
import { sizesOf, typicalLimit } from '../../conic/sizes'
import { norm } from '../../numeric/vector'
import type { Conditions, Row } from '../conditions/conditions'
import { valueOfForm } from '../conditions/scalar'
import { sidesOf, type Side } from '../conditions/unit-rows'
import { copyBox } from '../outer-bounds'
import { formOfSide, SetProgram } from './programs'

const SECONDS = 20
/** A side that no point clears by this share of the point's size holds with equality. */
const FLAT = 1e-12
/** The room sought for each side, as a share of the set's scale. It is small, so that many can have it at once. */
const ROOM = 1e-3
/** In an unbounded set, the point is sought up to this many times the set's scale inside. */
export const REACH = 4

const isLimit = ({ row }: Side): boolean => row.columns.length === 1

/** The signed distances of the sides from the origin. */
const levelsOf = ({ lower, upper, rows }: Conditions): number[] => [
  ...rows.flatMap(sidesOf).map(({ row, level }) => level / norm(row.values)),
  ...lower,
  ...upper,
]

export const scaleOf = (conditions: Conditions): number => typicalLimit(levelsOf(conditions)) || 1

const maximising = (program: SetProgram, gain: Form): ConeProgram => program.minimize(scaleForm(gain, -1))

function deepInRows(conditions: Conditions, clearsLimits: boolean, solvers: Solvers): Float64Array | null {
  const program = new SetProgram(conditions)
  const depth = program.variable()
  const reach = REACH * (sizesOf(levelsOf(conditions)).at(-1) ?? 1)
  program.atMostZero(subtractForms(depth, constantForm(reach)))
  program.hold((side) => (clearsLimits || !isLimit(side) ? depth : undefined))
  return solvers.estimate(maximising(program, depth), SECONDS)
}

/** A curve may fall forever. The search then keeps to a box, which grows until it holds an inner point. */
function deepInCurves(conditions: Conditions, solvers: Solvers): Float64Array | null {
  for (const share of [Infinity, REACH, 1e2, 1e4, 1e6]) {
    const width = share * scaleOf(conditions)
    const lower = conditions.lower.map((low, j) => (low > -Infinity ? low : Math.min(0, conditions.upper[j]) - width))
    const upper = conditions.upper.map((high, j) => (high < Infinity ? high : Math.max(0, lower[j]) + width))
    const program = new SetProgram({ ...conditions, lower, upper })
    const depth = program.variable()
    const point = solvers.estimate(maximising(program.hold(undefined, depth), depth), SECONDS / 4)
    if (point && valueOfForm(depth, point) > 0) return point
    if (point && width === Infinity) break
  }
  return null
}

/**
 * A point deep inside every row and curve and, with `clearsLimits`, every limit, if there is one. Distances and the
 * values of curves have different units, so each kind has its own program and the two answers are averaged.
 */
export function deepPoint(conditions: Conditions, clearsLimits: boolean, solvers: Solvers): Float64Array | null {
  const { dimension, rows, curves } = conditions
  const hasSides = clearsLimits || rows.some((row) => row.lower < row.upper)
  const points = [
    hasSides ? deepInRows(conditions, clearsLimits, solvers) : null,
    curves.length > 0 ? deepInCurves(conditions, solvers) : null,
  ].filter((point) => point !== null)
  if (points.length === 0) return null
  return new Float64Array(dimension).map((_, j) => points.reduce((sum, point) => sum + point[j], 0) / points.length)
}

/**
 * The same set, with each linear inequality that can only hold with equality written as one. Null if there is none, or
 * if the solver fails. Each program gives room to as many of the sides in doubt as it can, until it finds room for none.
 */
export function withHiddenEqualities(conditions: Conditions, solvers: Solvers): Conditions | null {
  const countdown = new Countdown(SECONDS)
  let room = ROOM * scaleOf(conditions)
  const cleared = new Set<number>()
  for (;;) {
    const program = new SetProgram({ ...conditions, curves: [] })
    const margins: Form[] = []
    program.hold((_, index) => {
      if (cleared.has(index)) return undefined
      const margin = program.variable()
      program.atMostZero(scaleForm(margin, -1))
      program.atMostZero(subtractForms(margin, constantForm(room)))
      margins.push(margin)
      return margin
    })
    if (margins.length === 0) return null
    const solution = solvers.solve(maximising(program, sumForms(margins)), countdown.seconds)
    if (solution.status !== 'optimal') return null
    const { point } = solution
    const before = cleared.size
    const size = norm(point.subarray(0, conditions.dimension))
    program.sides.forEach((side, index) => valueOfForm(formOfSide(side), point) < -FLAT * size && cleared.add(index))
    const wasCramped = ROOM * size > 100 * room
    if (wasCramped) room = ROOM * size
    if (cleared.size > before || wasCramped) continue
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
