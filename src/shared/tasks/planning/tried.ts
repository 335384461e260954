import { range } from 'd3-array'
import { countOf, formatCount } from '../../base/text'
import { smoothnessOf } from '../../constants/curvature'
import type { Study } from '../../evidence/study'
import type { Advice } from '../../experiment/reports'
import { namedValues } from '../../formula/parameters'
import { MOST_FIXED_BITS } from '../../inexact/number-formats'
import { seedOf } from '../../inexact/streams'
import { distance, largestMagnitude } from '../../numeric/vector'
import { atStart } from '../../problem/iterate'
import { autoStep } from '../auto-step'
import { Answers, describeRun, inFormat, leastPassing, SPARE_BITS, tradeOff } from './advice'
import { formatChanges, runChanges, vary, wholeBitsFor, wideFormatFor, type FixedFormat, type Variant } from './changes'
import { LONGEST_TRIAL, race } from './race'
import type { Sample } from './sample'
import { workPerTrialStep } from './trial-run'
import { seedsOf, type Success, type TrialSetup } from './verification'

/** The steps that are tried: as multiples of 1/β; of R/G, which suits a single step; and in few bits, of the best so far. */
const STEPS = {
  smooth: [1, 1.4, 1.9, 0.7, 0.5, 0.25],
  nonsmooth: range(1, -13, -1).map((exponent) => 2 ** exponent),
  nearBest: [1, 2, 0.75, 0.5, 4, 0.25],
}
/** Each format may take this share of a search's work, and this share when it is held to a whole sample. */
const FORMAT_SHARE = { screened: 1 / 6, sampled: 1 / 2 }
/** A format is expected to make a run up to so many times as long. A range that does no more will do. */
const DELAY = 4
/** With its misses and its looks, holding a run to a sample costs about so many passes over it. */
const PASSES = 3
/** The search goes up by so many bits at a time. */
const STRIDE = 4

/** The steps in two digits, each cut down to the longest at which the method is stable. */
function stableSteps({ problem, method, constants }: Study, steps: number[]): number[] {
  const beta = method.longestStep ? Math.max(smoothnessOf(problem), constants.smoothness) : 0
  const longest = beta > 0 ? roundedDown(method.longestStep! / beta) : Infinity
  return [...new Set(steps.map((alpha) => Math.min(longest, Number(alpha.toPrecision(2)))))]
}

function roundedDown(step: number): number {
  const nearest = Number(step.toPrecision(2))
  return nearest <= step ? nearest : Number((nearest - 10 ** (Math.floor(Math.log10(step)) - 1)).toPrecision(2))
}

function stepsToTry(study: Study, sample: Sample): number[] {
  const { method, constants, stated } = study
  const beta = method.usesSmoothness && constants.curvature.constants.beta?.value
  if (method.steps.searchesLine) return [autoStep(study, stated, LONGEST_TRIAL).alpha]
  if (beta) return STEPS.smooth.map((factor) => factor / beta)
  const { problem, anchor } = sample.instances[0].study
  const ways = problem.players.map(({ start, set }) => (anchor ? distance(start, anchor.point) : set.farthest(start)))
  const slope = Math.sqrt(atStart(problem).iterates.reduce((sum, own) => sum + own.subgradientSquares, 0))
  const single = Math.hypot(...ways) / slope
  return STEPS.nonsmooth.map((factor) => factor * (single > 0 && single < Infinity ? single : 1))
}

export function adviceOf(variant: Variant, success: Success): Advice {
  const { alpha, iterations, point, gap, moved, seeds, samples, condition } = success
  const { problem, experiment } = variant.study
  const { instance, seed } = success.worst
  const changes = runChanges(variant, alpha, iterations)
  const worst = instance.value && namedValues(problem.family!.parameters, instance.value)
  const data = worst
    ? `on ${countOf(samples, 'value')} of ${new Intl.ListFormat('en-GB').format(Object.keys(worst))}`
    : 'on this data alone'
  const clauses = [
    describeRun(alpha, iterations),
    data,
    seeds > 1 && `with each of ${formatCount(seeds)} seeds`,
    condition,
  ]
  return {
    basis: 'tried',
    count: null,
    changes,
    text: clauses.filter(Boolean).join(', '),
    iterations,
    gap,
    point,
    ...(moved > 0 && { moved }),
    ...(seeds > 1 && { seeds }),
    ...(condition && { conditional: true }),
    ...(worst && {
      samples,
      worst,
      worstChanges: {
        ...Object.fromEntries(Object.entries(worst).map(([name, value]) => [`problem.data.${name}`, value])),
        ...(seed > 0 && { 'errors.seed': seedOf(experiment) + seed }),
      },
    }),
  }
}

/** The shortest run found with the study's own errors. */
export const shortestRun = (setup: TrialSetup): ReturnType<typeof race> =>
  race(setup, stableSteps(setup.study, stepsToTry(setup.study, setup.sample)))

