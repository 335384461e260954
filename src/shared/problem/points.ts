import type { Point } from '../experiment/result'
import type { CompiledProblem } from '../formula/compile'
import { Refusal, type Place } from '../base/refusal'
import { countOf, suggestion } from '../base/text'

/** Each player's vector, by the user's names. */
export const toPoint = ({ variables }: CompiledProblem, vectors: Float64Array[]): Point =>
  Object.fromEntries(
    variables.map(({ name, size, player, column }) => [
      name,
      Array.from(vectors[player].subarray(column, column + size), (value) => value + 0),
    ]),
  )

/** Writes the named variables into each player's vector. One number stands for all entries of a variable. */
export function writePoint(
  { variables }: CompiledProblem,
  point: Record<string, number | number[]>,
  vectors: Float64Array[],
  what: string,
  place: Place = {},
): Float64Array[] {
  for (const [name, entries] of Object.entries(point)) {
    const variable = variables.find((each) => each.name === name)
    if (!variable) {
      const hint = suggestion(
        name,
        variables.map((each) => each.name),
      )
      throw new Refusal(`${what} names "${name}", which is not a variable.${hint}`, place)
    }
    const { size, player, column } = variable
    const values = Array.isArray(entries) ? entries : new Array<number>(size).fill(entries)
    if (values.length !== size)
      throw new Refusal(`${what} gives ${countOf(values.length, 'number')} for "${name}", which has ${size}.`, place)
    if (!values.every(Number.isFinite)) throw new Refusal(`${what} must give finite numbers for "${name}".`, place)
    vectors[player].set(values, column)
  }
  return vectors
}

export const zeroVectors = ({ players }: CompiledProblem): Float64Array[] =>
  players.map(({ dimension }) => new Float64Array(dimension))

/** Each player's part of a vector that lists the variables in the user's order. */
export function splitJoint({ variables }: CompiledProblem, joint: Float64Array, into: Float64Array[]): void {
  let at = 0
  for (const { size, player, column } of variables)
    for (let i = 0; i < size; i++) into[player][column + i] = joint[at++]
}

export function mergeJoint({ variables }: CompiledProblem, vectors: Float64Array[], into: Float64Array): Float64Array {
  let at = 0
  for (const { size, player, column } of variables)
    for (let i = 0; i < size; i++) into[at++] = vectors[player][column + i]
  return into
}

/** For each entry of such a vector, the factor between a player's slope and that of the user's f. */
export const jointSigns = ({ variables, sign }: CompiledProblem): Float64Array =>
  Float64Array.from(variables.flatMap(({ size, player }) => new Array<number>(size).fill(player === 0 ? sign : -1)))
