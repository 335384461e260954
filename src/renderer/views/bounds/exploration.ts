import { formatBound } from '@shared/base/text'
import type { BoundName } from '@shared/experiment/bounds'
import type { Constants, Setting } from '@shared/experiment/result'
import type { ConstantName } from '@shared/experiment/schema'
import type { Adjustments } from '@shared/report/figures/figure'
import { VARIATIONS, type Against } from '@shared/report/figures/theory-figures'
import { EXPLORED_BOUNDS, type BareConstants, type Conditions } from '@shared/report/scenarios'
import { numberFault, parseNumberText, type NumberRules } from '../../components/form/number-text'
import { adjustmentsFromQuery, adjustmentsToQuery } from './adjustment-query'

/** All that the explorer shows follows from this. */
export interface Exploration {
  against: Against
  withPrinted: boolean
  accuracy?: number
  conditions: Conditions
  ticked: Record<Setting, BoundName[]>
  constants: Record<Setting, BareConstants>
  sources: Partial<Record<Setting, string>>
  adjustments: Adjustments
}

export const SETTINGS = Object.keys(EXPLORED_BOUNDS) as Setting[]

const SMOOTH = { beta: 1, mu: 0.1, eta: 0 }

/** At first every hypothesis holds. */
export const initialExploration = (): Exploration => ({
  against: 'iterations',
  withPrinted: false,
  accuracy: 0.1,
  conditions: { deltaF: 1e-4, deltaC: 1e-6, Delta: 0, iterations: 1e6, alpha: undefined },
  ticked: { bounded: ['theorem1'], unbounded: ['theorem3'], game: ['theorem5'] },
  constants: {
    bounded: { M: 1, L: 2, r: 1, R: 1, D: 2, G: 2, ...SMOOTH },
    unbounded: { Kbar: 1, Lbar: 1, K1: 5, L1: 2, r0: 1, R: 1, G: 2, ...SMOOTH },
    game: { M1: 1, M2: 1, L1: 2, L2: 3, r1: 1, r2: 1, R1: 1, R2: 1, D1: 2, D2: 2, G1: 2, G2: 3, beta: 1 },
  },
  sources: {},
  adjustments: {},
})

/** Only a problem gives these. */
const SPECIAL: ConstantName[] = ['Lwide', 'Lwide1', 'Lwide2', 'Rz']

/** Four digits, which a field can show, on the side that makes a bound larger. */
export const rounded = (value: number, side: 'up' | 'down' = 'up'): number => Number(formatBound(value, side))

/** A bound falls as these grow. */
const LOWER_BOUNDS = /^(mu|r\d?)$/

/** A problem's constants. One that it lacks is unknown, lest a slider's value pass for the problem's. */
export function bareConstants(setting: Setting, constants: Constants): BareConstants {
  const names = Object.keys(initialExploration().constants[setting]) as ConstantName[]
  // Without an anchor R is the distance to a minimiser, whose gap is 0.
  const valueOf = (name: ConstantName): number =>
    rounded(constants[name]?.value ?? (name === 'eta' ? 0 : NaN), LOWER_BOUNDS.test(name) ? 'down' : 'up')
  return Object.fromEntries(
    [...names, ...SPECIAL.filter((name) => constants[name])].map((name) => [name, valueOf(name)]),
  )
}

type Query = Record<string, string>

const NONE = 'none'
const numberIn = (value: number | undefined): string =>
  value === undefined || Number.isNaN(value) ? NONE : String(value)

/** All of an exploration. A saved figure keeps this, so that no later default changes it. */
export function settingsOf(exploration: Exploration): Query {
  const { against, withPrinted, accuracy, conditions, ticked, constants, sources, adjustments } = exploration
  const ofSettings = SETTINGS.flatMap((setting) => [
    [setting, ticked[setting].join()],
    ...Object.entries(constants[setting]).map(([name, value]) => [`${setting}.${name}`, numberIn(value)]),
    [`${setting}.source`, sources[setting] ?? ''],
  ])
  return Object.fromEntries([
    ['against', against],
    ['printed', String(withPrinted)],
    ['epsilon', numberIn(accuracy)],
    ...Object.entries(conditions).map(([name, value]) => [name, numberIn(value)]),
    ...ofSettings,
    ...Object.entries(adjustmentsToQuery(adjustments)),
  ])
}

const INITIAL = settingsOf(initialExploration())

export const isExplorerKey = (key: string): boolean => Object.hasOwn(INITIAL, key.split('.')[0])

/** What differs from the initial exploration, for the page's address. */
export const toQuery = (exploration: Exploration): Query =>
  Object.fromEntries(Object.entries(settingsOf(exploration)).filter(([key, text]) => text !== INITIAL[key]))

/** An address may have been typed, so a value that will not do is passed over. */
export function fromQuery(query: Record<string, unknown>): Exploration {
  const read = initialExploration()
  const textAt = (key: string): string | undefined => (typeof query[key] === 'string' ? query[key] : undefined)
  const numberAt = (key: string, rules: NumberRules): number | undefined => {
    const text = textAt(key) ?? ''
    return numberFault(text, { min: 0, ...rules }) ? undefined : parseNumberText(text)
  }
  const { conditions } = read
  read.against = (Object.keys(VARIATIONS) as Against[]).find((name) => name === query.against) ?? read.against
  read.adjustments = adjustmentsFromQuery(textAt)
  read.withPrinted = query.printed === 'true'
  read.accuracy = query.epsilon === NONE ? undefined : (numberAt('epsilon', { positive: true }) ?? read.accuracy)
  for (const name of ['deltaF', 'deltaC', 'Delta'] as const) conditions[name] = numberAt(name, {}) ?? conditions[name]
  conditions.iterations = numberAt('iterations', { positive: true, integer: true }) ?? conditions.iterations
  conditions.alpha = numberAt('alpha', { positive: true })
  for (const setting of SETTINGS) {
    const names = textAt(setting)?.split(',')
    if (names) read.ticked[setting] = EXPLORED_BOUNDS[setting].filter((name) => names.includes(name))
    read.sources[setting] = textAt(`${setting}.source`) || undefined
    for (const name of [...(Object.keys(read.constants[setting]) as ConstantName[]), ...SPECIAL]) {
      const key = `${setting}.${name}`
      const value = query[key] === NONE ? NaN : numberAt(key, {})
      if (value !== undefined) read.constants[setting][name] = value
    }
  }
  return read
}