export interface TrialSearch extends Omit<TrialSetup, 'study'> {
  /** The shortest run of this method that rounds nothing but the data. */
  unrounded: Success
  isWide: boolean
  /** Whether to go on to wider formats than the narrowest, for their shorter runs. */
  wantsTradeOff: boolean
}

/** The fewest bits before the point with which nothing saturates, when those after it are many. */
function leastWholeBits(variant: Variant, { sample, budget, unrounded }: TrialSearch): number | undefined {
  const horizon = Math.min(LONGEST_TRIAL, DELAY * unrounded.iterations)
  const answers = new Answers((whole) => {
    const { study } = vary(variant, {
      ...formatChanges({ whole, fraction: MOST_FIXED_BITS - whole }),
      'errors.rounding': null,
    })
    const result = race(
      { study, sample, budget: budget.part(FORMAT_SHARE.screened), climb: 0 },
      [unrounded.alpha],
      horizon,
    )
    return result === 'saturates' ? null : result
  })
  const largest = Math.max(
    ...sample.instances.map(({ study: { anchor } }) => (anchor ? largestMagnitude(anchor.point) : 0)),
  )
  const first = Math.min(wholeBitsFor(largest, MOST_FIXED_BITS), MOST_FIXED_BITS)
  const enough = range(first, MOST_FIXED_BITS + 1, STRIDE).find(answers.has)
  return enough && leastPassing(enough > first ? enough - STRIDE + 1 : 1, enough, answers.has)
}

/** The run in one format; or with one more bit before the point, where rounding takes a value past the range. */
function tryFormat(variant: Variant, search: TrialSearch, narrowest: FixedFormat, horizon: number): Advice | null {
  const { sample, budget, climb, unrounded, isWide } = search
  const steps = stableSteps(
    variant.study,
    STEPS.nearBest.map((factor) => factor * unrounded.alpha),
  )
  for (const format of [narrowest, { ...narrowest, whole: narrowest.whole + 1 }]) {
    if (budget.isStopped || format.fraction < 0 || format.whole + format.fraction > MOST_FIXED_BITS) return null
    const wide = isWide ? wideFormatFor(format) : undefined
    const rounded = vary(variant, formatChanges(format, wide))
    const part = budget.part(sample.family && climb > 0 ? FORMAT_SHARE.sampled : FORMAT_SHARE.screened)
    // On a large problem one step that gets there is worth more than several that run out of work.
    const affordable = Math.max(
      1,
      Math.ceil(part.total / (2 * DELAY * unrounded.iterations * workPerTrialStep(rounded.study))),
    )
    const result = race({ study: rounded.study, sample, budget: part, climb }, steps.slice(0, affordable), horizon)
    if (result !== 'saturates') return result && inFormat(adviceOf(rounded, result), format, wide)
  }
  return null
}

/** The longest run that the work allows to hold to the whole sample. A format that needs more is not worth screening. */
function horizonOf(variant: Variant, { sample, budget }: TrialSearch): number {
  if (!sample.family) return LONGEST_TRIAL
  const { study } = vary(variant, formatChanges({ whole: 1, fraction: 1 }))
  const perStep = 2 * PASSES * sample.instances.length * seedsOf(study) * workPerTrialStep(study)
  return Math.min(LONGEST_TRIAL, Math.floor((FORMAT_SHARE.sampled * budget.total) / perStep))
}

/** The narrowest fixed-point format in which a real run was found to reach the goal, and then wider ones. */
export function triedFormats(variant: Variant, search: TrialSearch): Advice[] {
  const { sample, unrounded, wantsTradeOff } = search
  let horizon = horizonOf(variant, search)
  const whole = horizon >= unrounded.iterations ? leastWholeBits(variant, search) : undefined
  if (whole === undefined) return []
  const answersOf = (each: TrialSearch): Answers<Advice> =>
    new Answers((fraction) => tryFormat(variant, each, { whole, fraction }, horizon))
  const answers = answersOf(search)
  const screened = sample.family ? answersOf({ ...search, climb: 0 }) : answers
  const most = MOST_FIXED_BITS - whole
  // A run that succeeds is short, and one that fails is long, so the search comes from above.
  const guess = Math.min(most, Math.max(0, Math.ceil(-Math.log2(sample.accuracy))) + STRIDE)
  let fewest = [...range(guess, most, 2 * STRIDE), most].find(screened.has)
  if (fewest === undefined) return []
  while (screened.has(fewest - STRIDE)) fewest -= STRIDE
  fewest = leastPassing(Math.max(0, fewest - STRIDE + 1), fewest, screened.has)
  // A coarser grid can lie better than a finer one.
  while (screened.has(fewest - 1) || screened.has(fewest - 2)) fewest -= screened.has(fewest - 1) ? 1 : 2
  // The rest of the sample may need more bits than its hardest few did.
  const enough = range(fewest, most + 1).find(answers.has)
  for (const spare of wantsTradeOff && enough !== undefined ? SPARE_BITS : []) {
    // More bits are worth showing only for a shorter run.
    horizon = tradeOff(answers.all).at(-1)!.iterations - 1
    answers.at(enough! + spare)
  }
  return tradeOff(answers.all)
}
