/** The solution of the subproblem behind a cut, or an average of several, as one vector. It is never changed. */
export interface Primal {
  size: number
  /** The places of `values`, where the other entries are 0. Without them, `values` has every entry. */
  indices?: Int32Array
  values: Float64Array
}

/** A bundle keeps thousands of these, and a subproblem's solution is mostly zeros. */
export function compactPrimal(entries: Float64Array): Primal {
  const places: number[] = []
  for (let i = 0; i < entries.length; i++) if (entries[i] !== 0) places.push(i)
  const size = entries.length
  if (2 * places.length > size) return { size, values: entries }
  return { size, indices: Int32Array.from(places), values: Float64Array.from(places, (i) => entries[i]) }
}

/** sum + weight · primal, in place. With no sum so far it begins one. */
export function addPrimal(
  sum: Float64Array | undefined,
  weight: number,
  { size, indices, values }: Primal,
): Float64Array {
  sum ??= new Float64Array(size)
  for (let k = 0; k < values.length; k++) sum[indices ? indices[k] : k] += weight * values[k]
  return sum
}

/** Their average with these weights; none unless everything with a weight has a primal. */
export function averagePrimal(weighted: [Primal | undefined, number][]): Float64Array | undefined {
  const used = weighted.filter(([, weight]) => weight > 0)
  if (used.some(([primal]) => !primal)) return undefined
  const total = used.reduce((sum, [, weight]) => sum + weight, 0)
  let sum: Float64Array | undefined
  for (const [primal, weight] of used) sum = addPrimal(sum, weight / total, primal!)
  return sum
}
