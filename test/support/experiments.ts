import { fromInline } from '@main/formats/data/inline'
import { solvers } from '@main/reference/solvers'
import { parseExperiment } from '@shared/experiment/validate'
import { Evaluator } from '@shared/formula/evaluator'
import { compileProblem } from '@shared/formula/compile'
import { checkExperiment } from '@shared/tasks/check'
import { runExperiment } from '@shared/tasks/run'
import { solveExperiment } from '@shared/tasks/solve'

export { solvers }
export const host = { solvers, useReference: true }

/** An experiment whose data is all inline, ready for the mathematics. */
export function inputOf(json) {
  const experiment = parseExperiment(json)
  const entries = Object.entries(experiment.problem.data ?? {})
  return { experiment, data: Object.fromEntries(entries.map(([name, spec]) => [name, fromInline(spec)])), warnings: [] }
}

export const run = async (json, hooks?) => (await runExperiment(inputOf(json), host, hooks)).outcome
export const solve = async (json, { useReference = true, accuracy = undefined } = {}) =>
  (await solveExperiment(inputOf(json), { solvers, useReference }, {}, accuracy)).outcome
export const check = (json, at?) => checkExperiment(inputOf(json), host, at)

/** The formula as a function of x, which gives the value and a subgradient. */
export function functionOf(minimize, size, data = {}) {
  const { cost } = compileProblem(inputOf({ problem: { variables: { x: size }, minimize, data } })).players[0]
  const oracle = new Evaluator(cost)
  const at = (x) => {
    const slope = new Float64Array(size)
    return { value: oracle.evaluate(Float64Array.from(x), slope), slope }
  }
  return { cost, at }
}

/** One variable on [−1, 1]. */
export const onInterval = (minimize, start, rest = {}) => ({
  problem: { variables: { x: 1 }, minimize, subjectTo: ['-1 <= x <= 1'], start: { x: [start] } },
  ...rest,
})
