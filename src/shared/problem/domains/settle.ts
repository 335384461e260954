import type { Refusal } from '../../base/refusal'
import { formatCount, formatNumber } from '../../base/text'
import type { Solvers } from '../../conic/program'
import { isAffine, nodesOf, rewrite } from '../../formula/algebra'
import type { CompiledPlayer } from '../../formula/compile'
import type { AtomNode, Expression } from '../../formula/expression'
import { refusalAt } from '../../formula/source'
import { stackTerms } from '../../formula/stacking'
import { CONTINUATION_MARGIN, CONTINUATION_SHARE, LEAST_CONTINUATION } from '../../numeric/tolerances/formula'
import { buildSet } from '../../sets/build'
import { LowerBounds } from './lower-bounds'

/** The limit that a refusal gives as an example. */
const SUGGESTED_LIMIT = '0.001'
const LONGEST_SUGGESTION = 200

const hasDomain = (expression: Expression): boolean => nodesOf(expression).some(({ atom }) => atom.domain)

const holdsZero = ({ atom, parameter }: AtomNode): boolean => atom.continuation!(parameter).shortfall < Infinity

function unproved(node: AtomNode, least: number, entry: number): Refusal {
  const { source, span, argument } = node.origin!
  const e = argument.length > LONGEST_SUGGESTION ? 'e' : argument
  const [demand, limit] = holdsZero(node) ? ['at or above 0', '0'] : ['above 0', SUGGESTED_LIMIT]
  const which = node.size > 1 ? `entry ${formatCount(entry + 1)}` : 'it'
  const known =
    least > -Infinity ? `show only that ${which} is at least ${formatNumber(least)}` : `give ${which} no lower bound`
  const reason = `In ${node.atom.name}, ${e} must stay ${demand}, but the linear constraints ${known}. Add a constraint such as ${e} >= ${limit}.`
  return refusalAt(source, span, reason)
}

/** The node, continued from the least that its argument is proved to be, or from near 0 where that is allowed. */
function settle(node: AtomNode, bounds: LowerBounds): AtomNode {
  if (!node.atom.domain) return node
  const needed = holdsZero(node) ? 0 : LEAST_CONTINUATION
  const { least, entry, size } = bounds.leastOf(node.args[0], needed)
  if (!(least >= needed)) throw unproved(node, least, entry)
  const nearZero = Math.max(CONTINUATION_SHARE * Math.min(1, size || 1), LEAST_CONTINUATION)
  if (holdsZero(node) && least < nearZero) return { ...node, parameter: nearZero }
  return { ...node, atom: node.atom.domain.provedInside, parameter: least * (1 - CONTINUATION_MARGIN) }
}

/** Proves from the linear constraints that each function keeps to its domain, and fixes where it is continued from. */
export function settleDomains(player: CompiledPlayer, solvers: Solvers): CompiledPlayer {
  const { dimension, cost, unstackedCost = cost, constraints } = player
  const isInCost = unstackedCost !== null && hasDomain(unstackedCost)
  if (!isInCost && !constraints.some(({ expression }) => hasDomain(expression))) return player
  const bounds = new LowerBounds(dimension, constraints, solvers)
  const settled = (expression: Expression): Expression =>
    hasDomain(expression)
      ? rewrite(
          expression,
          (affine) => affine,
          (node) => settle(node, bounds),
        )
      : expression
  try {
    const terms = isInCost ? settled(unstackedCost) : null
    return {
      ...player,
      ...(terms && { cost: stackTerms(terms), unstackedCost: terms }),
      constraints: constraints.map((each) => ({ ...each, expression: settled(each.expression) })),
    }
  } catch (error) {
    // Where the linear constraints conflict, that is the fault to name.
    const linear = constraints.filter(({ expression }) => isAffine(expression))
    buildSet(dimension, linear, solvers)
    throw error
  }
}
