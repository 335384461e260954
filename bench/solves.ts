import { library, scripted, subgrad } from './contestants.ts'
import { figure } from './report.ts'
import { fastestOf } from './rounds.ts'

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
    title: 'median regression, 100,000×20',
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
    title: 'matrix game, 1,000×1,000',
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
    title: 'linear SVM, 5,000×20',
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

export const FITS: Solve[] = [
  {
    title: 'lasso, 5,000×500',
    name: 'lasso',
    peer: "scikit-learn's `Lasso`",
    problem: { variables: { x: 500 }, data: dataOf('lasso'), minimize: 'sumSquares(A*x - b)/10000 + 0.05*norm1(x)' },
  },
  {
    title: 'lasso, 500×5,000',
    name: 'wide',
    peer: "scikit-learn's `Lasso`",
    problem: { variables: { x: 5000 }, data: dataOf('wide'), minimize: 'sumSquares(A*x - b)/1000 + 0.1*norm1(x)' },
  },
  {
    title: 'ridge logistic, 20,000×100',
    name: 'logistic',
    peer: "scikit-learn's `LogisticRegression`",
    problem: {
      variables: { w: 100 },
      data: dataOf('logistic'),
      minimize: 'mean(logistic(-b .* (A*w))) + 0.001*sumSquares(w)',
    },
  },
  {
    title: 'linear SVM, 20,000×100',
    name: 'hinge',
    peer: "scikit-learn's `LinearSVC`",
    problem: {
      variables: { w: 100 },
      data: dataOf('hinge'),
      minimize: 'mean(pos(1 - b .* (A*w))) + 0.001*sumSquares(w)',
    },
  },
]

export const SOLVE_COLUMNS = [
  ...['To a certified 10⁻⁶', 'Method', 'First solve, s', 'A later one, s', 'Whole command, s'],
  ...['Peer', 'Peer, s', 'Speed-up: first, later'],
]

/** A solve that takes longer than this many seconds gains nothing from compiled code that is kept. */
const LONG_SOLVE = 2
const LATER_SOLVES = 4

/** A row of the table. The peer's value must not undercut the certificate. */
export function measureSolve({ title, name, peer, problem }: Solve): string[] {
  let [method, version] = ['', '']
  const [first, whole, other] = fastestOf(() => {
    const theirs = library(name)
    if (!theirs) return [NaN]
    const { json, wall } = subgrad<Solved>('solve', { problem }, '--accuracy', String(ACCURACY))
    const { lower, upper } = json.certificate
    if (!(upper - lower <= ACCURACY && theirs.value >= lower - ACCURACY ** 2))
      throw new Error(`${title}: the certificate is [${lower}, ${upper}], and the peer reaches ${theirs.value}.`)
    ;[method, version] = [json.method.kind, theirs.version]
    return [json.seconds, wall, theirs.seconds]
  }, 2)
  if (!method) return [title, '', '', '', '', `${peer} is not installed`, '', '']
  const solves = Array<string>(1 + LATER_SOLVES).fill('solve')
  const actions = first < LONG_SOLVE ? scripted('page', 'experiment.json', 'open', 'upload', ...solves).slice(3) : []
  const later = actions.length > 0 ? Math.min(...actions.map(({ own }) => own!)) : NaN
  const speedUps = [first, later].filter(Number.isFinite).map((own) => `${figure(other / own)}×`)
  return [
    title,
    `\`${method}\``,
    ...[first, later, whole].map(figure),
    `${peer} ${version}`,
    figure(other),
    speedUps.join(', '),
  ]
}
