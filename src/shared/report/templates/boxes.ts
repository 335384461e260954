/*
 * The theorems for bounded sets and the certificate's lower end both need a box. Each box here holds a minimiser of its
 * model strictly inside, for every value of the model's options, so it never changes the optimum.
 */
import { applyTransposed } from '../../numeric/arithmetic'
import { largestMagnitude, norm } from '../../numeric/vector'
import { leastSquares } from './least-squares'
import type { Box, BoxRule } from './template'

/** Keeps the minimiser clear of the box's faces, and covers the rounding of the derivation. */
const ROOM = 1.2
/** The multiplications allowed for least squares: several seconds where no other box is known, and else an instant. */
const WORK = { needed: 1e10, wanted: 2e7 }

/** With room, in two digits, and no less than 1. */
const widened = (bound: number): number => Number(Math.max(1, ROOM * bound).toPrecision(2))

export const boxOfRadius = (radius: number): Box => ({
  data: { radius },
  subjectTo: ['-radius <= w <= radius', '-radius <= c <= radius'],
})

/**
 * For a loss of the residuals alone. A minimiser with the residuals r* is z − A⁺r*, where z is the least-squares fit.
 * `meanResidual` bounds mean |r*| by the residuals of z.
 */
const aroundLeastSquares =
  (meanResidual: (residuals: Float64Array) => number): BoxRule =>
  (X, y) => {
    const fit = leastSquares(X, y, WORK.needed)
    if (!fit) return { subjectTo: [] }
    const spread = meanResidual(fit.residuals)
    const reach = fit.solution.map((weight, j) => Math.abs(weight) + fit.sensitivities[j] * spread)
    return boxOfRadius(widened(largestMagnitude(reach)))
  }

/** mean |r*| ≤ mean |r|, since r* is optimal. */
export const medianBox = aroundLeastSquares((r) => r.reduce((sum, each) => sum + Math.abs(each), 0) / r.length)

/**
 * mean |r*| ≤ max |r|. For the minimax fit that is immediate. For a quantile τ ≥ ½, raising the least-squares fit by
 * max r costs (1 − τ) max r, and the loss is at least (1 − τ) mean |r*|; likewise below ½.
 */
export const extremeBox = aroundLeastSquares(largestMagnitude)

/**
 * λ‖w*‖₁ ≤ f(0) = ½, since y is standardised. Nor is ‖w*‖₁ above that of a least-squares fit, which is the tighter
 * bound for a small λ. Then c* = −x̄·w*, where x̄ is the mean row.
 */
export const lassoBox: BoxRule = (X, y, { penalty = 0 }) => {
  const meanRow = applyTransposed(X, new Float64Array(X.rows).fill(1 / X.rows))
  const reach = widened(largestMagnitude(meanRow))
  const weights = leastSquares(X, y, WORK.wanted)?.solution.subarray(1)
  const length = weights?.reduce((sum, each) => sum + Math.abs(each), 0) ?? Infinity
  if (penalty * length < 0.5) return boxOfRadius(widened(reach * length))
  return { subjectTo: ['-0.5 <= penalty * w <= 0.5', `-${reach / 2} <= penalty * c <= ${reach / 2}`] }
}

/**
 * λ‖w*‖² is at most the sum of the multipliers, and so at most 1. By Jensen's inequality on one class, with the mean
 * row x̄, the loss exceeds f(0, ±1) once |c| > 1 + ‖x̄‖‖w‖.
 */
export const svmBox: BoxRule = (X, y) => {
  const meanLengths = [-1, 1].map((label) => {
    const count = y.filter((each) => each === label).length
    const shares = y.map((each) => (each === label ? 1 / count : 0))
    return norm(applyTransposed(X, shares))
  })
  const side = `(${widened(Math.max(...meanLengths))} + sqrt(penalty))`
  return { subjectTo: [`-${ROOM} <= sqrt(penalty) * w <= ${ROOM}`, `-${side} <= sqrt(penalty) * c <= ${side}`] }
}
