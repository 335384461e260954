import { constantForm, scaleForm, subtractForms, sumForms } from '../../conic/forms'
import type { Atom, Operands } from './atom'
import { increasingRange, valueAt } from './values'
import { uniformIntervals } from '../../numeric/intervals'

const sortedCopies = new WeakMap<Float64Array, Float64Array>()

/** The entries in ascending order, in a buffer that is kept for each argument. */
function sorted(u: Float64Array): Float64Array {
  if (!sortedCopies.has(u)) sortedCopies.set(u, new Float64Array(u.length))
  const copy = sortedCopies.get(u)!
  copy.set(u)
  return copy.sort()
}

function evaluate({ args, parameter, out }: Operands): void {
  const u = sorted(args[0])
  const whole = Math.floor(parameter)
  out[0] = whole < parameter ? (parameter - whole) * u[u.length - whole - 1] : 0
  for (let i = u.length - whole; i < u.length; i++) out[0] += u[i]
}

/** The sum of the k largest entries. It is the least of k·s + Σ pos(u_i − s) over s. */
export const sumLargest: Atom = {
  name: 'sumLargest',
  help: {
    signature: 'sumLargest(e, k)',
    summary: 'The sum of the k largest entries. A fraction in k takes that share of the next.',
  },
  checkParameter: (k, size) => (k > 0 && k <= size ? undefined : `k must be above 0 and at most ${size}`),
  entrywise: false,
  evaluate,
  // Entries tied with the k-th largest share the places that are left.
  addSubgradients({ args, parameter }, weights, into) {
    const u = args[0]
    const threshold = sortedCopies.get(u)![u.length - Math.ceil(parameter)]
    let places = parameter
    let ties = 0
    for (let i = 0; i < u.length; i++) {
      if (u[i] > threshold) places--
      else if (u[i] === threshold) ties++
    }
    for (let i = 0; i < u.length; i++)
      if (u[i] >= threshold) into[0][i] += u[i] > threshold ? weights[0] : (weights[0] * places) / ties
  },
  range: (args, k) => increasingRange(evaluate, args, k, 1),
  slopes: ([{ lower }]) => [uniformIntervals(lower.length, 0, 1)],
  lipschitz: ([arg], _, k) =>
    valueAt(evaluate, [arg.entries], k, 1).map((sum) => Math.min(sum, Math.sqrt(k) * arg.whole())),
  epigraph(builder, [forms], k) {
    const threshold = builder.variable()
    const excesses = forms.map((form) => builder.above([subtractForms(form, threshold), constantForm(0)]))
    return [sumForms([scaleForm(threshold, k), ...excesses])]
  },
}
