import { greatest, range } from 'd3-array'
import type { Study } from '../../evidence/study'
import { roundsAnything } from '../../inexact/formats'
import type { Budget } from './budget'
import type { CheckedGap, Offer } from './goal'
import { HARDEST, type Instance, type Sample } from './sample'
import { FIXED_WORK, TrialRun, type Case, type PointName } from './trial-run'

/** Under stochastic rounding the runs of so many seeds must all get there. */
const SEEDS = 5
/** An average and a best point move slowly, so while they must stay they are looked at only so often. */
const LOOKS_AT_SLOW_POINTS = 100

/** What runs are tried with. */
export interface TrialSetup {
  study: Study
  sample: Sample
  budget: Budget
  /** How many new values a climb tries. With none, the run is only screened on the sample's hardest values. */
  climb: number
}

/** One step, one length and one point. */
export interface Candidate {
  alpha: number
  iterations: number
  point: PointName
}

/** A candidate that got there in every case, with the largest checked gap and the case that has it. */
export interface Success extends Candidate, CheckedGap {
  seeds: number
  samples: number
  worst: Case
}

/** A case in which the point was not within the accuracy at step `t`. */
export interface Miss {
  run: TrialRun
  t: number
}

interface Pass {
  subject: Case
  offer: Offer
  /** The largest gap from the candidate's length on to twice that. */
  highest: number
}

export const seedsOf = ({ experiment }: Study): number =>
  roundsAnything(experiment) && experiment.errors?.rounding === 'stochastic' ? SEEDS : 1

/** Runs one case to the candidate's length, and then as far again. */
function attempt(
  { study, sample, budget }: TrialSetup,
  { alpha, iterations, point }: Candidate,
  subject: Case,
): Pass | Miss {
  const run = new TrialRun(study, subject, alpha, budget)
  const stride = point === 'last' ? 1 : Math.ceil(iterations / LOOKS_AT_SLOW_POINTS)
  let [offer, highest]: [Offer | null, number] = [null, 0]
  for (const t of [...range(iterations, 2 * iterations, stride), 2 * iterations]) {
    highest = Math.max(highest, run.advanceTo(t) ? run.gapOf(point) : Infinity)
    if (highest > sample.accuracy) return { run, t }
    offer ??= run.offer(point)
  }
  return { subject, offer: offer!, highest }
}

/** Holds a candidate to every case, then to the worst that a climb from them finds, and has the checker confirm each. */
export function verify(setup: TrialSetup, candidate: Candidate): Success | Miss | null {
  const { study, sample, budget, climb } = setup
  const seeds = seedsOf(study)
  const passes: Pass[] = []
  const missOn = (instances: Instance[]): Miss | undefined => {
    for (const instance of instances)
      for (let seed = 0; seed < seeds; seed++) {
        const result = attempt(setup, candidate, { instance, seed })
        if ('run' in result) return result
        passes.push(result)
      }
    return undefined
  }
  const missOnClimb = (): Miss | undefined => {
    const { subject, highest } = greatest(passes, (each) => each.highest)!
    const scoreOf = (instance: Instance): number => {
      const result = attempt(setup, candidate, { instance, seed: subject.seed })
      return 'run' in result ? Infinity : result.highest
    }
    const found = sample.climbFrom(subject.instance, highest, scoreOf, climb)
    return found && missOn([found])
  }

  const miss = missOn(sample.instances.slice(0, climb > 0 ? undefined : HARDEST)) ?? (sample.family && missOnClimb())
  if (miss) return miss
  budget.spend(passes.length * FIXED_WORK)
  const checked = passes.map(({ subject, offer }) => subject.instance.goal.confirm(offer))
  if (!checked.every((each) => each !== null)) return null
  const worst = greatest(checked.keys(), (k) => checked[k].gap)!
  return {
    ...candidate,
    seeds,
    samples: passes.length / seeds,
    worst: passes[worst].subject,
    gap: checked[worst].gap,
    moved: Math.max(...checked.map(({ moved }) => moved)),
    condition: checked.find(({ condition }) => condition)?.condition,
  }
}
