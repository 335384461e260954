import type { Form } from '../../conic/program'
import type { AtomNode, Expression, Part } from '../../formula/expression'
import { trimBlock } from '../../numeric/arithmetic'
import { forEachInRow, SparseBuilder, toDense, type Matrix } from '../../numeric/matrix'

/** weight · one entry of a node */
export interface Term {
  node: AtomNode
  entry: number
  weight: number
}

/** One entry of an expression: a form whose indices ascend, plus terms. */
export interface Scalar extends Form {
  terms: Term[]
}

export const constantScalar = (constant: number): Scalar => ({ indices: [], coefficients: [], constant, terms: [] })

export function entryOf({ affine, parts }: Expression, i: number): Scalar {
  const scalar = constantScalar(affine.offset[i])
  forEachInRow(affine.matrix, i, (j, value) => {
    scalar.indices.push(affine.firstColumn + j)
    scalar.coefficients.push(value)
  })
  for (const { weights, node } of parts)
    forEachInRow(weights, i, (entry, weight) => scalar.terms.push({ node, entry, weight }))
  return scalar
}

export const entriesOf = (expression: Expression): Scalar[] =>
  Array.from({ length: expression.size }, (_, i) => entryOf(expression, i))

/** factor · scalar + form */
export function combine(factor: number, scalar: Scalar, form: Form = constantScalar(0)): Scalar {
  if (factor === 0) return { ...form, terms: [] }
  const sum = constantScalar(factor * scalar.constant + form.constant)
  sum.terms = scalar.terms.map((term) => ({ ...term, weight: factor * term.weight }))
  for (let a = 0, b = 0; a < scalar.indices.length || b < form.indices.length;) {
    const index = Math.min(scalar.indices[a] ?? Infinity, form.indices[b] ?? Infinity)
    let value = 0
    if (scalar.indices[a] === index) value += factor * scalar.coefficients[a++]
    if (form.indices[b] === index) value += form.coefficients[b++]
    if (value === 0) continue
    sum.indices.push(index)
    sum.coefficients.push(value)
  }
  return sum
}

export const valueOfForm = ({ indices, coefficients, constant }: Form, x: Float64Array): number =>
  indices.reduce((sum, j, k) => sum + coefficients[k] * x[j], constant)

/** The entries of its arguments that a term depends on. */
export const operandsOf = ({ node, entry }: Term): Scalar[] =>
  node.args.flatMap((arg) => (node.atom.entrywise ? [entryOf(arg, entry)] : entriesOf(arg)))

/** Whether each entry of the node is the size of one operand. */
export const isAbsoluteValue = ({ atom, args }: AtomNode): boolean =>
  atom.isEuclideanNorm === true && atom.entrywise && args.length === 1

/** The affine parts of the operands of a scalar's terms, and of theirs in turn. */
export function innerFormsOf(scalar: Scalar): Form[] {
  const forms: Form[] = []
  const seen = new Map<AtomNode, Set<number>>()
  const visit = ({ terms }: Scalar): void => {
    for (const term of terms) {
      const entries = seen.get(term.node) ?? new Set()
      if (entries.has(term.entry)) continue
      seen.set(term.node, entries.add(term.entry))
      for (const operand of operandsOf(term)) {
        if (operand.indices.length > 0) forms.push(operand)
        visit(operand)
      }
    }
  }
  visit(scalar)
  return forms
}

/** The variables that a scalar depends on, in ascending order. */
export function columnsOf(scalar: Scalar): Int32Array {
  const columns = new Set(scalar.indices)
  for (const { indices } of innerFormsOf(scalar)) for (const j of indices) columns.add(j)
  return Int32Array.from(columns).sort()
}

/** The scalars as one expression in `width` variables, with variable j at `place(j)`. Unused entries of nodes go. */
export function expressionOf(scalars: Scalar[], width: number, place: (column: number) => number): Expression {
  const builder = new SparseBuilder(width)
  const uses = new Map<AtomNode, Map<number, Term[]>>()
  scalars.forEach(({ indices, coefficients, terms }, i) => {
    indices.forEach((j, k) => builder.add(place(j), coefficients[k]))
    builder.endRow()
    for (const term of terms) {
      const byRow = uses.get(term.node) ?? new Map<number, Term[]>()
      uses.set(term.node, byRow)
      if (!byRow.get(i)?.push(term)) byRow.set(i, [term])
    }
  })

  const parts = [...uses].map(([node, byRow]): Part => {
    const entries = [...new Set([...byRow.values()].flat().map((term) => term.entry))]
    const positions = new Map(entries.map((entry, k) => [entry, k]))
    const weights = new SparseBuilder(entries.length)
    for (let i = 0; i < scalars.length; i++) {
      for (const { entry, weight } of byRow.get(i) ?? []) weights.add(positions.get(entry)!, weight)
      weights.endRow()
    }
    const args = node.args.map((arg) =>
      expressionOf(node.atom.entrywise ? entries.map((entry) => entryOf(arg, entry)) : entriesOf(arg), width, place),
    )
    return { weights: weights.build(), node: { ...node, args, size: entries.length } }
  })

  const { matrix, firstColumn } = trimBlock({ matrix: builder.build(), firstColumn: 0 })
  const offset = Float64Array.from(scalars, (scalar) => scalar.constant)
  return { size: scalars.length, affine: { matrix: compact(matrix), firstColumn, offset }, parts }
}

/** In the layout that is quicker to multiply by. */
export const compact = (matrix: Matrix): Matrix =>
  2 * matrix.values.length > matrix.rows * matrix.columns ? toDense(matrix) : matrix
