import { balancedUnits } from '../../conic/balance'
import { fixedRows, isEquality, type Conditions, type Row } from '../conditions/conditions'
import { hyperplanesOf } from '../conditions/unit-rows'
import { NormalEquations } from './normal-equations'
import { OrthonormalRows } from './orthonormal-rows'
import type { RowSpace } from './row-space'

/** The span of the equalities among some conditions, and of their fixed variables. */
export function rowSpaceOf(conditions: Conditions): RowSpace {
  const { dimension } = conditions
  const equalities = [...fixedRows(conditions), ...conditions.rows.filter(isEquality)]
  const rows = hyperplanesOf(equalities, dimension)
  const sparse = NormalEquations.attempt(rows)
  if (!sparse) return new OrthonormalRows(rows)
  const isUniform = equalities.every(({ values }) => values.every((value) => Math.abs(value) === 1))
  if (sparse.rank === equalities.length || isUniform) return sparse

  // A row may seem to depend on the others only because its own part is small in the user's units.
  const units = balancedUnits(rows.normals, new Float64Array(equalities.length))
  const inUnits = (row: Row): Row => ({ ...row, values: row.values.map((value, k) => value * units[row.columns[k]]) })
  const balanced = NormalEquations.attempt(hyperplanesOf(equalities.map(inUnits), dimension))
  return balanced && balanced.rank > sparse.rank ? new OrthonormalRows(rows) : sparse
}
