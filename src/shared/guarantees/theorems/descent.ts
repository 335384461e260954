import type { ErrorSums } from '../steps'
import { errorSumsOf, type Accumulator, type StepErrors, type Summation } from '../summation'
import type { Theorem } from '../theorem'
import { contraction, STRONGLY_CONVEX_HYPOTHESIS } from './contraction'
import { GRID_HYPOTHESIS, geometricDecay, LAST_SLOPE, SMOOTH_FORM, termsWithSharedCost } from './smooth-problems'

class DescentSums implements Accumulator {
  /** Σ q^(T−1−t) r_t², and the same sums of the two parts of r_t, unsquared. */
  private squares = 0
  private subgradient = 0
  private projection = 0
  /** ‖x_t − ū_t‖. */
  private offset = 0

  constructor(private readonly mu: number) {}

  add(alpha: number, { subgradient, projection, isProx }: StepErrors): void {
    const q = Math.max(0, 1 - alpha * this.mu)
    const ofGradient = alpha * subgradient
    const ofPoint = this.offset + (isProx ? projection : 0)
    this.squares = q * this.squares + (ofGradient + ofPoint) ** 2
    this.subgradient = q * this.subgradient + ofGradient
    this.projection = q * this.projection + ofPoint
    this.offset = isProx ? 0 : projection
  }

  addMany(alpha: number, errors: StepErrors, count: number): void {
    this.add(alpha, errors)
    const { power, sum } = geometricDecay(alpha * this.mu, count - 1)
    const [ofGradient, ofPoint] = [alpha * errors.subgradient, errors.projection]
    this.squares = power * this.squares + sum * (ofGradient + ofPoint) ** 2
    this.subgradient = power * this.subgradient + sum * ofGradient
    this.projection = power * this.projection + sum * ofPoint
  }

  sums(): ErrorSums {
    const { squares, subgradient, projection, offset } = this
    return { norm: Math.sqrt(squares), subgradient, projection, offset }
  }
}

const summation: Summation = {
  uniform({ mu, deltaF, deltaC }, { greatest: alpha, count }) {
    const { sum } = geometricDecay(alpha * mu, count)
    const norm = (alpha * deltaF + deltaC) * Math.sqrt(sum)
    return [{ norm, subgradient: alpha * deltaF * sum, projection: deltaC * sum, offset: deltaC }]
  },
  begin: (mu) => new DescentSums(mu),
}

export const descent: Theorem = {
  ...SMOOTH_FORM,
  title: 'Descent bound',
  summary:
    'With strong convexity each proximal step shrinks the gap, and adds only the square of its error. ' +
    'On a grid that holds the limits and the kinks, half the accuracy costs half a bit.',
  limits: 'last',
  latex: {
    hypotheses: [
      STRONGLY_CONVEX_HYPOTHESIS,
      String.raw`\text{proximal steps}, \quad \alpha_t = \alpha \le 1 / \beta, \quad q = 1 - \alpha \mu,
        \quad \|x_0 - x^*\| \le R`,
      String.raw`f \text{ is } G\text{-Lipschitz between } x_T \text{ and the exact prox},
        \quad r_t = \alpha \delta_{f,t} + \delta_{C,t-1}`,
      GRID_HYPOTHESIS,
    ],
    conclusions: [
      String.raw`f(x_T) - f^* \le \frac{V_T}{2 \alpha} + G \delta_{C,T-1},
        \quad V_0 = R^2, \quad V_{t+1} = q V_t + r_t^2`,
    ],
  },
  keys: contraction.keys.map((key) => (key.name === 'G' ? LAST_SLOPE : key)),
  conditions: contraction.conditions,
  summation,
  terms(known, steps) {
    const { R, G, mu } = known
    const alpha = steps.greatest
    const sums = errorSumsOf(summation, known, steps)
    const start = (geometricDecay(alpha * mu, steps.count).power * R ** 2) / (2 * alpha)
    return termsWithSharedCost(start, sums.norm ** 2 / (2 * alpha), sums, G)
  },
}
