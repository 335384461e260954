// What a quadratic's curvature is, and how large the fixed point of its iteration can be. See docs/theory.md.
import { topOf } from '../numeric/enclosed'
import { divideDown, padded } from '../numeric/outward'
import { norm } from '../numeric/vector'
import { exactMatrix, identityMatrix, inverseOf, lengthOverCube, midOf, minus, normBound } from './enclosed-matrix'
import { plus, product, rootOverCube, scaleColumns, times, transposed, type EnclosedMatrix } from './enclosed-matrix'
import { steepestSlope } from './penalty'
import type { Quadratic } from './quadratic'

/** μI ⪯ H ⪯ βI */
export interface Spectrum {
  mu: number
  beta: number
  /** The step, 1/√(μβ) to rounding. No bound takes it to be exactly that. */
  gamma: number
  inverse: EnclosedMatrix
}

/** Null unless μ > 0 is proved. A sum of squares has no negative eigenvalue, so its least is 1/‖H⁻¹‖. */
export function spectrumOf(H: EnclosedMatrix): Spectrum | null {
  const found = inverseOf(H)
  if (!found) return null
  const [mu, beta] = [divideDown(1, found.size), normBound(H)]
  return { mu, beta, gamma: 1 / Math.sqrt(mu) / Math.sqrt(beta), inverse: found.inverse }
}

/** One step of Peaceman and Rachford's method is w⁺ = M(2x − w) + Np + b, with x = prox_{γh}(w). */
export interface Reflection {
  M: EnclosedMatrix
  N: EnclosedMatrix
  b: EnclosedMatrix
}

export function reflectionOf({ H, F, c }: Quadratic, { gamma }: Spectrum): Reflection {
  const I = identityMatrix(H.rows)
  // This has the square root of H's condition number, so it has an inverse wherever H has.
  const K = inverseOf(plus(I, times(gamma, H)))!.inverse
  return { M: minus(times(2, K), I), N: times(-2 * gamma, product(K, F)), b: times(-2 * gamma, product(K, c)) }
}

/** Bounds that hold for every p in the range. */
export interface Sizes {
  /** On |w*_i|. */
  box: Float64Array
  /** On ‖w*‖ and ‖z*‖. */
  fixedPoint: number
  reflected: number
  /** On |∂_i s(x*)|. */
  gradient: Float64Array
  /** On √(H⁻¹)_ii. */
  spread: Float64Array
}

/** At least ‖H⁻¹Qt‖_H wherever every |t_j| ≤ 1. With Y near H⁻¹Q, the rest H⁻¹(Q − HY)t is charged by 1/√μ. */
function reachOf(H: EnclosedMatrix, { inverse, mu }: Spectrum, Q: EnclosedMatrix): number {
  const Y = exactMatrix(midOf(product(exactMatrix(midOf(inverse)), Q)))
  const HY = product(H, Y)
  return padded(rootOverCube(product(transposed(Y), HY)) + lengthOverCube(minus(Q, HY)) / Math.sqrt(mu))
}

/**
 * For a problem whose h is least at 0, and whose range is centred. With u the minimiser of the smooth part and
 * m ≥ ‖u‖_H, the proximal map's firmness gives ‖x*‖²_H + ‖u − x*‖²_H + 2⟨x*, u − x*⟩_H ≤ m², with no term negative.
 */
export function sizesOf({ H, F, c, penalties, range }: Quadratic, spectrum: Spectrum): Sizes {
  const { mu, beta, gamma, inverse } = spectrum
  const m = padded(reachOf(H, spectrum, c) + reachOf(H, spectrum, scaleColumns(F, range.upper)))
  const rootDiagonal = (a: EnclosedMatrix): Float64Array =>
    new Float64Array(a.rows).map((_, i) => padded(Math.sqrt(topOf(a, i * (a.rows + 1)))))
  const [stiffness, spread] = [rootDiagonal(H), rootDiagonal(inverse)]
  const whole = padded(m * Math.max(1 / Math.sqrt(mu), gamma * Math.sqrt(beta)))
  const [box, reflected, gradient] = [0, 1, 2].map(() => new Float64Array(H.rows))
  penalties.forEach((penalty, i) => {
    const [below, above] = [-penalty.lower, penalty.upper]
    const x = Math.min(m * spread[i], Math.max(below, above))
    const isInterior = padded(m * spread[i]) < Math.min(below, above)
    gradient[i] = padded(Math.min(m * stiffness[i], isInterior ? steepestSlope(penalty) : Infinity))
    // x*_i and −∂_i s(x*) have one sign, and w* is their sum with the weight γ, and z* their difference.
    box[i] = padded(Math.min(x + gamma * gradient[i], m * Math.hypot(spread[i], gamma * stiffness[i]), whole))
    reflected[i] = Math.max(x, gamma * gradient[i])
  })
  const [fixedPoint, reflection] = [box, reflected].map((entries) => Math.min(whole, padded(norm(entries))))
  return { box, fixedPoint, reflected: Math.min(reflection, fixedPoint), gradient, spread }
}
