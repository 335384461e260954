import { positive } from '../conditions'
import { BETA, constant, DELTA_C, DELTA_F, MU, slopeNearAnchor } from '../keys'
import type { ErrorSums, StepSums } from '../steps'
import { errorSumsOf, type Accumulator, type StepErrors, type Summation } from '../summation'
import type { Known, Theorem } from '../theorem'
import { curvatureCondition, geometricDecay, SMOOTH_FORM, SMOOTH_HYPOTHESIS } from './smooth-problems'

export const STRONGLY_CONVEX_HYPOTHESIS = String.raw`${SMOOTH_HYPOTHESIS},
  \quad s \text{ is } \mu\text{-strongly convex}, \quad 0 < \mu \le \beta`

class ContractionSums implements Accumulator {
  /** What each error has added to d_{T−1}, and the two parts of the last step's e. */
  private subgradient = 0
  private projection = 0
  private lastSubgradient = 0
  private lastProjection = 0

  constructor(private readonly mu: number) {}

  add(alpha: number, { subgradient, projection }: StepErrors): void {
    const q = Math.max(0, 1 - alpha * this.mu)
    this.subgradient = q * this.subgradient + this.lastSubgradient
    this.projection = q * this.projection + this.lastProjection
    this.lastSubgradient = alpha * subgradient
    this.lastProjection = projection
  }

  addMany(alpha: number, errors: StepErrors, count: number): void {
    this.add(alpha, errors)
    const { power, sum } = geometricDecay(alpha * this.mu, count - 1)
    this.subgradient = power * this.subgradient + sum * this.lastSubgradient
    this.projection = power * this.projection + sum * this.lastProjection
  }

  sums(): ErrorSums {
    const { subgradient, projection, lastSubgradient, lastProjection } = this
    return { subgradient, projection, lastSubgradient, lastProjection }
  }
}

const summation: Summation = {
  uniform({ mu, deltaF, deltaC }, { greatest: alpha, count }) {
    const { sum } = geometricDecay(alpha * mu, count - 1)
    const last = { lastSubgradient: alpha * deltaF, lastProjection: deltaC }
    return [{ subgradient: alpha * deltaF * sum, projection: deltaC * sum, ...last }]
  },
  begin: (mu) => new ContractionSums(mu),
}

/** d_T, which bounds ‖x_T − x*‖. */
function distanceAfter(known: Known, steps: StepSums): number {
  const rate = steps.greatest * known.mu
  const { subgradient, projection, lastSubgradient, lastProjection } = errorSumsOf(summation, known, steps)
  const ofErrors = Math.max(0, 1 - rate) * (subgradient + projection) + lastSubgradient + lastProjection
  return geometricDecay(rate, steps.count).power * known.R + ofErrors
}

/** G must hold within this distance of an anchor with the gap `eta`, which lies within √(2η/μ) of the minimiser. */
export const contractionSlopeRadius = (known: Known, steps: StepSums): number =>
  distanceAfter(known, steps) + Math.sqrt((2 * (known.eta ?? 0)) / known.mu)

export const contraction: Theorem = {
  ...SMOOTH_FORM,
  title: 'Contraction bound',
  summary: 'With strong convexity each proximal step shrinks the distance to the minimiser, so the last point is good.',
  limits: 'last',
  latex: {
    hypotheses: [
      STRONGLY_CONVEX_HYPOTHESIS,
      String.raw`\text{proximal steps}, \quad \alpha_t = \alpha \le 1 / \beta, \quad q = 1 - \alpha \mu,
        \quad e_t = \alpha \delta_{f,t} + \delta_{C,t}`,
      String.raw`\|x_0 - x^*\| \le R, \quad f \text{ is } G\text{-Lipschitz on } B(x^*, d_T)`,
    ],
    conclusions: [
      String.raw`\|x_t - x^*\| \le d_t, \quad d_0 = R, \quad d_{t+1} = q d_t + e_t`,
      String.raw`f(x_T) - f^* \le \frac{q \, d_{T-1}^2}{2 \alpha} + G e_{T-1}`,
    ],
  },
  keys: [
    {
      ...constant('R', 'a bound on the distance from the start to the minimiser'),
      remedy: 'It needs μ > 0, and an anchor or a bounded set.',
    },
    slopeNearAnchor('a Lipschitz constant of f within d_T of the minimiser'),
    BETA,
    MU,
    DELTA_F,
    DELTA_C,
  ],
  conditions: (known) => [
    positive(['μ', known.mu], 'Add a quadratic penalty, or use the smooth bound, which allows μ = 0.'),
    curvatureCondition(known),
  ],
  distance: distanceAfter,
  summation,
  terms(known, steps) {
    const { R, G, mu } = known
    const alpha = steps.greatest
    const { subgradient, projection, lastSubgradient, lastProjection } = errorSumsOf(summation, known, steps)
    // d_{T−1} = left + subgradient + projection, and its square is expanded.
    const left = geometricDecay(alpha * mu, steps.count - 1).power * R
    const weight = Math.max(0, 1 - alpha * mu) / (2 * alpha)
    const price = weight * (2 * left + subgradient + projection)
    return {
      start: weight * left ** 2,
      step: 0,
      projection: price * projection + G * lastProjection,
      subgradient: price * subgradient + G * lastSubgradient,
      inexactness: 0,
    }
  },
}
