import type { Outcome } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'
import type { Figure } from './figure'
import { entryNames } from './solution'

/** More bars than this are thinner than a pixel. */
const MOST_BARS = 400

export function variablesOf(problem: ProblemSpec, maximises: boolean): string[] {
  return Object.keys(problem.variables).filter((name) => Boolean(problem.maximizeOver?.includes(name)) === maximises)
}

const namesOf = (problem: ProblemSpec, maximises: boolean): string[] =>
  variablesOf(problem, maximises).flatMap((variable) => entryNames(problem, variable))

export const isMixture = (values: number[]): boolean =>
  values.every((value) => value >= 0) && Math.abs(values.reduce((sum, value) => sum + value, 0) - 1) < 1e-6

export function strategyFigure(outcome: Outcome, problem: ProblemSpec, maximises: boolean): Figure | null {
  const { solution } = outcome
  if (!solution) return null
  const variables = variablesOf(problem, maximises)
  const values = variables.flatMap((variable) => solution[variable] ?? [])
  const points = values.map((y, x) => ({ x, y }))
  const label = isMixture(values) ? 'Probability' : 'Value'
  const few = values.length <= MOST_BARS
  return {
    title: `${maximises ? 'Maximiser' : 'Minimiser'}’s strategy`,
    x: few
      ? { label: variables.join(', '), scale: 'linear', categories: namesOf(problem, maximises) }
      : { label: `Entry of ${variables.join(', ')}`, scale: 'linear', fixedScale: true },
    y: { label, scale: 'linear', fixedScale: true },
    series: [
      {
        label,
        color: maximises ? 'blue' : 'vermilion',
        style: few ? 'bars' : 'thin',
        points: few ? points : points.map(({ x, y }) => ({ x: x + 1, y })),
      },
    ],
  }
}

/** The maximiser's choices are the rows, with the first on top as in a table. */
export function payoffFigure(payoffs: number[][], problem: ProblemSpec): Figure {
  return {
    title: 'Payoffs',
    caption: 'What the minimiser pays the maximiser for each pair of choices.',
    x: { label: 'Minimiser’s choice', scale: 'linear', categories: namesOf(problem, false) },
    y: { label: 'Maximiser’s choice', scale: 'linear', categories: namesOf(problem, true).toReversed() },
    series: [],
    heatMap: { label: 'Payoff', scale: 'diverging', values: payoffs.toReversed() },
  }
}
