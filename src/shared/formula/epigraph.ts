import { ConeBuilder } from '../conic/builder'
import { constantForm, scaleForm, sumForms } from '../conic/forms'
import type { Form } from '../conic/program'
import { forEachInRow } from '../numeric/matrix'
import { nodesOf } from './algebra'
import { valueAt } from './atoms/values'
import type { AtomNode, Constraint, Expression } from './expression'

/** Rewrites convex formulas as a cone program. */
export class EpigraphBuilder extends ConeBuilder {
  private readonly epigraphs = new Map<AtomNode, Form[]>()
  /** The values of the variables that equalities have fixed. */
  private readonly pins = new Map<number, number>()

  /**
   * Forms that lie at or above the convex entries of the expression, and can come down to them. What depends only on
   * fixed variables is evaluated, since its size would mislead a solver about the rest.
   */
  epigraph(expression: Expression, pins = this.pins): Form[] {
    for (const node of nodesOf(expression)) {
      if (this.epigraphs.has(node)) continue
      const args = node.args.map((arg) => this.formsOf(arg, pins))
      const { atom, parameter } = node
      this.epigraphs.set(
        node,
        pins.size > 0 ? this.evaluatedWhereFixed(node, args) : atom.epigraph(this, args, parameter),
      )
    }
    return this.formsOf(expression, pins)
  }

  /** A constraint keeps its fixed variables: without them, its rounding alone could make the program infeasible. */
  require({ relation, expression }: Constraint): void {
    for (const form of this.epigraph(expression, new Map())) {
      if (relation === '==') this.equalToZero(form)
      else this.atMostZero(form)
      if (relation === '==' && form.indices.length === 1)
        this.pins.set(form.indices[0], -form.constant / form.coefficients[0])
    }
  }

  private evaluatedWhereFixed({ atom, parameter, size }: AtomNode, args: Form[][]): Form[] {
    const constants = args.map((arg) => Float64Array.from(arg, (form) => form.constant))
    return Array.from(valueAt(atom.evaluate, constants, parameter, size), (value, i) => {
      const operands = atom.entrywise ? args.map((arg) => [arg[i]]) : args
      const isFixed = Number.isFinite(value) && operands.every((arg) => arg.every((form) => form.indices.length === 0))
      return isFixed && !atom.domain ? constantForm(value) : atom.epigraph(this, operands, parameter)[0]
    })
  }

  private formsOf({ size, affine, parts }: Expression, pins: Map<number, number>): Form[] {
    return Array.from({ length: size }, (_, i) => {
      const linear = constantForm(affine.offset[i])
      forEachInRow(affine.matrix, i, (j, value) => {
        const pin = pins.get(affine.firstColumn + j)
        if (pin !== undefined) linear.constant += value * pin
        else {
          linear.indices.push(affine.firstColumn + j)
          linear.coefficients.push(value)
        }
      })
      const terms = [linear]
      for (const { weights, node } of parts)
        forEachInRow(weights, i, (j, weight) => terms.push(scaleForm(this.epigraphs.get(node)![j], weight)))
      return terms.length > 1 ? sumForms(terms) : linear
    })
  }
}
