import { selection, transpose } from '../../numeric/arithmetic'
import { forEachInRow } from '../../numeric/matrix'
import { addAll, forEachWeight, isAffine, selectEntries, transform } from '../algebra'
import type { Atom } from '../atoms/atom'
import { power } from '../atoms/power'
import { ATOMS } from '../atoms/table'
import type { AtomNode, Expression } from '../expression'
import type { Graph } from '../graph'

const squareOfNode = ({ atom, args }: AtomNode): Atom | undefined =>
  args.every(isAffine) ? ATOMS.find(({ squareOf }) => squareOf === atom) : undefined

/** The entries that are affine, if each of the others is a multiple of one entry of one node and nothing else. */
function affineEntriesBeside(e: Expression): number[] | null {
  const counts = new Int32Array(e.size)
  forEachWeight(e, (i) => counts[i]++)
  const affine: number[] = []
  for (let i = 0; i < e.size; i++) {
    let terms = counts[i] + Number(e.affine.offset[i] !== 0)
    forEachInRow(e.affine.matrix, i, () => terms++)
    if (counts[i] === 0) affine.push(i)
    else if (terms > 1) return null
  }
  return affine
}

/**
 * The square of each entry. Where an entry is w · φ(u) for an affine u, and φ² is an atom of its own, it is w² · φ²(u):
 * the square of pos(u) is smooth, which the rules of composition cannot see.
 */
export function squaresOf(graph: Graph, e: Expression): Expression {
  const isKnown = e.parts.length > 0 && e.parts.every(({ node }) => squareOfNode(node)) && !graph.alterations.has(e)
  const affine = isKnown && affineEntriesBeside(e)
  if (!affine) return graph.apply(power, [e], 2)
  const terms = e.parts.map(({ weights, node }) =>
    transform({ ...weights, values: weights.values.map((w) => w * w) }, graph.apply(squareOfNode(node)!, node.args)),
  )
  if (affine.length > 0)
    terms.push(transform(transpose(selection(affine, e.size)), graph.apply(power, [selectEntries(e, affine)], 2)))
  return addAll(terms)
}
