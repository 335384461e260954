export function low(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0)
}

export function high(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1)
}

/** (a₀ + a₁, b₀ + b₁) */
export function totals(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3))
}

/** sum + a·b */
export function plus(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b))
}

export function gather(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1)
}
