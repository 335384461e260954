import type { ConeProgram, Form } from '@shared/conic/program'

/** coefficients · v + constant */
export const form = (coefficients: number[], constant = 0): Form => ({
  indices: coefficients.map((_, j) => j),
  coefficients,
  constant,
})

export const program = (cost: number[], rest: Partial<ConeProgram> = {}): ConeProgram => ({
  variables: cost.length,
  cost: form(cost),
  squares: [],
  equalities: [],
  inequalities: [],
  cones: [],
  ...rest,
})
