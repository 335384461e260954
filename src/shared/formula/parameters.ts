// A parameter is a leaf of the formula, as a variable is: it has columns of its own, after those of the variables.
import { oncePer } from '../base/once'
import { Refusal } from '../base/refusal'
import { countOf } from '../base/text'
import type { DataValue, Input } from '../experiment/input'
import { fieldRefusal } from '../experiment/schema-issues'
import { addBlocks, applyTo, multiply, sliceColumns, trimBlock } from '../numeric/arithmetic'
import type { Intervals } from '../numeric/intervals'
import { dense, toDense, type Matrix } from '../numeric/matrix'
import { addScaled } from '../numeric/vector'
import { rewrite } from './algebra'
import { Evaluator } from './evaluator'
import type { Affine, Expression } from './expression'
import { stackTerms } from './stacking'

/** An entry of data with a range. All of them, one after another, make the vector p. */
export interface Parameter {
  name: string
  size: number
  /** Its first entry in p. */
  column: number
  /** How the data is written. */
  shape: 'number' | 'list' | 'row'
}

/** One player's cost for every p: joint(x, p) + xᵀ·slopes·p + ofParameters(p). */
export interface ParametricCost {
  /** p has the columns from `firstParameter` on, and stands only in the atoms' arguments. Like terms are not stacked. */
  joint: Expression
  firstParameter: number
  /** The player's variables × the entries of p. */
  slopes: Matrix
  /** The terms without variables, which change no gap. Here p has the columns from 0 on. */
  ofParameters: Expression
}

/** The problems that differ only in p. */
export interface Family {
  parameters: Parameter[]
  range: Intervals
  /** p as `data` gives it. It may lie outside the range. */
  value: Float64Array
  /** One for each player. */
  costs: ParametricCost[]
}

export const WHERE_PARAMETERS_STAND =
  'A parameter may be added to an affine expression, as in abs(A*x - p), or give the coefficients of a linear term, as in dot(F*p, x).'

/** The compiler adds the place. */
export const misplacedParameter = (): Refusal => new Refusal(WHERE_PARAMETERS_STAND)

function entriesOf(data: DataValue, field: string): { entries: Float64Array; shape: Parameter['shape'] } {
  if (typeof data === 'number') return { entries: Float64Array.of(data), shape: 'number' }
  if (!('kind' in data)) return { entries: data, shape: 'list' }
  if (data.rows > 1 && data.columns > 1)
    throw fieldRefusal(
      field,
      `gives a range to a matrix, and a parameter is a number or a vector. ${WHERE_PARAMETERS_STAND}`,
    )
  return { entries: toDense(data).values, shape: data.columns > 1 ? 'row' : 'list' }
}

/** The experiment's parameters, in its own order, with their range and their value. */
export function parametersOf({ experiment, data }: Pick<Input, 'experiment' | 'data'>): Omit<Family, 'costs'> {
  let column = 0
  const all = Object.entries(experiment.problem.parameters ?? {}).map(([name, range]) => {
    const field = `problem.parameters.${name}`
    const { entries, shape } = entriesOf(data[name], field)
    if (!entries.every(Number.isFinite)) throw fieldRefusal(field, 'gives a range to data that is not finite.')
    const size = entries.length
    const [lower, upper] = (['lower', 'upper'] as const).map((side) => {
      const end = range[side]
      if (Array.isArray(end) && end.length !== size)
        throw fieldRefusal(`${field}.${side}`, `has ${countOf(end.length, 'number')}, but the parameter has ${size}.`)
      return Array.isArray(end) ? end : new Array<number>(size).fill(end)
    })
    return { parameter: { name, size, shape, column: (column += size) - size }, lower, upper, value: [...entries] }
  })
  const joined = (key: 'lower' | 'upper' | 'value'): Float64Array => Float64Array.from(all.flatMap((each) => each[key]))
  return {
    parameters: all.map(({ parameter }) => parameter),
    range: { lower: joined('lower'), upper: joined('upper') },
    value: joined('value'),
  }
}

/** p by name, as it would be written in `data`. */
export function namedValues(parameters: Parameter[], p: Float64Array): Record<string, number | number[] | number[][]> {
  return Object.fromEntries(
    parameters.map(({ name, size, column, shape }) => {
      const entries = [...p.subarray(column, column + size)]
      return [name, shape === 'number' ? entries[0] : shape === 'row' ? [entries] : entries]
    }),
  )
}

/** The columns from `from` up to `to` of the map, as if it spanned all columns. */
export const columnsOf = ({ matrix, firstColumn }: Affine, from: number, to: number): Matrix =>
  sliceColumns(matrix, from - firstColumn, to - firstColumn)

/** The map without its columns from `end` on. */
export const before = (affine: Affine, end: number): Affine =>
  affine.firstColumn + affine.matrix.columns <= end
    ? affine
    : { ...trimBlock({ matrix: columnsOf(affine, 0, end), firstColumn: 0 }), offset: affine.offset }

/** An affine map of the joint cost as inVariables(x) + byParameter·p. The matrix is null where p does not occur. */
export interface SplitAffine {
  inVariables: Affine
  byParameter: Matrix | null
}

/** Splits the affine maps of a joint cost. Each is split once, so that all values of p share its matrices. */
export const splitterOf = oncePer(({ firstParameter, slopes }: ParametricCost) =>
  oncePer((affine: Affine): SplitAffine => {
    const inVariables = before(affine, firstParameter)
    const end = firstParameter + slopes.columns
    return { inVariables, byParameter: inVariables === affine ? null : columnsOf(affine, firstParameter, end) }
  }),
)

/** The joint cost with like terms stacked. */
export const stackedJoint = oncePer(({ joint }: ParametricCost): Expression => stackTerms(joint))

const constantTermOf = oncePer(({ ofParameters }: ParametricCost) => new Evaluator(ofParameters))

/** A cost in the variables alone, with like terms stacked and without. */
export interface Costs {
  cost: Expression
  unstackedCost: Expression
}

/**
 * The cost at the value p. With a `basis` it stands for every value p + basis·s with s in [−1, 1]ᵏ: its affine maps
 * then say how far they spread, and whatever bounds them on a region covers all those values.
 */
export function costsAt(parametric: ParametricCost, p: Float64Array, basis?: Matrix): Costs {
  const { joint, slopes } = parametric
  const split = splitterOf(parametric)
  const substitute = oncePer((affine: Affine): Affine => {
    const { inVariables, byParameter } = split(affine)
    if (!byParameter) return affine
    const offset = applyTo(byParameter, p)
    addScaled(offset, 1, affine.offset)
    return { ...inVariables, offset, ...(basis && { spread: multiply(byParameter, basis) }) }
  })
  const slope = { matrix: dense(1, slopes.rows, applyTo(slopes, p)), firstColumn: 0 }
  const affine: Affine = {
    ...trimBlock(addBlocks([joint.affine, slope])),
    offset: Float64Array.of(joint.affine.offset[0] + constantTermOf(parametric).values(p)[0]),
    ...(basis && { slopeSpread: multiply(slopes, basis) }),
  }
  const [cost, unstackedCost] = [stackedJoint(parametric), joint].map((each) => ({
    ...rewrite(each, substitute),
    affine,
  }))
  return { cost, unstackedCost }
}
