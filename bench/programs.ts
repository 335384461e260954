import { command, writeProgram } from './contestants.ts'
import { figure } from './report.ts'
import { fastestOf } from './rounds.ts'

/** A problem with constraints, which programs.py writes under `name`. */
interface Program {
  title: string
  name: string
}

interface Solved {
  method: { kind: string }
  certificate: { lower: number | null; upper: number | null; condition?: string }
}

export const PROGRAMS: Program[] = [
  { title: '`dot(w, log(x))` under a budget, 200 variables', name: 'utility' },
  { title: '`norm2(x)` with `A*x == b`, 100×200', name: 'shortest' },
  { title: '`logSumExp` on a polyhedron, 100 variables', name: 'log_sum_exp' },
  { title: 'CVXQP1_M: a QP, 500×1,000', name: 'cvxqp' },
  { title: 'transport LP, 180×4,500', name: 'transport' },
  { title: 'degenerate staircase LP, 1,000×5,000', name: 'staircase' },
  { title: 'banded LP, 100,000 variables', name: 'banded' },
]

export const PROGRAM_COLUMNS = ['Program', 'Solver', 'Relative width', 'Whole command, s', "SciPy's HiGHS, s"]

export function measureProgram({ title, name }: Program): string[] {
  let cells: string[] = []
  const [whole, scipy] = fastestOf(() => {
    const theirs = writeProgram(name)
    const { json, wall } = command<Solved>('solve', 'program.json', '--no-save')
    const { lower, upper, condition } = json.certificate
    if (lower === null || upper === null) throw new Error(`${title}: the certificate is [${lower}, ${upper}].`)
    const width = ((upper - lower) / Math.abs(upper)).toExponential(0)
    cells = [`\`${json.method.kind}\``, condition ? `${width}, conditional` : width]
    return [wall, theirs ?? NaN]
  }, 2)
  return [title, ...cells, figure(whole), figure(scipy)]
}
