import type { Experiment } from '../experiment/schema'
import type { Expression } from '../formula/expression'
import { createBilinear } from '../numeric/kernels'
import { withCosts } from '../problem/composite'
import { ErrorMeter, errorFormulasOf, statedErrors, type Errors } from '../problem/errors'
import type { Problem } from '../problem/problem'
import { ErrorSchedule, type Clock } from './error-schedule'
import { formatsOf, type Formats } from './formats'
import { InexactOracle, PlayerOracle } from './inexact-oracle'
import { InexactUpdate } from './inexact-update'
import { createErrorDirection, type ErrorDirection } from './injection'
import type { RoundedProblem } from './rounded-data'
import { StallWatch } from './stall'
import { streamFor } from './streams'

/** All that goes wrong in one run, for any method: it asks here for its subgradients, and has each new point disturbed. */
export class ErrorSources {
  readonly formats: Formats
  readonly meters: ErrorMeter[]
  readonly updates: InexactUpdate[]
  private readonly schedules: ErrorSchedule[]
  private readonly optima?: Float64Array[]

  /** An adversary aims by `optima`. */
  constructor(
    private readonly problem: Problem,
    private readonly experiment: Experiment,
    readonly rounded: RoundedProblem | null,
    clock: Clock,
    optima?: Float64Array[],
  ) {
    this.formats = formatsOf(experiment)
    this.schedules = statedErrors(experiment, problem.players.length).map(
      (stated, k) => new ErrorSchedule(stated, errorFormulasOf(experiment)[k], clock),
    )
    this.optima = experiment.errors?.model === 'adversarial' ? optima : undefined
    this.meters = problem.players.map(() => new ErrorMeter())
    const isRounded = Boolean(this.formats.iterate ?? this.formats.argument ?? this.formats.subgradient)
    this.updates = problem.players.map(
      ({ start, set }, k) =>
        new InexactUpdate(
          start.length,
          this.schedules[k],
          this.directionOf(k, 'projection'),
          this.formats.iterate,
          this.meters[k],
          isRounded ? new StallWatch(start, set.outerBounds, this.formats.iterate) : null,
        ),
    )
  }

  /** Subgradients of the whole cost, with errors δ_f and Δ. */
  subgradients(): InexactOracle {
    return this.oracleFor(this.problem, false, (cost) => cost)
  }

  /** Gradients of a smooth part of the cost, whose errors all count in δ_f. */
  gradients(partOf: (cost: Expression) => Expression): InexactOracle {
    return this.oracleFor(withCosts(this.problem, partOf), true, partOf)
  }

  private oracleFor({ players }: Problem, isSmooth: boolean, partOf: (cost: Expression) => Expression): InexactOracle {
    const { rounded, formats } = this
    const oracles = players.map((player, k) => {
      const cost = rounded?.players[k].cost
      const directionOf = (error: keyof Errors): ErrorDirection => this.directionOf(k, error)
      const errors = { schedule: this.schedules[k], formats, directionOf, optimum: this.optima?.[k], isSmooth }
      return new PlayerOracle(player, { ...errors, roundedCost: cost && partOf(cost) }, this.meters[k])
    })
    const dimensions = players.map(({ dimension }) => dimension)
    return new InexactOracle(oracles, dimensions, rounded?.coupling ? createBilinear(rounded.coupling) : null)
  }

  private directionOf(player: number, error: keyof Errors): ErrorDirection {
    const { experiment, problem, optima } = this
    const random = streamFor(experiment, player, error)
    return createErrorDirection(
      experiment.errors?.model ?? 'random',
      problem.players[player].dimension,
      random,
      optima?.[player],
    )
  }
}
