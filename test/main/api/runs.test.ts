import { describe, expect, it } from 'vitest'
import { until } from '../../support/sandbox'
import { ENDLESS, repeatable, SMALL, SWEPT } from '../samples'
import { draftOf, Served } from './served'

describe('runs in the workbench', () => {
  it('give the same bits as in the terminal, while others are running', async () => {
    const served = new Served()
    const { box } = served
    await served.call('startRun', { draft: draftOf({ ...SMALL, method: { iterations: 1e6 } }) })
    const { id } = await served.call('startRun', { draft: draftOf(SWEPT) })
    const { result, checkpoints, draft } = await served.ended(id)
    expect(repeatable(result!)).toEqual(repeatable(await box.json('run', box.write('e.json', SMALL), '--no-save')))
    expect(checkpoints.at(-1)!.t).toBe(2000)
    expect(draft.experiment).toEqual(SMALL)
  })

  it('report their progress, and stop by a call of their own', async () => {
    const served = new Served()
    const { events, cancel } = await served.listen()
    const { id } = await served.call('startRun', { draft: draftOf(ENDLESS) })
    await until(() => events.some((event) => event.type === 'run' && event.run.iterations > 0))
    await cancel()
    expect(served.workbench.events.subscribers).toBe(0)
    expect((await served.call('getRun', { id })).summary.status).toBe('running')
    await served.call('stopRun', { id })
    expect((await served.ended(id)).result).toMatchObject({
      status: 'stopped',
      certificate: { upper: expect.any(Number) },
    })
  })

  it('are checked, refused and queued while every worker is busy, and saved on closing', async () => {
    const served = new Served()
    const { workers } = await served.call('about', {})
    await Promise.all(Array.from({ length: workers }, () => served.call('startRun', { draft: draftOf(ENDLESS) })))
    expect((await served.call('check', { draft: draftOf(SMALL) })).setting).toBe('bounded')
    const concave = draftOf({ problem: { variables: { x: 1 }, minimize: '-abs(x)' } })
    expect(await served.refusal('startRun', { draft: concave })).toMatchObject({ place: { field: 'problem.minimize' } })
    const waiting = await served.call('startRun', { draft: draftOf(SMALL) })
    expect(await served.call('getRun', waiting)).toMatchObject({ summary: { status: 'running' }, result: null })
    await served.workbench.close()
    const statuses = (await served.box.json('list')).map(({ status }) => status)
    expect(statuses).toEqual(Array(workers + 1).fill('stopped'))
  })

  it("include a terminal's, which can be stopped from here and is noticed when it is killed", async () => {
    const served = new Served()
    const { events } = await served.listen()
    const file = served.box.write('e.json', ENDLESS)
    const running = () => until(async () => (await served.call('listRuns', { status: 'running' })).runs[0])
    const stopped = served.box.start('run', file, '--json')
    await until(() => events.some(({ type }) => type === 'library'))
    await served.call('stopRun', await running())
    expect(JSON.parse((await stopped.ended).stdout).status).toBe('stopped')

    const { child } = served.box.start('run', file)
    const { id } = await running()
    child.kill('SIGKILL')
    expect((await served.ended(id)).summary.status).toBe('interrupted')
  })

  it('take notes, and come back after deletion', async () => {
    const served = new Served()
    const { id } = await served.call('startRun', { draft: draftOf(ENDLESS) })
    await served.call('annotateRun', { id, name: 'Renamed', tags: ['a'], notes: 'n' })
    await served.call('deleteRuns', { ids: [id] })
    expect(await served.call('listRuns', {})).toEqual({ runs: [], total: 0, tags: [] })
    await served.call('restoreRuns', { ids: [id] })
    expect((await served.ended(id)).summary).toMatchObject({
      name: 'Renamed',
      tags: ['a'],
      notes: 'n',
      status: 'stopped',
    })
  })

  it('include audits of an uploaded log', async () => {
    const served = new Served()
    const log = await served.upload('log.csv', 'alpha,x[1],x[2],g_x[1],g_x[2]\n0.1,0,0,-1,1.5\n,0.1,-0.15,,\n')
    const { id } = await served.call('startAudit', { draft: draftOf(SMALL), log })
    expect(await served.ended(id)).toMatchObject({
      summary: { kind: 'audit' },
      result: { errors: { subgradient: 0.5 } },
    })
  })
})

describe('sweeps in the workbench', () => {
  it('are the sweeps of the terminal', async () => {
    const served = new Served()
    await served.box.json('sweep', served.box.write('e.json', SWEPT), '--shard', '1/2')
    const [half] = await served.call('listSweeps', {})
    expect(half).toMatchObject({ done: 3, total: 6, running: false })
    expect((await served.call('startSweep', { draft: draftOf(SWEPT) })).id).toBe(half.id)
    await until(async () => !(await served.call('getSweep', half)).running)
    const { runs } = await served.call('getSweep', half)
    expect(runs.map(({ values }) => values.join())).toEqual([
      '0.01,1',
      '0.01,2',
      '0.01,3',
      '0.0001,1',
      '0.0001,2',
      '0.0001,3',
    ])
    expect((await served.call('listRuns', {})).total).toBe(6)
  })

  it('start once, however often they are asked for, and stop', async () => {
    const served = new Served()
    const draft = draftOf({ ...ENDLESS, sweep: { 'errors.seed': [1] } })
    const [sweep] = await Promise.all([served.call('startSweep', { draft }), served.call('startSweep', { draft })])
    await until(async () => (await served.call('listRuns', {})).runs[0]?.iterations)
    await served.call('stopSweep', sweep)
    expect(await served.call('getSweep', sweep)).toMatchObject({ running: false, done: 0 })
    expect((await served.call('listRuns', {})).runs).toMatchObject([{ status: 'stopped' }])
  })
})
