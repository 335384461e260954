import type { Landscape } from '../../experiment/reports'
import type { BoundName } from '../../experiment/bounds'
import type { Snapshot } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'
import { leadingSharpBound, leadingTheorem } from './bound-series'
import { errorsFigure, termsFigure } from './error-figures'
import type { Figure } from './figure'
import { payoffFigure, strategyFigure } from './game-figures'
import { landscapeFigure } from './landscape-figure'
import { gapFigure, normFigure, stepFigure, valueFigure } from './run-figures'
import { strongestBound } from '../../evidence/standing'

/** What is known of the problem itself, where it is small enough to draw. */
export interface Scenery {
  problem: ProblemSpec
  landscape?: Landscape | null
  payoffs?: number[][] | null
}

/** Every figure that suits a run, by name and in the order of reading. `bound` is the one to split into terms. */
export function figuresOf(snapshot: Snapshot, scenery: Scenery, bound?: BoundName): Record<string, Figure> {
  const { outcome, checkpoints } = snapshot
  const { problem, landscape, payoffs } = scenery
  const isGame = outcome.setting === 'game'
  const split = bound ?? boundToSplit(snapshot)
  const figures = {
    gap: gapFigure(outcome, checkpoints),
    value: (isGame || outcome.baseline) && valueFigure(outcome, checkpoints),
    payoffs: payoffs && payoffFigure(payoffs, problem),
    minimiser: isGame && strategyFigure(outcome, problem, false),
    maximiser: isGame && strategyFigure(outcome, problem, true),
    path: landscape && landscapeFigure(landscape, outcome, checkpoints),
    terms: split && outcome.bounds[split]?.terms && termsFigure(outcome, checkpoints, split),
    errors: errorsFigure(outcome, checkpoints),
    norm: outcome.setting === 'unbounded' && normFigure(outcome, checkpoints),
    step: outcome.step.alpha === undefined && stepFigure(checkpoints),
  }
  return Object.fromEntries(Object.entries(figures).filter((entry): entry is [string, Figure] => Boolean(entry[1])))
}

export const boundToSplit = ({ outcome }: Snapshot): BoundName | undefined =>
  strongestBound(outcome.bounds) ?? leadingSharpBound(outcome) ?? leadingTheorem(outcome)
