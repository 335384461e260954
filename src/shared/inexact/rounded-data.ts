import { Refusal } from '../base/refusal'
import type { Solvers } from '../conic/program'
import type { DataValue, Input } from '../experiment/input'
import { compileProblem, type CompiledProblem } from '../formula/compile'
import { settleDomains } from '../problem/domains/settle'
import type { NumberFormat } from './number-formats'

/** A name in a formula, and not the exponent of a number. */
const NAME = /(?<![\p{L}\p{N}_]|\d\.)[\p{L}_][\p{L}\p{N}_]*/gu

/** The problem as a device holds it. Only the objective differs from the user's. */
export interface RoundedProblem extends CompiledProblem {
  /** How many numbers of the data were past the format's range. */
  outOfRange: number
}

function roundValue(value: DataValue, format: NumberFormat): DataValue {
  if (typeof value === 'number') return format.round(value)
  const round = (entries: Float64Array): Float64Array => entries.map((entry) => format.round(entry))
  return 'kind' in value ? { ...value, values: round(value.values) } : round(value)
}

/** Compiles the objective again with its data rounded, under new names, since the constraints keep the exact data. */
export function roundData(
  { experiment, data }: Pick<Input, 'experiment' | 'data'>,
  format: NumberFormat,
  solvers: Solvers,
): RoundedProblem {
  const { problem } = experiment
  const sense = problem.minimize === undefined ? 'maximize' : 'minimize'
  const [withRounded, before] = [{ ...data }, format.outOfRange]
  const objective = problem[sense]!.replace(NAME, (name) => {
    if (!Object.hasOwn(data, name)) return name
    let alias = `${name}_rounded`
    while (alias in data || alias in problem.variables) alias += '_'
    withRounded[alias] ??= roundValue(data[name], format)
    return alias
  })
  try {
    const rounded = compileProblem({ experiment: { problem: { ...problem, [sense]: objective } }, data: withRounded })
    return {
      ...rounded,
      players: rounded.players.map((player) => settleDomains(player, solvers)),
      outOfRange: format.outOfRange - before,
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const cause = `With its data rounded to ${format.name} the objective is no longer valid: ${error.reason}`
    throw new Refusal(`${cause} Give errors.formats.data more bits.`, { field: 'errors.formats.data' })
  }
}
