import { copyFileSync, readdirSync } from 'node:fs'
import { setTimeout as delay } from 'node:timers/promises'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { builtCli } from '../../support/built'
import { ENDLESS, ON_TABLE, SMALL, TABLE } from '../samples'
import { HAS_SIGNALS, Sandbox, until } from '../../support/sandbox'

const seeds = (from: number, count: number) => Array.from({ length: count }, (_, k) => from + k)

async function startEndless() {
  const box = new Sandbox()
  const library = box.open()
  const started = box.start('run', box.write('endless.json', ENDLESS), '--json')
  const { id } = await until(() => library.runs.list().runs.find(({ iterations }) => iterations > 0))
  return { box, library, id, ...started }
}

describe('a run in another process', () => {
  it('is interrupted at once after kill -9, with its curve so far', async () => {
    const { box, library, id, child, ended } = await startEndless()
    const first = library.runs.summary(id).iterations
    const later = await until(() => [library.runs.summary(id).iterations].find((count) => count > first))
    child.kill('SIGKILL')
    await ended
    const result = await box.json('show', id)
    expect(result.status).toBe('interrupted')
    expect(result.iterations).toBeGreaterThanOrEqual(later)
    expect(library.runs.detail(id).checkpoints.at(-1)!.t).toBe(result.iterations)
    expect(readdirSync(box.folder).filter((name) => name.includes('-lock-'))).toEqual([])
  })

  it.runIf(HAS_SIGNALS).each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const)('is stopped by %s, with a valid result', async (signal, exit) => {
    const { box, id, child, ended } = await startEndless()
    // A launcher passes on the signal that the terminal has already sent.
    child.kill(signal)
    child.kill(signal)
    const { status, stdout } = await ended
    const result = JSON.parse(stdout)
    expect([status, result.status]).toEqual([exit, 'stopped'])
    expect(result.certificate.lower).toBeLessThanOrEqual(1 + 1e-12)
    expect(result.certificate.upper).toBeGreaterThanOrEqual(1)
    expect(result.observed.mean - 1).toBeLessThanOrEqual(result.bounds.sharp.value)
    expect(await box.json('show', id)).toEqual(result)
  })

  it('is running for as long as it lives, even suspended', async () => {
    const { box, child } = await startEndless()
    expect(await box.json('list')).toMatchObject([{ status: 'running' }])
    if (HAS_SIGNALS) child.kill('SIGSTOP')
    expect(await box.json('list')).toMatchObject([{ status: 'running' }])
  })

  it('stops when this one asks', async () => {
    const { library, id, ended } = await startEndless()
    library.runs.requestStop(id)
    expect(JSON.parse((await ended).stdout).status).toBe('stopped')
  })

  it('is in a plain copy of the one file, as interrupted', async () => {
    const { box, library, id, child, ended } = await startEndless()
    const first = library.runs.summary(id).iterations
    await until(() => library.runs.summary(id).iterations > 4 * first)
    child.kill('SIGKILL')
    await ended
    copyFileSync(box.libraryPath, box.path('copy.sqlite'))
    expect(await box.json('list', '--library', 'copy.sqlite')).toMatchObject([{ id, status: 'interrupted' }])
  })
})

describe('the library', () => {
  it('is whole after processes are killed at random moments, from its creation on', async () => {
    const box = new Sandbox()
    box.write('table.csv', TABLE)
    box.write('e.json', { ...ON_TABLE, sweep: { 'errors.seed': seeds(0, 5000) } })
    const finished = new Set<string>()
    for (const [round, wait] of fc
      .sample(fc.noBias(fc.integer({ min: 0, max: 250 })), { seed: 6, numRuns: 8 })
      .entries()) {
      const { child, ended } = box.start('sweep', 'e.json', '--jobs', '2')
      // The first is killed while it creates the library, and the others while they write runs.
      const reader = round > 0 && box.open()
      await until(() =>
        reader
          ? reader.runs.list({ status: 'finished' }).total > finished.size
          : readdirSync(box.folder).includes('library.sqlite'),
      )
      await delay(round > 0 ? wait : 0)
      child.kill('SIGKILL')
      await ended

      const { runs, connection, files } = box.open()
      expect(connection.value('PRAGMA integrity_check')).toBe('ok')
      expect(runs.list({ status: 'running' }).total).toBe(0)
      const now = runs.list({ status: 'finished' }).runs.map(({ id }) => id)
      expect(now).toEqual(expect.arrayContaining([...finished]))
      for (const id of now.filter((each) => !finished.has(each))) {
        const { result, checkpoints, draft } = runs.detail(id)
        expect([result!.iterations, checkpoints.at(-1)!.t, files.has(draft.files['table.csv'])]).toEqual([
          2000,
          2000,
          true,
        ])
        finished.add(id)
      }
    }
  })

  it('takes several writers at once, who also create it at once', async () => {
    const box = new Sandbox()
    box.write('table.csv', TABLE)
    box.write('e.json', ON_TABLE)
    const sweeps = [0, 100, 200].map((from) => ['sweep', 'e.json', '--set', `sweep.errors.seed=[${seeds(from, 30)}]`])
    await Promise.all(
      [...sweeps, ['run', 'e.json'], ['import', 'e.json'], ['list']].map((command) => box.json(...command)),
    )
    const { runs, connection } = box.open()
    expect(runs.list({ status: 'finished' }).total).toBe(runs.list().total)
    expect(runs.list().total).toBeGreaterThanOrEqual(90)
    expect(connection.value('SELECT count(*) FROM file_chunks')).toBe(1)
  })

  it.runIf(HAS_SIGNALS)('fails only the run that meets a limit on the size of files', async () => {
    const box = new Sandbox()
    const earlier = await box.json('run', box.write('small.json', SMALL))
    box.write(
      'table.csv',
      TABLE + Array.from({ length: 100_000 }, (_, k) => `${Math.sin(k)},${Math.cos(k)}\n`).join(''),
    )
    const command = [process.execPath, builtCli, 'run', box.write('e.json', ON_TABLE), '--no-reference', '--json']
    const { status, stdout, stderr } = await box.spawn('sh', ['-c', 'ulimit -f 1000; exec "$@"', 'sh', ...command])
      .ended
    expect([status, JSON.parse(stdout).status]).toEqual([1, 'failed'])
    expect(stderr).toMatch(/disk may be full/)
    expect(await box.json('show', earlier.id)).toEqual(earlier)
    expect(await box.json('run', 'e.json', '--no-reference')).toMatchObject({ status: 'finished' })
  })
})
