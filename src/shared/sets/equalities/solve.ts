import { rowSums } from '../../conic/sums'
import { Elimination } from '../../duals/elimination'
import { transpose } from '../../numeric/arithmetic'
import { DEPENDENT_EQUALITY, INCONSISTENT_EQUALITY } from '../../numeric/tolerances/sets'
import { dot, norm } from '../../numeric/vector'
import { rowOf } from '../conditions/conditions'
import { hyperplanesOf, type UnitRows } from '../conditions/unit-rows'
import { EmptySet } from '../simple-set'
import { refuseEqualities, RowSpace } from './row-space'

/** Elimination compares each coefficient with its own terms, so the rank that it finds does not depend on the units. */
export function eliminationOf({ normals: matrix }: UnitRows): Elimination | null {
  const room = new Float64Array(matrix.columns).fill(1)
  return Elimination.of({ matrix, guess: room, room })
}

/** The span of some equalities, and their solution nearest the origin. Where the rank is in doubt, elimination comes first. */
export function solveEqualities(rows: UnitRows): { rowSpace: RowSpace; foot: Float64Array } {
  const { normals, levels } = rows
  const [direct, foot] = [new RowSpace(rows), new Float64Array(normals.columns)]
  const elimination = direct.isClear && direct.passes > 0 ? null : eliminationOf(rows)
  const reduced = elimination
    ?.echelon(levels)
    .map(({ indices, values, side }) => rowOf({ indices, coefficients: values, constant: 0 }, side, side))
  const rowSpace = reduced ? new RowSpace(hyperplanesOf(reduced, foot.length)) : direct
  if (rowSpace.passes === 0) throw refuseEqualities(rows, 'too nearly dependent')
  for (let pass = 0; pass < 2; pass++) rowSpace.correct(foot, 1)

  const { values, magnitudes } = rowSums(normals, foot)
  const [misses, independent] = [levels.map((level, i) => level - values[i]), new Set(elimination?.independent)]
  const byColumn = transpose(normals)
  const conflicts = (miss: number, i: number): boolean => {
    if (direct.isClear || independent.has(i) || Math.abs(miss) <= INCONSISTENT_EQUALITY * magnitudes[i]) return false
    if (!elimination) return Math.abs(miss) > DEPENDENT_EQUALITY * norm(foot)
    // The rows cancel with these factors, and so must their misses, to as many digits.
    const factors = new Float64Array(levels.length)
    for (const [k, factor] of elimination.combination(i)) factors[k] = factor
    const left = rowSums(byColumn, factors)
    const share = left.values.reduce((most, value, j) => Math.max(most, Math.abs(value) / left.magnitudes[j] || 0), 0)
    return Math.abs(dot(factors, misses)) > (INCONSISTENT_EQUALITY + share) * dot(factors.map(Math.abs), magnitudes)
  }
  if (misses.some(conflicts)) throw new EmptySet()
  return { rowSpace, foot }
}
