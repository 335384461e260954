import { oncePer } from '../base/once'
import type { Study } from '../evidence/study'
import { seedOf } from '../inexact/streams'
import { constantRule } from '../methods/step-rules'
import { largerErrors, type Errors } from '../problem/errors'
import { startsOf } from '../problem/iterate'
import { nearestPoint } from '../problem/problem'
import { requireWorkingOracle } from '../problem/user-oracle/user-oracle'
import { autoStep } from './auto-step'
import { Execution, startingAt } from './execution'

const TIMING_MILLISECONDS = 30
const PILOT = { fewestSteps: 20, mostSteps: 2000, work: 5e7 }

/** What a short run measured. Its figures are estimates, and prove nothing of another run. */
export interface Pilot {
  errors: Errors[]
  /** The errors without the passes' share of δ_C, which shrinks with the step. */
  withoutPasses: Errors[]
  missedTolerance: boolean
  end: Float64Array[]
}

/** Its length goes by the problem's size, not by the clock, so that a step chosen from it can be repeated. */
function lengthOf({ problem, experiment }: Study): number {
  const affordable = problem.players[0].cost
    ? PILOT.work / (problem.work * (experiment.method?.retraction?.sweeps ?? 1))
    : 0
  return Math.round(Math.min(PILOT.mostSteps, Math.max(PILOT.fewestSteps, affordable)))
}

/** The pilot has a seed of its own, since the bound `unbiased` needs steps that do not depend on the run's random numbers. No adversary in it knows x*. */
function pilotStudy(study: Study, from: Float64Array[]): Study {
  const { experiment } = study
  const errors = { ...experiment.errors, seed: -1 - seedOf(experiment) }
  return { ...startingAt(study, from), experiment: { ...experiment, errors }, optimum: null }
}

function runPilot(study: Study, alpha: number, from: Float64Array[]): Pilot {
  const execution = new Execution(pilotStudy(study, from), constantRule(alpha))
  const { meters, updates } = execution.errors
  execution.loop.advance(lengthOf(study))
  requireWorkingOracle(study.problem)
  execution.measureByProjection()
  // A smooth method's Δ is part of the δ_f that it measures.
  const isSmooth = study.method.usesSmoothness
  const errors = largerErrors(
    isSmooth ? study.stated.map((own) => ({ ...own, inexactness: 0 })) : study.stated,
    meters.map(({ largest }) => largest),
  )
  return {
    errors,
    withoutPasses: errors.map((own, k) => ({
      ...own,
      projection: Math.max(study.stated[k].projection, updates[k].largestDisplacement),
    })),
    missedTolerance: execution.retractions.some(({ missedTolerance }) => missedTolerance > 0),
    end: execution.loop.failure ? from : execution.stepper.points,
  }
}

/** From the start, with the step that suits its own short length, so that it gets near the optimum. */
export const pilotFromStart = oncePer((study: Study): Pilot =>
  runPilot(study, autoStep(study, study.stated, lengthOf(study)).alpha, startsOf(study.problem)),
)

const lastPilots = new WeakMap<Study, { alpha: number; pilot: Pilot }>()

/** The errors to expect at step `alpha`: on from where the first pilot ended, with the rounding that it met. */
export function pilotNearOptimum(study: Study, alpha: number, first?: Pilot): Pilot {
  const last = lastPilots.get(study)
  if (last?.alpha === alpha) return last.pilot
  const { end, withoutPasses } = first ?? pilotFromStart(study)
  const from = end.map((point, k) => nearestPoint(study.problem.players[k].set, point))
  const later = runPilot(study, alpha, from)
  const pilot = { ...later, errors: largerErrors(later.errors, withoutPasses) }
  lastPilots.set(study, { alpha, pilot })
  return pilot
}

/** The time of one step near the optimum: the best of batches that double, since the engine warms up as it goes. */
export function secondsPerStep(study: Study, alpha: number): number {
  const from = study.problem.players[0].cost ? pilotFromStart(study).end : startsOf(study.problem)
  const { loop } = new Execution(pilotStudy(study, from), constantRule(alpha))
  let best = Infinity
  for (let steps = 4, elapsed = 0; elapsed < TIMING_MILLISECONDS && !loop.failure; steps *= 2) {
    const began = performance.now()
    loop.advance(steps)
    elapsed = performance.now() - began
    best = Math.min(best, elapsed / 1000 / steps)
  }
  requireWorkingOracle(study.problem)
  return best
}
