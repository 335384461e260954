import { BOUND_NAMES, type BoundName } from '@shared/experiment/bounds'
import { untestedStatements } from '@shared/guarantees/hypotheses'
import { ETA, RISK } from '@shared/guarantees/keys'
import { theoremFor, THEOREMS } from '@shared/guarantees/table'
import { knownValues, type Theorem, type Values } from '@shared/guarantees/theorem'
import { LIMITS } from '@shared/base/limits'
import { Refusal } from '@shared/base/refusal'
import { suggestion } from '@shared/base/text'
import { numberFrom } from '../number-from'
import { alarm, paragraph, warn, type Block } from './print/output'

/** What `subgrad bound NAME KEY=VALUE…` and `subgrad plan NAME KEY=VALUE…` were given. */
export interface BareConstants {
  name: BoundName
  theorem: Theorem
  values: Values
  /** As it was typed: a number or a formula. */
  alpha?: string
  iterations?: number
  /** Set when `theorem` is the talk's false statement: why it is false. */
  flaw?: string
}

export const isBoundName = (word: string): word is BoundName => BOUND_NAMES.some((name) => name === word)

function readPairs(words: string[]): Map<string, string> {
  const pairs = new Map<string, string>()
  for (const word of words) {
    const [, key, text] = /^([^=]+)=(.*)$/s.exec(word) ?? []
    if (!key) throw new Refusal(`"${word}" is not KEY=VALUE, as in L=2.5. Put no spaces around the = sign.`)
    if (pairs.has(key)) throw new Refusal(`${key} is given twice.`)
    pairs.set(key, text)
  }
  return pairs
}

function readSize(key: string, text: string): number {
  const value = numberFrom(text)
  if (!(value >= 0 && value < Infinity))
    throw new Refusal(`${key} must be a finite number of at least 0, not "${text}".`)
  return value
}

function readIterations(text: string): number {
  const count = numberFrom(text)
  if (Number.isInteger(count) && count >= 1 && count <= LIMITS.iterations) return count
  throw new Refusal(`T must be a whole number from 1 to the limit of 10¹², not "${text}".`)
}

/** An error or an η that the bound has no key for would be left out of it, so only a spare constant is let through. */
function checkKeys(name: BoundName, theorem: Theorem, given: string[]): void {
  const names = theorem.keys.map((key) => key.name)
  const allKeys = Object.values(THEOREMS).flatMap(({ keys }) => keys)
  const missing = theorem.keys.filter((key) => key.default === undefined && !key.spreadOf && !given.includes(key.name))
  for (const stray of given.filter((key) => !names.includes(key))) {
    if (missing.length > 0 || !allKeys.some((key) => key.name === stray && !key.error && key !== ETA)) {
      const hint = stray === ETA.name ? ' It takes no anchor.' : suggestion(stray, [...names, 'alpha', 'T'])
      throw new Refusal(`${name} has no key "${stray}".${hint} Its keys are ${names.join(', ')}, alpha and T.`)
    }
    warn(`${name} does not use ${stray}.`)
  }
  if (missing.length > 0)
    throw new Refusal(`${name} needs ${missing.map((key) => `${key.name} (${key.meaning})`).join('; ')}.`)
}

export function readBareConstants(name: string, words: string[], asPrinted = false): BareConstants {
  if (!isBoundName(name))
    throw new Refusal(
      `There is no bound "${name}".${suggestion(name, BOUND_NAMES)} The bounds are ${BOUND_NAMES.join(', ')}.`,
    )
  const { alpha, T, ...sizes } = Object.fromEntries(readPairs(words))
  const values = Object.fromEntries(Object.entries(sizes).map(([key, text]) => [key, readSize(key, text)]))
  const theorem = theoremFor(name, values, asPrinted)
  checkKeys(name, theorem, Object.keys(values))
  const flaw = asPrinted ? THEOREMS[name].printed?.flaw : undefined
  if (asPrinted && !flaw) warn(`${theorem.title} needed no repair, so --as-printed changes nothing.`)
  return { name, theorem, values, alpha, iterations: T === undefined ? undefined : readIterations(T), flaw }
}

/** What the numbers alone could not test. */
export const assumptionsOf = ({ theorem, values }: BareConstants): string[] => [
  ...untestedStatements(theorem, knownValues(theorem, values)),
  ...(theorem.keys.includes(RISK) ? ['given the past, each error has mean 0'] : []),
]

/** The fields that mark a false statement in JSON. */
export const printedFields = ({ flaw }: BareConstants): object =>
  flaw ? { asPrinted: true, isGuarantee: false, flaw } : {}

export const flawBlock = ({ flaw }: BareConstants): Block =>
  flaw ? ['', paragraph(alarm(`This is no guarantee: as printed, the theorem is false. ${flaw}`))] : []
