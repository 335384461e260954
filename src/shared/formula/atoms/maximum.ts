import type { Atom, Operands } from './atom'
import { increasingRange } from './values'
import { times } from '../../numeric/intervals'

function evaluate({ args, out }: Operands): void {
  for (let i = 0; i < out.length; i++) {
    let largest = args[0][i]
    for (let k = 1; k < args.length; k++) largest = Math.max(largest, args[k][i])
    out[i] = largest
  }
}

/** The largest of several arguments, entry by entry. */
export const maximum: Atom = {
  name: 'maximum',
  spell: (args) => `max(${args.join(', ')})`,
  variadic: true,
  entrywise: true,
  linearPieces: () => [1],
  evaluate,
  // Tied arguments share the weight equally, unless one is a constant: its slope 0 is the least, so it takes it all.
  // The weight on a constant moves nothing, but it tells the tape what rounding that constant did to the value.
  addSubgradients({ args, fixed, out }, weights, into) {
    for (let i = 0; i < out.length; i++) {
      let ties = 0
      let constant = -1
      for (let k = 0; k < args.length; k++) {
        if (args[k][i] !== out[i]) continue
        ties++
        if (fixed[k]) constant = k
      }
      if (constant >= 0) into[constant][i] += weights[i]
      else for (let k = 0; k < args.length; k++) if (args[k][i] === out[i]) into[k][i] += weights[i] / ties
    }
  },
  range: (args) => increasingRange(evaluate, args, 0, args[0].lower.length),
  slopes(args) {
    const floor = maximum.range(args, 0).lower
    return args.map(({ upper }) => ({
      lower: new Float64Array(upper.length),
      upper: upper.map((top, i) => (top < floor[i] ? 0 : 1)),
    }))
  },
  lipschitz: (args, slopes) =>
    args[0].entries.map((_, i) =>
      args.reduce((most, arg, k) => Math.max(most, times(slopes[k].upper[i], arg.entries[i])), 0),
    ),
  epigraph: (builder, args) => args[0].map((_, i) => builder.above(args.map((forms) => forms[i]))),
}
