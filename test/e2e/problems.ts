import type { Experiment } from '../../src/shared/experiment/schema'

/** |x − 2| on [−1, 1]: the optimum is 1, with M = L = 1. */
export const segment = (changes: Partial<Experiment> = {}): Experiment => ({
  name: 'Segment',
  problem: { variables: { x: 1 }, minimize: 'abs(x - 2)', subjectTo: ['-1 <= x <= 1'] },
  method: { iterations: 1000, step: 0.01 },
  ...changes,
})

/** Theorem 1 for `segment`, written out. */
export const theorem1 = (alpha: number, T: number, deltaF = 0, deltaC = 0) =>
  9 / (2 * alpha * T) + alpha / 2 + (6 * deltaC) / alpha + 5 * deltaF

/** Matching pennies with unequal stakes: the value is 1/5. */
export const pennies: Experiment = {
  name: 'Pennies',
  problem: {
    variables: { row: 2, column: 2 },
    data: {
      A: [
        [2, -1],
        [-1, 1],
      ],
    },
    minimize: 'dot(row, A*column)',
    maximizeOver: ['row'],
    subjectTo: ['simplex(row)', 'simplex(column)'],
  },
  method: { iterations: 10_000 },
}

/** cost = 3·weight + 20 but for two outliers, which a median regression ignores. */
export const PARCELS = [
  'weight,cost',
  ...Array.from({ length: 21 }, (_, k) => `${k + 1},${3 * (k + 1) + 20 + (k === 4 || k === 15 ? 40 : 0)}`),
].join('\n')
