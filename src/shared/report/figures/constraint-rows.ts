import { formatExact } from '../../base/digits'
import { formatCount } from '../../base/text'
import type { ConstraintFindings, PerEntry } from '../../experiment/constraint-findings'
import type { CsvCell } from '../../experiment/csv'
import type { Outcome } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'
import { entryNames, formatEntry } from './solution'

const GIVEN_DIGITS = 12

export const CONSTRAINT_COLUMNS = {
  lower: 'Lower',
  value: 'Value',
  upper: 'Upper',
  slack: 'Slack',
  multiplier: 'Multiplier',
}
export type ConstraintColumn = keyof typeof CONSTRAINT_COLUMNS

/** One entry of a constraint, lower ≤ value ≤ upper. The slack is the room to the nearer side; an equation has none. */
export interface ConstraintRow extends Partial<Record<ConstraintColumn, number>> {
  name: string
  /** The comparisons that make the row, as written. */
  constraint: string
  binds: boolean
  /** How far each number may be from its value at an optimum. A side that is a number has no error. */
  errors: Partial<Record<ConstraintColumn, number>>
}

export interface ConstraintTable {
  /** A bound limits one variable by a number. Every other constraint is a row. */
  kind: 'row' | 'bound'
  title: string
  rows: ConstraintRow[]
}

/** What the multipliers mean, or that there are none. */
export const describeMultipliers = ({ constraints = [] }: Outcome): string =>
  constraints.some(({ multipliers }) => multipliers)
    ? 'A multiplier is the rate at which the optimum improves as the binding side of an inequality is loosened, or as the right side of an equation is raised.'
    : 'There are no multipliers, because the certificate does not price these constraints.'

export const describeBinding = (rows: ConstraintRow[]): string =>
  `${formatCount(rows.filter(({ binds }) => binds).length)} of ${formatCount(rows.length)} binding`

/** A lower and an upper side of one subject make one row, whether they are written as a chain or apart. */
function paired(constraints: ConstraintFindings[]): ConstraintFindings[][] {
  const waiting = new Map<string, ConstraintFindings[]>()
  const groups: ConstraintFindings[][] = []
  for (const each of constraints) {
    const key = (side?: string): string => `${side} ${each.slacks.length} ${each.subject}`
    const partner = each.side && each.subject && key(each.side === 'lower' ? 'upper' : 'lower')
    if (partner && waiting.has(partner)) {
      waiting.get(partner)!.push(each)
      waiting.delete(partner)
    } else {
      groups.push([each])
      waiting.set(key(each.side), groups.at(-1)!)
    }
  }
  return groups
}

function namesOf([{ bounds, labels, subject, text, slacks }]: ConstraintFindings[], problem: ProblemSpec): string[] {
  if (bounds) return entryNames(problem, bounds.variable).slice(bounds.first)
  const whole = subject ?? text
  return labels ?? slacks.map((_, i) => (slacks.length > 1 ? `(${whole})[${i + 1}]` : whole))
}

const entryOf = (numbers: PerEntry | undefined, i: number): number | undefined =>
  Array.isArray(numbers) ? numbers[i] : numbers

