import { hasNoNegative } from '../numeric/arithmetic'
import { forEachWeight } from './algebra'
import type { Compiler } from './compiler'
import type { Expression } from './expression'
import { quote, refusalAt } from './source'

const RULE = 'A sum is convex when its convex terms have positive weights, and its concave terms negative ones.'

/** Refuses, at the term that is to blame, an expression that is not convex. `demand` says what was asked of it. */
export function requireConvex({ source, graph }: Compiler, expression: Expression, demand: string): void {
  if (expression.parts.every(({ weights }) => hasNoNegative(weights))) return
  forEachWeight(expression, (_, node, weight) => {
    if (weight > 0) return
    const span = graph.spans.get(node)!
    throw refusalAt(source, span, `${demand} The term with ${quote(source, span)} bends the wrong way. ${RULE}`)
  })
}
