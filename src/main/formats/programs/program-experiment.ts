import type { DataSpec, Experiment } from '@shared/experiment/schema'
import { flagHint } from '@shared/base/hints'
import { LIMITS } from '@shared/base/limits'
import { forEachInRow, SparseBuilder, toDense, type SparseMatrix } from '@shared/numeric/matrix'
import { countOf } from '@shared/base/text'
import { checkLimit, fileRefusal, listOf, placed, quote } from '@shared/table/messages'
import { toInline } from '../data/inline'
import { stemOf, type Opened } from '../format'
import { orInfinite, type Column, type Interval, type Program } from './program'

/** Up to this many entries, a matrix is written out in full, which is easier to read and edit. */
const SMALL_MATRIX = 400

interface Parts {
  data: Record<string, DataSpec>
  subjectTo: string[]
  labels: Record<string, string[]>
}

type RowKind = 'eq' | 'le' | 'ge' | 'range'

const inlineMatrix = (matrix: SparseMatrix): DataSpec =>
  toInline(matrix.rows * matrix.columns <= SMALL_MATRIX ? toDense(matrix) : matrix)

function kindOf({ lower, upper }: Interval): RowKind | undefined {
  if (lower === upper) return 'eq'
  if (lower === -Infinity) return upper === Infinity ? undefined : 'le'
  return upper === Infinity ? 'ge' : 'range'
}

function pickRows(matrix: SparseMatrix, rows: number[]): SparseMatrix {
  const builder = new SparseBuilder(matrix.columns)
  for (const i of rows) {
    forEachInRow(matrix, i, (j, value) => builder.add(j, value))
    builder.endRow()
  }
  return builder.build()
}

function addRows({ A, rows }: Program, { data, subjectTo, labels }: Parts): void {
  for (const [kind, picked] of Map.groupBy(rows.keys(), (i) => kindOf(rows[i]))) {
    if (!kind) continue
    const side = (name: 'lower' | 'upper'): DataSpec => toInline(Float64Array.from(picked, (i) => rows[i][name]))
    data[`A_${kind}`] = inlineMatrix(pickRows(A, picked))
    labels[`A_${kind}`] = picked.map((i) => rows[i].name)
    if (kind === 'range') {
      Object.assign(data, { range_lower: side('lower'), range_upper: side('upper') })
      subjectTo.push('range_lower <= A_range*x <= range_upper')
    } else {
      data[`b_${kind}`] = side(kind === 'le' ? 'upper' : 'lower')
      subjectTo.push(`A_${kind}*x ${{ eq: '==', le: '<=', ge: '>=' }[kind]} b_${kind}`)
    }
  }
}

function addBounds({ columns }: Program, { data, subjectTo }: Parts): void {
  const sides = [
    ['lower', '>=', Math.min],
    ['upper', '<=', Math.max],
  ] as const
  for (const [name, relation, widen] of sides) {
    const limits = Float64Array.from(columns, (column) =>
      column.semiContinuous ? widen(column[name], 0) : column[name],
    )
    if (!limits.some(Number.isFinite)) continue
    data[name] = toInline(limits.every((limit) => limit === limits[0]) ? limits[0] : limits)
    subjectTo.push(`x ${relation} ${name}`)
  }
}

function addObjective({ columns, Q, constant }: Program, { data }: Parts): string {
  const terms = ['dot(c, x)']
  data.c = columns.map(({ cost }) => cost)
  if (Q.values.length > 0) {
    data.Q = columns.length === 1 ? Q.values[0] : inlineMatrix(Q)
    terms.push(columns.length === 1 ? 'Q * sumSquares(x) / 2' : 'quadForm(x, Q) / 2')
  }
  if (constant !== 0) {
    data.constant = constant
    terms.push('constant')
  }
  return terms.join(' + ')
}

/** Refuses variables that are not continuous, or with `relax` says what becomes of them. */
function checkContinuous(file: string, columns: Column[], relax?: boolean): string[] {
  const discrete = columns.filter((column) => column.integer || column.semiContinuous).map(({ name }) => quote(name))
  if (discrete.length === 0) return []
  const which = `${countOf(discrete.length, 'integer or semi-continuous variable')} (${listOf(discrete, 5)})`
  if (relax) return [placed({ file }, `Relaxed ${which}: the optimum here only bounds that of the file.`)]
  throw fileRefusal({ file }, `It has ${which}, so it is not convex. Solve its relaxation instead${flagHint('relax')}.`)
}

function checkFinite(file: string, { columns, A, Q, constant }: Program): void {
  const isInfinite = (value: number): boolean => !Number.isFinite(orInfinite(value))
  const costly = columns.find(({ cost }) => isInfinite(cost))
  if (costly) throw fileRefusal({ file }, `The cost of ${quote(costly.name)} is infinite.`)
  for (const { values, indices } of [A, Q]) {
    const k = values.findIndex(isInfinite)
    if (k >= 0) throw fileRefusal({ file }, `A coefficient of ${quote(columns[indices[k]].name)} is infinite.`)
  }
  if (!Number.isFinite(constant)) throw fileRefusal({ file }, "The objective's constant is infinite.")
}

/** The same, with its huge limits infinite. */
function settled<Item extends Interval>(file: string, item: Item): Item {
  const [lower, upper] = [orInfinite(item.lower), orInfinite(item.upper)]
  if (lower < Infinity && upper > -Infinity) return { ...item, lower, upper }
  throw fileRefusal({ file }, `No number meets the limits of ${quote(item.name)}, ${lower} and ${upper}.`)
}

function crossedBounds(file: string, columns: Column[]): string[] {
  const crossed = columns.find(({ lower, upper, semiContinuous }) => lower > upper && !semiContinuous)
  if (!crossed) return []
  const { name, lower, upper } = crossed
  return [placed({ file }, `The lower bound of ${quote(name)}, ${lower}, is above its upper bound, ${upper}.`)]
}

/** A linear or quadratic program as an experiment in the variable x. */
export function programExperiment(file: string, written: Program, relax?: boolean): Opened {
  if (written.columns.length === 0) throw fileRefusal({ file }, 'It has no variables.')
  checkLimit({ file }, written.columns.length, 'variables', LIMITS.variables)
  checkFinite(file, written)
  const columns = written.columns.map((column) => settled(file, column))
  const program = { ...written, columns, rows: written.rows.map((row) => settled(file, row)) }
  const relaxations = checkContinuous(file, columns, relax)
  const warnings = [...crossedBounds(file, columns), ...relaxations]
  const parts: Parts = { data: {}, subjectTo: [], labels: { x: columns.map(({ name }) => name) } }
  const objective = { [program.maximize ? 'maximize' : 'minimize']: addObjective(program, parts) }
  addRows(program, parts)
  addBounds(program, parts)
  const problem = {
    variables: { x: columns.length },
    ...objective,
    ...parts,
    ...(relaxations.length > 0 && { relaxed: true }),
  }
  return { experiment: { version: 1, name: stemOf(file), problem } satisfies Experiment, warnings }
}
