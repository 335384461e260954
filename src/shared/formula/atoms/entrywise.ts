import type { ConeBuilder } from '../../conic/builder'
import type { Form } from '../../conic/program'
import type { Atom } from './atom'
import { intervalWhere } from './sublevel'
import { magnitudes, times } from '../../numeric/intervals'

type Derived = 'entrywise' | 'evaluate' | 'addSubgradients' | 'range' | 'slopes' | 'lipschitz' | 'epigraph'

/** A convex function φ of one number. `value` and `slope` give their limits at ±∞. */
export interface ScalarAtom extends Omit<Atom, Derived> {
  /** A point where φ is least; ±∞ only if there is none. */
  minimizer: number
  value(u: number, parameter: number): number
  /** The subgradient of least size. */
  slope(u: number, parameter: number): number
  epigraph(builder: ConeBuilder, u: Form, parameter: number): Form
}

/** Applies φ to each entry. All that is not declared follows from convexity alone, since the slope never falls. */
export function entrywise({ minimizer, value, slope, epigraph, ...declared }: ScalarAtom): Atom {
  const { kink } = declared
  const slopesAt = (u: Float64Array, parameter: number): Float64Array => {
    const slopes = new Float64Array(u.length)
    for (let i = 0; i < u.length; i++) slopes[i] = slope(u[i], parameter)
    return slopes
  }
  return {
    linearPieces: kink && ((parameter) => [kink(parameter).right, kink(parameter).left]),
    sublevel: (level, parameter) => intervalWhere((u) => value(u, parameter) <= level, minimizer),
    fallsToward: Number.isFinite(minimizer) ? undefined : Math.sign(minimizer),
    ...declared,
    entrywise: true,
    evaluate({ args, parameter, out }) {
      const u = args[0]
      for (let i = 0; i < u.length; i++) out[i] = value(u[i], parameter)
    },
    addSubgradients({ args, parameter }, weights, into) {
      const u = args[0]
      const sums = into[0]
      for (let i = 0; i < u.length; i++) if (weights[i] !== 0) sums[i] += weights[i] * slope(u[i], parameter)
    },
    range: ([{ lower, upper }], parameter) => ({
      lower: lower.map((low, i) => value(Math.min(Math.max(minimizer, low), upper[i]), parameter)),
      upper: lower.map((low, i) => Math.max(value(low, parameter), value(upper[i], parameter))),
    }),
    slopes: ([{ lower, upper }], parameter) => [
      { lower: slopesAt(lower, parameter), upper: slopesAt(upper, parameter) },
    ],
    lipschitz: ([{ entries }], [slopes]) => magnitudes(slopes).map((size, i) => times(size, entries[i])),
    epigraph: (builder, [forms], parameter) => forms.map((form) => epigraph(builder, form, parameter)),
  }
}
