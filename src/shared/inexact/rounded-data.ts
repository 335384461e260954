import { Refusal } from '../base/refusal'
import type { Solvers } from '../conic/program'
import type { DataValue, Input } from '../experiment/input'
import { compileObjective, type CompiledProblem } from '../formula/compile'
import { namesIn, parseExpression } from '../formula/syntax'
import { addBlocks, diagonal } from '../numeric/arithmetic'
import { magnitudes } from '../numeric/intervals'
import { centreOf, playersAt, settleProblem } from '../problem/family'
import type { Problem } from '../problem/problem'
import { lossOf } from './formula-rounding'
import type { NumberFormat } from './number-formats'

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

/** The objective with the data at its leaves rounded, under the problem's own constraints, which keep the exact data. */
export function roundData(
  { experiment, data }: Pick<Input, 'experiment' | 'data'>,
  { players, sign, family }: CompiledProblem,
  format: NumberFormat,
  solvers: Solvers,
): RoundedProblem {
  const [sense, before] = [sign > 0 ? 'minimize' : 'maximize', format.outOfRange] as const
  const leaves = namesIn(parseExpression({ text: experiment.problem[sense]!, field: `problem.${sense}` }))
  const used = new Set(leaves.map(({ text }) => text))
  const entries = Object.entries(data).map(([name, value]) => [
    name,
    used.has(name) ? roundValue(value, format) : value,
  ])
  const outOfRange = format.outOfRange - before
  try {
    const rounded = compileObjective({ experiment, data: Object.fromEntries(entries) })
    rounded.players.forEach((player, k) => (player.constraints = players[k].constraints))
    // Rounding keeps order, so these ends hold whatever a value of the range rounds to.
    const ends = (side: 'lower' | 'upper'): Float64Array => family!.range[side].map((end) => format.round(end))
    if (rounded.family) rounded.family.range = { lower: ends('lower'), upper: ends('upper') }
    return { ...settleProblem(rounded, solvers), outOfRange }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const cause = `With its data rounded to ${format.name} the objective is no longer valid: ${error.reason}`
    throw new Refusal(`${cause} Give errors.formats.data more bits.`, { field: 'errors.formats.data' })
  }
}

/** The same at another value of the parameters, which the device rounds as it does all data. */
export function roundedAt(rounded: RoundedProblem, p: Float64Array, format: NumberFormat): RoundedProblem {
  const before = format.outOfRange
  const players = playersAt(
    rounded.players,
    rounded.family!,
    p.map((entry) => format.round(entry)),
  )
  return { ...rounded, players, outOfRange: rounded.outOfRange + format.outOfRange - before }
}

/**
 * The same for the whole range. The device's p is the problem's own, centre + halfWidths·s, plus a rounding error that
 * takes further entries of s. So the two costs' spreads cancel, but for that error.
 */
export function roundedOverRange(rounded: RoundedProblem, { family }: Problem, format: NumberFormat): RoundedProblem {
  const { centre, halfWidths } = centreOf(family!.range)
  const errors = magnitudes(family!.range).map((size) => Math.max(lossOf(format, size), size - format.largest))
  const { matrix: basis } = addBlocks([
    { matrix: diagonal(halfWidths), firstColumn: 0 },
    { matrix: diagonal(errors), firstColumn: centre.length },
  ])
  return { ...rounded, players: playersAt(rounded.players, rounded.family!, centre, basis) }
}
