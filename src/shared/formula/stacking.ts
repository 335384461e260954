import { dense, toDense } from '../numeric/matrix'
import { concatenate, isAffine, nodesOf, workOf } from './algebra'
import type { Expression, Part } from './expression'

/** A term this large is worth a pass of its own, and copying it is not. */
const LARGEST_STACKED = 2000

/** The terms of a scalar that are an entry-wise atom of one affine argument, and that no other term uses. */
export function plainTermsOf(f: Expression): Set<Part> {
  const args = nodesOf(f).flatMap((node) => node.args)
  const inner = new Set(args.flatMap((arg) => arg.parts.map(({ node }) => node)))
  return new Set(
    f.parts.filter(
      ({ node }) => node.atom.entrywise && node.args.length === 1 && isAffine(node.args[0]) && !inner.has(node),
    ),
  )
}

function stack(parts: Part[]): Part {
  if (parts.length === 1) return parts[0]
  const argument = concatenate(parts.map(({ node }) => node.args[0]))
  const weights = Float64Array.from(parts.flatMap((part) => Array.from(toDense(part.weights).values)))
  const { atom, parameter } = parts[0].node
  return {
    weights: dense(1, argument.size, weights),
    node: { atom, parameter, args: [argument], size: argument.size },
  }
}

/** Writes abs(a) + abs(b) + … as one sum over [a, b, …], which is faster and has a spectral bound. */
export function stackTerms(f: Expression): Expression {
  const plain = plainTermsOf(f)
  const atoms = [...new Set(f.parts.map(({ node }) => node.atom))]
  const groups = new Map<unknown, Part[]>()
  for (const part of f.parts) {
    const { atom, parameter, args } = part.node
    const key = plain.has(part) && workOf(args[0]) <= LARGEST_STACKED ? `${atoms.indexOf(atom)} ${parameter}` : part
    if (groups.has(key)) groups.get(key)!.push(part)
    else groups.set(key, [part])
  }
  return { ...f, parts: [...groups.values()].map(stack) }
}
