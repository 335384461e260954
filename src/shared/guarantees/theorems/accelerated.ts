import { ANCHOR_DISTANCE, BETA, DELTA_C, DELTA_F, ETA } from '../keys'
import type { ErrorSums, StepSums } from '../steps'
import { errorSumsOf, type Accumulator, type StepErrors, type Summation } from '../summation'
import type { Known, Theorem } from '../theorem'
import { ANCHOR_HYPOTHESIS } from './anchored'
import { encloseTau, nextTau } from './momentum'
import { GRID_HYPOTHESIS, LAST_SLOPE, SMOOTH_FORM, SMOOTH_HYPOTHESIS, termsWithSharedCost } from './smooth-problems'

class AcceleratedSums implements Accumulator {
  /** Σ b_t², and the two parts of Σ b_t. */
  private squares = 0
  private subgradient = 0
  private projection = 0
  /** ‖x_t − ū_t‖ and ‖x_{t−1} − ū_{t−1}‖. */
  private offset = 0
  private earlierOffset = 0
  private tau = 0
  private count = 0

  add(alpha: number, { subgradient, projection, isProx }: StepErrors): void {
    const tau = (this.tau = nextTau(this.tau))
    this.count++
    const ofGradient = tau * alpha * subgradient
    const ofPoints = tau * (2 * this.offset + this.earlierOffset + (isProx ? projection : 0))
    this.squares += (ofGradient + ofPoints) ** 2
    this.subgradient += ofGradient
    this.projection += ofPoints
    this.earlierOffset = this.offset
    this.offset = isProx ? 0 : projection
  }

  addMany(alpha: number, errors: StepErrors, count: number): void {
    // After two steps r_t no longer changes.
    for (let k = 0; k < Math.min(count, 2); k++) this.add(alpha, errors)
    if (count <= 2) return
    const before = encloseTau(this.count).lower
    this.tau = encloseTau((this.count += count - 2)).upper
    const sum = this.tau ** 2 - before ** 2
    const [ofGradient, ofPoints] = [alpha * errors.subgradient, (errors.isProx ? 1 : 3) * errors.projection]
    this.squares += this.tau * sum * (ofGradient + ofPoints) ** 2
    this.subgradient += sum * ofGradient
    this.projection += sum * ofPoints
  }

  sums(): ErrorSums {
    const { squares, subgradient, projection, offset } = this
    return { norm: Math.sqrt(squares), subgradient, projection, offset }
  }
}

const summation: Summation = {
  // The τ_t add up to τ_T², and so their squares to at most τ_T³.
  uniform({ deltaF, deltaC, onGrid }, { greatest: alpha, count }) {
    const tau = encloseTau(count).upper
    const [ofGradient, ofPoints] = [alpha * deltaF, onGrid ? deltaC : 3 * deltaC]
    const norm = (ofGradient + ofPoints) * tau ** 1.5
    return [{ norm, subgradient: ofGradient * tau ** 2, projection: ofPoints * tau ** 2, offset: deltaC }]
  },
  begin: () => new AcceleratedSums(),
}

/** G must hold within this distance of the anchor, or else within δ_C of the set. */
export function acceleratedSlopeRadius(known: Known, steps: StepSums): number {
  const { norm, subgradient, projection, offset } = errorSumsOf(summation, known, steps)
  const ofAnchor = 2 * steps.greatest * known.eta * encloseTau(steps.count).upper ** 2
  return subgradient + projection + Math.sqrt(known.R ** 2 + ofAnchor + norm ** 2) + offset
}

export const accelerated: Theorem = {
  ...SMOOTH_FORM,
  title: 'Accelerated bound',
  summary: 'Momentum makes the gap fall as 1/T², but it adds the errors up: the bound falls, and then rises.',
  limits: 'last',
  latex: {
    hypotheses: [
      String.raw`${SMOOTH_HYPOTHESIS}, \quad ${ANCHOR_HYPOTHESIS}`,
      String.raw`\text{accelerated steps without restarts}, \quad \alpha_t = \alpha \le 1 / \beta`,
      String.raw`f \text{ is } G\text{-Lipschitz between } x_T \text{ and the exact prox},
        \quad r_t = \alpha \delta_{f,t} + 2 \delta_{C,t-1} + \delta_{C,t-2}`,
      GRID_HYPOTHESIS,
    ],
    conclusions: [
      String.raw`f(x_T) - f^* \le \frac{\left( \sum b_t + \sqrt{R^2 + 2 \alpha \eta \tau_T^2 + \sum b_t^2} \right)^2}
        {2 \alpha \tau_T^2} + G \delta_{C,T-1}, \quad b_t = \tau_{t+1} r_t`,
    ],
  },
  keys: [ANCHOR_DISTANCE, LAST_SLOPE, BETA, ETA, DELTA_F, DELTA_C],
  conditions: () => [],
  errorsAccumulate: true,
  summation,
  terms(known, steps) {
    const { R, G, eta } = known
    const alpha = steps.greatest
    const tau = encloseTau(steps.count).lower
    const sums = errorSumsOf(summation, known, steps)
    const start = eta + (R / tau) ** 2 / (2 * alpha)
    // The rest of (sum + √(2α · start + norm²))² / 2α.
    const [sum, norm] = [(sums.subgradient + sums.projection) / tau, sums.norm / tau]
    const cost = (sum * (sum + 2 * Math.sqrt(2 * alpha * start + norm ** 2)) + norm ** 2) / (2 * alpha)
    return termsWithSharedCost(start, cost, sums, G)
  },
}
