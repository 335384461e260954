import { greatest } from 'd3-array'
import { formatCount } from '../../base/text'
import type { Study } from '../../evidence/study'
import { nodesOf } from '../../formula/algebra'
import { splitterOf, stackedJoint, type Family } from '../../formula/parameters'
import { forEachInRow, type Matrix } from '../../numeric/matrix'
import { Random } from '../../numeric/random'
import { climb, sampleRange, SAMPLES } from '../../problem/sampling'
import { withAnchor } from '../reference/reference'
import type { WorkMeter } from './budget'
import { Goal } from './goal'
import { studyAt } from './range-study'

/** A sample is the same whatever `errors.seed` is. */
const SEED = 1
/** Past this work per step, certifying the optimum at every sampled value takes minutes. */
const MOST_WORK = 3e5
/** Certifying one optimum counts as so many multiplications in the progress. */
const SOLVE_WORK = 1e7
/** The corners that stretch so many of the formula's affine maps furthest are in the sample. */
const MOST_STRETCHED = 8

/** So many of the hardest values stand for all while formats are screened. */
export const HARDEST = 12

/** One value of the data, with what a run on it must reach. */
export interface Instance {
  /** The parameters, if there are any. */
  value?: Float64Array
  study: Study
  goal: Goal
}

/** The two corners at which the matrix's widest entry is least and greatest. A format would first saturate there. */
function stretchingCorners(matrix: Matrix, { range: { lower, upper } }: Family): Float64Array[] {
  const widths = new Float64Array(matrix.rows)
  for (let i = 0; i < matrix.rows; i++)
    forEachInRow(matrix, i, (j, entry) => (widths[i] += Math.abs(entry) * (upper[j] - lower[j])))
  const widest = greatest(widths.keys(), (i) => widths[i])!
  if (!(widths[widest] > 0)) return []
  const [least, most] = [upper.slice(), lower.slice()]
  forEachInRow(matrix, widest, (j, entry) => {
    if (entry > 0) [least[j], most[j]] = [lower[j], upper[j]]
  })
  return [most, least]
}

function valuesOf(family: Family, random: Random): Float64Array[] {
  const { range, value, costs } = family
  const matrices = costs.flatMap((cost) => [
    cost.slopes,
    ...nodesOf(stackedJoint(cost)).flatMap(({ args }) =>
      args.flatMap(({ affine }) => splitterOf(cost)(affine).byParameter ?? []),
    ),
  ])
  const corners = matrices.slice(0, MOST_STRETCHED).flatMap((matrix) => stretchingCorners(matrix, family))
  const values = sampleRange(range, random, SAMPLES, [...corners, ...(isInRange(family) ? [value] : [])])
  // The first few stand for all while formats are screened, so they should be of every kind.
  const order = Int32Array.from(values.keys())
  random.shuffle(order.subarray(Math.min(2, corners.length)))
  return Array.from(order, (k) => values[k])
}

export const isInRange = ({ range, value }: Family): boolean =>
  value.every((entry, i) => range.lower[i] <= entry && entry <= range.upper[i])

/** The data on which runs are tried: a sample of the range, or without one the experiment's own. */
export class Sample {
  /** Whichever a run last missed on comes first, so that the next poor run fails early. */
  readonly instances: Instance[] = []
  /** Why no runs can be tried. */
  obstacle?: string
  readonly family?: Family
  private readonly random = new Random(SEED)

  constructor(
    private readonly study: Study,
    readonly accuracy: number,
  ) {
    this.family = study.problem.family
    if (!this.family) this.add({ study, goal: Goal.of(study, accuracy) })
    else if (study.problem.work > MOST_WORK)
      this.obstacle = `No runs were tried, since the problem is too large to solve for each of ${formatCount(SAMPLES)} values of its parameters.`
  }

  /** Of `solve`. */
  get work(): number {
    return this.family ? SAMPLES * SOLVE_WORK : 0
  }

  /** Certifies the optimum at each sampled value. */
  solve(meter: WorkMeter): void {
    for (const value of valuesOf(this.family!, this.random)) {
      if (this.obstacle || meter.isStopped) return
      this.add(this.at(value))
      meter.spend(SOLVE_WORK)
    }
  }

  /** Those that a run passed before it missed here go last, but for the hardest, so the next run meets new ones sooner. */
  putFirst(instance: Instance): void {
    const { instances } = this
    const index = instances.indexOf(instance)
    if (index >= 0) instances.splice(index, 1)
    instances.push(...instances.splice(HARDEST, Math.max(0, index - HARDEST)))
    instances.unshift(instance)
  }

  /** Climbs from an instance to one with a higher score, and adds that. It ends at the first past the accuracy. */
  climbFrom(
    start: Instance,
    score: number,
    scoreOf: (instance: Instance) => number,
    evaluations: number,
  ): Instance | undefined {
    const { family, random, accuracy } = this
    const visited = new Map<Float64Array, Instance>()
    const scoreAt = (value: Float64Array): number => {
      const { study, goal } = this.at(value)
      if (typeof goal === 'string') return -Infinity
      visited.set(value, { value, study, goal })
      return scoreOf(visited.get(value)!)
    }
    const top = climb(family!.range, { value: start.value!, score }, scoreAt, { random, evaluations, enough: accuracy })
    const found = visited.get(top.value)
    if (found) this.putFirst(found)
    return found
  }

  private at(value: Float64Array): Omit<Instance, 'goal'> & { goal: Goal | string } {
    const unsolved = studyAt(this.study, value)
    const study = unsolved.problem.bilinear ? unsolved : withAnchor(unsolved)
    return { value, study, goal: Goal.of(study, this.accuracy) }
  }

  private add({ goal, ...rest }: Omit<Instance, 'goal'> & { goal: Goal | string }): void {
    if (typeof goal === 'string') this.obstacle = goal
    else this.instances.push({ ...rest, goal })
  }
}
