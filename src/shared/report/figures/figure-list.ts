import type { Fit, Landscape } from '../../experiment/reports'
import type { BoundName } from '../../experiment/bounds'
import type { Snapshot } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'
import { leadingSharpBound, leadingTheorem } from './bound-series'
import { errorsFigure, termsFigure } from './error-figures'
import { isSolve } from './facts'
import type { Figure } from './figure'
import { fitFigures } from './fit-figures'
import { payoffFigure, strategyFigure } from './game-figures'
import { landscapeFigure } from './landscape-figure'
import { gapFigure, normFigure, stepFigure, valueFigure } from './run-figures'
import { subjectOf } from './subject'
import { strongestBound } from '../../evidence/standing'

/** What is known of the problem itself, where it is small enough to draw. */
export interface Scenery {
  problem: ProblemSpec
  /** The run's name, for figures that are saved. */
  name?: string
  landscape?: Landscape | null
  payoffs?: number[][] | null
  fit?: Fit | null
}

/** Every figure that suits a run, by name and in the order of reading. `bound` is the one to split into terms. */
export function figuresOf(snapshot: Snapshot, scenery: Scenery, bound?: BoundName): Record<string, Figure> {
  const { outcome, checkpoints } = snapshot
  const { problem, name, landscape, payoffs, fit } = scenery
  const isGame = outcome.setting === 'game'
  const split = bound ?? boundToSplit(snapshot)
  const hasCurves = checkpoints.length > (isSolve(outcome) ? 1 : 0)
  const ofMethod = hasCurves &&
    !isSolve(outcome) && {
      terms: split && outcome.bounds[split]?.terms && termsFigure(outcome, checkpoints, split),
      errors: errorsFigure(outcome, checkpoints),
      norm: outcome.setting === 'unbounded' && normFigure(outcome, checkpoints),
      step: outcome.step.alpha === undefined && stepFigure(checkpoints),
    }
  const figures = {
    ...(fit && fitFigures(fit, outcome, problem)),
    maximiser: isGame && strategyFigure(outcome, problem, true),
    minimiser: isGame && strategyFigure(outcome, problem, false),
    gap: hasCurves && gapFigure(outcome, checkpoints),
    value: ofMethod && (isGame || outcome.baseline) && valueFigure(outcome, checkpoints),
    payoffs: payoffs && payoffFigure(payoffs, problem),
    path:
      hasCurves &&
      !(isSolve(outcome) && outcome.coefficients) &&
      landscape &&
      landscapeFigure(landscape, outcome, checkpoints),
    ...ofMethod,
  }
  const subject = name && subjectOf(name, outcome)
  return Object.fromEntries(
    Object.entries(figures).flatMap(([key, figure]) => (figure ? [[key, { ...(figure as Figure), subject }]] : [])),
  )
}

export const boundToSplit = ({ outcome }: Snapshot): BoundName | undefined =>
  strongestBound(outcome.bounds) ?? leadingSharpBound(outcome) ?? leadingTheorem(outcome)
