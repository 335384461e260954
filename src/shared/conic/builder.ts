import { constantForm, scaleForm, subtractForms, sumForms, variableForm } from './forms'
import type { Cone, ConeProgram, Form } from './program'

/** Collects the variables and constraints of a cone program. The first `dimension` variables are the problem's own. */
export class ConeBuilder {
  private variables: number
  private readonly equalities: Form[] = []
  private readonly inequalities: Form[] = []
  private readonly cones: Cone[] = []
  /** The index of a variable → the form whose square it must exceed. */
  private readonly squares = new Map<number, Form>()

  constructor(dimension: number) {
    this.variables = dimension
  }

  variable(): Form {
    return variableForm(this.variables++)
  }

  /** Returns its place among the inequalities. */
  atMostZero(form: Form): number {
    return this.inequalities.push(form) - 1
  }

  /** Returns its place among the equalities. */
  equalToZero(form: Form): number {
    return this.equalities.push(form) - 1
  }

  cone(cone: Cone): void {
    this.cones.push(cone)
  }

  /** At least each of the forms. */
  above(forms: Form[]): Form {
    const bound = this.variable()
    for (const form of forms) this.atMostZero(subtractForms(form, bound))
    return bound
  }

  /** At least max(up·u, −down·u). With u = p − n the row of u is stored once, not twice. */
  twoSided(u: Form, up: number, down: number): Form {
    const [positive, negative] = [this.variable(), this.variable()]
    this.atMostZero(scaleForm(positive, -1))
    this.atMostZero(scaleForm(negative, -1))
    this.equalToZero(sumForms([u, scaleForm(positive, -1), negative]))
    return sumForms([scaleForm(positive, up), scaleForm(negative, down)])
  }

  /** At least eᵘ. */
  exponential(u: Form): Form {
    const bound = this.variable()
    this.cone({ kind: 'exponential', forms: [u, constantForm(1), bound] })
    return bound
  }

  /** At least u². */
  square(u: Form): Form {
    const bound = this.variable()
    this.squares.set(bound.indices[0], u)
    return bound
  }

  /** Squares that only the cost uses go to the quadratic objective, unless `conic` asks for a linear one. */
  minimize(cost: Form, conic = false): ConeProgram {
    const { variables, equalities, inequalities, cones } = this
    const rows = { equalities: [...equalities], inequalities: [...inequalities], cones: [...cones] }
    const program: ConeProgram = { variables, cost, squares: [], ...rows }
    const weights = conic ? new Map<number, number>() : this.weightsOfLoneSquares(cost)
    for (const [index, u] of this.squares) {
      const [bound, weight] = [variableForm(index), weights.get(index)]
      if (weight === undefined)
        program.cones.push({ kind: 'power', forms: [bound, constantForm(1), u], exponent: 1 / 2 })
      else if (u.indices.length === 1 && u.constant === 0)
        program.squares.push({ index: u.indices[0], weight: weight * u.coefficients[0] ** 2 })
      else {
        // The variable now stands for u itself.
        program.equalities.push(subtractForms(u, bound))
        program.squares.push({ index, weight })
      }
    }
    program.cost = {
      ...cost,
      coefficients: cost.coefficients.map((value, k) => (weights.has(cost.indices[k]) ? 0 : value)),
    }
    return program
  }

  private weightsOfLoneSquares(cost: Form): Map<number, number> {
    const weights = new Map<number, number>()
    cost.indices.forEach((index, k) => {
      if (this.squares.has(index)) weights.set(index, (weights.get(index) ?? 0) + cost.coefficients[k])
    })
    if (weights.size === 0) return weights
    const inCones = this.cones.flatMap((cone) => cone.forms)
    for (const forms of [this.equalities, this.inequalities, inCones, this.squares.values()])
      for (const form of forms) for (const index of form.indices) weights.delete(index)
    return weights
  }
}
