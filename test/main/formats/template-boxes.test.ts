import { expect, it } from 'vitest'
import { loadInput } from '@main/formats/load-data'
import type { OpenOptions } from '@shared/api/contract'
import { withField } from '@shared/experiment/fields'
import { Random } from '@shared/numeric/random'
import { runExperiment } from '@shared/tasks/run'
import { host } from '../../support/experiments'
import { bytesOf, open } from './files'

const random = new Random(5)
const whole = (most: number) => Math.floor(most * random.uniform())
const table = (row: () => number[]) => `a,b,d,y\n${Array.from({ length: 24 }, () => row().join()).join('\n')}\n`

const TABLES = {
  'a small difference of large columns': table(() => {
    const [revenue, profit] = [3000 + whole(6000), whole(150)]
    return [revenue, revenue - profit, whole(9), profit + whole(5)]
  }),
  'a column that is the sum of two others': table(() => {
    const [a, b] = [whole(50), whole(50)]
    return [a, b, a + b, a + whole(20)]
  }),
  'heavy tails': table(() => [1, 2, 3, 4].map(() => Math.round(100 / (random.uniform() + 0.001)))),
}

/** The outside solver's optimum, after some fields were changed. */
async function optimum(text: string, options: OpenOptions, changes: Record<string, unknown>, name = 't.csv') {
  const { experiment } = await open(name, text, { ...(name === 't.csv' && { target: 'y' }), ...options })
  const changed = Object.entries({ ...changes, 'method.iterations': 1 }).reduce(
    (each, [path, value]) => withField(each, path, value),
    experiment,
  )
  const { outcome } = await runExperiment(await loadInput(changed, () => bytesOf(text)), host)
  return { value: outcome.reference!.value, setting: outcome.setting }
}

async function expectSameOptimum(text: string, options: OpenOptions, changes = {}, name?: string) {
  const boxed = await optimum(text, options, changes, name)
  const free = await optimum(text, options, { ...changes, 'problem.subjectTo': [] }, name)
  expect(boxed).toEqual({ value: expect.closeTo(free.value, 6), setting: 'bounded' })
}

it.each(Object.entries(TABLES))(
  'the box leaves the optimum alone with %s, whatever the options become',
  async (_, text) => {
    await expectSameOptimum(text, { template: 'median' })
    await expectSameOptimum(text, { template: 'minimax' })
    await expectSameOptimum(text, { template: 'quantile', quantile: 0.5 }, { 'problem.data.quantile': 0.01 })
    await expectSameOptimum(text, { template: 'lasso', penalty: 1e-4 })
    await expectSameOptimum(text, { template: 'lasso', penalty: 5 }, { 'problem.data.penalty': 1e-4 })
  },
)

it('leaves room for a narrow margin, and for the intercept of columns that are not centred', async () => {
  const text = [...Array(12).keys()].map((i) => `${i < 5 ? -1 : 1} 1:${100 + i} 2:${whole(4)}`).join('\n')
  for (const penalty of [1e-4, 100]) {
    await expectSameOptimum(text, { template: 'svm' }, { 'problem.data.penalty': penalty }, 't.svm')
    await expectSameOptimum(text, { template: 'lasso', penalty }, {}, 't.svm')
  }
  await expectSameOptimum(text, { template: 'median' }, {}, 't.svm')
})

it('keeps to a radius that the user gives', async () => {
  // Standardised, y = x = ±1, so the best w within ±0.25 misses by 0.75.
  const { value } = await optimum('x,y\n10,5\n30,7\n', { template: 'median', radius: 0.25 }, {})
  expect(value).toBeCloseTo(0.75, 9)
})
