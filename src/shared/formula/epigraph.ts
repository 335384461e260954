import { ConeBuilder } from '../conic/builder'
import { constantForm, scaleForm, sumForms } from '../conic/forms'
import type { Form } from '../conic/program'
import { forEachInRow } from '../numeric/matrix'
import { nodesOf } from './algebra'
import type { AtomNode, Constraint, Expression } from './expression'

/** Rewrites convex formulas as a cone program. */
export class EpigraphBuilder extends ConeBuilder {
  private readonly epigraphs = new Map<AtomNode, Form[]>()

  /** Forms that lie at or above the convex entries of the expression, and can come down to them. */
  epigraph(expression: Expression): Form[] {
    for (const node of nodesOf(expression)) {
      if (this.epigraphs.has(node)) continue
      const args = node.args.map((arg) => this.formsOf(arg))
      this.epigraphs.set(node, node.atom.epigraph(this, args, node.parameter))
    }
    return this.formsOf(expression)
  }

  require({ relation, expression }: Constraint): void {
    for (const form of this.epigraph(expression)) {
      if (relation === '==') this.equalToZero(form)
      else this.atMostZero(form)
    }
  }

  private formsOf({ size, affine, parts }: Expression): Form[] {
    return Array.from({ length: size }, (_, i) => {
      const linear = constantForm(affine.offset[i])
      forEachInRow(affine.matrix, i, (j, value) => {
        linear.indices.push(affine.firstColumn + j)
        linear.coefficients.push(value)
      })
      const terms = [linear]
      for (const { weights, node } of parts)
        forEachInRow(weights, i, (j, weight) => terms.push(scaleForm(this.epigraphs.get(node)![j], weight)))
      return terms.length > 1 ? sumForms(terms) : linear
    })
  }
}
