// No bound rests on the step of a solve, so an estimate of β will do where its proof would take longer than the run.
import { curvedTermsOf, smoothnessOf } from '../../constants/curvature'
import type { Study } from '../../evidence/study'
import { createProduct } from '../../numeric/kernels'
import { Random } from '../../numeric/random'
import { norm, normalize } from '../../numeric/vector'
import { smoothPartOf } from '../../problem/composite'
import type { Player, Problem } from '../../problem/problem'
import { chooseStepping, constantStepping, type Stepping } from '../stepping'

const POWER_STEPS = { game: 40, cost: 24 }
/**
 * The power method falls a little short of the norm. At exactly 1/β a bilinear game only circles, and the accelerated
 * method bears a step of up to 4/(3β) on a quadratic.
 */
const STEP_SHARE = 0.9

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

/** About β in these units: the largest eigenvalue of the Hessian's bound, from below. */
function estimateSmoothness({ cost, dimension }: Player, units?: Float64Array): number {
  const terms = curvedTermsOf(smoothPartOf(cost!), 'most').map(({ matrix, firstColumn, factors }) => ({
    product: createProduct(matrix, firstColumn),
    factors,
    image: new Float64Array(factors.length),
  }))
  const inUnits = (v: Float64Array): Float64Array => (units ? v.map((entry, j) => entry * units[j]) : v)
  let [direction, estimate] = [new Float64Array(dimension) as Float64Array, 0]
  new Random(1).direction(direction)
  for (let step = 0; step < POWER_STEPS.cost; step++) {
    const [move, change] = [inUnits(direction), new Float64Array(dimension)]
    for (const { product, factors, image } of terms) {
      product.multiply(move, image)
      for (let i = 0; i < image.length; i++) image[i] *= factors[i]
      product.addTransposed(image, change)
    }
    direction = inUnits(change)
    estimate = normalize(direction)
  }
  return estimate
}

export function steppingFor(study: Study): Stepping {
  const { problem, method, experiment, units } = study
  if (!method.usesSmoothness || experiment.method?.step !== undefined) return chooseStepping(study)
  const beta = problem.bilinear
    ? smoothnessOf({ ...problem, coupling: null }) + couplingWithinSets(problem)
    : estimateSmoothness(problem.players[0], units)
  return beta < Infinity ? constantStepping('auto', STEP_SHARE / (beta || 1), study) : chooseStepping(study)
}
