import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { divideThreads, lendThreads, threadBudget } from '@main/runs/threads'
import { createFusedSum } from '@shared/numeric/kernels'
import { dense } from '@shared/numeric/matrix'
import { ThreadTrial } from '@shared/numeric/simd/thread-trial'
import { BEGUN, DONE } from '@shared/numeric/simd/threaded-sum'
import { threads, useThreads } from '@shared/numeric/simd/threads'
import { normals } from '../../shared/numeric/samples'
import { Sandbox, until } from '../../support/sandbox'

/** Lends three real threads, under a clock by which they always pay. Returns a test of whether another took a block. */
function lendThree() {
  const budget = threadBudget('3')
  divideThreads(budget, 1)
  lendThreads(budget)
  const start = vi.spyOn(threads!, 'start')
  let time = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (time += 50))
  const notify = vi.spyOn(Atomics, 'notify')
  onTestFinished(() => {
    clock.mockRestore()
    notify.mockRestore()
    useThreads({ ...threads!, most: 1 })
  })
  const own = (counter) => notify.mock.calls.filter(([, place]) => place === counter).length
  return () => start.mock.calls.some(([{ sum }]) => own(DONE) < own(BEGUN) * sum.blocks)
}

describe('a large fused sum', () => {
  it.each([
    ['abs', 0, 4000, 40],
    ['pos', 0, 2003, 77],
    ['pinball', 0.3, 4100, 500],
    ['huber', 0.7, 70_001, 3],
    ['logistic', 0, 70, 6001],
  ])('of %s has the bits of one thread on three', async (kernel, parameter, rows, columns) => {
    const [values, offsets, weights] = [normals(rows * columns), normals(rows), normals(rows)]
    const build = () => createFusedSum(kernel, parameter, dense(rows, columns, values), 0, offsets, weights)!
    const alone = build()
    const hasHadHelp = lendThree()
    const threaded = build()
    const compare = () => {
      const [x, start] = [normals(columns), normals(columns)]
      const [expected, found] = [alone, threaded].map((sum) => {
        const into = start.slice()
        return [sum.evaluate(x, into), ...into]
      })
      expect(found).toEqual(expected)
    }
    await until(() => {
      for (let round = 0; round < 10; round++) compare()
      return hasHadHelp()
    })
    for (let round = 0; round < 30; round++) compare()
  })
})

describe('the trial of threads', () => {
  const shareOfThreads = (costWithThreads: number) => {
    const trial = new ThreadTrial()
    let threaded = 0
    for (let call = 0; call < 20_000; call++) {
      threaded += Number(trial.usesThreads)
      trial.note(trial.usesThreads ? costWithThreads : 1)
    }
    return threaded / 20_000
  }

  it('keeps them where they are quicker, and seldom tries them where they are slower', () => {
    expect(shareOfThreads(0.6)).toBeGreaterThan(0.99)
    expect(shareOfThreads(3)).toBeLessThan(0.02)
    expect(shareOfThreads(3)).toBeGreaterThan(0)
  })
})

describe('SUBGRAD_THREADS', () => {
  it('is divided among the tasks that run at once', () => {
    const budget = threadBudget('64')
    divideThreads(budget, 100_000)
    expect(budget.now[0]).toBeLessThan(2)
    divideThreads(budget, 2)
    expect(budget.now[0]).toBeGreaterThanOrEqual(32)
  })

  it('changes no number of a run, and is refused if it is no count', async () => {
    const box = new Sandbox()
    const table = Array.from({ length: 3000 }, () => [...normals(60)].map((entry) => entry.toFixed(3)).join())
    box.write('A.csv', table.join('\n'))
    box.write('fit.json', {
      problem: {
        variables: { x: 60 },
        data: { A: { file: 'A.csv' } },
        minimize: 'norm1(A*x - 1)',
        subjectTo: ['-1 <= x <= 1'],
      },
      method: { iterations: 8000 },
    })
    const runOn = (count: string) => {
      box.env.SUBGRAD_THREADS = count
      return box.run('run', 'fit.json', '--json', '--no-reference')
    }
    const [one, three] = [JSON.parse((await runOn('1')).stdout), JSON.parse((await runOn('3')).stdout)]
    expect(one.status).toBe('finished')
    for (const field of ['observed', 'solution', 'certificate', 'bounds']) expect(three[field]).toEqual(one[field])
    expect(await runOn('many')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('SUBGRAD_THREADS is "many"'),
    })
  })
})
