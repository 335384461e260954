import type { DataSpec, Experiment } from '@shared/experiment/schema'
import { LIMITS } from '@shared/base/limits'
import { fromTriplets, SparseBuilder, toDense, type SparseMatrix } from '@shared/numeric/matrix'
import { countOf } from '@shared/base/text'
import { toInline } from '../data/inline'
import { stemOf, type Opened } from '../format'
import { checkLimit, fileRefusal, listOf, placed, quote } from '../messages'
import type { NamedModel } from './read-model'

/** Up to this many entries, a matrix is written out in full, which is easier to read and edit. */
const SMALL_MATRIX = 400
/** HiGHS's codes for variables that are 0 or lie within their bounds. */
const SEMI_CONTINUOUS = [2, 3]

interface Parts {
  data: Record<string, DataSpec>
  subjectTo: string[]
  labels: Record<string, string[]>
}

type RowKind = 'eq' | 'le' | 'ge' | 'range'

const inlineMatrix = (matrix: SparseMatrix): DataSpec =>
  toInline(matrix.rows * matrix.columns <= SMALL_MATRIX ? toDense(matrix) : matrix)

function kindOf(lower: number, upper: number): RowKind | undefined {
  if (lower === upper) return 'eq'
  if (lower === -Infinity) return upper === Infinity ? undefined : 'le'
  return upper === Infinity ? 'ge' : 'range'
}

function pickRows({ matrix: { starts, indices, values }, numCols }: NamedModel, rows: number[]): SparseMatrix {
  const builder = new SparseBuilder(numCols)
  for (const i of rows) {
    for (let k = starts[i]; k < starts[i + 1]; k++) builder.add(indices[k], values[k])
    builder.endRow()
  }
  return builder.build()
}

function addRows(model: NamedModel, { data, subjectTo, labels }: Parts): void {
  const { rowLower, rowUpper, rowNames } = model
  for (const [kind, rows] of Map.groupBy(rowNames.keys(), (i) => kindOf(rowLower[i], rowUpper[i]))) {
    if (!kind) continue
    const side = (limits: Float64Array): DataSpec => toInline(Float64Array.from(rows, (i) => limits[i]))
    data[`A_${kind}`] = inlineMatrix(pickRows(model, rows))
    labels[`A_${kind}`] = rows.map((i) => rowNames[i])
    if (kind === 'range') {
      Object.assign(data, { range_lower: side(rowLower), range_upper: side(rowUpper) })
      subjectTo.push('range_lower <= A_range*x <= range_upper')
    } else {
      data[`b_${kind}`] = side(kind === 'le' ? rowUpper : rowLower)
      subjectTo.push(`A_${kind}*x ${{ eq: '==', le: '<=', ge: '>=' }[kind]} b_${kind}`)
    }
  }
}

function addBounds({ colLower, colUpper, integrality }: NamedModel, { data, subjectTo }: Parts): void {
  const withZero = (limits: Float64Array, widen: (a: number, b: number) => number): Float64Array =>
    limits.map((limit, j) => (SEMI_CONTINUOUS.includes(integrality[j]) ? widen(limit, 0) : limit))
  const sides = [
    ['lower', '>=', withZero(colLower, Math.min)],
    ['upper', '<=', withZero(colUpper, Math.max)],
  ] as const
  for (const [name, relation, limits] of sides) {
    if (!limits.some(Number.isFinite)) continue
    data[name] = toInline(limits.every((limit) => limit === limits[0]) ? limits[0] : limits)
    subjectTo.push(`x ${relation} ${name}`)
  }
}

/** cᵀx + ½ xᵀQx + constant. HiGHS keeps one triangle of Q. */
function addObjective({ colCost, offset, hessian, numCols }: NamedModel, { data }: Parts): string {
  const terms = ['dot(c, x)']
  data.c = toInline(colCost)
  if (hessian?.values.some((value) => value !== 0)) {
    const entries: [number, number, number][] = []
    for (let j = 0; j < hessian.dimension; j++) {
      for (let k = hessian.starts[j]; k < hessian.starts[j + 1]; k++) {
        const [i, value] = [hessian.indices[k], hessian.values[k]]
        entries.push([i, j, value])
        if (i !== j) entries.push([j, i, value])
      }
    }
    const [rowOf, columnOf, values] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]))
    data.Q = numCols === 1 ? values[0] : inlineMatrix(fromTriplets(numCols, numCols, rowOf, columnOf, values))
    terms.push(numCols === 1 ? 'Q * sumSquares(x) / 2' : 'quadForm(x, Q) / 2')
  }
  if (offset !== 0) {
    data.constant = offset
    terms.push('constant')
  }
  return terms.join(' + ')
}

/** Refuses variables that are not continuous, or with `relax` says what becomes of them. */
function checkContinuous(file: string, { columnNames, integrality }: NamedModel, relax?: boolean): string[] {
  const discrete = columnNames.filter((_, j) => integrality[j])
  if (discrete.length === 0) return []
  const which = `${countOf(discrete.length, 'integer or semi-continuous variable')} (${listOf(discrete.map(quote), 5)})`
  if (relax) return [placed({ file }, `Relaxed ${which}: the optimum here only bounds that of the file.`)]
  throw fileRefusal({ file }, `It has ${which}, so it is not convex. Give --relax to solve its relaxation.`)
}

/** A linear or quadratic program as an experiment in the variable x. */
export function programExperiment(file: string, model: NamedModel, relax?: boolean): Opened {
  if (model.numCols === 0) throw fileRefusal({ file }, 'It has no variables.')
  checkLimit({ file }, model.numCols, 'variables', LIMITS.variables)
  const infinite = model.colCost.findIndex((cost) => !Number.isFinite(cost))
  if (infinite >= 0) throw fileRefusal({ file }, `The cost of ${quote(model.columnNames[infinite])} is infinite.`)
  const warnings = checkContinuous(file, model, relax)
  const parts: Parts = { data: {}, subjectTo: [], labels: { x: model.columnNames } }
  const objective = { [model.maximize ? 'maximize' : 'minimize']: addObjective(model, parts) }
  addRows(model, parts)
  addBounds(model, parts)
  const problem = { variables: { x: model.numCols }, ...objective, ...parts }
  return { experiment: { version: 1, name: stemOf(file), problem } satisfies Experiment, warnings }
}
