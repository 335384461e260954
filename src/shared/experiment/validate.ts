import { LIMITS } from '../base/limits'
import { countOf, formatCount, suggestion } from '../base/text'
import { isRecord } from '../base/json'
import {
  experimentSchema,
  NO_MATRIX_VARIABLES,
  type DataSpec,
  type Experiment,
  type ProblemSpec,
  type SparseData,
} from './schema'
import { fieldRefusal, parseWith } from './schema-issues'

const VERSION = 1

/** Checks everything that needs neither the data files nor the formulas' meaning. */
export function parseExperiment(json: unknown): Experiment {
  if (isRecord(json)) {
    checkVersion(json.version)
    if (isRecord(json.problem)) {
      checkReservedNames(json.problem)
      checkNoShapes(json.problem.variables)
    }
  }
  const experiment = parseWith(experimentSchema, json)
  const { problem } = experiment
  checkVariables(problem)
  checkObjective(problem)
  for (const [name, spec] of Object.entries(problem.data ?? {})) checkData(`problem.data.${name}`, spec)
  checkRanges(problem)
  return experiment
}

function checkVersion(version: unknown): void {
  if (typeof version === 'number' && version > VERSION)
    throw fieldRefusal('version', `is ${version}: the file needs a newer Subgrad. This one reads version ${VERSION}.`)
}

/** Every JavaScript object seems to hold `constructor` and the like, so no table of names may. */
function checkReservedNames(problem: Record<string, unknown>): void {
  for (const section of ['variables', 'data', 'parameters', 'start', 'labels']) {
    const names = isRecord(problem[section]) ? Object.keys(problem[section]) : []
    const reserved = names.find((name) => name in Object.prototype)
    if (reserved) throw fieldRefusal(`problem.${section}.${reserved}`, 'has a reserved name. Choose another.')
  }
}

/** Other modelling languages declare a matrix as [3, 3], "3x3" or {"shape": [3, 3]}. */
function checkNoShapes(variables: unknown): void {
  for (const [name, size] of Object.entries(isRecord(variables) ? variables : {})) {
    const shape = isRecord(size) ? size.shape : size
    if (Array.isArray(shape) ? shape.length > 1 : typeof shape === 'string' && /\d\s*[x×,]\s*\d/.test(shape))
      throw fieldRefusal(`problem.variables.${name}`, `must be one number, a length. ${NO_MATRIX_VARIABLES}`)
  }
}

function checkVariables({ variables, data, start, maximizeOver }: ProblemSpec): void {
  const names = Object.keys(variables)
  if (names.length === 0) throw fieldRefusal('problem.variables', 'is empty. Give a name and a length, as in {"x": 2}.')
  const total = Object.values(variables).reduce((sum, length) => sum + length, 0)
  if (total > LIMITS.variables) {
    const complaint = `has ${formatCount(total)} entries in all, past the limit of ${formatCount(LIMITS.variables)}.`
    throw fieldRefusal('problem.variables', complaint)
  }
  const shared = names.find((name) => data?.[name] !== undefined)
  if (shared) throw fieldRefusal(`problem.data.${shared}`, 'has the name of a variable. Rename one of them.')
  for (const [key, used] of Object.entries({ start: Object.keys(start ?? {}), maximizeOver: maximizeOver ?? [] })) {
    const unknown = used.find((name) => !Object.hasOwn(variables, name))
    if (unknown)
      throw fieldRefusal(`problem.${key}`, `names "${unknown}", which is not a variable.${suggestion(unknown, names)}`)
  }
}

function checkObjective({ minimize, maximize, maximizeOver }: ProblemSpec): void {
  if (minimize === undefined && maximize === undefined)
    throw fieldRefusal('problem', 'has no objective. Give it "minimize" or "maximize".')
  if (minimize !== undefined && maximize !== undefined)
    throw fieldRefusal('problem', 'has both "minimize" and "maximize". Keep one; a game uses "maximizeOver".')
  if (maximize !== undefined && maximizeOver?.length)
    throw fieldRefusal('problem.maximizeOver', 'goes with "minimize", not with "maximize".')
}

/** The data may be in a file, so its length is compared with the range's when the formula is compiled. */
function checkRanges({ variables, data = {}, parameters = {} }: ProblemSpec): void {
  for (const [name, range] of Object.entries(parameters)) {
    const field = `problem.parameters.${name}`
    if (Object.hasOwn(variables, name))
      throw fieldRefusal(field, 'names a variable. A parameter is data; the limits of a variable go in subjectTo.')
    if (!Object.hasOwn(data, name))
      throw fieldRefusal(field, `names "${name}", which is not in problem.data.${suggestion(name, Object.keys(data))}`)
    const [lower, upper] = [[range.lower].flat(), [range.upper].flat()]
    if (Array.isArray(range.lower) && Array.isArray(range.upper) && lower.length !== upper.length)
      throw fieldRefusal(field, `has ${countOf(lower.length, 'number')} in "lower", and ${upper.length} in "upper".`)
    const length = Math.max(lower.length, upper.length)
    for (let i = 0; i < length; i++) {
      const [least, most] = [lower[i] ?? lower[0], upper[i] ?? upper[0]]
      const where = length > 1 ? ` at entry ${i + 1}` : ''
      if (least > most) throw fieldRefusal(field, `is empty${where}: "lower" is ${least}, and "upper" only ${most}.`)
    }
  }
}

function checkData(field: string, spec: DataSpec): void {
  if (typeof spec !== 'object') return
  if ('shape' in spec) checkSparse(field, spec)
  if (!Array.isArray(spec) || !Array.isArray(spec[0])) return
  const rows = spec as number[][]
  const ragged = rows.findIndex((row) => row.length !== rows[0].length)
  if (ragged >= 0) {
    const found = `row ${ragged + 1} has ${countOf(rows[ragged].length, 'number')}`
    throw fieldRefusal(field, `has rows of unequal length: ${found}, and row 1 has ${rows[0].length}.`)
  }
}

function checkSparse(field: string, spec: SparseData): void {
  for (const [axis, key] of (['row', 'column'] as const).entries()) {
    const indices = spec[key]
    if (indices.length !== spec.value.length)
      throw fieldRefusal(`${field}.${key}`, `has ${countOf(indices.length, 'item')}; "value" has ${spec.value.length}.`)
    const outside = indices.findIndex((index) => index > spec.shape[axis])
    if (outside >= 0) {
      const complaint = `is ${indices[outside]}, but the shape has ${countOf(spec.shape[axis], key)}.`
      throw fieldRefusal(`${field}.${key}.${outside}`, complaint)
    }
  }
}
