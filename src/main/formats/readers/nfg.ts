import type { OpenOptions } from '@shared/api/contract'
import { matrixGame } from '@shared/report/templates/game'
import { countOf, formatNumber } from '@shared/base/text'
import { checkEntries, fileRefusal, placed } from '@shared/table/messages'
import { stemOf, type Format, type Opened, type SourceFile } from '../format'
import { readText } from '../text/decode'
import { Tokens } from '../text/tokens'

/** To the row player and to the column player. */
type Payoffs = [number, number]

/** A player's strategies: their number, or their names. */
function readStrategies(tokens: Tokens): { count: number; names?: string[] } {
  if (tokens.peek() !== '{') return { count: tokens.wholeNumber() }
  const names = tokens.list(() => tokens.text())
  return { count: names.length, names }
}

function readOutcome(tokens: Tokens): Payoffs {
  tokens.expect('{')
  tokens.text()
  const payoffs: Payoffs = [tokens.fraction(), tokens.fraction()]
  tokens.expect('}')
  return payoffs
}

/** The payoffs of every pair of strategies, with the row player's changing fastest. */
function readCells(tokens: Tokens, rows: number, columns: number): Payoffs[] {
  const checkCount = (found: number, needed: number, noun: string): void => {
    if (found !== needed)
      throw tokens.refusal(`A ${rows} × ${columns} game needs ${countOf(needed, noun)}, but the file has ${found}.`)
  }
  if (tokens.peek() !== '{') {
    const numbers = tokens.rest(() => tokens.fraction())
    checkCount(numbers.length, 2 * rows * columns, 'payoff')
    return Array.from({ length: rows * columns }, (_, k) => [numbers[2 * k], numbers[2 * k + 1]])
  }
  // Outcome 0 pays nothing.
  const outcomes: Payoffs[] = [[0, 0], ...tokens.list(() => readOutcome(tokens))]
  const cells = tokens.rest(() => {
    const number = tokens.wholeNumber()
    if (number >= outcomes.length)
      throw tokens.refusal(`There is no outcome ${number}; the last is ${outcomes.length - 1}.`)
    return outcomes[number]
  })
  checkCount(cells.length, rows * columns, 'outcome number')
  return cells
}

/** The sum that both players' payoffs have in every cell, up to the rounding of reading them. */
function constantSum(file: string, cells: Payoffs[], rows: number): number {
  const sumOf = ([a, b]: Payoffs): number => a + b
  const sizeOf = ([a, b]: Payoffs): number => Math.abs(a) + Math.abs(b)
  const total = sumOf(cells[0])
  const odd = cells.findIndex(
    (cell) => Math.abs(sumOf(cell) - total) > 4 * Number.EPSILON * (sizeOf(cell) + sizeOf(cells[0])),
  )
  if (odd < 0) return total
  const where = `(${(odd % rows) + 1}, ${Math.floor(odd / rows) + 1})`
  const sums = `${formatNumber(total, 15)} at strategies (1, 1) but to ${formatNumber(sumOf(cells[odd]), 15)} at ${where}`
  throw fileRefusal(
    { file },
    `This game is not constant-sum, so it is no saddle-point problem: the payoffs add up to ${sums}.`,
  )
}

async function readProblem(source: SourceFile, options: OpenOptions): Promise<Opened> {
  const file = source.name
  const { text, warnings } = readText(source, options.encoding)
  const tokens = new Tokens(file, text)
  tokens.expect('NFG')
  tokens.expect('1')
  tokens.expect('R', 'D')
  const title = tokens.text()
  const players = tokens.list(() => tokens.text())
  if (players.length !== 2)
    throw tokens.refusal(`This game has ${countOf(players.length, 'player')}. Subgrad solves games of two.`)
  const strategies = tokens.list(() => readStrategies(tokens))
  if (strategies.length !== 2 || strategies.some(({ count }) => count === 0))
    throw tokens.refusal('Each of the two players needs at least one strategy.')
  const [rows, columns] = strategies.map(({ count }) => count)
  checkEntries({ file }, rows * columns)
  if (tokens.peek()?.startsWith('"')) tokens.text()

  const cells = readCells(tokens, rows, columns)
  const total = constantSum(file, cells, rows)
  if (total !== 0)
    warnings.push(
      placed({ file }, `Values are the first player's payoffs; the second gets ${formatNumber(total)} minus them.`),
    )
  const experiment = matrixGame({
    name: title.trim() || stemOf(file),
    payoffs: Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => cells[j * rows + i][0])),
    shape: [rows, columns],
    rowNames: strategies[0].names,
    columnNames: strategies[1].names,
  })
  return { experiment, warnings }
}

export const nfg: Format = {
  title: 'a Gambit game',
  kind: 'game',
  extensions: ['nfg'],
  signature: /^\s*NFG\s+1\s/,
  readProblem,
}
