import { forEachCoefficient, type Lifted, type LinearMap } from '../checker/lifting'
import type { Minorant } from '../checker/minorants'
import { ConeBuilder } from '../conic/builder'
import { constantForm, scaleForm, subtractForms, sumForms, variableForm } from '../conic/forms'
import type { Form, Solvers } from '../conic/program'
import { ProgramSolver, type ProgramAnswer, type Solution, type SolveOptions } from '../conic/solve'
import { StandardProgram } from '../conic/standard-form'
import { addScaled, dot } from '../numeric/vector'

export interface LiftedSolution extends Omit<Solution, 'multipliers'> {
  /** For each group of the lifted rows. */
  multipliers: Float64Array[]
  /** For each cut. They add up to 1. */
  weights: Float64Array
}

export type LiftedAnswer = LiftedSolution | Exclude<ProgramAnswer, Solution>

/**
 * A lifted problem as a cone program that keeps its rows, so that a solver's multipliers are the checker's too. The
 * largest of the `cuts`, which are minorants about the center, is added to the lifted cost.
 */
export class LiftedProgram {
  private readonly standard: StandardProgram
  private readonly solver: ProgramSolver
  /** Where each group of rows, and then the cuts, begin among the program's equalities and inequalities. */
  private readonly firsts: number[]

  constructor(
    private readonly lifted: Lifted,
    solvers: Solvers,
    options: SolveOptions = {},
    private readonly cuts: Minorant[] = [],
  ) {
    // An atom's result is no variable of the program, since its epigraph stands for it.
    const isResult = new Uint8Array(lifted.columns)
    for (const { node, result } of lifted.nodes) isResult.fill(1, result, result + node.size)
    let count = 0
    const places = Int32Array.from(isResult, (skips) => (skips ? -1 : count++))
    const builder = new ConeBuilder(count)
    const epigraphs = new Array<Form>(lifted.columns)
    for (const { node, args, result } of lifted.nodes) {
      const forms = args.map((first) =>
        Array.from({ length: node.args[0].size }, (_, i) => variableForm(places[first + i])),
      )
      node.atom.epigraph(builder, forms, node.parameter).forEach((form, i) => (epigraphs[result + i] = form))
    }
    const formOf = ({ blocks, offset }: LinearMap, i: number): Form => {
      const terms = [constantForm(offset[i])]
      forEachCoefficient(blocks, i, (j, value) => {
        if (isResult[j]) return terms.push(scaleForm(epigraphs[j], value))
        terms[0].indices.push(places[j])
        terms[0].coefficients.push(value)
      })
      return terms.length > 1 ? sumForms(terms) : terms[0]
    }
    const firsts = lifted.rows.map((rows) => {
      const add = (form: Form): number =>
        rows.relation === '==' ? builder.equalToZero(form) : builder.atMostZero(form)
      return Array.from(rows.offset, (_, i) => add(formOf(rows, i)))[0]
    })
    // The cuts are measured from the highest, so that the center stands for the model's value there too.
    const level = cuts.reduce((most, { height }) => Math.max(most, height), -Infinity)
    const top = cuts.length > 0 ? builder.variable() : constantForm(0)
    const [firstCut = 0] = cuts.map(({ height, slope: { mid } }) => {
      const constant = height - level - dot(mid, options.center!)
      return builder.atMostZero(subtractForms({ indices: [...mid.keys()], coefficients: [...mid], constant }, top))
    })
    const program = builder.minimize(lifted.cost ? sumForms([formOf(lifted.cost, 0), top]) : top)
    const { length } = program.equalities
    this.firsts = [...firsts, firstCut].map((first, k) => first + (lifted.rows[k]?.relation === '==' ? 0 : length))
    this.standard = new StandardProgram(program)
    const center = options.center?.filter((_, j) => !isResult[j])
    this.solver = new ProgramSolver(this.standard.form, solvers, { ...options, center })
  }

  /** With `tilt` · x added to the cost. */
  minimize(tilt?: Float64Array): LiftedAnswer {
    const { standard, firsts, lifted } = this
    const cost = standard.form.cost.slice()
    if (tilt) addScaled(cost.subarray(0, tilt.length), 1, tilt)
    const answer = this.solver.minimize(cost)
    if (answer.status !== 'optimal') return answer
    const all = standard.multipliersOf(answer, cost)
    const group = (k: number, size: number): Float64Array => all.slice(firsts[k], firsts[k] + size)
    return {
      ...answer,
      point: answer.point.slice(0, lifted.dimension),
      errors: answer.errors?.slice(0, lifted.dimension),
      multipliers: lifted.rows.map(({ offset }, k) => group(k, offset.length)),
      weights: group(lifted.rows.length, this.cuts.length),
    }
  }
}
