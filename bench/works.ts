/** A problem that Subgrad and its peers run for the same steps. peer.py writes the data. */
export interface Work {
  title: string
  /** The peer's loop, and the stem of its files. */
  loop: string
  data: string
  alpha: number
  /** For Subgrad and for the peer: enough for about a second. */
  iterations: [number, number]
  experiment: { problem: object; method?: object; errors?: object }
}

export function medianProblem(rows: number, columns: number): object {
  const data = { A: { file: `${rows}x${columns}-A.npy` }, b: { file: `${rows}x${columns}-b.npy` } }
  return { variables: { x: columns }, data, minimize: 'norm1(A*x - b)', subjectTo: ['-1 <= x <= 1'] }
}

const size = (rows: number, columns: number): string => [rows, columns].map((n) => n.toLocaleString('en-US')).join('×')

const median = (rows: number, columns: number, iterations: [number, number]): Work => ({
  title: `median regression ${size(rows, columns)}`,
  loop: 'median',
  data: `${rows}x${columns}`,
  alpha: 0.02 / rows,
  iterations,
  experiment: { problem: medianProblem(rows, columns) },
})

function inexact(how: string, loop: string, errors: object): Work {
  const exact = median(200, 20, [500_000, 40_000])
  return { ...exact, title: `200×20 ${how}`, loop, experiment: { ...exact.experiment, errors } }
}

const game = (n: number, iterations: [number, number]): Work => ({
  title: `matrix game ${size(n, n)}`,
  loop: 'game',
  data: `game${n}`,
  alpha: 0.01 / n,
  iterations,
  experiment: {
    problem: {
      variables: { row: n, column: n },
      data: { A: { file: `game${n}-A.npy` } },
      minimize: 'dot(row, A*column)',
      maximizeOver: ['row'],
      subjectTo: ['simplex(row)', 'simplex(column)'],
    },
  },
})

const hinge: Work = {
  title: 'hinge loss, sparse 100,000×10,000',
  loop: 'hinge',
  data: 'hinge',
  alpha: 50,
  iterations: [400, 400],
  experiment: {
    problem: {
      variables: { w: 10_000 },
      data: { X: { file: 'hinge-A.mtx' }, y: { file: 'hinge-b.npy' } },
      minimize: 'mean(pos(1 - y .* (X*w)))',
      subjectTo: ['-1 <= w <= 1'],
    },
  },
}

const cuts: Work = {
  title: 'a sweep over 1,000 half-spaces in ℝ¹⁰⁰',
  loop: 'cuts',
  data: 'cuts',
  alpha: 0.005,
  iterations: [20_000, 1000],
  experiment: {
    problem: {
      variables: { x: 100 },
      data: { G: { file: 'cuts-A.npy' }, c: { file: 'cuts-b.npy' } },
      minimize: 'dot(c, x)',
      subjectTo: ['G*x <= 1'],
    },
    method: { retraction: { kind: 'cyclic', sweeps: 1 } },
  },
}

export const LARGE_WORKS = [median(2000, 200, [20_000, 5000]), median(20_000, 500, [1000, 150])]

export const WORKS: Work[] = [
  median(20, 4, [10_000_000, 80_000]),
  median(200, 20, [1_500_000, 70_000]),
  ...LARGE_WORKS,
  game(10, [3_000_000, 50_000]),
  game(1000, [4000, 4000]),
  hinge,
  cuts,
  inexact('with random errors', 'noisy', { model: 'random', subgradient: 1e-3, projection: 1e-3 }),
  inexact('in float16', 'half', { arithmetic: 'float16' }),
]
