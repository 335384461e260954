import { STEP_RULES } from '../../experiment/schema'
import { BOUNDS_OF } from '../../guarantees/table'
import type { InexactOracle } from '../../inexact/inexact-oracle'
import { addScaledWithin } from '../../numeric/intervals'
import { addScaled } from '../../numeric/vector'
import { evaluateAt, newIterates, startsOf, type Iterate } from '../../problem/iterate'
import type { Method, MethodSetup, Stepper } from '../method'
import type { RunNearAnchor } from '../near-anchor'
import { stepSize } from '../step-size'

/** x_{t+1} = P(x_t − α_t ξ_t), for one player or for two at once. */
class SubgradientStepper implements Stepper {
  alpha = 0
  readonly points: Float64Array[]
  readonly directions: Float64Array[]
  private readonly iterates: Iterate[]
  private readonly oracle: InexactOracle

  constructor(private readonly setup: MethodSetup) {
    this.iterates = newIterates(startsOf(setup.problem))
    this.points = this.iterates.map(({ x }) => x)
    this.directions = this.iterates.map(({ direction }) => direction)
    this.oracle = setup.errors.subgradients()
  }

  step(): void {
    const { iterates } = this
    const { problem, rule, sink, retractions, errors } = this.setup
    const value = evaluateAt(problem, iterates)
    this.oracle.chooseDirections(iterates)
    const alpha = (this.alpha = stepSize(rule, sink.count, value, iterates))
    sink.add(alpha, value, iterates)
    for (let k = 0; k < iterates.length; k++) {
      const { x, direction } = iterates[k]
      const { limits } = retractions[k]
      if (limits) addScaledWithin(x, -alpha, direction, limits)
      else addScaled(x, -alpha, direction)
      errors.updates[k].toIterate(x, direction, limits ? 0 : retractions[k].apply(x))
    }
  }
}

/**
 * With d = ‖x_t − z‖, a step adds to d² at most 2α(η + Gδ_C + Δ + δ_f d) + α²(G + δ_f)² + 2δ_C d + δ_C². Strong convexity
 * also takes off αμ(d − δ_C − √(2η/μ))², so that past some distance no step leads further out.
 */
function subgradientRadius(run: RunNearAnchor): number {
  const { G, R, eta, radius, steps, subgradient: deltaF, projection: deltaC, inexactness: Delta } = run
  const growth = (count: number, sum: number, squares: number): number =>
    2 * sum * (eta + G * deltaC + Delta + deltaF * radius) +
    squares * (G + deltaF) ** 2 +
    count * deltaC * (2 * radius + deltaC)
  const first = R ** 2 + 2 * steps.greatest * G * run.startDistance
  const byLength = Math.sqrt(first + growth(steps.count, steps.sum, steps.squares))
  const mu = byLength <= radius ? 0 : run.provedConvexity()
  if (!mu) return byLength
  const ofStep = growth(1, steps.greatest, steps.greatest ** 2)
  const turning = deltaC + Math.sqrt((2 * eta) / mu) + Math.sqrt(ofStep / (steps.least * mu))
  return Math.min(byLength, Math.sqrt(Math.max(first, turning ** 2) + ofStep))
}

export const method: Method = {
  kind: 'subgradient',
  title: 'Subgradient method',
  summary: "The method of Zaslavski's theorems. It takes any problem, and about 1/ε² steps for the accuracy ε.",
  obstacle: () => undefined,
  bounds: ({ setting }) => [
    ...BOUNDS_OF[setting],
    ...(setting === 'game' ? [] : (['anchored'] as const)),
    ...(setting === 'bounded' ? (['unbiased'] as const) : []),
  ],
  steps: {
    auto: ({ bestForSharpBound }) => bestForSharpBound(),
    autoMeans: 'the constant step that minimises the sharp bound',
    rules: STEP_RULES,
    allowsForErrors: true,
    inSolve: ({ players: [{ cost }] }) => (cost ? 'adaptive' : 'level'),
  },
  usesSmoothness: false,
  evaluatesAt: 'pointsOfTheSet',
  gradientsPerStep: 1,
  workPerStep: ({ evaluation, projection }) => evaluation + projection,
  effortToSolve: () => ({ steps: Infinity }),
  stepsInUnits: false,
  estimatesCertificate: true,
  loggedSteps: 'projected',
  confinement: subgradientRadius,
  takesAnyRetraction: true,
  evidence: 'averages',
  start: (setup) => new SubgradientStepper(setup),
}
