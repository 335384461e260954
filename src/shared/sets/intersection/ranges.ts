import { CUT_DEPTH } from '../../numeric/tolerances/sets'
import { scaleOf } from '../conditions/unit-rows'
import type { Frame } from '../frame'
import { OuterApproximation } from '../outer-approximation'
import type { Box, Solvers } from '../../conic/program'
import type { Conditions, Row } from '../conditions/conditions'
import { narrowByRow } from '../conditions/propagation'
import { isFiniteBox, narrowBox } from '../outer-bounds'
import { rangesFromAfar } from './far-ranges'
import { constraintsOf } from './programs'

/** The time for coordinate ranges when they must prove the set bounded, and when they can only improve a bound. */
const SECONDS = { open: 4, bounded: 0.5 }
/** The projections of far points take about this many seconds for each unit of `effort` below. */
const SECONDS_PER_EFFORT = 8e-10
/** Below this effort linear programs are quick, and their ranges are exact. */
const SMALL_EFFORT = 1e7

/** What the search for bounds may ask of the set. */
export interface SetQueries {
  /** About a point of the set. */
  frame: Frame
  /** Moves x to its nearest point, or returns false. */
  project(x: Float64Array): boolean
  /** A point strictly inside the half-spaces. */
  slaterPoint(): Float64Array | undefined
}

export interface RangeFindings {
  /** A bound on the total distance from the limits, if one was found. */
  totals: Row[]
  ranOut: boolean
}

/** Narrows a box around the set to the range of each coordinate, in balanced units where the user's do not serve. */
export function narrowBySearch(conditions: Conditions, box: Box, solvers: Solvers, queries: SetQueries): RangeFindings {
  const { frame } = queries
  const plain = frame.isExtreme ? null : narrowIn(undefined, conditions, box, solvers, queries)
  if (plain && (frame.isEven || plain.ranOut || isFiniteBox(box))) return plain
  return narrowIn(frame, conditions, box, solvers, queries)
}

function narrowIn(
  frame: Frame | undefined,
  conditions: Conditions,
  box: Box,
  solvers: Solvers,
  queries: SetQueries,
): RangeFindings {
  const member = queries.frame.origin
  const { dimension, lower, upper, rows, nonlinear } = conditions
  const seconds = (): number => (isFiniteBox(box) ? SECONDS.bounded : SECONDS.open)
  const outer = new OuterApproximation(dimension, constraintsOf(conditions), solvers, box, frame)
  try {
    outer.aimAt(member)
    const totals: Row[] = []
    const inward = lower.map((low, j) => (low > -Infinity ? -1 : upper[j] < Infinity ? 1 : 0))
    const total = inward.includes(0) ? Infinity : -outer.minimum(inward, seconds(), { accuracy: CUT_DEPTH.range })
    if (total < Infinity) {
      const values = inward.map((sign) => -sign)
      totals.push({ columns: Int32Array.from(values.keys()), values, lower: -Infinity, upper: total })
      narrowByRow(box, totals[0])
    }

    const effort = dimension ** 2 * rows.reduce((sum, row) => sum + row.values.length, 30 * dimension ** 2)
    const suitsProjections = nonlinear.length === 0 && effort > SMALL_EFFORT && effort * SECONDS_PER_EFFORT < seconds()
    const ranges = !frame && suitsProjections && rangesFromAfar(queries.project, member, scaleOf(conditions))
    narrowBox(box, ranges || outer.ranges(seconds()))
    return { totals, ranOut: !ranges && outer.isSpent }
  } finally {
    outer.close()
  }
}
