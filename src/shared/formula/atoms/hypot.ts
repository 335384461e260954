import { norm } from '../../numeric/vector'
import { abs } from './abs'
import type { Atom, Operands } from './atom'
import { norm2 } from './norm2'
import { valueAt } from './values'

function evaluate({ args, out }: Operands): void {
  const operands = new Float64Array(args.length)
  for (let i = 0; i < out.length; i++) {
    for (let k = 0; k < args.length; k++) operands[k] = args[k][i]
    out[i] = norm(operands)
  }
}

const lengths = (args: Float64Array[]): Float64Array => valueAt(evaluate, args, 0, args[0].length)

/** √(a² + b² + …), entry by entry. */
export const hypot: Atom = {
  name: 'hypot',
  help: {
    signature: 'hypot(a, b, …)',
    summary: '√(a² + b² + …) entry by entry: for group norms and isotropic total variation.',
  },
  variadic: true,
  entrywise: true,
  isEuclideanNorm: true,
  growth: () => 1,
  operandFor: (slope) => slope,
  evaluate,
  addSubgradients({ args, out }, weights, into) {
    for (let k = 0; k < args.length; k++)
      for (let i = 0; i < out.length; i++) if (out[i] > 0) into[k][i] += weights[i] * (args[k][i] / out[i])
  },
  range(args) {
    const sizes = args.map((arg) => abs.range([arg], 0))
    return { lower: lengths(sizes.map(({ lower }) => lower)), upper: lengths(sizes.map(({ upper }) => upper)) }
  },
  slopes: (args) => args.flatMap((arg) => norm2.slopes([arg], 0)),
  lipschitz: (args) => lengths(args.map(({ entries }) => entries)),
  epigraph: (builder, args) => args[0].flatMap((_, i) => norm2.epigraph(builder, [args.map((forms) => forms[i])], 0)),
}
