import { describe, expect, it } from 'vitest'
import { loadInput } from '@main/formats/load-data'
import type { OpenOptions } from '@shared/api/contract'
import { fitCells, fitOf } from '@shared/report/fit'
import { modelWarnings } from '@shared/tasks/outcome/linear-model'
import { solveExperiment } from '@shared/tasks/solve'
import { host } from '../../support/experiments'
import { bytesOf, LP, numbersIn, open, plain, read, workbook, type Content } from './files'

async function load(content: Content, options: OpenOptions, name = 't.csv') {
  return loadInput((await open(name, content, options)).experiment, () => bytesOf(content))
}
const fit = (text: string, options: OpenOptions = {}) => load(text, { template: 'median', target: 'y', ...options })
const predictorsOf = async (text: string, options?: OpenOptions) =>
  (await fit(text, options)).experiment.problem.labels!.w

/** A table with this column, beside an x and a y. */
const withColumn = (name: string, cells: unknown[]) =>
  `x,${name},y\n${cells.map((cell, i) => `${(i * i) % 7},${cell},${(i * 5) % 11}`).join('\n')}\n`
const twice = (cells: unknown[]) => [...cells, ...cells]

describe('a last row', () => {
  const SHOPS = 'shop,x,y\na,1,5\nb,2,7\nc,3,9\nd,4,11\n'
  const y = (last: string, options = {}) => numbersIn('t.csv', SHOPS + last, { columns: ['y'], ...options })

  it.each(['All shops,10,32', ',10,32', 'Total 2024,10,32', 'Total,,32', 'Sum,10,32\nMean,2.5,8'])(
    'is skipped where its name and its values agree: %j',
    async (last) => {
      expect(await y(last)).toEqual([5, 7, 9, 11])
      expect((await read('t.csv', SHOPS + last)).warnings).toMatch(/line 6: .* was taken for totals/)
    },
  )

  it.each(['Germany,10,32', 'Total,7,32'])('is asked about where they do not: %j', async (last) => {
    await expect(y(last)).rejects.toThrow(/line 6: .*\(--totals.*\(--no-totals/)
    expect(await y(last, { totals: true })).toEqual([5, 7, 9, 11])
    expect(await y(last, { totals: false })).toEqual([5, 7, 9, 11, 32])
  })

  it('is data where only a word or a coincidence speaks for totals', async () => {
    expect(await y('All Saints,6,13')).toHaveLength(5)
    expect(await numbersIn('t.csv', ',L,R\na,1,2\nb,2,1\nc,3,3\n')).toHaveLength(3)
    expect(await numbersIn('t.csv', '1,2\n2,3\n3,4\n6,9\n')).toHaveLength(4)
    expect(await numbersIn('t.csv', 'n\n1\n1\n2\n4\n8\n16\n32\n64\n')).toHaveLength(8)
    await expect(numbersIn('t.csv', 'x,y\n1,2\n2,3\n3,4\n6,9\n')).rejects.toThrow(/totals/)
  })

  it.each([',', ' ', ';'])('is refused with its line when it is short, between %j', async (between) => {
    const text = 'a,b,y\n1,2,5\n2,1,7\n6,100\n'.replaceAll(',', between)
    await expect(fit(text)).rejects.toThrow(/line 4.*2 cells/)
  })
})

describe('a predictor', () => {
  it('is dropped as an index only if its name suggests it and its values count up', async () => {
    expect(await predictorsOf(withColumn('NO', [12, 31, 7, 20]))).toEqual(['x', 'NO'])
    expect(await predictorsOf(withColumn('price index', [100, 103, 109, 110]))).toEqual(['x', 'price index'])
    expect(await predictorsOf(withColumn('year', [2001, 2002, 2003, 2004]))).toEqual(['x', 'year'])
    const { experiment } = await fit(withColumn('No.', [1, 2, 3, 5, 6, 7]))
    expect(experiment.assumptions).toEqual([expect.stringMatching(/"No\." was left out: it numbers the rows/)])
  })

  it.each([
    [['18-24', '25-34', '35-44']],
    [['0', '1', '2', '3+']],
    [['APAC', 'EU', 'NA']],
    [['Asia', 'Europe', 'NA']],
    [Array.from({ length: 25 }, (_, k) => `state ${String.fromCharCode(97 + k)}`)],
  ])('may be a category of %j, whose baseline is named', async (values) => {
    for (const columns of [undefined, ['x', 'g']]) {
      const { experiment, warnings } = await fit(withColumn('g', twice(values)), { columns })
      expect(experiment.problem.labels!.w).toEqual(['x', ...values.slice(1).map((value) => `g = ${value}`)])
      expect(warnings.join()).toContain(`but "${values[0]}", which is the baseline`)
    }
  })

  it('lacks a value at NA where the file or the user says so', async () => {
    const text = withColumn('g', twice(['female', 'male', 'NA']))
    expect(await predictorsOf(text, { missing: 'drop' })).toEqual(['x', 'g = male'])
    expect(await predictorsOf(`${text},male,3\n`, { missing: 'drop' })).toContain('g = NA')
    await expect(fit(`${text}NA,male,3\n`, { columns: ['g'] })).rejects.toThrow(/line 4, column 2.*missing/)
  })

  it('is left out of a sparse file in which nearly all are empty', async () => {
    const { experiment } = await open('w.libsvm', '1 1:1 999999:1\n-1 2:1\n', { template: 'svm' })
    expect(experiment.problem.labels!.w).toEqual(['column 1', 'column 2', 'column 999999'])
    expect(experiment.assumptions).toEqual([expect.stringMatching(/999,996 columns with nothing but zeros/)])
  })

  it('is not made a category by a slip', async () => {
    await expect(fit(withColumn('g', [1, 2, 1, 2, 1, '2x']))).rejects.toThrow(/"2x" is not a number/)
  })
})

describe('a game', () => {
  const game = async (content: Content, options: OpenOptions = {}) => {
    const { data, experiment } = await load(content, { template: 'game', ...options })
    return [plain(data.A).toString(), experiment.problem.labels?.row?.join()]
  }

  it.each([
    ['units,1,2\n1,3,-1\n2,-2,4\n', '1,2'],
    [',0.5,1.5\n0.5,3,-1\n1.5,-2,4\n', '0.5,1.5'],
    [',low,high\n0.5,3,-1\n1.5,-2,4\n', '0.5,1.5'],
    [',L,R\n#1,3,-1\n#2,-2,4\n', '#1,#2'],
    ['# payoffs, 2024\n,L,R\n#1,3,-1\nMix,-2,4\n', '#1,Mix'],
    ['#red;3;-1\n#blue;-2;4\n', '#red,#blue'],
    [',L,R\n,3,-1\n,-2,4\n', undefined],
    ['up,3,-1\ndown,-2,4\n', 'up,down'],
    ['L,R\n3,-1\n#0,0\n-2,4\n', undefined],
    [
      workbook({
        Bids: [
          ['bid', 10, 20],
          [10, 3, -1],
          [20, -2, 4],
        ],
      }),
      '10,20',
    ],
  ])('has its payoffs apart from its labels: case %#', async (content, labels) => {
    expect(await game(content)).toEqual(['3,-1,-2,4', labels])
  })

  it('asks about a first column that could be either', async () => {
    const text = 'bid,low,high\n1,3,-1\n2,-2,4\n'
    await expect(game(text)).rejects.toThrow(/under "bid".*\(--labels.*\(--no-labels/)
    expect(await game(text, { labels: true })).toEqual(['3,-1,-2,4', '1,2'])
    expect(await game(text, { labels: false })).toEqual(['1,3,-1,2,-2,4', undefined])
  })
})

it.each([
  ['w.libsvm', '1 1:1 9999999:1\n-1 2:1\n', { template: 'svm' }, /line 1.*past the limit of 1,000,000/],
  ['w.mtx', '%%MatrixMarket matrix coordinate real general\n2 9999999 1\n1 1 1\n', { template: 'game' }, /limit/],
  ['p.txt', '"an example\n2\n1\n2\n1.0 1.0\n0 1 1 1 1.0\n1 1 1 2 1.0\n', {}, /SDPA.*Semidefinite/],
  ['p.dat', '3 = mDIM\n1 = nBLOCK\n2\n{48, -8, 20}\n', {}, /SDPA/],
  ['g.txt', 'EFG 2 R "Entry" { "A" "B" }\n', {}, /extensive form.*\.nfg/],
  ['t.csv', 'x,y\n1,2\n2,5\n', { template: 'quantile', target: 'y', quantile: 1 }, /must be less than 1, not 1/],
] as [string, string, OpenOptions, RegExp][])(
  'refuses %s for the right reason',
  async (name, text, options, message) => {
    await expect(open(name, text, options)).rejects.toThrow(message)
  },
)

describe('what was assumed', () => {
  it('is kept in a relaxed program, whose result speaks of the relaxation', async () => {
    const input = await load(LP.replace('End', 'General\n rye\nEnd'), { relax: true }, 'p.lp')
    expect(input.experiment.assumptions).toEqual([expect.stringMatching(/Relaxed 1 integer.*"rye"/)])
    const { outcome } = await solveExperiment(input, host)
    expect(outcome).toMatchObject({ relaxed: true, summary: expect.stringMatching(/^The optimum of the relaxation/) })
  })

  it('gives each fitted value its line and label', async () => {
    const input = await fit('Shops\nshop,x,y\nElm,1,5\nOak,,7\n\nAsh,3,9\n', { missing: 'drop', columns: ['x'] })
    expect(fitCells(fitOf(input, { w: [1], c: [0] })!)).toEqual([
      ['observed', 'fitted', 'residual', 'line', 'shop'],
      [5, 5, 0, 3, 'Elm'],
      [9, 9, 0, 6, 'Ash'],
    ])
  })

  it("says where a lasso's zeros begin", async () => {
    // The correlation of x and y is 0.5.
    const warnings = async (penalty: number) =>
      modelWarnings(await fit('x,y\n1,1\n2,3\n3,2\n', { template: 'lasso', penalty }), { w: [0], c: [0] })
    expect(await warnings(2)).toEqual([expect.stringMatching(/standardised units.*0 from 0\.5 up/)])
    expect(await warnings(0.49)).toEqual([])
  })
})
