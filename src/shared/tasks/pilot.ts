import { largerErrors, type Errors } from '../problem/errors'
import { distance } from '../numeric/vector'
import { Loop } from '../methods/loop'
import { nearestPoint } from '../problem/problem'
import type { InexactPlayer } from '../methods/player'
import { Iterate } from '../problem/iterate'
import { constantRule } from '../methods/step-rules'
import { Tally } from '../evidence/tally'
import { autoStep } from './auto-step'
import type { Study } from './study'
import { createTeam, type NumericsOptions, type Team } from './team'

const TIMING_MILLISECONDS = 30

/** What a short run measured. Its figures are estimates, and prove nothing of another run. */
export interface Pilot {
  errors: Errors[]
  /** The errors without the sweeps' share of δ_C, which shrinks with the step. */
  withoutSweeps: Errors[]
  missedTolerance: boolean
  outOfRange: boolean
  end: Float64Array[]
}

/** Where sweeps cannot bound their own distance from the set, an exact projection measures it. */
export function measureByProjection({ problem }: Study, players: InexactPlayer[], measured: Errors[]): void {
  players.forEach(({ retraction, iterate: { x } }, k) => {
    if (retraction.measures || !x.every(Number.isFinite)) return
    const outside = distance(x, nearestPoint(problem.players[k].set, x)) + players[k].largestDisplacement
    measured[k].projection = Math.max(measured[k].projection, outside)
  })
}

/** Its length goes by the problem's size, not by the clock, so that a step chosen from it can be repeated. */
const lengthOf = ({ problem }: Study, { retraction }: NumericsOptions): number =>
  Math.round(Math.min(2000, Math.max(20, 5e7 / (problem.work * (retraction?.sweeps ?? 1)))))

function assemble(
  study: Study,
  machinery: NumericsOptions,
  alpha: number,
  from: Float64Array[],
): Team & { tally: Tally; loop: Loop } {
  const iterates = from.map((start) => new Iterate(start, from.length > 1))
  const tally = new Tally(iterates)
  const team = createTeam(study, machinery, iterates, tally.recentErrors)
  return { ...team, tally, loop: new Loop(study.problem, team.players, constantRule(alpha), tally) }
}

function fly(study: Study, machinery: NumericsOptions, alpha: number, from: Float64Array[]): Pilot {
  const { players, format, tally, loop } = assemble(study, machinery, alpha, from)
  loop.advance(lengthOf(study, machinery))
  measureByProjection(study, players, tally.recentErrors)
  const errors = largerErrors(study.stated, tally.errors)
  return {
    errors,
    withoutSweeps: errors.map((own, k) => ({
      ...own,
      projection: Math.max(study.stated[k].projection, players[k].largestDisplacement),
    })),
    missedTolerance: players.some(({ retraction }) => retraction.missedTolerance > 0),
    outOfRange: Boolean(format?.outOfRange),
    end: loop.failure ? from : players.map(({ iterate }) => iterate.x),
  }
}

/** From the start, with the step that suits its own short length, so that it gets near the optimum. */
export function scout(study: Study, machinery: NumericsOptions): Pilot {
  const alpha = autoStep(study, study.stated, lengthOf(study, machinery)).alpha
  return fly(
    study,
    machinery,
    alpha,
    study.problem.players.map(({ start }) => start),
  )
}

/** The errors to expect at step `alpha`: on from where a scout ended, with the rounding that the scout met. */
export function rehearse(
  study: Study,
  machinery: NumericsOptions,
  alpha: number,
  scouted = scout(study, machinery),
): Pilot {
  const from = scouted.end.map((point, k) => nearestPoint(study.problem.players[k].set, point))
  const pilot = fly(study, machinery, alpha, from)
  return {
    ...pilot,
    errors: largerErrors(pilot.errors, scouted.withoutSweeps),
    outOfRange: pilot.outOfRange || scouted.outOfRange,
  }
}

/** The time of one step near the optimum: the best of batches that double, since the engine warms up as it goes. */
export function secondsPerStep(study: Study, machinery: NumericsOptions, alpha: number): number {
  const { loop } = assemble(study, machinery, alpha, scout(study, machinery).end)
  let best = Infinity
  for (let steps = 4, elapsed = 0; elapsed < TIMING_MILLISECONDS && !loop.failure; steps *= 2) {
    const began = performance.now()
    loop.advance(steps)
    elapsed = performance.now() - began
    best = Math.min(best, elapsed / 1000 / steps)
  }
  return best
}
