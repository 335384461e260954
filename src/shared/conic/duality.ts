import type { ConeBuilder } from './builder'
import { constantForm, scaleForm, subtractForms, sumForms } from './forms'
import type { Cone, ConeProgram, Form } from './program'

/** New variables that range over the dual of this cone. */
function dualPoint(builder: ConeBuilder, cone: Cone): Form[] {
  const point = cone.forms.map(() => builder.variable())
  const [u, v, w] = point
  if (cone.kind === 'secondOrder') builder.cone({ ...cone, forms: point })
  else if (cone.kind === 'exponential') builder.cone({ ...cone, forms: [subtractForms(u, v), scaleForm(u, -1), w] })
  else builder.cone({ ...cone, forms: [scaleForm(u, 1 / cone.exponent), scaleForm(v, 1 / (1 - cone.exponent)), w] })
  return point
}

/**
 * A form that the builder's constraints hold at or below min (cost + Σ tilts_j · v_j) of a program without squares,
 * and let come up to it: the Lagrangian dual. The tilts are forms in the builder's variables.
 */
export function dualValue(builder: ConeBuilder, program: ConeProgram, tilts: Form[]): Form {
  const gradients = Array.from({ length: program.variables }, (_, j): Form[] => (j < tilts.length ? [tilts[j]] : []))
  const value: Form[] = []
  const include = ({ indices, coefficients, constant }: Form, multiplier: Form): void => {
    indices.forEach((j, k) => gradients[j].push(scaleForm(multiplier, coefficients[k])))
    value.push(scaleForm(multiplier, constant))
  }
  include(program.cost, constantForm(1))
  for (const form of program.equalities) include(form, builder.variable())
  for (const form of program.inequalities.filter(({ constant }) => constant > -Infinity)) {
    const multiplier = builder.variable()
    builder.atMostZero(scaleForm(multiplier, -1))
    include(form, multiplier)
  }
  for (const cone of program.cones)
    dualPoint(builder, cone).forEach((multiplier, k) => include(cone.forms[k], scaleForm(multiplier, -1)))
  for (const terms of gradients) builder.equalToZero(sumForms(terms))
  return sumForms(value)
}
