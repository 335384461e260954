// The template `control`: a plant as an experiment in its inputs alone, with the states eliminated.
import type { DataSpec, Experiment, SparseData } from '../../../experiment/schema'
import { fieldRefusal } from '../../../experiment/schema-issues'
import { multiply } from '../../../numeric/arithmetic'
import { fromRows, toRows } from '../../../numeric/matrix'
import { factorSemidefinite } from '../../../numeric/semidefinite'
import { RICCATI_RIDGE } from '../../../numeric/tolerances/device'
import type { Limits, Plant } from './plant'
import { solveRiccati } from './riccati'

const DESCRIPTION =
  'u holds the inputs u_0 … u_{N−1}, and Phi*state + Gamma*u the states x_1 … x_N that they lead to. ' +
  "The weights stand as square roots: Q = rootQ'*rootQ at each step, and R likewise."

const PREDICTED = 'Phi*state + Gamma*u'

/** (x_1, …, x_N) = Phi·x_0 + Gamma·u */
function predictionOf({ A, B, horizon }: Plant): { Phi: number[][]; Gamma: number[][] } {
  const next = (rows: number[][]): number[][] => toRows(multiply(fromRows(A), fromRows(rows)))
  const [powers, responses] = [[A], [B]]
  for (let k = 1; k < horizon; k++) {
    powers.push(next(powers[k - 1]))
    responses.push(next(responses[k - 1]))
  }
  const none = B[0].map(() => 0)
  const Gamma = responses.flatMap((_, k) =>
    A.map((_, i) => responses.flatMap((_, j) => (j > k ? none : responses[k - j][i]))),
  )
  if (![...powers, ...responses].flat(2).every(Number.isFinite))
    throw fieldRefusal('horizon', 'is too long for so unstable a plant: the powers of A overflow.')
  return { Phi: powers.flat(), Gamma }
}

/** The blocks one below another: along the diagonal, or with `stride` 0 in the same columns. Null if they have no rows. */
function stacked(blocks: number[][][], width: number, stride = width): SparseData | null {
  const matrix: SparseData = { shape: [0, stride * (blocks.length - 1) + width], row: [], column: [], value: [] }
  blocks.forEach((block, k) =>
    block.forEach((entries) => {
      matrix.shape[0]++
      entries.forEach((value, j) => {
        if (value === 0) return
        matrix.row.push(matrix.shape[0])
        matrix.column.push(k * stride + j + 1)
        matrix.value.push(value)
      })
    }),
  )
  return matrix.shape[0] > 0 ? matrix : null
}

function rootOf(field: string, weights: number[][]): number[][] {
  const factor = factorSemidefinite(fromRows(weights))
  if (factor) return toRows(factor)
  throw fieldRefusal(
    field,
    'is not positive semidefinite, so the cost is not convex. If it was rounded, give more digits.',
  )
}

function terminalOf(plant: Plant): number[][] {
  if (plant.terminal !== 'riccati') return plant.terminal ?? plant.Q
  const P = solveRiccati(plant)
  if (P) return P.map((row, i) => row.map((entry, j) => (i === j ? entry * (1 + RICCATI_RIDGE) : entry)))
  throw fieldRefusal(
    'terminal',
    'is "riccati", but that equation has no solution here: B cannot steer an unstable mode of A, or R + BᵀPB is singular. Give a matrix, or leave it out.',
  )
}

const cellsOf = (values: number[]): DataSpec =>
  values.map((value) => (Number.isFinite(value) ? value : value > 0 ? 'Infinity' : '-Infinity'))

const pointIn = ({ lower, upper }: Limits, share: number): number[] =>
  lower.map((least, i) => Math.min(upper[i], least + share * (upper[i] - least)))

export function controlExperiment(plant: Plant, source: string): Experiment {
  const { A, B, horizon, inputs, states, start, reference } = plant
  const [n, m] = [A.length, B[0].length]
  const each = <T>(value: T): T[] => new Array<T>(horizon).fill(value)
  const identity = A.map((row, i) => row.map((_, j) => Number(i === j)))
  // Off the centre, where a regulator would have nothing to do.
  const data: Record<string, DataSpec> = { state: pointIn(start, 3 / 4), ...predictionOf(plant) }
  const terms: string[] = []
  const addTerm = (term: string, name: string, matrix: SparseData | null): void => {
    if (matrix) data[name] = matrix
    if (matrix) terms.push(term)
  }

  if (reference) data.reference = Array.isArray(reference) ? reference : pointIn(reference, 1 / 2)
  if (reference || states) data.repeat = stacked(each(identity), n, 0)!
  const [rootQ, rootR] = [rootOf('Q', plant.Q), rootOf('R', plant.R)]
  const roots = [...each(rootQ).slice(1), rootOf('terminal', terminalOf(plant))]
  addTerm(`sumSquares(rootQ*(${PREDICTED}${reference ? ' - repeat*reference' : ''}))`, 'rootQ', stacked(roots, n))
  addTerm('sumSquares(rootR*u)', 'rootR', stacked(each(rootR), m))
  if (states) {
    const limited = (ends: number[]): SparseData | null =>
      stacked(each(identity.filter((_, i) => Number.isFinite(ends[i]))), n)
    Object.assign(data, { weight: states.weight, xmin: cellsOf(states.lower), xmax: cellsOf(states.upper) })
    addTerm(`weight*sumSquares(pos(withMax*(${PREDICTED} - repeat*xmax)))`, 'withMax', limited(states.upper))
    addTerm(`weight*sumSquares(pos(withMin*(repeat*xmin - Phi*state - Gamma*u)))`, 'withMin', limited(states.lower))
  }
  if (terms.length === 0) throw fieldRefusal('Q', 'and R are both 0, so there is nothing to minimise.')

  const [hasMin, hasMax] = [inputs.lower, inputs.upper].map((ends) => ends.some(Number.isFinite))
  if (hasMin) data.umin = cellsOf(each(inputs.lower).flat())
  if (hasMax) data.umax = cellsOf(each(inputs.upper).flat())
  const labels = each(0).flatMap((_, k) => B[0].map((_, j) => (m > 1 ? `input ${j + 1}, step ${k}` : `step ${k}`)))
  return {
    version: 1,
    name: plant.name ?? `Control of ${source}`,
    description: plant.description ? `${plant.description} ${DESCRIPTION}` : DESCRIPTION,
    problem: {
      variables: { u: horizon * m },
      data,
      parameters: { state: start, ...(reference && !Array.isArray(reference) && { reference }) },
      minimize: terms.join(' + '),
      ...((hasMin || hasMax) && { subjectTo: [`${hasMin ? 'umin <= ' : ''}u${hasMax ? ' <= umax' : ''}`] }),
      labels: { u: labels },
    },
  }
}
