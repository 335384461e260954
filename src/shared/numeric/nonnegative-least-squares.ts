import { UpdatableQr } from './qr'
import { DEPENDENT_COLUMN } from './tolerances/linear-algebra'
import { dot, norm } from './vector'

/** Each round takes in one column. The method is finite, but rounding can make it cycle. */
const ROUNDS_PER_ROW = 10

/** About the weights ≥ 0 with which the columns add up nearest to the target (Lawson and Hanson, 1974). */
export function nonnegativeLeastSquares(columns: Float64Array[], target: Float64Array): Float64Array {
  const qr = new UpdatableQr(target.length, 0.5)
  const [weights, wanted] = [new Float64Array(columns.length), new Float64Array(target.length)]
  const lengths = columns.map(norm)
  const used: number[] = []
  for (let round = 0, residual = target; round < ROUNDS_PER_ROW * target.length; round++) {
    let [next, steepest] = [-1, 0]
    for (let k = 0; k < columns.length; k++) {
      const slope = weights[k] > 0 ? 0 : dot(columns[k], residual) / lengths[k]
      if (slope > steepest) [next, steepest] = [k, slope]
    }
    const outside = next < 0 ? 0 : qr.decompose(columns[next])
    if (!(outside > DEPENDENT_COLUMN * lengths[next])) break
    qr.append(outside)
    used.push(next)
    // Toward the least-squares weights of these columns, leaving out each whose weight comes to 0 on the way.
    for (let blocking = 0; blocking >= 0;) {
      qr.decompose(target)
      qr.coefficients(wanted)
      const shares = used.map((k, i) => (wanted[i] > 0 ? Infinity : weights[k] / (weights[k] - wanted[i]) || 0))
      const share = Math.min(1, ...shares)
      used.forEach((k, i) => (weights[k] += share * (wanted[i] - weights[k])))
      blocking = shares.indexOf(share)
      if (blocking < 0) continue
      weights[used.splice(blocking, 1)[0]] = 0
      qr.remove(blocking)
    }
    residual = qr.outside.slice()
  }
  return weights
}
