// Every digit that the terminal, the report and the page's tables print, against solutions in closed form.
import { resultBlock } from '@main/cli/print/result'
import { formatEnd, formatEstimate } from '@shared/base/digits'
import { constraintTables, formatCell } from '@shared/report/figures/constraint-rows'
import { formatInterval } from '@shared/report/figures/facts'
import { runReport } from '@shared/report/figures/report'
import { formatEntry, solutionEntries } from '@shared/report/figures/solution'
import { runExperiment } from '@shared/tasks/run'
import { describe, expect, test } from 'vitest'
import { inputOf, run, solve, solvers } from '../../../support/experiments'
import { Generator, seeds } from '../../../support/generate'
import { KNOWN_SOLUTIONS } from '../../../support/known-solutions'
import { sampleSummary } from '../../report/figures/sample-run'

/** Raise it to search longer for a counterexample. */
const PROBLEMS = Number(process.env.SUBGRAD_PROPERTY_RUNS ?? 3)
const numberIn = (text) => Number(text.replace('−', '-'))

/** The range that a printed number claims: a unit of its last digit, which without "about" is the seventh or later. */
function claimOf(text, leastDigits = 7) {
  if (text === '?') return [-Infinity, Infinity]
  const [, about, number, range] = /^(about )?(\S+)(?: ± (\S+))?$/.exec(text)
  const value = numberIn(number)
  const shown = number.replace(/e.*|\D/g, '').replace(/^0+/, '').length
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - Math.max(shown, about ? 0 : leastDigits))
  const reach = range ? Number(range) : unit
  return [value - reach, value + reach]
}

/** The closed forms are themselves evaluated in float64. */
function expectWithin([low, high], truth, context) {
  const rounding = 1e-15 * Math.abs(truth)
  expect.soft(low - rounding <= truth && truth <= high + rounding, `${context}, but it is ${truth}`).toBe(true)
}

function claimOfInterval(text, digits) {
  const [, low, high] = /(?:between |^)([−\d]\S*) (?:and|to) ([−\d][^\s;]*)/.exec(text) ?? []
  if (low) return [low, high].map(numberIn)
  const [, kind, number] = /(?:is |^)(about |at most |at least |)([−\d][^\s;]*?)(?:;|\.$|$)/.exec(text)
  const value = numberIn(number)
  const ends = { '': [value, value], 'at most ': [-Infinity, value], 'at least ': [value, Infinity] }
  return ends[kind] ?? claimOf(number, digits)
}

/** Returns the solution's entries as they are printed. */
function expectDigitsToHold(outcome, { problem, truth }, context) {
  const result = { ...outcome, id: 'a', name: 'Known' }
  const terminal = resultBlock(result, problem).flat(Infinity).filter(Boolean)
  const lines = terminal.map((line) => line.trim().split(/ {2,}/).join('|'))
  const report = runReport({ summary: sampleSummary(), draft: { experiment: { problem } }, madeBy: '' }, result, {})
  const { lower, upper } = outcome.certificate
  expectWithin(claimOfInterval(outcome.summary, 10), truth.optimum, `${context}: ${outcome.summary}`)
  expectWithin(claimOfInterval(formatInterval(lower, upper), 8), truth.optimum, `${context}: the interval`)

  for (const row of constraintTables(outcome, problem).flatMap(({ rows }) => rows))
    ['slack', 'multiplier'].forEach((column, k) => {
      const text = formatCell(row, column, outcome)
      // A run's row may bind at the run's own point and not at the optimum.
      const isOfOwnPoint = column === 'slack' && row.binds && !outcome.quality.isExact
      if (!text || !truth.rows?.[row.name] || isOfOwnPoint) return
      expectWithin(claimOf(text), truth.rows[row.name][k], `${context}: the ${column} of ${row.name} is ${text}`)
      expect(report).toContain(`<td>${text}</td>`)
    })
  return solutionEntries(outcome, problem).map((entry) => {
    const text = formatEntry(entry, outcome)
    expectWithin(claimOf(text), truth.entries[entry.name], `${context}: ${entry.name} is ${text}`)
    expect(lines.map((line) => line.split('|', 2).join('|'))).toContain(`${entry.name}|${text}`)
    expect(report).toContain(`${entry.name}</th><td>${text}</td>`)
    return text
  })
}