function rowsOf(group: ConstraintFindings[], { solution, quality }: Outcome, problem: ProblemSpec): ConstraintRow[] {
  const [{ bounds, values, slacks, errors: ofFirst }] = group
  const names = namesOf(group, problem)
  const constraint = group.map(({ text }) => text).join(', ')
  const binding = group.map((each) => new Set(each.binding))
  const rows: ConstraintRow[] = []
  for (let i = 0; i < slacks.length; i++) {
    const value = bounds ? solution![bounds.variable][bounds.first + i] : values?.[i]
    const error = bounds ? quality?.errors?.[bounds.variable][bounds.first + i] : entryOf(ofFirst?.values, i)
    const row: ConstraintRow = { name: names[i], constraint, value, binds: false, errors: { value: error } }
    const enter = (column: ConstraintColumn, number?: number, its?: number): void => {
      row[column] = number
      row.errors[column] = its
    }
    group.forEach(({ relation, side, rhs, slacks: own, multipliers, errors }, k) => {
      if (own[i] === Infinity) return
      const [limit, ofLimit] = [entryOf(rhs, i), entryOf(errors?.rhs, i)]
      if (side !== 'upper') enter('lower', limit, ofLimit)
      if (side !== 'lower') enter('upper', limit, ofLimit)
      if (relation === '<=' && !(row.slack! < own[i]))
        enter('slack', own[i], error === undefined ? undefined : error + (ofLimit ?? 0))
      // At most one side has a multiplier, unless the two sides meet.
      const ofPrice = entryOf(errors?.multipliers, i)
      const known = Math.abs(row.multiplier ?? NaN) + (row.errors.multiplier ?? 0)
      if (multipliers && !(known > Math.abs(multipliers[i]) + (ofPrice ?? 0)))
        enter('multiplier', multipliers[i], ofPrice)
      row.binds ||= relation === '==' || (group[k].binding ? binding[k].has(i) : own[i] <= 0)
    })
    if (row.binds || row.slack !== undefined) rows.push(row)
  }
  return rows
}

/** Every entry of every constraint that has a finite side: the rows, and then the bounds. An empty table is left out. */
export function constraintTables(outcome: Outcome, problem: ProblemSpec): ConstraintTable[] {
  const groups = paired(outcome.constraints ?? [])
  const pick = (areBounds: boolean): ConstraintRow[] =>
    groups.filter(([{ bounds }]) => Boolean(bounds) === areBounds).flatMap((group) => rowsOf(group, outcome, problem))
  const tables: ConstraintTable[] = [
    { kind: 'row', title: 'Constraints', rows: pick(false) },
    { kind: 'bound', title: 'Bounds on the variables', rows: pick(true) },
  ]
  return tables.filter(({ rows }) => rows.length > 0)
}

/** The columns in which some row has a number. */
export const columnsOf = (rows: ConstraintRow[]): ConstraintColumn[] =>
  (Object.keys(CONSTRAINT_COLUMNS) as ConstraintColumn[]).filter((key) => rows.some((row) => row[key] !== undefined))

/** At most so many rows, in their own order. Where some must go, those with a multiplier stay, and then those that bind. */
export function leadingRows(rows: ConstraintRow[], most: number): ConstraintRow[] {
  if (rows.length <= most) return rows
  const ranks = Map.groupBy(rows, ({ multiplier, binds }) => (multiplier ? 0 : binds ? 1 : 2))
  const kept = new Set([0, 1, 2].flatMap((rank) => ranks.get(rank as 0)?.slice(0, most) ?? []).slice(0, most))
  return rows.filter((row) => kept.has(row))
}

/** A row that binds is shown at its side, without the rounding of its terms. A side that the user gave is shown whole. */
export function formatCell(row: ConstraintRow, column: ConstraintColumn, outcome: Outcome): string {
  const { lower = -Infinity, value = NaN, upper = Infinity, binds, errors } = row
  if (row[column] === undefined) return ''
  if (binds && column === 'slack') return '0'
  const shown = binds && column === 'value' ? (value - lower < upper - value ? 'lower' : 'upper') : column
  const isGiven = (shown === 'lower' || shown === 'upper') && errors[shown] === undefined
  return isGiven
    ? formatExact(row[shown]!, GIVEN_DIGITS)
    : formatEntry({ value: row[shown]!, error: errors[shown] }, outcome)
}

/** The tables as one, with every digit. */
export function constraintCells(tables: ConstraintTable[]): CsvCell[][] {
  const columns = Object.keys(CONSTRAINT_COLUMNS) as ConstraintColumn[]
  const lines = tables.flatMap(({ kind, rows }) =>
    rows.map((row) => [row.name, ...columns.map((column) => row[column]), row.binds, kind, row.constraint]),
  )
  return [['name', ...columns, 'binding', 'kind', 'constraint'], ...lines]
}
