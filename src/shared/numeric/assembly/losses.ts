// The entry-wise atoms, on two numbers at once. ../simd/losses.ts maps each atom to a family and its numbers p and q.
import { high, low } from './pairs'

/** Slope p above zero, and q below. */
export const KINKED = 0
/** u² up to |u| = p, which may be infinite, and straight from there. */
const HUBER = 1
const EXP = 2
const LOGISTIC = 3

function curvedSlope(family: i32, p: f64, u: f64): f64 {
  if (family === EXP) return Math.exp(u)
  if (family === LOGISTIC) return 1 / (1 + Math.exp(-u))
  return p * Math.sign(u) * Math.pow(abs(u), p - 1)
}

function curvedValue(family: i32, p: f64, u: f64, slope: f64): f64 {
  if (family === EXP) return slope
  if (family === LOGISTIC) return max(u, 0) + Math.log1p(Math.exp(-abs(u)))
  return (slope / p) * u
}

export function slopes(family: i32, p: v128, q: v128, u: v128): v128 {
  const zero = f64x2(0, 0)
  if (family === KINKED) return v128.or(v128.and(f64x2.gt(u, zero), p), v128.and(f64x2.lt(u, zero), q))
  if (family === HUBER) return f64x2.mul(f64x2(2, 2), f64x2.pmax(f64x2.pmin(u, p), f64x2.neg(p)))
  return f64x2(curvedSlope(family, low(p), low(u)), curvedSlope(family, low(p), high(u)))
}

export function values(family: i32, p: v128, u: v128, slope: v128): v128 {
  // A flat side is 0 even at infinity, but NaN stays NaN.
  if (family === KINKED) return v128.andnot(f64x2.mul(slope, u), v128.and(f64x2.eq(slope, f64x2(0, 0)), f64x2.eq(u, u)))
  if (family === HUBER) {
    const size = f64x2.abs(u)
    const straight = f64x2.mul(p, f64x2.sub(f64x2.add(size, size), p))
    return v128.bitselect(straight, f64x2.mul(u, u), f64x2.gt(size, p))
  }
  return f64x2(curvedValue(family, low(p), low(u), low(slope)), curvedValue(family, low(p), high(u), high(slope)))
}
