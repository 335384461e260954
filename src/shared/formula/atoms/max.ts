import type { Atom, Operands } from './atom'
import { greatest } from '../../numeric/vector'
import { increasingRange } from './values'
import { times } from '../../numeric/intervals'

function evaluate({ args, out }: Operands): void {
  out[0] = greatest(args[0])
}

/** The largest entry. */
export const max: Atom = {
  name: 'max',
  entrywise: false,
  linearPieces: () => [1],
  evaluate,
  addSubgradients({ args, out }, weights, into) {
    const u = args[0]
    let ties = 0
    for (let i = 0; i < u.length; i++) if (u[i] === out[0]) ties++
    for (let i = 0; i < u.length; i++) if (u[i] === out[0]) into[0][i] += weights[0] / ties
  },
  range: (args) => increasingRange(evaluate, args, 0, 1),
  slopes([{ lower, upper }]) {
    const floor = greatest(lower)
    return [{ lower: new Float64Array(upper.length), upper: upper.map((top) => (top < floor ? 0 : 1)) }]
  },
  // The slopes are weights that sum to 1, so no mix of entries is steeper than the steepest.
  lipschitz: ([{ entries }], [{ upper }]) => Float64Array.of(greatest(entries.map((size, i) => times(size, upper[i])))),
  epigraph: (builder, [forms]) => [builder.above(forms)],
}
