import { ConeBuilder } from '../../conic/builder'
import { constantForm, scaleForm, subtractForms, sumForms } from '../../conic/forms'
import type { Form, Solvers } from '../../conic/program'
import { solveProgram } from '../../conic/solve'
import { EpigraphBuilder } from '../../formula/epigraph'
import { ROUNDING_SLACK } from '../../numeric/tolerances/sets'
import { copy, largestMagnitude } from '../../numeric/vector'
import { fullExpression, isEquality, limitRow, type Conditions, type Row } from '../conditions/conditions'
import { inequalitiesIn, lengthIn, sidesOf, type RowSide } from '../conditions/unit-rows'
import { copyBox } from '../outer-bounds'
import { projectFactors } from '../product'
import type { Pieces } from './pieces'
import { deepByPasses } from './shrunken-passes'

/** In an unbounded set, the point is sought up to this many times the farthest side's distance inside. */
const REACH = 4
/** Past this many multiplications a pass, passes are tried before a solver. */
const LARGE = 3e4

const rowsOf = (conditions: Conditions): Row[] => [
  ...Array.from(conditions.lower, (_, j) => limitRow(conditions, j)),
  ...conditions.rows,
]

const isLimit = ({ row }: RowSide): boolean => row.columns.length === 1

const formOf = ({ row, sign, level }: RowSide): Form =>
  scaleForm({ indices: [...row.columns], coefficients: [...row.values], constant: -level }, sign)

/** The linear inequalities whose slack at x may be rounding. Equalities spread that of one variable to all. */
function tightSides({ conditions, inequalities }: Pieces, x: Float64Array, withLimits = true): RowSide[] {
  const spread = conditions.rows.some(isEquality) ? inequalities.sizeOf(x) : 0
  const noise = x.map((value, j) => ROUNDING_SLACK * (Math.abs(value) + spread * inequalities.units[j]))
  const highest = ({ row: { columns, values }, sign }: RowSide): number =>
    columns.reduce((sum, j, k) => sum + sign * values[k] * x[j] + Math.abs(values[k]) * noise[j], 0)
  return inequalitiesIn(withLimits ? rowsOf(conditions) : conditions.rows).filter(
    (side) => !(highest(side) < side.sign * side.level),
  )
}

/** Moves x to the point that is deepest inside the inequalities, if one is found. A curve's depth is by its slope at x. */
function moveDeepInside(pieces: Pieces, x: Float64Array, solvers: Solvers): boolean {
  const { conditions, inequalities, projectsOnBox } = pieces
  const lengthOf = ({ columns, values }: Row): number => lengthIn(inequalities.units, columns, values)
  const rows = rowsOf(conditions)
  const distances = rows.flatMap(sidesOf).map(({ row, level }) => level / lengthOf(row))
  const reach = REACH * (largestMagnitude(Float64Array.from(distances)) || 1)
  if (inequalities.work > LARGE && deepByPasses(pieces, x, reach)) return true

  const program = new EpigraphBuilder(x.length)
  const depth = program.variable()
  const hold = (form: Form, length: number): number => program.atMostZero(sumForms([form, scaleForm(depth, length)]))
  hold(constantForm(-reach), 1)
  for (const row of rows.filter(isEquality)) program.equalToZero(formOf(sidesOf(row)[0]))
  for (const side of inequalitiesIn(rows))
    if (projectsOnBox || !isLimit(side)) hold(formOf(side), lengthOf(side.row))
    else program.atMostZero(formOf(side))
  inequalities.nonlinear.forEach((piece, k) => {
    const length = Math.abs(piece.value(x)) / reach + lengthIn(inequalities.units, piece.columns, piece.subgradient)
    hold(program.epigraph(fullExpression(conditions.nonlinear[k], x.length))[0], length < Infinity ? length || 1 : 1)
  })
  const answer = solveProgram(program.minimize(scaleForm(depth, -1)), solvers, { center: x })
  if (answer.status !== 'optimal') return false
  copy(x, answer.point)
  projectFactors(pieces.last, x)
  return true
}

/** Moves x as deep inside as it can, and keeps it as the Slater point if it clears every inequality. */
export function seekSlaterPoint(pieces: Pieces, x: Float64Array, solvers: Solvers): boolean {
  if (!moveDeepInside(pieces, x, solvers)) return false
  if (tightSides(pieces, x, pieces.projectsOnBox).length === 0) pieces.offerSlaterPoint(x)
  return pieces.measures
}

/**
 * The same set, with each linear inequality that can only hold with equality written as one; null if there is none. They are
 * those that are tight at the member x, and that no feasible direction leaves (Freund, Roundy and Todd, 1985).
 */
export function withHiddenEqualities(pieces: Pieces, x: Float64Array, solvers: Solvers): Conditions | null {
  const { conditions } = pieces
  const [program, tight] = [new ConeBuilder(x.length), tightSides(pieces, x)]
  for (const row of rowsOf(conditions).filter(isEquality)) program.equalToZero(formOf({ row, sign: 1, level: 0 }))
  const rooms = tight.map((side) => {
    const room = program.variable()
    for (const form of [scaleForm(room, -1), subtractForms(room, constantForm(1))]) program.atMostZero(form)
    program.atMostZero(sumForms([formOf({ ...side, level: 0 }), room]))
    return room
  })
  const answer = solveProgram(program.minimize(scaleForm(sumForms(rooms), -1)), solvers, { isRough: true })
  const flat = tight.filter((_, k) => answer.status === 'optimal' && answer.point[x.length + k] < 1 / 2)
  const [box, levels] = [copyBox(conditions), new Map(flat.map(({ row, level }) => [row, level]))]
  for (const { row, level } of flat.filter(isLimit)) box.lower[row.columns[0]] = box.upper[row.columns[0]] = level
  const rows = conditions.rows.map((row) =>
    levels.has(row) ? { ...row, lower: levels.get(row)!, upper: levels.get(row)! } : row,
  )
  return flat.length > 0 ? { ...conditions, ...box, rows } : null
}
