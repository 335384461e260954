import type { Form } from './program'

export const constantForm = (constant: number): Form => ({ indices: [], coefficients: [], constant })

export const variableForm = (index: number): Form => ({ indices: [index], coefficients: [1], constant: 0 })

export const scaleForm = ({ indices, coefficients, constant }: Form, factor: number): Form => ({
  indices,
  coefficients: coefficients.map((value) => value * factor),
  constant: constant * factor,
})

export function sumForms(forms: Form[]): Form {
  const sum = constantForm(0)
  for (const { indices, coefficients, constant } of forms) {
    for (let k = 0; k < indices.length; k++) {
      sum.indices.push(indices[k])
      sum.coefficients.push(coefficients[k])
    }
    sum.constant += constant
  }
  return sum
}

export const subtractForms = (a: Form, b: Form): Form => sumForms([a, scaleForm(b, -1)])
