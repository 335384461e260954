import { expect, it } from 'vitest'
import { loadInput } from '@main/formats/load-data'
import { previewFile } from '@main/formats/preview'
import type { OpenOptions } from '@shared/api/contract'
import { Evaluator } from '@shared/formula/evaluator'
import { compileProblem } from '@shared/formula/compile'
import { originalCoefficients } from '@shared/tasks/outcome/linear-model'
import { bytesOf, open, plain } from './files'

// price = 100 + 0.5·area + 30 in the south, exactly.
const HOUSES = `id,street,area,side,sold,price
1,Elm,50,north,2020-01-05,125
2,Oak,80,south,2020-02-11,170
3,Ash,110,North,2021-03-09,155
4,Fir,140,south,2021-07-30,200
`

async function model(name: string, text: string, options: OpenOptions) {
  const { experiment, warnings } = await open(name, text, options)
  const input = await loadInput(experiment, () => bytesOf(text))
  const objective = (point: number[]) =>
    new Evaluator(compileProblem(input).players[0].cost).evaluate(
      Float64Array.from(point),
      new Float64Array(point.length),
    )
  return { problem: experiment.problem, data: input.data, objective, warnings: warnings.join('\n') }
}

it('turns text into indicators, and says which columns it leaves out', async () => {
  const { problem, warnings } = await model('h.csv', HOUSES, { template: 'median', target: ' Price' })
  expect(problem.labels).toEqual({ w: ['area', 'side = south'] })
  expect(warnings).toMatch(/"id" was left out[^]*"street" was left out[^]*"sold" was left out[^]*"side" became/)
})

it('marks the same columns in the preview', async () => {
  const { columns } = await previewFile('h.csv', bytesOf(HOUSES))
  expect(columns.filter(({ predicts }) => predicts).map(({ name }) => name)).toEqual(['area', 'side', 'price'])
})

it('reports the exact fit in the original units', async () => {
  const { problem, objective } = await model('h.csv', HOUSES, { template: 'minimax', target: 'price' })
  // The population deviations of area, side and price are √1125, 1/2 and √731.25.
  const w = [0.5 * Math.sqrt(1125), 30 * 0.5].map((weight) => weight / Math.sqrt(731.25))
  expect(objective([...w, 0])).toBeCloseTo(0, 12)
  expect(originalCoefficients(problem, { w, c: [0] })).toEqual([
    { name: 'area', value: expect.closeTo(0.5, 12) },
    { name: 'side = south', value: expect.closeTo(30, 12) },
    { name: '(intercept)', value: expect.closeTo(100, 10) },
  ])
})

// Standardised, x = (−1, 1) and y = (−1, 1). At w = 3 and c = 1 the predictions are (−2, 4), and the errors (−1, 3).
it.each([
  [{ template: 'median' }, 2],
  [{ template: 'quantile', quantile: 0.75 }, (0.75 + 0.25 * 3) / 2],
  [{ template: 'minimax' }, 3],
  [{ template: 'lasso', penalty: 2 }, 10 / 4 + 6],
  [{ template: 'svm', penalty: 2 }, 9],
] as const)('%j has the textbook objective', async (options, value) => {
  const { objective } = await model('t.csv', 'x,y\n10,5\n30,7\n', { ...options, target: 'y' })
  expect(objective([3, 1])).toBeCloseTo(value, 12)
})

it('keeps LIBSVM data sparse, and reads any two labels as ±1', async () => {
  const { data } = await model('t.svm', '2 1:4\n4 2:1 3:2\n4 3:6\n', { template: 'svm' })
  expect(data.X).toMatchObject({ kind: 'sparse', columns: 3 })
  expect(plain(data.y)).toEqual([-1, 1, 1])
})

it('makes a game in which the rows maximise', async () => {
  const { problem, data } = await model('g.csv', ',left,right\nup,3,-1\ndown,-2,1\n', { template: 'game' })
  expect(problem).toMatchObject({ maximizeOver: ['row'], labels: { row: ['up', 'down'], column: ['left', 'right'] } })
  expect(plain(data.A)).toEqual([
    [3, -1],
    [-2, 1],
  ])
})

it.each([
  [{}, /Choose a template \(--template NAME\)/],
  [{ template: 'median' }, /--target.*area/],
  [{ template: 'median', target: 'side' }, /"north" is not a number/],
  [{ template: 'median', target: 'price', columns: ['street'] }, /"street" cannot be used/],
  [{ template: 'svm', target: 'price' }, /Two classes are needed.*4 values/],
  [{ template: 'quantile', target: 'price', quantile: 90 }, /quantile/],
] as [OpenOptions, RegExp][])('refuses %j', async (options, message) => {
  await expect(open('h.csv', HOUSES, options)).rejects.toThrow(message)
})
