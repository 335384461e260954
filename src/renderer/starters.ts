import type { Experiment } from '@shared/experiment/schema'
import { matrixGame } from '@shared/report/templates/game'

/** Small problems to type over, one for each kind of editor. */
export const STARTERS: { label: string; experiment: Experiment }[] = [
  {
    label: 'Bounded',
    experiment: {
      version: 1,
      name: 'New bounded problem',
      problem: { variables: { x: 2 }, minimize: 'norm1(x - [2, 1])', subjectTo: ['norm2(x) <= 1'] },
    },
  },
  {
    label: 'Unbounded',
    experiment: {
      version: 1,
      name: 'New unbounded problem',
      problem: { variables: { x: 2 }, minimize: 'norm1(x - [2, 1]) + norm2(x) / 2' },
    },
  },
  {
    label: 'Saddle-point',
    experiment: {
      version: 1,
      name: 'New saddle-point problem',
      problem: {
        variables: { x: 1, y: 1 },
        minimize: 'abs(x - 0.5) + x*y - y^2',
        maximizeOver: ['y'],
        subjectTo: ['-1 <= x <= 1', '-1 <= y <= 1'],
      },
    },
  },
  {
    label: 'Matrix game',
    experiment: matrixGame({
      name: 'New matrix game',
      payoffs: [
        [0, -1, 2],
        [1, 0, -1],
        [-1, 1, 0],
      ],
      shape: [3, 3],
    }),
  },
]
