import { constant, selectEntries } from '../formula/algebra'
import type { Expression, Part } from '../formula/expression'
import { dense, toDense } from '../numeric/matrix'

/**
 * A scalar as the sum of two convex ones: `kept`, with the chosen terms, and the `rest`. Of an entrywise atom single
 * entries may be chosen. Numbers are only copied here, so nothing is rounded.
 */
export function splitCost(
  cost: Expression,
  chosen: Map<Part, number[] | 'all'>,
): { kept: Expression; rest: Expression } {
  const [kept, rest]: Part[][] = [[], []]
  for (const part of cost.parts) {
    const { node, weights } = part
    const choice = chosen.get(part)
    if (choice === 'all') kept.push(part)
    else if (!choice || !node.atom.entrywise) rest.push(part)
    else {
      const entries = [...new Set(choice)]
      const left = toDense(weights).values.slice()
      const taken = Float64Array.from(entries, (i) => left[i])
      for (const i of entries) left[i] = 0
      const args = node.args.map((arg) => selectEntries(arg, entries))
      kept.push({ weights: dense(1, taken.length, taken), node: { ...node, args, size: entries.length } })
      rest.push({ weights: dense(1, left.length, left), node })
    }
  }
  return { kept: { ...constant([0]), parts: kept }, rest: { ...cost, parts: rest } }
}
