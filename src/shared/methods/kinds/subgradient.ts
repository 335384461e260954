import { BOUNDS_OF } from '../../guarantees/table'
import type { InexactOracle } from '../../inexact/inexact-oracle'
import { addScaledWithin } from '../../numeric/intervals'
import { addScaled } from '../../numeric/vector'
import { evaluateAt, newIterates, startsOf, type Iterate } from '../../problem/iterate'
import type { Method, MethodSetup, Stepper } from '../method'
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
  autoStep: 'sharp',
  takesAnyRetraction: true,
  evidence: 'averages',
  start: (setup) => new SubgradientStepper(setup),
}
