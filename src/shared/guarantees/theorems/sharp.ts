import { addScaled } from '../../numeric/vector'
import { constant, ERROR_KEYS, ofBothPlayers, PLAYERS } from '../keys'
import type { ErrorSums, StepSums } from '../steps'
import type { Accumulator, StepErrors, Summation } from '../summation'
import type { Coefficients, Known, Theorem } from '../theorem'

export const SHARP_CONSTANTS = [
  constant('R', 'the greatest distance from the start to a point of the set'),
  constant('D', 'the diameter of the set'),
  constant('G', 'a bound on the subgradients at the start and within the projection error of the set'),
]
export const SHARP_KEYS = [...SHARP_CONSTANTS, ...ERROR_KEYS]

export function sharpCoefficients({ R, D, G, deltaF, deltaC, Delta }: Known): Coefficients {
  return {
    start: R ** 2 / 2,
    step: (G + deltaF) ** 2 / 2,
    projection: deltaC * (D + deltaC / 2),
    subgradient: deltaF * Math.max(R, D + deltaC),
    inexactness: Delta,
  }
}

/** Steps are summed in blocks of this many, so that a long run loses few digits. */
const BLOCK = 4096

/** Σ α δ_f, Σ α² δ_f, the root of Σ α² δ_f², Σ δ_C, the root of Σ δ_C², and Σ α Δ. */
class SharpSums implements Accumulator {
  private readonly block = new Float64Array(6)
  private readonly earlier = new Float64Array(6)
  private count = 0

  add(alpha: number, errors: StepErrors): void {
    this.addMany(alpha, errors, 1)
  }

  addMany(alpha: number, { subgradient, projection, inexactness }: StepErrors, count: number): void {
    const { block } = this
    const move = alpha * subgradient
    block[0] += count * move
    block[1] += count * alpha * move
    block[2] += count * move * move
    block[3] += count * projection
    block[4] += count * projection * projection
    block[5] += count * alpha * inexactness
    if (++this.count < BLOCK) return
    addScaled(this.earlier, 1, block)
    block.fill(0)
    this.count = 0
  }

  sums(): ErrorSums {
    const [subgradient, weightedSubgradient, moves, projection, squares, inexactness] = this.earlier.map(
      (sum, i) => sum + this.block[i],
    )
    const [subgradientNorm, projectionNorm] = [Math.sqrt(moves), Math.sqrt(squares)]
    return { subgradient, weightedSubgradient, subgradientNorm, projection, projectionNorm, inexactness }
  }
}

const summationFor = (playersOf: (known: Known) => Known[]): Summation => ({
  uniform: (known, { count, sum, squares }) =>
    playersOf(known).map(({ deltaF, deltaC, Delta }) => ({
      subgradient: deltaF * sum,
      weightedSubgradient: deltaF * squares,
      subgradientNorm: deltaF * Math.sqrt(squares),
      projection: deltaC * count,
      projectionNorm: deltaC * Math.sqrt(count),
      inexactness: Delta * sum,
    })),
  begin: () => new SharpSums(),
})

/** With the steps' own errors in each b_t, the coefficients become their means. The iterates' region keeps the largest δ_C. */
function playerCoefficients(known: Known, steps: StepSums | undefined, player: number): Coefficients {
  const sums = steps?.errors?.[player]
  if (!sums) return sharpCoefficients(known)
  const { R, D, G, deltaC } = known
  return {
    start: R ** 2 / 2,
    step: G ** 2 / 2 + ((G * sums.weightedSubgradient + sums.subgradientNorm ** 2 / 2) / steps.squares || 0),
    projection: (D * sums.projection + sums.projectionNorm ** 2 / 2) / steps.count,
    subgradient: (sums.subgradient * Math.max(R, D + deltaC)) / steps.sum,
    inexactness: sums.inexactness / steps.sum,
  }
}

const viewsOf = (known: Known): Known[] => PLAYERS.map((player) => player.view(known))

function sumOverPlayers(known: Known, steps?: StepSums): Coefficients {
  const [first, second] = viewsOf(known).map((own, k) => playerCoefficients(own, steps, k))
  return {
    start: first.start + second.start,
    step: first.step + second.step,
    projection: first.projection + second.projection,
    subgradient: first.subgradient + second.subgradient,
    inexactness: first.inexactness + second.inexactness,
  }
}

export const SHARP_HYPOTHESIS = String.raw`\operatorname{diam} C \le D,
  \quad \|x_0 - z\| \le R \text{ for all } z \in C, \quad \|l_t\| \le G, \quad \alpha_t \ge 0`

const TERMS = String.raw`\frac{R^2}{2A} + \frac{(G + \delta_f)^2 S}{2A} + \frac{T \delta_C (D + \delta_C / 2)}{A}
  + \delta_f \max(R, D + \delta_C) + \Delta`

export const sharp: Theorem = {
  title: 'Sharp bound',
  summary:
    'The proof of Theorem 2 without slack: any steps, errors of any size, and no term that can be improved. A run charges each step its own errors.',
  limits: 'mean',
  latex: { hypotheses: [SHARP_HYPOTHESIS], conclusions: [String.raw`\mathrm{mean} - f^* \le ${TERMS}`] },
  keys: SHARP_KEYS,
  conditions: () => [],
  summation: summationFor((known) => [known]),
  coefficients: (known, steps) => [playerCoefficients(known, steps, 0)],
  inGame: {
    title: 'Sharp bound',
    summary: "The two players' sharp bounds add up to a bound on what either could gain by leaving its average.",
    limits: 'dualityGap',
    latex: {
      hypotheses: [String.raw`${SHARP_HYPOTHESIS} \quad \text{for each player}`],
      conclusions: [
        String.raw`\max_{w} f(\hat x, w) - \min_{z} f(z, \hat y) \le \sum_{\text{players}} \left( ${TERMS} \right)`,
      ],
    },
    keys: ofBothPlayers(SHARP_KEYS),
    conditions: () => [],
    summation: summationFor(viewsOf),
    coefficients: (known, steps) => [sumOverPlayers(known, steps)],
  },
}
