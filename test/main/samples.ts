import type { Experiment } from '@shared/experiment/schema'

/** Its optimum is 1, at (1, −0.25). */
export const SMALL: Experiment = {
  name: 'Small',
  problem: {
    variables: { x: 2 },
    minimize: 'abs(x[1] - 2) + abs(x[2] + 0.25)',
    subjectTo: ['-1 <= x <= 1'],
  },
  method: { iterations: 2000 },
  errors: { subgradient: 1e-3, projection: 1e-6 },
}

/** It takes hours, so a test always finds it running. */
export const ENDLESS: Experiment = { ...SMALL, name: 'Endless', method: { iterations: 1e12 } }

export const SWEPT: Experiment = { ...SMALL, sweep: { 'errors.projection': [1e-2, 1e-4], 'errors.seed': [1, 2, 3] } }

/** Each step of x⁴ overshoots further than the one before. */
export const DIVERGING: Experiment = {
  name: 'Diverging',
  problem: { variables: { x: 1 }, minimize: 'x^4', start: { x: [10] } },
  method: { iterations: 100, step: 1 },
}

/** y = 1 + 2a, but for one outlier. */
export const TABLE = 'a,y\n0,1\n1,3\n2,5\n3,7\n4,30\n5,11\n6,13\n'

/** Reads TABLE from table.csv. */
export const ON_TABLE: Experiment = {
  name: 'On a table',
  problem: {
    variables: { w: 1, c: 1 },
    data: {
      A: { file: 'table.csv', columns: ['a'], standardize: true },
      b: { file: 'table.csv', columns: ['y'], standardize: true },
    },
    minimize: 'mean(abs(A*w + c - b))',
    subjectTo: ['-2 <= w <= 2', '-2 <= c <= 2'],
  },
  method: { iterations: 2000 },
  errors: { subgradient: 1e-2, projection: 1e-5, seed: 7 },
}

/** A result without what differs from one time to the next. */
export const repeatable = (result: object) => ({ ...result, id: undefined, seconds: undefined, skipped: undefined })
