import { InvalidArgumentError, Option, type Command } from 'commander'
import { TEMPLATE_NAMES, type OpenOptions } from '@shared/api/contract'
import { numberFrom } from '../number-from'

export interface CommonFlags {
  json?: boolean
  library?: string
}

export interface InputFlags extends CommonFlags, OpenOptions {
  set?: string[]
  /** False for `--no-reference`. */
  reference: boolean
  oracle?: string
  oracleTimeout?: number
}

export interface SavingFlags extends InputFlags {
  save: boolean
  tag?: string[]
  notes?: string
}

function numberThat(wanted: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = numberFrom(text)
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(`It must be ${wanted}.`)
    return value
  }
}

const anyNumber = numberThat('a number', () => true)
export const positiveNumber = numberThat('a number above 0', (value) => value > 0)
export const wholeNumber = (most: number): ((text: string) => number) =>
  numberThat(`a whole number from 1 to ${most}`, (value) => Number.isInteger(value) && value >= 1 && value <= most)

export function shard(text: string): [number, number] {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number)
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError('It must be K/N with K from 1 to N, as in 2/8.')
  return [index, count]
}

const collect = (value: string, before: string[] = []): string[] => [...before, value]

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices)

export const withInputFlags = (command: Command): Command =>
  command
    .option('--set <field=value>', 'change a field, as in method.iterations=1e6; null removes it', collect)
    .option('--no-reference', 'do without the reference optimum of HiGHS or Clarabel')
    .optionsGroup('For the objective "oracle":')
    .option('--oracle <command>', 'your program, which reads a line of JSON for each point and answers with one')
    .option(
      '--oracle-timeout <seconds>',
      'the longest wait for a reply (default: 30, or 20 times the slowest)',
      positiveNumber,
    )
    .optionsGroup('For a table:')
    .addOption(choice('--template <name>', 'the problem to make of it', TEMPLATE_NAMES))
    .option('--target <column>', 'the column to predict')
    .option('--columns <a,b,…>', 'the columns that predict it (default: all others)', (text) => text.split(','))
    .option('--quantile <τ>', 'for the quantile template', anyNumber)
    .option('--penalty <weight>', 'for the lasso and svm templates', anyNumber)
    .option('--radius <r>', 'keep each standardised coefficient within ±r', anyNumber)
    .option('--sheet <name>', 'a sheet of a workbook, by name or number')
    .option('--key <name>', 'an array of a .npz archive; the --target may name another')
    .option('--header', 'the first row names the columns')
    .option('--no-header', 'the first row holds data')
    .option('--labels', 'the first column names the rows')
    .option('--no-labels', 'the first column holds data')
    .option('--totals', 'the last row holds totals, and is skipped')
    .option('--no-totals', 'the last row holds data')
    .addOption(choice('--decimal <mark>', 'the decimal mark', ['.', ',']))
    .option('--delimiter <character>', 'the character between cells, or "tab"', (text) =>
      text.replace(/^(tab|\\t)$/, '\t'),
    )
    .option('--encoding <name>', 'the text encoding, such as windows-1252')
    .addOption(choice('--missing <action>', 'what to do with rows that lack a value', ['refuse', 'drop']))
    .optionsGroup('For an MPS or LP file:')
    .option('--relax', 'treat integer variables as continuous')
    .optionsGroup('Options:')

export const withSavingFlags = (command: Command): Command =>
  command
    .option('--no-save', 'leave the library alone')
    .option('--tag <tag>', 'a tag for the history; may be repeated', collect)
    .option('--notes <text>', 'notes for the history')

export function openOptionsOf(flags: InputFlags): OpenOptions {
  const { template, target, columns, quantile, penalty, radius, relax } = flags
  const { sheet, key, header, labels, totals, decimal, delimiter, encoding, missing } = flags
  return {
    template,
    target,
    columns,
    quantile,
    penalty,
    radius,
    relax,
    sheet,
    key,
    header,
    labels,
    totals,
    decimal,
    delimiter,
    encoding,
    missing,
  }
}
