import { library, REPEATS, subgrad, type LibraryAnswer } from './contestants.ts'
import { figure } from './report.ts'

const ACCURACY = 1e-6

/** A problem that solvers.py writes under `name`, and solves with another library. */
export interface Solve {
  title: string
  name: string
  peer: string
  problem: object
}

interface Solved {
  seconds: number
  method: { kind: string }
  certificate: { lower: number; upper: number }
}

const dataOf = (name: string, keys = ['A', 'b']): object =>
  Object.fromEntries(keys.map((key) => [key, { file: `solve-${name}-${key}.npy` }]))

export const SOLVES: Solve[] = [
  {
    title: 'solve a median regression, 100,000×20',
    name: 'median',
    peer: "statsmodels' `QuantReg`",
    problem: {
      variables: { x: 20 },
      data: dataOf('median'),
      minimize: 'mean(abs(A*x - b))',
      subjectTo: ['-10 <= x <= 10'],
    },
  },
  {
    title: 'solve a matrix game, 1,000×1,000',
    name: 'game',
    peer: "SciPy's HiGHS",
    problem: {
      variables: { row: 1000, column: 1000 },
      data: dataOf('game', ['A']),
      minimize: 'dot(row, A*column)',
      maximizeOver: ['row'],
      subjectTo: ['simplex(row)', 'simplex(column)'],
    },
  },
  {
    title: 'solve a lasso, 5,000×500',
    name: 'lasso',
    peer: "scikit-learn's `Lasso`",
    problem: { variables: { x: 500 }, data: dataOf('lasso'), minimize: 'sumSquares(A*x - b)/10000 + 0.05*norm1(x)' },
  },
  {
    title: 'solve a linear SVM, 5,000×20',
    name: 'svm',
    peer: "scikit-learn's `SVC`",
    problem: {
      variables: { w: 20, c: 1 },
      data: dataOf('svm'),
      minimize: 'mean(pos(1 - b .* (A*w + c))) + 0.001*sumSquares(w)',
      subjectTo: ['-100 <= c <= 100'],
    },
  },
]

export const SOLVE_COLUMNS = [
  'To a certified 10⁻⁶',
  'Method',
  'Subgrad, s',
  'Whole command, s',
  'Peer',
  'Peer, s',
  'Speed-up',
]

/** A row of the table. The peer's value must not undercut the certificate. */
export function measureSolve({ title, name, peer, problem }: Solve): string[] {
  const rounds: { json: Solved; theirs: LibraryAnswer; times: number[] }[] = []
  for (let round = 0; round < REPEATS; round++) {
    const theirs = library(name)
    if (!theirs) return [title, '', '', '', `${peer} is not installed`, '', '']
    const { json, wall } = subgrad<Solved>('solve', { problem }, '--accuracy', String(ACCURACY))
    const { lower, upper } = json.certificate
    if (!(upper - lower <= ACCURACY && theirs.value >= lower - ACCURACY ** 2))
      throw new Error(`${title}: the certificate is [${lower}, ${upper}], and the peer reaches ${theirs.value}.`)
    rounds.push({ json, theirs, times: [json.seconds, wall, theirs.seconds] })
  }
  const [own, whole, other] = [0, 1, 2].map((k) => Math.min(...rounds.map(({ times }) => times[k])))
  const [{ json, theirs }] = rounds
  return [
    title,
    `\`${json.method.kind}\``,
    figure(own),
    figure(whole),
    `${peer} ${theirs.version}`,
    figure(other),
    `${figure(other / own)}×`,
  ]
}
