import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { builtCli } from '../../support/built'
import { ON_TABLE, repeatable, SMALL, SWEPT, TABLE } from '../samples'
import { HAS_SIGNALS, Sandbox, until } from '../../support/sandbox'

const hasGnuParallel = /^GNU parallel/.test(spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout ?? '')

const SWEEP_VIEW =
  'SELECT sweep_id, position, point, name, status, best, gap, guarantee, lower, upper FROM sweep_results ORDER BY position'

/** The library holds the whole sweep, and it is the one that a single machine gives. */
async function expectWholeSweep(box: Sandbox, input: string) {
  const whole = await box.json('sweep', input, '--library', 'whole.sqlite')
  const merged = await box.json('sweep', input)
  expect(merged.map(({ skipped }) => skipped)).toEqual(whole.map(() => true))
  expect(merged.map(repeatable)).toEqual(whole.map(repeatable))
  expect(box.open().connection.all(SWEEP_VIEW)).toEqual(box.open('whole.sqlite').connection.all(SWEEP_VIEW))
  expect(box.open().sweeps.list()).toMatchObject([{ total: whole.length, done: whole.length, running: false }])
}

describe('subgrad sweep', () => {
  it('runs the product of the lists, each point as it runs alone', async () => {
    const box = new Sandbox()
    box.write('table.csv', TABLE)
    box.write('e.json', { ...ON_TABLE, sweep: { 'errors.arithmetic': ['float16', 'float64'], 'errors.seed': [1, 2] } })
    const results = await box.json('sweep', 'e.json', '--jobs', '1')
    expect(results.map(({ point }) => Object.values(point).join())).toEqual([
      'float16,1',
      'float16,2',
      'float64,1',
      'float64,2',
    ])
    const alone = await box.json('run', 'e.json', '--no-save', '--set', 'errors.seed=2')
    expect(repeatable(results[3])).toEqual(repeatable({ ...alone, name: results[3].name, point: results[3].point }))
    expect(results[2].observed.mean).not.toBe(alone.observed.mean)
  })

  it('skips what the library holds, from a run or from a smaller sweep', async () => {
    const box = new Sandbox()
    box.write('e.json', SWEPT)
    await box.json('run', 'e.json', '--set', 'errors.projection=1e-4', '--set', 'errors.seed=3')
    await box.json('sweep', 'e.json', '--set', 'errors.seed=1')
    const skipped = (await box.json('sweep', 'e.json')).map((result) => result.skipped)
    expect(skipped).toEqual([true, false, false, true, false, true])
    expect(await box.text('sweep', 'e.json')).toMatch(/errors\.seed=3.*held 6 already/s)
    expect(await box.json('list')).toHaveLength(6)
  })

  it('runs again when the data has changed', async () => {
    const box = new Sandbox()
    box.write('table.csv', TABLE)
    const [before] = await box.json('sweep', box.write('e.json', { ...ON_TABLE, sweep: { 'errors.seed': [1] } }))
    box.write('table.csv', `${TABLE}7,0\n`)
    const [after] = await box.json('sweep', 'e.json')
    expect(after.skipped).toBe(false)
    expect(after.reference.value).not.toBe(before.reference.value)
  })

  it('goes on past a point that is refused, and exits with 1', async () => {
    const box = new Sandbox()
    box.write('e.json', { ...SMALL, sweep: { 'problem.minimize': ['-abs(x[1])', 'abs(x[1])'] } })
    const { status, stdout, stderr } = await box.run('sweep', 'e.json', '--json', '--no-save')
    expect(status).toBe(1)
    expect(stderr).toMatch(/convex/)
    expect(JSON.parse(stdout)).toMatchObject([{ id: null, status: 'failed' }, { status: 'finished' }])
    expect(existsSync(box.libraryPath)).toBe(false)
  })

  it.each([
    [['--shard', '0/3'], /K from 1/],
    [['--shard', '4/3'], /K from 1/],
    [['--jobs', '0'], /whole number/],
    [['--set', 'sweep=null'], /no sweep/],
    [['--set', 'sweep.errors.sead=[1]'], /sead.*seed/],
    [['--set', 'problem.minimize=-abs(x[1])'], /convex/],
  ])('refuses %j and stores nothing', async (flags, message) => {
    const box = new Sandbox()
    expect(await box.refusal('sweep', box.write('e.json', SWEPT), ...flags)).toMatch(message)
    expect(box.open().sweeps.list()).toEqual([])
  })

  it.each(HAS_SIGNALS ? (['SIGKILL', 'SIGINT'] as const) : (['SIGKILL'] as const))(
    'picks up after %s',
    async (signal) => {
      const box = new Sandbox()
      const seeds = Array.from({ length: 24 }, (_, k) => k)
      box.write('e.json', { ...SMALL, method: { iterations: 200_000 }, sweep: { 'errors.seed': seeds } })
      const library = box.open()
      const { child, ended } = box.start('sweep', 'e.json', '--jobs', '2')
      await until(() => library.runs.list({ status: 'finished' }).total > 0)
      child.kill(signal)
      if (signal === 'SIGINT')
        expect(await ended).toMatchObject({ status: 130, stdout: expect.stringMatching(/to go/) })
      await ended
      const done = library.runs.list({ status: 'finished' }).total
      const results = await box.json('sweep', 'e.json')
      expect(done).toBeLessThan(seeds.length)
      expect(results.filter(({ skipped }) => skipped)).toHaveLength(done)
      expect(library.runs.list().runs.map(({ status }) => status)).toEqual(seeds.map(() => 'finished'))
    },
  )

  it('gives the unsharded sweep when its shards are merged', async () => {
    const box = new Sandbox()
    box.write('table.csv', TABLE)
    box.write('e.json', { ...ON_TABLE, errors: { model: 'adversarial', inexactness: 0.01 }, sweep: SWEPT.sweep })
    const shards = [1, 2, 3, 4].map((k) => ['--shard', `${k}/4`, '--library', `shard-${k}.sqlite`])
    const parts = await Promise.all(shards.map((flags) => box.json('sweep', 'e.json', '--jobs', '1', ...flags)))
    expect(parts.map(({ length }) => length)).toEqual([2, 2, 1, 1])
    await box.json('import', ...shards.map((flags) => flags[3]))
    await expectWholeSweep(box, 'e.json')
  })

  it.runIf(hasGnuParallel)("gives it by the manual's recipe for GNU parallel", async () => {
    const box = new Sandbox()
    box.write('study.json', SWEPT)
    const [, recipe] = /## GNU parallel.*?```bash\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'))!
    box.write('bin/subgrad', `#!/bin/sh\nexec "${process.execPath}" "${builtCli}" "$@"\n`)
    const script = `chmod +x bin/subgrad; export HOME="$PWD" PATH="$PWD/bin:$PATH"\n${recipe}`
    const { status, stderr } = await box.spawn('sh', ['-ec', script]).ended
    expect(status, stderr).toBe(0)
    await expectWholeSweep(box, 'study.json')
  })
})
