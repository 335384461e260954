import { range } from 'd3-array'
import { formatCount } from '../../base/text'
import type { Study } from '../../evidence/study'
import type { Advice } from '../../experiment/reports'
import { MOST_FIXED_BITS } from '../../inexact/number-formats'
import { distance, largestMagnitude } from '../../numeric/vector'
import { atStart } from '../../problem/iterate'
import { autoStep } from '../auto-step'
import { Answers, describeRun, inFormat, leastPassing, SPARE_BITS, tradeOff } from './advice'
import type { Budget } from './budget'
import { formatChanges, runChanges, vary, wholeBitsFor, wideFormatFor, type FixedFormat, type Variant } from './changes'
import type { Goal } from './goal'
import { LONGEST_TRIAL, race } from './race'
import { workPerTrialStep, type Success } from './trial'

/** The steps that are tried: as multiples of 1/β; of R/G, which suits a single step; and in few bits, of the best so far. */
const STEPS = {
  smooth: [1, 1.4, 1.9, 2.8, 4, 8, 0.5, 0.25],
  nonsmooth: range(1, -13, -1).map((exponent) => 2 ** exponent),
  nearBest: [1, 2, 0.5, 4, 0.25],
}
/** Each format may take this share of a search's work. */
const FORMAT_SHARE = 1 / 6
/** A format is expected to make a run up to so many times as long. A range that does no more will do. */
const DELAY = 4
/** The search goes up by so many bits at a time. */
const STRIDE = 4

const inTwoDigits = (steps: number[]): number[] => [...new Set(steps.map((alpha) => Number(alpha.toPrecision(2))))]

function stepsToTry(study: Study): number[] {
  const { problem, method, anchor, constants, stated } = study
  const beta = method.usesSmoothness && constants.curvature.constants.beta?.value
  if (method.steps.searchesLine) return inTwoDigits([autoStep(study, stated, LONGEST_TRIAL).alpha])
  if (beta) return inTwoDigits(STEPS.smooth.map((factor) => factor / beta))
  const ways = problem.players.map(({ start, set }) => (anchor ? distance(start, anchor.point) : set.farthest(start)))
  const slope = Math.sqrt(atStart(problem).iterates.reduce((sum, own) => sum + own.subgradientSquares, 0))
  const single = Math.hypot(...ways) / slope
  return inTwoDigits(STEPS.nonsmooth.map((factor) => factor * (single > 0 && single < Infinity ? single : 1)))
}

export function adviceOf(
  variant: Variant,
  { alpha, iterations, point, gap, moved, seeds, condition }: Success,
): Advice {
  const clauses = [describeRun(alpha, iterations), seeds > 1 && `on each of ${formatCount(seeds)} seeds`, condition]
  return {
    basis: 'tried',
    count: null,
    changes: runChanges(variant, alpha, iterations),
    text: clauses.filter(Boolean).join(', '),
    iterations,
    gap,
    point,
    ...(moved > 0 && { moved }),
    ...(seeds > 1 && { seeds }),
    ...(condition && { conditional: true }),
  }
}

/** The shortest run found with the study's own errors. */
export const shortestRun = (study: Study, goal: Goal, budget: Budget): Success | null =>
  race(study, stepsToTry(study), goal, budget)

export interface TrialSearch {
  goal: Goal
  budget: Budget
  /** The shortest run of this method that rounds nothing but the data. */
  unrounded: Success
  isWide: boolean
  /** Whether to go on to wider formats than the narrowest, for their shorter runs. */
  wantsTradeOff: boolean
}

/** The fewest bits before the point, when those after it are many. A value may be held at the end of the range. */
function leastWholeBits(variant: Variant, { goal, budget, unrounded }: TrialSearch): number | undefined {
  const horizon = Math.min(LONGEST_TRIAL, DELAY * unrounded.iterations)
  const answers = new Answers((whole) => {
    const { study } = vary(variant, {
      ...formatChanges({ whole, fraction: MOST_FIXED_BITS - whole }),
      'errors.rounding': null,
    })
    return race(study, [unrounded.alpha], goal, budget.part(FORMAT_SHARE), horizon)
  })
  const { anchor } = variant.study
  const first = anchor ? Math.min(wholeBitsFor(largestMagnitude(anchor.point), MOST_FIXED_BITS), MOST_FIXED_BITS) : 1
  const enough = range(first, MOST_FIXED_BITS + 1, STRIDE).find(answers.has)
  return enough && leastPassing(enough > first ? enough - STRIDE + 1 : 1, enough, answers.has)
}

/** The narrowest fixed-point format in which a real run was found to reach the goal, and then wider ones. */
export function triedFormats(variant: Variant, search: TrialSearch): Advice[] {
  const { goal, budget, unrounded, isWide, wantsTradeOff } = search
  const whole = leastWholeBits(variant, search)
  if (whole === undefined) return []
  const steps = inTwoDigits(STEPS.nearBest.map((factor) => factor * unrounded.alpha))
  const tryFormat = (format: FixedFormat): Advice | null => {
    if (budget.isStopped || format.fraction < 0 || whole + format.fraction > MOST_FIXED_BITS) return null
    const wide = isWide ? wideFormatFor(format) : undefined
    const rounded = vary(variant, formatChanges(format, wide))
    const part = budget.part(FORMAT_SHARE)
    // On a large problem one step that gets there is worth more than several that run out of work.
    const affordable = part.total / (DELAY * unrounded.iterations * workPerTrialStep(rounded.study))
    const success = race(rounded.study, steps.slice(0, Math.max(1, Math.ceil(affordable))), goal, part)
    return success && inFormat(adviceOf(rounded, success), format, wide)
  }
  const answers = new Answers((fraction) => tryFormat({ whole, fraction }))
  const most = MOST_FIXED_BITS - whole
  // A run that succeeds is short, and one that fails is long, so the search comes from above.
  const guess = Math.min(most, Math.max(0, Math.ceil(-Math.log2(goal.accuracy))) + STRIDE)
  let fewest = [...range(guess, most, 2 * STRIDE), most].find(answers.has)
  if (fewest === undefined) return []
  while (answers.has(fewest - STRIDE)) fewest -= STRIDE
  fewest = leastPassing(Math.max(0, fewest - STRIDE + 1), fewest, answers.has)
  // A coarser grid can lie better than a finer one.
  while (answers.has(fewest - 1) || answers.has(fewest - 2)) fewest -= answers.has(fewest - 1) ? 1 : 2
  for (const spare of wantsTradeOff ? SPARE_BITS : []) answers.at(fewest + spare)
  return tradeOff(answers.all)
}
