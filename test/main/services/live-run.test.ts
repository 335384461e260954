import { pathToFileURL } from 'node:url'
import { describe, expect, it, onTestFinished } from 'vitest'
import { workerUrl } from '@main/paths'
import { Pool } from '@main/runs/pool'
import { LiveRun } from '@main/services/live-run'
import { Sandbox, until } from '../../support/sandbox'
import { ENDLESS, SMALL } from '../samples'

/** The real worker, which crashes at its second report on an experiment named Doomed. */
const crashingWorker = (crash: string) => `
  import { parentPort } from 'node:worker_threads'
  let reportsLeft
  parentPort.on('message', ({ argument }) => (reportsLeft = argument.source.draft.experiment.name === 'Doomed' ? 2 : Infinity))
  const post = parentPort.postMessage.bind(parentPort)
  parentPort.postMessage = (message) => (reportsLeft-- !== 0 ? post(message) : ${crash})
  import '${workerUrl('run-worker')}'
`

function setUp(size: number, worker?: string) {
  const box = new Sandbox()
  const library = box.open()
  const pool = new Pool(size, worker ? pathToFileURL(box.path(box.write('worker.mjs', worker))) : undefined)
  onTestFinished(() => pool.close())
  const start = (experiment: typeof SMALL) =>
    new LiveRun(pool, library, { source: { draft: { experiment, files: {} }, paths: {} }, useReference: false })
  return { box, library, start }
}

describe('a live run', () => {
  it.each([
    ['process.exit(7)', /worker crashed.*status 7/],
    ['new ArrayBuffer(2 ** 52)', /not enough memory/],
  ])('fails alone when its worker meets %s', async (crash, message) => {
    const { library, start } = setUp(2, crashingWorker(crash))
    const [bystander, doomed, waiting] = [start(ENDLESS), start({ ...ENDLESS, name: 'Doomed' }), start(SMALL)]
    const result = await doomed.ended
    expect(result).toMatchObject({ status: 'failed', message: expect.stringMatching(message) })
    expect(library.runs.result(doomed.id)).toEqual(result)
    expect(library.runs.summary(doomed.id).iterations).toBeGreaterThan(0)
    expect((await waiting.ended).status).toBe('finished')
    await until(() => bystander.snapshot)
    bystander.stop()
    expect((await bystander.ended).status).toBe('stopped')
  })

  it('fails with a clear message on a full disk, and the library works again once there is room', async () => {
    const { library, start } = setUp(1)
    const earlier = await start(SMALL).ended
    const run = start({ ...ENDLESS, method: { ...ENDLESS.method, step: '0.1/sqrt(t+1)' } })
    await run.announce()
    // SQLite answers as it does on a full disk.
    library.connection.database.pragma('max_page_count = 1')
    expect(await run.ended).toMatchObject({ status: 'failed', message: expect.stringMatching(/disk is full/) })
    expect(library.runs.list({ limit: 1 }).runs).toMatchObject([{ id: run.id, status: 'failed' }])

    library.connection.database.pragma('max_page_count = 1000000')
    library.refresh()
    expect(library.connection.value('SELECT message FROM results WHERE id = ?', run.id)).toMatch(/disk is full/)
    expect(library.runs.result(earlier.id)).toEqual(earlier)
    expect((await start(SMALL).ended).status).toBe('finished')
  })

  it('can be stopped while it waits, or while it is prepared', async () => {
    const { library, start } = setUp(1)
    const [preparing, waiting] = [start(ENDLESS), start(SMALL)]
    void waiting.announce()
    waiting.stop()
    preparing.stop()
    expect([(await preparing.ended).status, (await waiting.ended).status]).toEqual(['stopped', 'stopped'])
    expect(library.runs.list().runs).toMatchObject([{ id: waiting.id, status: 'stopped', iterations: 0 }])
    expect((await start(SMALL).ended).status).toBe('finished')
  })

  it('fails, with the reason, if it is refused after its id was given out', async () => {
    const { library, start } = setUp(1)
    const run = start({ problem: { variables: { x: 1 }, minimize: '-abs(x)' } })
    await run.announce()
    await run.ended
    expect(library.runs.detail(run.id)).toMatchObject({ result: null, message: expect.stringMatching(/convex/) })
  })
})