describe.each(Object.entries(KNOWN_SOLUTIONS))('%s', (_, create) => {
  test('is solved to seven digits in each entry, all of which hold', async () => {
    for (const seed of seeds(2 * PROBLEMS)) {
      const known = create(new Generator(seed))
      const printed = expectDigitsToHold(await solve({ problem: known.problem }), known, `seed ${seed}`)
      if (!known.truth.isFlat) expect.soft(printed.join(), `seed ${seed}`).not.toMatch(/about|±|\?/)
    }
  })

  test('shows only digits that hold after a run, or a solve by a first-order method', async () => {
    for (const seed of seeds(PROBLEMS)) {
      const make = new Generator(seed)
      const known = create(make)
      const experiment = { problem: known.problem, method: { iterations: make.pick([30, 1000]), step: 'adaptive' } }
      const unaided = await runExperiment(inputOf(experiment), { solvers, useReference: false })
      const outcomes = {
        run: await run(experiment),
        'run without a reference': unaided.outcome,
        'own solve': await solve({ problem: known.problem }, { useReference: false }),
      }
      for (const [how, outcome] of Object.entries(outcomes))
        if (outcome.solution) expectDigitsToHold(outcome, known, `${how}, seed ${seed}`)
    }
  })
})

test.each([
  [100.00000000000001, 1e-13, '100'],
  [0.693147180559, 1e-16, '0.6931472'],
  [1.99999999, 1e-15, '2.000000'],
  [1999999999999, 1e-3, '1999999999999'],
  [2e12, 1e-3, '2e12'],
  [100.0022, 0.003, 'about 100.00'],
  [149, 3, 'about 1.5e2'],
  [-0.0999, 1e-3, 'about −0.1'],
  [0.25, 0.06, '0.3 ± 0.2'],
  [-2.7e-13, 3e-13, '0 ± 6e-13'],
  [0, 0, '0'],
  [1, Infinity, '?'],
])('%d ± %d is printed as %s', (value, error, text) => {
  expect(formatEstimate({ value, error })).toBe(text)
})

test('an end of an interval is never rounded inward', () => {
  const ends = [formatEnd(1999999999999, 'down', 4), formatEnd(1 + 1e-15, 'up', 4), formatEnd(-0.99999, 'up', 4)]
  expect(ends).toEqual(['1.999e12', '1.001', '−0.9999'])
})

test('a large optimum is not rounded to look exact', async () => {
  const { summary } = await solve({
    problem: { variables: { x: 1 }, maximize: 'x', subjectTo: ['x <= 1999999999999'] },
  })
  expect(summary).toMatch(/^The optimum is (about )?1999999999999;/)
})

test.each([undefined, 'dilation'])('an ℓ1 problem has exact zeros, with the method %s', async (kind) => {
  // The large entries leave residuals of 0.7‖r‖, which is more than the small entries have.
  const problem = { variables: { x: 4 }, minimize: 'norm2(x - [3, 0.2, -1, 0.01]) + 0.7*norm1(x)' }
  const { solution, quality } = await solve({ problem, method: { kind } })
  expect([solution.x[1], solution.x[3], quality.isExact]).toEqual([0, 0, true])
})

test('one entry of a run that is off hides none of the others', async () => {
  const problem = { variables: { x: 2 }, minimize: '(x[1] - 0.75)^2 + 1e-4*(x[2] - 0.6)^2', subjectTo: ['0 <= x <= 1'] }
  const outcome = await run({ problem, method: { iterations: 200, step: 0.1 } })
  const printed = solutionEntries(outcome, problem).map((entry) => formatEntry(entry, outcome))
  expect(printed).toEqual([expect.stringMatching(/^(about )?0\.75/), expect.stringContaining('±')])
  expect(outcome.quality.note).toMatch(/^In 1 of its 2 entries/)
})
