import type { BoundName, Hypothesis } from '../experiment/bounds'
import type { ConstantName } from '../experiment/schema'
import type { StepSums } from '../guarantees/steps'
import type { Known, Values } from '../guarantees/theorem'
import { acceleratedSlopeRadius } from '../guarantees/theorems/accelerated'
import { anchoredSlopeRadius } from '../guarantees/theorems/anchored'
import { contractionSlopeRadius } from '../guarantees/theorems/contraction'
import { smoothSlopeRadius } from '../guarantees/theorems/smooth'
import type { Anchor } from './study'
import { smoothErrors, type ValueSource } from './values'

/** The radius of the ball about the anchor on which each bound needs G. */
const RADII: Partial<Record<BoundName, (known: Known, steps: StepSums) => number>> = {
  anchored: anchoredSlopeRadius,
  smooth: smoothSlopeRadius,
  contraction: contractionSlopeRadius,
  descent: (known, steps) => contractionSlopeRadius(known, { ...steps, errors: undefined }),
  accelerated: acceleratedSlopeRadius,
}

/** These measure R to the minimiser itself. */
const FROM_MINIMISER: BoundName[] = ['contraction', 'descent']
/** These need G only for the move from the exact prox to the last point. */
const BY_LAST_MOVE: BoundName[] = ['descent', 'accelerated']

export const ANCHORED_BOUNDS = Object.keys(RADII) as BoundName[]

export const hypothesesOn = (anchor: Anchor | null): Hypothesis[] =>
  anchor?.condition
    ? [
        {
          statement: anchor.condition.replace(/^if /, ''),
          holds: true,
          assumed: true,
          detail: "the anchor's η rests on it",
        },
      ]
    : []

/** R and η from the anchor z, and G on a ball about it. Without one, z is a minimiser within the setting's R of the start. */
export const anchoredSource: ValueSource = ({ problem, constants, anchor }, name, { table, errors, isOnGrid }) => {
  const [{ start, cost, set, costError }] = problem.players
  const valueOf = (constant: ConstantName): number => table.constants[constant]?.value ?? NaN
  const [beta, mu, Delta] = [valueOf('beta'), valueOf('mu'), name === 'anchored' ? errors[0].inexactness : 0]
  const eta = anchor ? anchor.gap + costError.excess + costError.shortfall : 0
  const toAnchor = valueOf(anchor ? 'Rz' : 'R')
  // The minimiser lies within √(2η/μ) of the anchor.
  const R = FROM_MINIMISER.includes(name) && eta > 0 ? toAnchor + Math.sqrt((2 * eta) / mu) : toAnchor
  const known = { R, eta, beta, mu, Delta, ...smoothErrors(errors) }
  // On a bounded set the setting's G holds at every iterate, and between it and the exact step's point.
  const derivedG = set.bounded && table.constants.G?.source === 'derived' ? valueOf('G') : Infinity
  const lipschitzAt = (steps: StepSums): number => {
    if (!cost) return valueOf('G')
    const radius = RADII[name]!(known, steps) + (anchor ? 0 : toAnchor)
    return Math.min(derivedG, constants.lipschitzOnBall(anchor?.point ?? start, radius, Delta))
  }
  const uses: ConstantName[] = name === 'anchored' ? [] : name === 'accelerated' ? ['beta'] : ['beta', 'mu']
  if (!anchor) uses.push('R')
  if (!cost) uses.push('G')
  const valuesAt = (steps: StepSums): Values =>
    isOnGrid && BY_LAST_MOVE.includes(name) ? { ...known, G: 0, onGrid: 1 } : { ...known, G: lipschitzAt(steps) }
  return { valuesAt, uses, extra: hypothesesOn(anchor) }
}
