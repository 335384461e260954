import { columnSums, rowSums } from '../../conic/sums'
import { Elimination } from '../../duals/elimination'
import { DEPENDENT_EQUALITY, INCONSISTENT_EQUALITY } from '../../numeric/tolerances/sets'
import { dot, norm } from '../../numeric/vector'
import { rowOf } from '../conditions/conditions'
import { hyperplanesOf, type UnitRows } from '../conditions/unit-rows'
import { EmptySet } from '../simple-set'
import { NormalEquations } from './normal-equations'
import { OrthonormalRows } from './orthonormal-rows'

/** The span of some rows A, with levels b. */
export interface RowSpace {
  rank: number
  /** Whether each row has a good part of its length outside the span of those before it. */
  isClear: boolean
  /** x −= A⁺(A x − share · b): with share 1 the projection onto A x = b, and with 0 onto A x = 0. Allocates nothing. */
  correct(x: Float64Array, share: 0 | 1): void
  /** The multiplications in one correction. */
  work: number
}

/** Elimination compares each coefficient with its own terms, so the rank that it finds does not depend on the units. */
export function eliminationOf({ normals: matrix }: UnitRows): Elimination | null {
  const room = new Float64Array(matrix.columns).fill(1)
  return Elimination.of({ matrix, guess: room, room })
}

const factorised = (rows: UnitRows): RowSpace => NormalEquations.attempt(rows) ?? new OrthonormalRows(rows)

/** The span of some equalities, and their solution nearest the origin. Where the rank is in doubt, elimination comes first. */
export function solveEqualities(rows: UnitRows): { rowSpace: RowSpace; foot: Float64Array } {
  const { normals, levels } = rows
  const [direct, foot] = [factorised(rows), new Float64Array(normals.columns)]
  const elimination = direct.isClear ? null : eliminationOf(rows)
  const reduced = elimination
    ?.echelon(levels)
    .map(({ indices, values, side }) => rowOf({ indices, coefficients: values, constant: 0 }, side, side))
  const rowSpace = reduced ? factorised(hyperplanesOf(reduced, foot.length)) : direct
  for (let pass = 0; pass < 2; pass++) rowSpace.correct(foot, 1)

  const { values, magnitudes } = rowSums(normals, foot)
  const [misses, independent] = [levels.map((level, i) => level - values[i]), new Set(elimination?.independent)]
  const conflicts = (miss: number, i: number): boolean => {
    if (direct.isClear || independent.has(i) || Math.abs(miss) <= INCONSISTENT_EQUALITY * magnitudes[i]) return false
    if (!elimination) return Math.abs(miss) > DEPENDENT_EQUALITY * norm(foot)
    // The rows cancel with these factors, and so must their misses, to as many digits.
    const factors = new Float64Array(levels.length)
    for (const [k, factor] of elimination.combination(i)) factors[k] = factor
    const left = columnSums(normals, factors)
    const share = left.values.reduce((most, value, j) => Math.max(most, Math.abs(value) / left.magnitudes[j] || 0), 0)
    return Math.abs(dot(factors, misses)) > (INCONSISTENT_EQUALITY + share) * dot(factors.map(Math.abs), magnitudes)
  }
  if (misses.some(conflicts)) throw new EmptySet()
  return { rowSpace, foot }
}
