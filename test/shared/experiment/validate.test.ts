import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { experimentSchema } from '@shared/experiment/schema'
import { parseExperiment } from '@shared/experiment/validate'
import { Refusal } from '@shared/base/refusal'

const problem = { variables: { x: 2 }, minimize: 'norm1(x)' }
const withProblem = (changes: object) => ({ problem: { ...problem, ...changes } })
const withData = (A: unknown) => withProblem({ data: { A } })
const withRange = (parameters: object) => withProblem({ data: { state: [0, 0] }, parameters })
const sparse = { shape: [2, 2], row: [1, 2], column: [1, 2], value: [1, 1] }

describe('parseExperiment', () => {
  test('keeps a valid experiment as it is', () => {
    const json = { ...withData(sparse), errors: { projection: [0, 1e-3] }, constants: { L: 2 } }
    expect(parseExperiment(json)).toEqual(json)
  })

  test.each<[unknown, RegExp]>([
    [[], /^The experiment must be an object, not a list/],
    [{}, /^problem is missing/],
    [{ problme: problem }, /unknown key "problme".*"problem"/],
    [{ problem, method: { iteratons: 5 } }, /^method has an unknown key "iteratons".*"iterations"/],
    [{ problem, method: { retraction: { zzzzzz: 1 } } }, /Known here: kind, sweeps, tolerance/],
    [{ problem, constants: { Lbra: 1 } }, /^constants.*"Lbra".*"Lbar"/],
    [withData({ file: 'a.csv', colums: [1] }), /^problem.data.A has an unknown key "colums".*"columns"/],
    [withData({ fiel: 'a.csv' }), /"fiel".*"file"/],
    [withData({ file: 'a.csv', columns: [0] }), /^problem.data.A.columns.0 must be at least 1/],
    [withData({ file: 'a.csv', columns: 'b' }), /^problem.data.A.columns must be a list/],
    [withData('a.csv'), /^problem.data.A must be a number.*"a.csv"/],
    [withData([1, null]), /^problem.data.A.1 must be a number.*not null/],
    [withData([[1, '2']]), /^problem.data.A.0.1 must be a number/],
    [withData([[1, 2], [3]]), /row 2 has 1 number, and row 1 has 2/],
    [withData([]), /^problem.data.A must have at least 1 item/],
    [withData({ ...sparse, column: [1, 3] }), /^problem.data.A.column.1 is 3, but the shape has 2 columns/],
    [withData({ ...sparse, row: [1] }), /^problem.data.A.row has 1 item/],
    [withData({ ...sparse, shape: [1e12, 2] }), /limit of 10,000,000/],
    [{ version: 2, novelty: true, problem }, /newer Subgrad/],
    [{ problem, method: { iterations: 1e13 } }, /^method.iterations.*limit of 1,000,000,000,000/],
    [{ problem, method: { iterations: 2.5 } }, /whole number, not 2.5/],
    [{ problem, method: { step: -0.1 } }, /^method.step must be greater than 0, not -0.1/],
    [{ problem, errors: { model: 'adverserial' } }, /Did you mean "adversarial"/],
    [{ problem, errors: { projection: [0, -1] } }, /^errors.projection.1 must be at least 0/],
    [withProblem({ variables: { x: 6e5, y: 6e5 } }), /limit of 1,000,000/],
    [withProblem({ variables: { X: [3, 3] } }), /^problem.variables.X must be one number.*no matrix variables/],
    [withProblem({ variables: { X: '3x3' }, minimize: 'oracle' }), /no matrix variables/],
    [withProblem({ variables: { X: { shape: [3, 3] } } }), /no matrix variables/],
    [withProblem({ variables: { x: [3] } }), /^problem.variables.x must be a number, not a list/],
    [withRange({ stat: { lower: 0, upper: 1 } }), /^problem.parameters.stat .*not in problem.data.*"state"/],
    [withRange({ x: { lower: 0, upper: 1 } }), /names a variable/],
    [withRange({ state: { lower: 0 } }), /^problem.parameters.state.upper is missing/],
    [withRange({ state: { lower: [0, 0], upper: [1, 1, 1] } }), /2 numbers in "lower", and 3 in "upper"/],
    [withRange({ state: { lower: [0, 2], upper: 1 } }), /is empty at entry 2/],
    [withProblem({ variables: {} }), /is empty/],
    [withProblem({ variables: { '2x': 1 } }), /^problem.variables.2x is not a name/],
    [withProblem({ minimize: undefined }), /no objective/],
    [withProblem({ maximize: 'x[1]' }), /both/],
    [withProblem({ data: { x: 1 } }), /name of a variable/],
    [withProblem({ start: { y: 1 } }), /"y", which is not a variable/],
    [withProblem({ maximizeOver: ['constructor'] }), /not a variable/],
    [withProblem({ variables: { constructor: 1 } }), /reserved/],
    [withProblem({ data: JSON.parse('{"__proto__": {"file": "a"}}') }), /reserved/],
  ])('refuses %j', (json, message) => {
    expect(() => parseExperiment(json)).toThrow(Refusal)
    expect(() => parseExperiment(json)).toThrow(message)
  })
})

test('the published JSON Schema matches the schema (update it with vitest -u)', async () => {
  const published = `${JSON.stringify(z.toJSONSchema(experimentSchema), null, 2)}\n`
  await expect(published).toMatchFileSnapshot('../../../experiment.schema.json')
})
