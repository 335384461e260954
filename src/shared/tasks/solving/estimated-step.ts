// No bound rests on the step of a solve, so an estimate of β will do where its proof would take longer than the run.
import { smoothnessOf } from '../../constants/curvature'
import type { Study } from '../../evidence/study'
import { createProduct } from '../../numeric/kernels'
import type { Matrix } from '../../numeric/matrix'
import { Random } from '../../numeric/random'
import { spectralNormBound } from '../../numeric/spectral'
import { norm, normalize } from '../../numeric/vector'
import type { Problem } from '../../problem/problem'
import { chooseStepping, constantStepping, type Stepping } from '../stepping'

const POWER_STEPS = { game: 40, cost: 24 }
/**
 * The power method falls a little short of the norm. At exactly 1/β a bilinear game only circles, and the accelerated
 * method bears a step of up to 4/(3β) on a quadratic.
 */
const STEP_SHARE = 0.9
/** With so few rows or columns the proof is as quick as the estimate. */
const MOST_PROVED_SIDE = 100

/** About the norm of a game's matrix within the sets' equalities: on simplices, less its row and column means. */
function couplingWithinSets({ players, bilinear }: Problem): number {
  let points = players.map(({ start }) => start.map((_, i) => Math.cos(2 * i + 1)))
  let estimate = 0
  for (let step = 0; step < POWER_STEPS.game; step++) {
    const images = points.map((point, k) => {
      players[k].set.alongEqualities(point)
      normalize(point)
      return point.slice()
    })
    bilinear!.evaluate(points[0], points[1], images[1], images[0])
    images.forEach((image, k) => players[k].set.alongEqualities(image))
    estimate = Math.max(...images.map(norm))
    points = images
  }
  return estimate
}

/** About ‖A‖₂, from below. */
function estimateNorm(matrix: Matrix): number {
  const product = createProduct(matrix)
  const [x, image] = [new Float64Array(matrix.columns), new Float64Array(matrix.rows)]
  new Random(1).direction(x)
  let estimate = 0
  for (let step = 0; step < POWER_STEPS.cost; step++) {
    product.multiply(x, image)
    normalize(image)
    product.addTransposed(image, x.fill(0))
    estimate = normalize(x)
  }
  return estimate
}

export function steppingFor(study: Study): Stepping {
  const { problem, method, experiment } = study
  if (method.autoStep !== 'inverseSmoothness' || experiment.method?.step !== undefined) return chooseStepping(study)
  const normOf = (matrix: Matrix): number =>
    Math.min(matrix.rows, matrix.columns) > MOST_PROVED_SIDE
      ? estimateNorm(matrix) / Math.sqrt(STEP_SHARE)
      : spectralNormBound(matrix)
  const own = smoothnessOf({ ...problem, coupling: null }, normOf)
  const beta = problem.bilinear ? (own + couplingWithinSets(problem)) / STEP_SHARE : own
  return beta < Infinity ? constantStepping('auto', 1 / (beta || 1), study) : chooseStepping(study)
}
