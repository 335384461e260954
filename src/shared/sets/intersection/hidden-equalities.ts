import { constantForm, scaleForm, subtractForms, sumForms } from '../../conic/forms'
import type { Form, Solvers } from '../../conic/program'
import { solveProgram } from '../../conic/solve'
import { LEAST_SLACK, SOUGHT_SLACK } from '../../numeric/tolerances/sets'
import { norm } from '../../numeric/vector'
import type { Conditions, Row } from '../conditions/conditions'
import { valueOfForm } from '../conditions/scalar'
import { isLimit, scaleOf, type RowSide } from '../conditions/unit-rows'
import type { Frame } from '../frame'
import { copyBox } from '../outer-bounds'
import { formOfSide, SetProgram } from './programs'

/**
 * The same set, with each linear inequality that can only hold with equality written as one. Null if there is none, or
 * if the solver fails. Each program gives room to as many of the sides in doubt as it can, until it finds room for none.
 */
export function withHiddenEqualities(original: Conditions, solvers: Solvers, frame: Frame): Conditions | null {
  const conditions = frame.isEven ? original : frame.linearPart(original)
  let room = SOUGHT_SLACK * scaleOf(conditions)
  const cleared = new Set<number>()
  for (;;) {
    const program = new SetProgram({ ...conditions, nonlinear: [] })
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
    const solution = solveProgram(program.maximize(sumForms(margins)), solvers)
    if (solution.status !== 'optimal') return null
    const { point } = solution
    const before = cleared.size
    const size = norm(point.subarray(0, conditions.dimension))
    program.sides.forEach(
      (side, index) => valueOfForm(formOfSide(side), point) < -LEAST_SLACK * size && cleared.add(index),
    )
    const wasCramped = SOUGHT_SLACK * size > 100 * room
    if (wasCramped) room = SOUGHT_SLACK * size
    if (cleared.size > before || wasCramped) continue
    const flat = new SetProgram({ ...original, nonlinear: [] }).sides.filter((_, index) => !cleared.has(index))
    return program.sides.length === flat.length + cleared.size ? flattened(original, flat) : null
  }
}

function flattened(conditions: Conditions, sides: RowSide[]): Conditions {
  const box = copyBox(conditions)
  const levels = new Map<Row, number>(sides.map(({ row, level }) => [row, level]))
  for (const { row, level } of sides.filter(isLimit)) box.lower[row.columns[0]] = box.upper[row.columns[0]] = level
  const rows = conditions.rows.map((row) => {
    const level = levels.get(row)
    return level === undefined ? row : { ...row, lower: level, upper: level }
  })
  return { ...conditions, ...box, rows }
}
