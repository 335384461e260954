import { addScaled, norm } from '../../numeric/vector'
import { abs } from './abs'
import type { Atom } from './atom'

/** ‖u‖₂ */
export const norm2: Atom = {
  name: 'norm2',
  help: { signature: 'norm2(e)', summary: 'The Euclidean length.' },
  entrywise: false,
  isEuclideanNorm: true,
  growth: () => 1,
  operandFor: (slope) => slope,
  linearPieces: (_, size) => (size === 1 ? [1, -1] : undefined),
  evaluate({ args, out }) {
    out[0] = norm(args[0])
  },
  addSubgradients({ args, out }, weights, into) {
    const factor = weights[0] / out[0]
    if (Number.isFinite(factor)) addScaled(into[0], factor, args[0])
    else if (out[0] > 0) args[0].forEach((u, i) => (into[0][i] += weights[0] * (u / out[0])))
  },
  range(args) {
    const { lower, upper } = abs.range(args, 0)
    return { lower: Float64Array.of(norm(lower)), upper: Float64Array.of(norm(upper)) }
  },
  slopes: ([{ lower, upper }]) => [
    { lower: lower.map((u) => (u < 0 ? -1 : 0)), upper: upper.map((u) => (u > 0 ? 1 : 0)) },
  ],
  lipschitz: ([arg]) => Float64Array.of(arg.whole()),
  epigraph(builder, [forms]) {
    const bound = builder.variable()
    builder.cone({ kind: 'secondOrder', forms: [bound, ...forms] })
    return [bound]
  },
}
