import type { Box } from '../conic/program'
import { isSeparableKink, workOf } from '../formula/algebra'
import type { Expression, Part } from '../formula/expression'
import { plainTermsOf } from '../formula/stacking'

/** The Hessian is dense, so its factorisation must not outweigh the data: this many variables for the root of its size. */
const WORKING = { perRootOfWork: 2, least: 100, most: 1500 }

/** A cost that is an affine function plus terms Σ w_i φ(a_i·x + b_i), over a box. Nearly every linear model is one. */
export interface LossSum {
  cost: Expression
  box: Box
  /** The terms that are kinks in single variables, and the others. */
  penalties: Part[]
  losses: Part[]
  /** The most variables that Newton's method may move at once. */
  mostWorking: number
}

/** The atoms with a kernel are defined everywhere, and have a slope everywhere or one kink. */
const isLoss = ({ node: { atom, parameter } }: Part): boolean =>
  atom.kink !== undefined || atom.kernel !== undefined || atom.curvature?.(parameter) !== undefined

/** Null if the cost has another form, or if its variables are many and no row joins them, which a proximal step solves. */
export function lossSumOf(cost: Expression, box: Box): LossSum | null {
  const plain = plainTermsOf(cost)
  if (!cost.parts.every((part) => plain.has(part) && isLoss(part))) return null
  const penalties = cost.parts.filter(({ node }) => isSeparableKink(node))
  const losses = cost.parts.filter((part) => !penalties.includes(part))
  const affordable = WORKING.perRootOfWork * Math.sqrt(workOf(cost))
  const mostWorking = Math.floor(Math.min(Math.max(affordable, WORKING.least), WORKING.most))
  const isJoined = losses.some(({ node }) => node.args[0].affine.matrix.values.length > node.size)
  return isJoined || (losses.length > 0 && box.lower.length <= mostWorking)
    ? { cost, box, penalties, losses, mostWorking }
    : null
}
